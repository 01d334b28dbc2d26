//! Makes a moment of its written parts, and moves one to another zone.

use jiff::civil::{Date, DateTime, Time};
use jiff::tz::{AmbiguousOffset, Offset, TimeZone};
use jiff::{Timestamp, ToSpan, ZonedDateTime};

use super::moment::{Moment, offset_text};
use super::scan::{Day, MomentParts, Search};
use super::zones::Zone;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::syntax::FIRST_GREGORIAN_YEAR;

/// From 1896 to 1904 there was no 29 February.
const MAX_YEARS_TO_A_DAY: i32 = 8;

/// The present, and the notes on what had to be assumed.
pub(crate) struct Calendar {
    now: Timestamp,
    pub(crate) notes: Vec<Diagnostic>,
}

pub(crate) fn out_of_range() -> Diagnostic {
    Diagnostic::error(Kind::Limit, "a date must lie in the years 1 to 9999")
}

fn no_such(message: String) -> Diagnostic {
    Diagnostic::error(Kind::Math, message)
}

fn zone_name(zone: &TimeZone) -> &str {
    zone.iana_name().unwrap_or("the local zone")
}

fn calendar_date(year: i32, month: i32, day: i32) -> Result<Date> {
    let year = i16::try_from(year).ok().filter(|year| *year >= 1).ok_or_else(out_of_range)?;
    let first = i8::try_from(month).ok().and_then(|month| Date::new(year, month, 1).ok());
    let first = first.ok_or_else(|| no_such(format!("there is no month {month}")))?;
    i8::try_from(day).ok().and_then(|day| first.with().day(day).build().ok()).ok_or_else(|| {
        let (name, days) = (first.strftime("%B %Y"), first.days_in_month());
        no_such(format!("there is no day {day} in {name}, which has {days} days"))
    })
}

impl Calendar {
    pub(crate) fn new(now: Timestamp) -> Self {
        Self { now, notes: Vec::new() }
    }

    pub(super) fn remark(&mut self, message: String) {
        self.notes.push(Diagnostic::note(Kind::Definition, message));
    }

    /// A `TZ` that names no zone would otherwise pass for UTC.
    pub(crate) fn check_local_zone(&mut self) {
        if let Some(name) = std::env::var_os("TZ").filter(|_| TimeZone::system().is_unknown()) {
            self.remark(format!("TZ={} is no time zone, so the local one is UTC", name.display()));
        }
    }

    pub(crate) fn today(&self) -> Date {
        TimeZone::system().to_datetime(self.now).date()
    }

    pub(crate) fn read(&mut self, written: &MomentParts) -> Result<Moment> {
        let named =
            written.zone.clone().or(written.offset.map(|offset| TimeZone::fixed(offset).into()));
        if written.is_now {
            let whole = Timestamp::from_second(self.now.as_second()).unwrap_or(self.now);
            return Ok(Moment::Zoned(ZonedDateTime::new(whole, TimeZone::system())));
        }
        // The local one, so that the times of two zones are on one day.
        let today = self.today();
        let date = written.day.map(|day| self.date(day, written, today)).transpose()?;
        let time = written.clock.map(|clock| {
            clock.time().ok_or_else(|| no_such("there is no such time of day".to_owned()))
        });
        if written.is_bare {
            let guess = Diagnostic::guess("this is read as a time of day");
            self.notes
                .push(guess.hint("for a duration, add `h` or `min`; for a time, `am` or `pm`"));
        }
        let (time, named) = match (date, time.transpose()?, named) {
            (_, time, Some(named)) => (time.unwrap_or(Time::midnight()), named),
            (Some(date), Some(time), _) => return Ok(Moment::Local(date.to_datetime(time))),
            (None, Some(time), _) => return Ok(Moment::Time(time)),
            (date, None, _) => return Ok(Moment::Date(date.unwrap_or(today))),
        };
        if date.is_none() {
            self.remark(format!("the day is taken as today, {today}"));
        }
        let local = date.unwrap_or(today).to_datetime(time);
        let zoned = on_clocks_of(&named.clocks, local, written.offset)?;
        self.caution(&named, &zoned);
        Ok(Moment::Zoned(zoned))
    }

    fn date(&mut self, day: Day, written: &MomentParts, today: Date) -> Result<Date> {
        let search = written.search.unwrap_or(Search { is_forward: true, may_be_today: true });
        let step = if search.is_forward { 1 } else { -1 };
        let is_wanted = |date: &Date| {
            if *date == today { search.may_be_today } else { (*date > today) == search.is_forward }
        };
        let after = |days: i32| today.checked_add(days.days()).map_err(|_| out_of_range());
        let this_year = i32::from(today.year());
        let date = match day {
            Day::Relative(days) => after(days)?,
            Day::Weekday(weekday) => (0..=7)
                .filter_map(|days| after(step * days).ok())
                .find(|date| date.weekday() == weekday && is_wanted(date))
                .ok_or_else(out_of_range)?,
            Day::Calendar { year: None, month, day } if written.search.is_some() => (0
                ..=MAX_YEARS_TO_A_DAY)
                .filter_map(|years| calendar_date(this_year + step * years, month, day).ok())
                .find(is_wanted)
                .map_or_else(|| calendar_date(this_year, month, day), Ok)?,
            Day::Calendar { year, month, day } => {
                calendar_date(year.unwrap_or(this_year), month, day)?
            }
        };
        if written.recurs() {
            let guess = Diagnostic::guess(format!("this is taken as {date}"));
            self.notes.push(guess.hint("give the full date, or put `next` or `last` before it"));
        }
        if written.weekday.is_some_and(|weekday| weekday != date.weekday()) {
            return Err(no_such(format!("{date} is a {}", date.strftime("%A"))));
        }
        if date.year() < FIRST_GREGORIAN_YEAR.cast_signed() {
            self.remark(
                "the Gregorian calendar is carried back before its start in 1582".to_owned(),
            );
        }
        Ok(date)
    }

    /// People say EST all year, though New York keeps it only in winter.
    fn caution(&mut self, named: &Zone, zoned: &ZonedDateTime) {
        if let Some(caution) = &named.caution {
            self.remark(caution.clone());
        }
        let Some(home) = &named.home else { return };
        let [meant, kept] = [zoned.offset(), home.to_offset(zoned.timestamp())].map(offset_text);
        if meant != kept {
            let name = zone_name(home);
            let message =
                format!("this abbreviation is UTC{meant}, but {name} is then on UTC{kept}");
            self.notes
                .push(Diagnostic::guess(message).hint(format!("for its clocks, write `{name}`")));
        }
    }

    /// The instant of a moment. One that names no zone is on the local clock, and a date at its start.
    pub(crate) fn instant(&mut self, moment: &Moment) -> Result<ZonedDateTime> {
        let zone = TimeZone::system();
        let zoned = match moment {
            Moment::Zoned(zoned) => return Ok(zoned.clone()),
            Moment::Date(date) => {
                zone.to_zoned_datetime((*date).into()).map_err(|_| out_of_range())?
            }
            Moment::Time(time) => on_clocks_of(&zone, self.today().to_datetime(*time), None)?,
            Moment::Local(local) => on_clocks_of(&zone, *local, None)?,
        };
        self.remark(format!("{moment} is taken as {}", Moment::Zoned(zoned.clone())));
        Ok(zoned)
    }

    pub(crate) fn in_zone(&mut self, moment: &Moment, named: &Zone) -> Result<Moment> {
        let zoned = self.instant(moment)?.with_time_zone(named.clocks.clone());
        self.caution(named, &zoned);
        if zoned.year() < 1 { Err(out_of_range()) } else { Ok(Moment::Zoned(zoned)) }
    }
}

/// The one instant at which a zone's clocks show this. An offset chooses between two.
fn on_clocks_of(zone: &TimeZone, local: DateTime, offset: Option<Offset>) -> Result<ZonedDateTime> {
    let (shown, name) = (Moment::Local(local), zone_name(zone));
    let offsets = match zone.to_ambiguous_timestamp(local).offset() {
        AmbiguousOffset::Unambiguous { offset } => vec![offset],
        AmbiguousOffset::Fold { before, after } => vec![before, after],
        AmbiguousOffset::Gap { .. } => {
            return Err(no_such(format!("there is no {shown} in {name}: the clocks skip it")));
        }
    };
    let ways: Vec<String> =
        offsets.iter().map(|one| format!("`{shown}{} {name}`", offset_text(*one))).collect();
    let error = match (offset, &offsets[..]) {
        (None, &[offset]) | (Some(offset), _) if offsets.contains(&offset) => {
            let instant = offset.to_timestamp(local).map_err(|_| out_of_range())?;
            return Ok(ZonedDateTime::new(instant, zone.clone()));
        }
        (Some(_), _) => no_such(format!("{name} has another offset at {shown}")),
        (None, _) => Diagnostic::error(
            Kind::Ambiguous,
            format!("{shown} comes twice in {name}: the clocks go back"),
        ),
    };
    Err(error.hint(format!("write {}", ways.join(" or "))))
}
