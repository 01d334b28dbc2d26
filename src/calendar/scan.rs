//! Finds the parts of a moment in text. Whether such a day exists is for `read` to say.
//!
//! ```text
//! moment = "now" | day (("T" | "at" | ",")? clock)? zone? | clock zone? ("on"? day zone?)?
//! day    = "today" | "tomorrow" | "yesterday" | search? (weekday? date | weekday | name)
//! date   = 2025-03-04 | 2025/03/04 | March 4th, 2025 | 4 March 2025 | 4-Mar-2025 | March 4
//! clock  = 17:30 | 17:30:15.5 | 5pm | 5:30 p.m. | "noon" | "midnight"
//! ```

use jiff::civil::Weekday;
use jiff::tz::Offset;

use super::unread::Unread;
use super::zones::{Zone, signed_offset, sixtieths, zone};
use crate::registry::{Key, Section, View};

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
/// The words that are a moment by themselves.
pub(crate) const DATE_WORDS: [&str; 6] =
    ["today", "tomorrow", "yesterday", "now", "noon", "midnight"];

#[derive(Clone, Copy)]
pub(super) enum Day {
    /// So many days from today.
    Relative(i32),
    Calendar {
        year: Option<i32>,
        month: i32,
        day: i32,
    },
    Weekday(Weekday),
}

/// Which of the days with one name is meant.
#[derive(Clone, Copy)]
pub(super) struct Search {
    pub(super) is_forward: bool,
    pub(super) may_be_today: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Clock {
    pub(super) hour: i32,
    pub(super) minute: i32,
    pub(super) second: i32,
    pub(super) nanosecond: i32,
    /// With `am` or `pm`, whether it is the second.
    pub(super) is_pm: Option<bool>,
}

#[derive(Clone, Default)]
pub(crate) struct MomentParts {
    pub(super) is_now: bool,
    pub(super) day: Option<Day>,
    pub(super) search: Option<Search>,
    /// A day of the week before a date, which has to agree with it.
    pub(super) weekday: Option<Weekday>,
    pub(super) clock: Option<Clock>,
    pub(super) offset: Option<Offset>,
    pub(super) zone: Option<Zone>,
    /// Whether it is no more than digits and colons, which may as well be a duration.
    pub(crate) is_bare: bool,
    /// How much of the text it takes.
    pub(crate) length: usize,
}

impl MomentParts {
    /// Whether it is a time of day and no more.
    pub(crate) fn is_clock(&self) -> bool {
        self.clock.is_some() && self.day.is_none() && self.zone.is_none() && self.offset.is_none()
    }

    pub(crate) fn has_time(&self) -> bool {
        self.is_now || self.clock.is_some()
    }

    /// Whether it names a day of each year or week, and does not say which.
    pub(crate) fn recurs(&self) -> bool {
        self.search.is_none()
            && matches!(self.day, Some(Day::Weekday(_) | Day::Calendar { year: None, .. }))
    }

    pub(crate) fn is_on_a_clock_face(&self) -> bool {
        self.clock.is_none_or(|clock| clock.time().is_some())
    }
}

impl Clock {
    pub(super) fn time(self) -> Option<jiff::civil::Time> {
        let hour = match self.is_pm {
            Some(is_pm) if (1..=12).contains(&self.hour) => self.hour % 12 + 12 * i32::from(is_pm),
            Some(_) => return None,
            None => self.hour,
        };
        let [hour, minute, second] =
            [hour, self.minute, self.second].map(|part| i8::try_from(part).ok());
        jiff::civil::Time::new(hour?, minute?, second?, self.nanosecond).ok()
    }
}

/// The moment that the text starts with, if any.
pub(crate) fn scan(view: View, text: &str) -> Option<MomentParts> {
    moment(view, text, false)
}

/// The same, for text that [`scan`] has cut out of a line.
pub(crate) fn scan_whole(view: View, text: &str) -> Option<MomentParts> {
    moment(view, text, true).filter(|written| written.length == text.len())
}

pub(crate) fn is_month(word: &str) -> bool {
    among(&MONTHS, Unread(word)).is_some()
}

fn moment(view: View, text: &str, is_whole: bool) -> Option<MomentParts> {
    let (start, mut written) = (Unread(text), MomentParts::default());
    let rest = if let Some(rest) = start.one_of(&["now"]) {
        written.is_now = true;
        rest
    } else if let Some(rest) = day(view, start, &mut written) {
        let gap = rest.mark("T").or_else(|| rest.one_of(&["at"])).unwrap_or(rest.maybe(","));
        let rest = clock(gap.spaces(), &mut written).unwrap_or(rest);
        place(view, rest, is_whole, &mut written)
    } else {
        let after = clock(start.maybe("T"), &mut written)?;
        let gap = after.one_of(&["on"]).unwrap_or(after);
        let rest = day(view, gap.spaces(), &mut written).unwrap_or(after);
        let rest = place(view, rest, is_whole, &mut written);
        let gap = rest.one_of(&["on"]).unwrap_or(rest);
        written
            .day
            .is_none()
            .then(|| day(view, gap.spaces(), &mut written))
            .flatten()
            .unwrap_or(rest)
    };
    written.length = text.len() - rest.0.len();
    written.is_bare = text[..written.length].bytes().all(|byte| matches!(byte, b'0'..=b':' | b'.'));
    Some(written)
}

/// The index of the name that the word is, or shortens to three letters or more.
fn among<'t>(names: &[&str], start: Unread<'t>) -> Option<(usize, Unread<'t>)> {
    let (word, rest) = start.word();
    let word = word.to_lowercase();
    let is_usual = word.len() == 3 || ["sept", "tues", "thur", "thurs"].contains(&&*word);
    let at =
        names.iter().position(|name| *name == word || (is_usual && name.starts_with(&word)))?;
    Some((at, if names[at] == word { rest } else { rest.maybe(".") }))
}

fn weekday(start: Unread) -> Option<(Weekday, Unread)> {
    let (at, rest) = among(&WEEKDAYS, start)?;
    Some((Weekday::from_monday_zero_offset(i8::try_from(at).ok()?).ok()?, rest))
}

fn day<'t>(view: View, start: Unread<'t>, written: &mut MomentParts) -> Option<Unread<'t>> {
    let mut relatives = [("today", 0), ("tomorrow", 1), ("yesterday", -1)].into_iter();
    if let Some((days, rest)) =
        relatives.find_map(|(word, days)| Some((days, start.one_of(&[word])?)))
    {
        written.day = Some(Day::Relative(days));
        return Some(rest);
    }
    let searches = [
        ("next", true, false),
        ("last", false, false),
        ("coming", true, true),
        ("past", false, true),
    ];
    let search = searches.into_iter().find_map(|(word, is_forward, may_be_today)| {
        Some((Search { is_forward, may_be_today }, start.one_of(&[word])?))
    });
    let start = search.map_or(start, |found| found.1).spaces();
    let named = weekday(start);
    let (day, rest) = match (named, date(named.map_or(start, |found| found.1.maybe(",").spaces())))
    {
        (_, Some(date)) => date,
        // `sun` and `sat` are other things too.
        (Some((weekday, rest)), None) if start.word().0.len() > 3 || search.is_some() => {
            (Day::Weekday(weekday), rest)
        }
        _ => by_name(view, start)?,
    };
    if search.is_some() && matches!(day, Day::Calendar { year: Some(_), .. }) {
        return None;
    }
    (written.day, written.search) = (Some(day), search.map(|found| found.0));
    written.weekday = named.map(|found| found.0).filter(|_| matches!(day, Day::Calendar { .. }));
    Some(rest)
}

/// An entry of `[dates]`. One that has no year may be given one: `christmas 2030`.
fn by_name<'t>(view: View, start: Unread<'t>) -> Option<(Day, Unread<'t>)> {
    start.names().into_iter().find_map(|(name, rest)| {
        let (day, end) = date(Unread(view.named_in(Section::Dates, &name)?.get(Key::Value)?))?;
        end.0.is_empty().then(|| match (day, year(rest)) {
            (Day::Calendar { year: None, month, day }, (year, rest)) => {
                (Day::Calendar { year, month, day }, rest)
            }
            _ => (day, rest),
        })
    })
}

fn date(start: Unread) -> Option<(Day, Unread)> {
    let month = |start| {
        let (at, rest) = among(&MONTHS, start)?;
        Some((i32::try_from(at).ok()? + 1, rest))
    };
    let year_first = |mark: &str| {
        let (year, rest) = start.digits(4..=4)?;
        let (month, rest) = rest.mark(mark)?.digits(1..=2)?;
        let (day, rest) = rest.mark(mark)?.digits(1..=2)?;
        (!rest.continues_number()).then_some((Day::Calendar { year: Some(year), month, day }, rest))
    };
    let month_first = || {
        let (month, rest) = month(start)?;
        day_of_month(rest.spaces()).map(|(day, rest)| (month, day, rest))
    };
    let day_first = || {
        let (day, rest) = day_of_month(start)?;
        let (month, after) = month(rest.mark("-").or(rest.one_of(&["of"])).unwrap_or(rest))?;
        let is_hyphenated = rest.mark("-").is_some();
        Some((month, day, if is_hyphenated { after.mark("-")? } else { after }))
    };
    year_first("-").or_else(|| year_first("/")).or_else(|| {
        let (month, day, rest) = month_first().or_else(day_first)?;
        let (year, rest) = year(rest);
        Some((Day::Calendar { year, month, day }, rest))
    })
}

fn day_of_month(start: Unread) -> Option<(i32, Unread)> {
    let (day, rest) = start.digits(1..=2).filter(|(_, rest)| !rest.continues_number())?;
    Some((day, rest.one_of(&["st", "nd", "rd", "th"]).unwrap_or(rest)))
}

fn year(start: Unread) -> (Option<i32>, Unread) {
    let found =
        start.maybe(",").spaces().digits(4..=4).filter(|(_, rest)| !rest.continues_number());
    found.map_or((None, start), |(year, rest)| (Some(year), rest))
}

fn clock<'t>(start: Unread<'t>, written: &mut MomentParts) -> Option<Unread<'t>> {
    let named = [(&["noon", "midday"][..], 12), (&["midnight"], 0)].into_iter().find_map(
        |(words, hour)| {
            Some((Clock { hour, ..Clock::default() }, start.maybe("12").one_of(words)?))
        },
    );
    let (clock, rest) = named.or_else(|| in_digits(start))?;
    written.clock = Some(clock);
    Some(rest)
}

fn in_digits(start: Unread) -> Option<(Clock, Unread)> {
    let (hour, after) = start.digits(1..=2)?;
    let has_colon = sixtieths(after).is_some();
    let (minute, rest) =
        sixtieths(after).or_else(|| after.mark(".")?.digits(2..=2)).unwrap_or((0, after));
    let mut clock = Clock { hour, minute, ..Clock::default() };
    let mut rest = rest;
    if let Some((second, after)) = sixtieths(rest) {
        let decimals = after.mark(".").map(|point| point.run(|next| next.is_ascii_digit()));
        let (decimals, after) =
            decimals.filter(|found| (1..=9).contains(&found.0.len())).unwrap_or(("", after));
        (clock.second, clock.nanosecond, rest) =
            (second, format!("{decimals:0<9}").parse().ok()?, after);
    }
    let half = |letter: &str| {
        let dotted = || rest.one_of(&[letter])?.mark(".")?.one_of(&["m"]).map(|end| end.maybe("."));
        rest.one_of(&[&format!("{letter}m")]).or_else(dotted)
    };
    match (half("a"), half("p")) {
        (Some(rest), _) => Some((Clock { is_pm: Some(false), ..clock }, rest)),
        (_, Some(rest)) => Some((Clock { is_pm: Some(true), ..clock }, rest)),
        _ => (has_colon && !rest.continues_number()).then_some((clock, rest)),
    }
}

/// An offset, a zone, or both. In `9am in Berlin to Tokyo` the `in` does not convert.
fn place<'t>(
    view: View,
    start: Unread<'t>,
    is_whole: bool,
    written: &mut MomentParts,
) -> Unread<'t> {
    // Without a date or a zone, `17:30-8:45` subtracts; and with a unit, so does `12:00-1 h`.
    let offset = signed_offset(start).filter(|(_, rest)| {
        let has_minutes = start.0.len() - rest.0.len() >= "+0100".len();
        let is_amount = view.find(rest.word().0).is_some() && rest.one_of(&["in", "as"]).is_none();
        written.day.is_some() && written.clock.is_some() && has_minutes && !is_amount
    });
    written.offset = offset.map(|found| found.0);
    let start = offset.map_or(start, |found| found.1);
    let within = || {
        let found = zone(view, start.one_of(&["in"])?).filter(|_| written.offset.is_none());
        found.filter(|(_, rest)| {
            is_whole || rest.one_of(&["to", "in", "as"]).or(rest.spaces().mark("->")).is_some()
        })
    };
    let Some((zone, rest)) = within().or_else(|| zone(view, start)) else { return start };
    written.zone = Some(zone);
    rest
}
