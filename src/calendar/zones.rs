//! Time zones by name: `Europe/Berlin`, `Tokyo`, `UTC+2`, or an entry of `[time_zones]`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use jiff::tz::{self, Offset, TimeZone};

use super::unread::Unread;
use crate::registry::{Entry, Key, Section, View};

/// Other areas of the database hold names such as `Eastern` and `Christmas`.
const AREAS: [&str; 7] =
    ["Africa", "America", "Asia", "Atlantic", "Australia", "Europe", "Pacific"];

/// Each zone of the database, by its city in lower case.
static CITIES: LazyLock<BTreeMap<String, String>> = LazyLock::new(|| {
    let city = |name: String| {
        let (area, _) = name.split_once('/')?;
        let (_, city) = name.rsplit_once('/').filter(|_| AREAS.contains(&area))?;
        Some((city.to_lowercase(), name))
    };
    tz::db().available().filter_map(|name| city(name.to_string())).collect()
});

/// Each city in lower case, with the name of its zone.
pub(crate) fn zone_names() -> impl Iterator<Item = (&'static str, &'static str)> {
    CITIES.iter().map(|(city, name)| (city.as_str(), name.as_str()))
}

#[derive(Clone, Debug)]
pub(crate) struct Zone {
    pub(super) clocks: TimeZone,
    /// For an abbreviation, which has a fixed offset: where people use it, whatever the season.
    pub(super) home: Option<TimeZone>,
    pub(super) caution: Option<String>,
}

impl From<TimeZone> for Zone {
    fn from(clocks: TimeZone) -> Self {
        Self { clocks, home: None, caution: None }
    }
}

impl Zone {
    /// The zone of an entry of `[time_zones]`, unless the entry is faulty.
    pub(crate) fn of(entry: Entry) -> Option<Self> {
        let read = |text: &str| match signed_offset(Unread(text)) {
            Some((offset, Unread(""))) => Some(TimeZone::fixed(offset)),
            _ => tz::db().get(text).ok(),
        };
        let home = entry.get(Key::Home).map_or(Some(None), |text| read(text).map(Some))?;
        let caution = entry.get(Key::Caution).map(str::to_owned);
        Some(Self { clocks: read(entry.get(Key::Value)?)?, home, caution })
    }
}

/// `+2`, `-05:00`, `+0530`.
pub(super) fn signed_offset(start: Unread) -> Option<(Offset, Unread)> {
    let (sign, rest) = [("+", 1), ("-", -1), ("−", -1)]
        .into_iter()
        .find_map(|(mark, sign)| Some((sign, start.mark(mark)?)))?;
    let packed = rest.digits(4..=4).map(|(both, rest)| (both / 100, both % 100, rest));
    let (hours, minutes, rest) = packed.or_else(|| {
        let (hours, rest) = rest.digits(1..=2)?;
        let (minutes, rest) = sixtieths(rest).unwrap_or((0, rest));
        Some((hours, minutes, rest))
    })?;
    let (seconds, rest) = sixtieths(rest).unwrap_or((0, rest));
    let is_real = hours <= 15 && minutes < 60 && seconds < 60 && !rest.continues_number();
    let offset = Offset::from_seconds(sign * (3600 * hours + 60 * minutes + seconds)).ok();
    Some((offset.filter(|_| is_real)?, rest))
}

pub(super) fn sixtieths(start: Unread) -> Option<(i32, Unread)> {
    start.mark(":")?.digits(2..=2)
}

pub(super) fn zone<'t>(view: View, start: Unread<'t>) -> Option<(Zone, Unread<'t>)> {
    let start = start.spaces();
    if let Some(inside) = start.mark("[") {
        let (zone, rest) = by_path(inside)?;
        return Some((zone, rest.mark("]")?));
    }
    let (zone, rest) =
        by_path(start).or_else(|| universal(view, start)).or_else(|| by_name(view, start))?;
    Some((zone, rest.one_of(&["time"]).unwrap_or(rest)))
}

/// The zone at the start of the text, and the length of its name.
pub(crate) fn scan_zone(view: View, text: &str) -> Option<(Zone, usize)> {
    zone(view, Unread(text)).map(|(zone, rest)| (zone, text.len() - rest.0.len()))
}

fn by_path(start: Unread) -> Option<(Zone, Unread)> {
    let (path, rest) = start.run(|next| next.is_ascii_alphanumeric() || "/_-+".contains(next));
    let zone =
        (path.contains('/') || rest.0.starts_with(']')).then(|| tz::db().get(path).ok())??;
    Some((zone.into(), rest))
}

fn universal<'t>(view: View, start: Unread<'t>) -> Option<(Zone, Unread<'t>)> {
    let rest = start.one_of(&["utc", "gmt", "z", "zulu"])?;
    // `12:00 UTC+2 h` adds two hours.
    let is_amount = |rest: Unread| {
        view.find(rest.word().0).is_some_and(|found| found.entry.get(Key::Quantity) == Some("time"))
            && rest.one_of(&["as"]).is_none()
    };
    Some(match signed_offset(rest).filter(|(_, rest)| !is_amount(*rest)) {
        Some((offset, rest)) => (TimeZone::fixed(offset).into(), rest),
        None => (TimeZone::UTC.into(), rest),
    })
}

fn by_name<'t>(view: View, start: Unread<'t>) -> Option<(Zone, Unread<'t>)> {
    start.names().into_iter().find_map(|(name, rest)| {
        let zone = match view.named_in(Section::TimeZones, &name) {
            Some(entry) => Zone::of(entry)?,
            None if name.eq_ignore_ascii_case("local") => TimeZone::system().into(),
            None => tz::db().get(CITIES.get(&name.to_lowercase())?).ok()?.into(),
        };
        Some((zone, rest))
    })
}
