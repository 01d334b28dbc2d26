//! Writes a new unit as the old one was written: in its notation, its encoding and its place in a name.

use encoding_rs::UTF_8;

use super::meaning::meaning;
use super::name::is_in_capitals;
use super::notation::{UnitReader, is_same};
use super::site::{Joint, Site};
use super::spelling::Spelling;
use super::words::WORDS;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::dialect::{Dialect, Reader};
use crate::quantity::{NamedUnit, Style, Unit};
use crate::registry::{Key, plural_of};

/// A text that reads back as `unit` where `old` stood. It is ASCII if that was, since the encoding
/// of the rest of the file is unknown.
pub(super) fn successor(unit: &Unit, old: &Spelling, reader: &UnitReader) -> Result<Vec<u8>> {
    let session = reader.session;
    let ascii = old.encoding.is_none() || session.settings().style.ascii;
    let native = |ascii| Some(Style { ascii, ..Style::default() }.unit(unit, false));
    let foreign = |dialect: Dialect| dialect.write(unit, &session.catalog, Reader::Person).ok();
    // A unit column without marks may be read by SBtab's tools, and is if it is written their way.
    let dialect = if old.site == Site::Cell && old.dialect == Dialect::Native && ascii {
        Dialect::Sbtab
    } else {
        old.dialect
    };
    let first = if dialect == Dialect::Native { native(ascii) } else { foreign(dialect) };
    let plain = [first, native(true), native(false)].into_iter().flatten().map(|text| {
        let name = unit.as_single().filter(|_| matches!(&*text, "C" | "F"));
        name.map_or(text, |named| named.name.clone())
    });
    let mut in_name = native(true).map(|text| in_identifier(&text, old)).unwrap_or_default();
    // `ActiveMinutes` becomes `ActiveSeconds`, and not `Actives`.
    if let Some(named) = unit.as_single().filter(|named| named.prefix.is_none())
        && old.joint == Joint::Camel
        && !in_name.is_empty()
    {
        in_name.insert(1, capitalized(&plural(named, reader)));
    }
    // `Rain in in` would be hard to read.
    if let Some(named) = unit.as_single().filter(|named| named.prefix.is_none())
        && old.joint == Joint::Bare
        && old.evidence.words.last() == Some(&named.label.ascii)
    {
        in_name.push(plural(named, reader));
    }
    // `million lb`
    let starts_with_number =
        unit.factors().first().is_some_and(|first| first.named.dimension.is_none());
    if starts_with_number && old.site == Site::Column && dialect == Dialect::Native {
        in_name.extend(
            native(ascii)
                .filter(|text| !text.starts_with(char::is_numeric))
                .map(|text| text.replacen(['.', '·'], " ", 1)),
        );
    }
    let degrees = native(true).and_then(|text| same_degrees(&text, old));
    let degrees = degrees.filter(|text| text.is_ascii() || !ascii);
    let mut fitting = degrees.into_iter().chain(in_name).chain(plain).filter_map(|text| {
        let (first, rest) = text.split_at(text.find(['/', ' ', '*']).unwrap_or(text.len()));
        let whole = [first, &old.substance, rest, &old.remark].concat();
        let (bytes, _, is_lossy) = old.encoding.unwrap_or(UTF_8).encode(&whole);
        let fits = !is_lossy && !text.contains(['"', '\'', ',', ';']);
        (fits && reads_back(&text, unit, old, reader)).then(|| bytes.into_owned())
    });
    fitting.next().ok_or_else(|| {
        let message = format!("`{unit}` cannot be written in this table's notation");
        Diagnostic::error(Kind::Notation, message)
    })
}

fn plural(named: &NamedUnit, reader: &UnitReader) -> String {
    let found = reader.session.catalog.registry.view().find(&named.name);
    let listed = found.and_then(|found| found.entry.get(Key::Plural));
    listed.map_or_else(|| plural_of(&named.name), str::to_owned)
}

fn reads_back(text: &str, unit: &Unit, old: &Spelling, reader: &UnitReader) -> bool {
    if old.site != Site::Column {
        return reader.read(text, old.site).is_ok_and(|parsed| is_same(&parsed.unit, unit));
    }
    old.joint.readings_of(text).iter().any(|text| {
        let is_written = reader.attempt(text).is_some_and(|parsed| is_same(&parsed.unit, unit));
        let meant = || meaning(text, old.joint, &old.evidence, reader);
        is_written
            || meant()
                .is_some_and(|meant| meant.doubt.is_none() && is_same(&meant.parsed.unit, unit))
    })
}

/// `Deg F` for `Deg C`, and `temp_f` for `temp_c`.
fn same_degrees(new: &str, old: &Spelling) -> Option<String> {
    let letter = new.strip_prefix("deg").filter(|letter| matches!(*letter, "C" | "F"))?;
    let before = old.text.strip_suffix(['C', 'F', 'c', 'f'])?;
    if !before.chars().all(|part| part.is_ascii_alphabetic() || " _.°".contains(part)) {
        return None;
    }
    let is_lower = old.text.ends_with(char::is_lowercase);
    let letter = if is_lower { letter.to_lowercase() } else { letter.to_owned() };
    // A lone letter in brackets is open to doubt, and need not stay so.
    let is_kept = old.site == Site::Column && (!before.is_empty() || old.joint != Joint::Apart);
    is_kept.then(|| format!("{before}{letter}"))
}

/// The ways to write a unit as the end of an identifier, in the letter case of the old one first.
fn in_identifier(new: &str, old: &Spelling) -> Vec<String> {
    let gap = match old.joint {
        Joint::Suffix(gap) if !old.text.contains('/') => gap.to_string(),
        Joint::Camel if new.contains('/') => {
            let is_short_for = |entry: &(&String, &String)| entry.1 == new;
            return WORDS
                .spellings
                .iter()
                .find(is_short_for)
                .map(|entry| {
                    if old.text.starts_with(char::is_lowercase) {
                        entry.0.clone()
                    } else {
                        capitalized(entry.0)
                    }
                })
                .into_iter()
                .collect();
        }
        Joint::Camel => String::new(),
        _ => return Vec::new(),
    };
    let over = if old.text.contains("per") { format!("{gap}per{gap}") } else { gap.clone() };
    let text =
        new.replace(['^', '(', ')'], "").replace('%', "pct").replace('/', &over).replace(' ', &gap);
    let in_old_case =
        if is_in_capitals(&old.text) && (old.text.len() > 1 || old.evidence.is_in_capitals) {
            text.to_uppercase()
        } else if old.joint == Joint::Camel && old.text.starts_with(char::is_uppercase) {
            capitalized(&text)
        } else if old.text.contains(char::is_uppercase) {
            text.clone()
        } else {
            text.to_lowercase()
        };
    vec![in_old_case, text]
}

fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
