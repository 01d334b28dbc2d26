//! The lines above a table that each describe one of its columns.
//!
//! Such a line starts with the column's number, as `# Column 2: Depth (m)` does, or with its name:
//! `T2M  Air temperature (C)`.

use foldhash::HashMap;

use super::cells::{Cell, line};
use super::input::{Window, text_of};
use super::name::{is_period, key_of, stem_of, words_of};
use super::words::{List, WORDS};
use crate::diagnostic::Span;

/// How many lines are searched, and how many columns they may describe.
const MAX_LINES: usize = 2000;
/// A longer line is prose.
const MAX_LINE_BYTES: usize = 400;
const MAX_TITLE_LINES: usize = 5;
const MAX_NAME_WORDS: usize = 4;
/// What opens a comment or an item of a list.
const OPENING_MARKS: &[u8] = b"#%!*;/@\"'-|\t ";
/// What may stand between a column's name or number and its description.
const JOINTS: &[u8] = b":=.,;-)]\"'\t ";

#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    pub(super) line: &'a [u8],
    /// What it says of the column, with the column's name.
    pub(super) whole: Cell,
    /// The same without that name.
    pub(super) description: Cell,
}

/// Lines that number the columns from the first on.
pub(super) struct Numbered<'a> {
    pub(super) entries: Vec<Entry<'a>>,
    /// Whether a word such as `Column` shows that they are no other list.
    pub(super) is_certain: bool,
}

fn lines(window: Window<'_>) -> impl Iterator<Item = &[u8]> {
    let mut rest = window;
    let next = move || {
        let extent = line(rest, 0).ok().filter(|extent| extent.whole > 0)?;
        let text = &rest.bytes[..extent.text];
        rest = rest.after(extent.whole);
        Some(text)
    };
    std::iter::from_fn(next).take(MAX_LINES).filter(|text| text.len() <= MAX_LINE_BYTES)
}

/// Where the bytes of a kind end that stand in a line from `start` on.
fn skip(line: &[u8], start: usize, is_of_kind: impl Fn(&u8) -> bool) -> usize {
    start + line[start..].iter().take_while(|byte| is_of_kind(byte)).count()
}

/// The rest of a line, without the empty cells that a spreadsheet leaves after it.
fn rest_from(line: &[u8], start: usize) -> Cell {
    let padding = line[start..].iter().rev().take_while(|byte| b",;\"\t ".contains(byte)).count();
    Cell { span: Span::new(start, line.len() - padding), is_quoted: false }
}

/// What follows a word such as `Unit` that a line has from `start` on.
fn after_unit_key(line: &[u8], start: usize) -> Option<Cell> {
    let end = skip(line, start, u8::is_ascii_alphabetic);
    let is_keyed = WORDS.names.unit_columns.has(&key_of(&text_of(&line[start..end])));
    is_keyed.then(|| rest_from(line, skip(line, end, |byte| JOINTS.contains(byte))))
}

/// The number that a line starts with, whether a word such as `Column` goes with that, and the rest.
fn numbered_entry(line: &[u8]) -> Option<(usize, bool, Entry<'_>)> {
    let is_lead = |word: &[u8]| WORDS.legends.leads.has(&text_of(word).to_lowercase());
    let start = skip(line, 0, |byte| OPENING_MARKS.contains(byte));
    let word_end = skip(line, start, u8::is_ascii_alphabetic);
    let digits = skip(line, word_end, |byte| b" #._([$".contains(byte));
    let mut end = skip(line, digits, u8::is_ascii_digit);
    let number = str::from_utf8(&line[digits..end]).ok()?.parse().ok()?;
    let mut has_lead = is_lead(&line[start..word_end]);
    if start < word_end && !has_lead {
        return None;
    }
    // `2nd column`
    let next_word = skip(line, skip(line, end, u8::is_ascii_alphabetic), |byte| *byte == b' ');
    let next_end = skip(line, next_word, u8::is_ascii_alphabetic);
    if line.get(end).is_some_and(u8::is_ascii_alphabetic) && is_lead(&line[next_word..next_end]) {
        (end, has_lead) = (next_end, true);
    }
    let description = rest_from(line, skip(line, end, |byte| JOINTS.contains(byte)));
    let is_described = description.span.start > end
        && description.of(line).first().is_some_and(|first| !b"+0123456789".contains(first));
    is_described.then_some((number, has_lead, Entry { line, whole: description, description }))
}

pub(super) fn is_numbered(line: &[u8]) -> bool {
    numbered_entry(line).is_some()
}

/// Whether a line is worth a search for a legend that starts with it.
pub(super) fn may_describe(line: &[u8]) -> bool {
    let has_unit_place = || {
        memchr::memchr3(b'(', b'[', b':', line).is_some()
            || memchr::memmem::find(line, b" in ").is_some()
    };
    line.first().is_some_and(|first| !first.is_ascii_digit())
        && (has_unit_place() || is_numbered(line))
}

/// Each list of two or more numbered lines, from the top.
pub(super) fn numbered(window: Window<'_>) -> Vec<Numbered<'_>> {
    let (mut lists, mut next) = (Vec::<Numbered>::new(), 0);
    for (number, is_certain, entry) in lines(window).filter_map(numbered_entry) {
        match lists.last_mut() {
            Some(list) if number == next && list.is_certain == is_certain => {
                list.entries.push(entry);
            }
            _ if number <= 1 => lists.push(Numbered { entries: vec![entry], is_certain }),
            _ => continue,
        }
        next = number + 1;
    }
    lists.retain(|list| list.entries.len() > 1);
    lists
}

/// The labels of the two axes of a plot: `@ xaxis label "Time (ps)"`.
pub(super) fn axes(window: Window<'_>) -> Option<[Entry<'_>; 2]> {
    let label = |axis: &str| {
        lines(window).find_map(|line| {
            let quote = line.starts_with(b"@").then(|| memchr::memchr(b'"', line))??;
            let key = key_of(&text_of(&line[..quote]));
            let (start, description) =
                (skip(line, 0, |byte| OPENING_MARKS.contains(byte)), rest_from(line, quote + 1));
            // Brackets hold a unit only after a name.
            let whole = if description.of(line).starts_with(b"(") {
                rest_from(line, start)
            } else {
                description
            };
            (key.strip_prefix(axis) == Some("axislabel")).then_some(Entry {
                line,
                whole,
                description: whole,
            })
        })
    };
    Some([label("x")?, label("y")?])
}

/// For each line of a preamble, the parts that may end in the unit of a whole table: up to a bracket, or
/// to one of the words after an `in`. Only years may follow.
pub(super) fn captions(preamble: Window<'_>) -> impl Iterator<Item = Vec<Entry<'_>>> {
    lines(preamble).map(|line| {
        let all = rest_from(line, skip(line, 0, |byte| OPENING_MARKS.contains(byte)));
        let Span { start, end } = all.span;
        let after_in = memchr::memmem::find(&line[start..end], b" in ")
            .map_or(end, |at| start + at + " in ".len());
        let word_ends =
            (after_in..end).filter(|&at| b" ,;".contains(&line[at])).take(MAX_NAME_WORDS);
        let bracket_ends = (start..end)
            .filter(|&at| b")]".contains(&line[at]))
            .map(|at| at + 1)
            .take(MAX_NAME_WORDS);
        let mut ends: Vec<usize> = word_ends.chain(bracket_ends).chain([end]).collect();
        ends.sort_by(|one, other| other.cmp(one));
        ends.retain(|&end| {
            let mut numbers = line[end..].split(|byte| !byte.is_ascii_digit());
            numbers.all(|number| number.is_empty() || is_period(&text_of(number)))
        });
        let entry = |end: usize| {
            let whole = all.part(Span::new(0, end - start));
            let description = after_unit_key(&line[..end], start).unwrap_or(whole);
            Entry { line, whole, description }
        };
        ends.into_iter().map(entry).collect()
    })
}

/// The words by which a preamble says what kind of numbers its table holds.
#[derive(Default)]
pub(super) struct Topic {
    /// Departures from a mean, which take no offset.
    pub(super) anomaly: Option<String>,
    pub(super) price: Option<String>,
    pub(super) temperature: Option<String>,
}

impl Topic {
    pub(super) fn of(preamble: Window) -> Self {
        let find = |list: &List, count: usize| {
            let mut words = lines(preamble).take(count).flat_map(|line| words_of(&text_of(line)));
            words.find(|word| list.has(word))
        };
        Self {
            anomaly: find(&WORDS.legends.anomalies, MAX_TITLE_LINES),
            price: find(&WORDS.legends.prices, MAX_TITLE_LINES),
            temperature: find(&WORDS.legends.temperatures, MAX_LINES)
                .filter(|_| find(&WORDS.legends.electrics, MAX_LINES).is_none()),
        }
    }
}

/// Where a name may end that a line has from `start` on, from the longest name on.
fn name_ends(line: &[u8], start: usize) -> impl Iterator<Item = usize> {
    let is_in_word = |byte: &u8| !byte.is_ascii() || byte.is_ascii_alphanumeric() || *byte == b'_';
    let word_end = |from: usize| {
        let end = skip(line, skip(line, from, |byte| b" .\t".contains(byte)), is_in_word);
        Some(end).filter(|&end| end > from && is_in_word(&line[end - 1]))
    };
    let ends = std::iter::successors(word_end(start), |&end| word_end(end)).take(MAX_NAME_WORDS);
    // A sentence may start with a column's name too, but no code such as `T2M` starts one.
    let is_set_off = move |&end: &usize| match &line[end..] {
        [b' ', next, ..] if next.is_ascii_alphanumeric() => {
            let name = &line[start..end];
            !name.iter().any(u8::is_ascii_lowercase) || name.contains(&b'_')
        }
        rest => !rest.is_empty(),
    };
    ends.collect::<Vec<_>>().into_iter().rev().filter(is_set_off)
}

/// Whether a text has the cells of another table's header, and is no description: `LON  LAT  ALT(m)`.
pub(super) fn is_row_of_names(text: &[u8]) -> bool {
    let ends_cell = |pair: &&[u8]| match pair {
        [b',' | b';', next] => *next != b' ',
        [last, b'\t'] => !last.is_ascii_whitespace(),
        _ => false,
    };
    let wide_gaps = text.windows(3).filter(|three| three[0] != b' ' && three[1..] == *b"  ");
    text.windows(2).filter(ends_cell).count() + wide_gaps.count() > 1
}

/// For each of the `names`, the one line of the preamble that starts with it, perhaps after a number.
/// One that says `unit` comes first, and may stand below the name.
pub(super) fn named<'a>(preamble: Window<'a>, names: &[&[u8]]) -> Vec<Option<Entry<'a>>> {
    if names.len() > MAX_LINES || preamble.bytes.is_empty() {
        return Vec::new();
    }
    let key = |name: &[u8]| key_of(&text_of(name));
    let stems = names.iter().map(|name| key_of(stem_of(&text_of(name)))).zip(0..);
    let columns: HashMap<String, usize> =
        stems.chain(names.iter().map(|name| key(name)).zip(0..)).collect();
    let mut found = vec![Vec::new(); names.len()];
    let mut keyed = found.clone();
    // The column whose name is all that the line above holds.
    let mut announced: Option<usize> = None;
    for line in lines(preamble) {
        let whole = rest_from(line, skip(line, 0, |byte| OPENING_MARKS.contains(byte)));
        if let Some((at, description)) = announced.zip(after_unit_key(line, whole.span.start)) {
            keyed[at].push(Entry { line, whole, description });
        }
        announced = columns.get(&key(whole.of(line))).copied().filter(|_| !whole.is_empty());
        let column = |start: usize| {
            name_ends(line, start)
                .find_map(|end| Some((*columns.get(&key(&line[start..end]))?, start, end)))
        };
        let after_number = || column(numbered_entry(line)?.2.whole.span.start);
        if let Some((at, start, end)) = column(whole.span.start).or_else(after_number) {
            let description = rest_from(line, skip(line, end, |byte| JOINTS.contains(byte)));
            let entry = Entry { line, whole: rest_from(line, start), description };
            let unit = after_unit_key(line, description.span.start);
            keyed[at].extend(unit.map(|description| Entry { description, ..entry }));
            found[at].extend(Some(entry).filter(|_| !is_row_of_names(description.of(line))));
        }
    }
    let only = |entries: &Vec<Entry<'a>>| entries.first().copied().filter(|_| entries.len() == 1);
    keyed.iter().zip(&found).map(|(keyed, found)| only(keyed).or(only(found))).collect()
}
