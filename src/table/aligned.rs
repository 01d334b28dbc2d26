//! Rows whose columns are set apart by spaces.
//!
//! A space may also stand inside a cell, as in `Time (s)` and `2031-03-07 11:00`. So a row is split in
//! several ways, and the first that gives the table's number of columns holds.

use super::input::text_of;
use super::name::key_of;
use super::words::WORDS;
use crate::diagnostic::Span;

/// Where a cell's text lies, and whether it is quoted.
type Piece = (Span, bool);

const COMMENT_MARKS: [&[u8]; 7] = [b"#", b"%", b"##", b"%%", b"!", b"//", b";"];

fn words(row: &[u8]) -> Vec<Piece> {
    let (mut found, mut at) = (Vec::new(), 0);
    loop {
        at += row[at..].iter().take_while(|byte| byte.is_ascii_whitespace()).count();
        let rest = &row[at..];
        let closing = rest.strip_prefix(b"\"").and_then(|inside| memchr::memchr(b'"', inside));
        let length = rest.iter().take_while(|byte| !byte.is_ascii_whitespace()).count();
        if let Some(inside) = closing {
            found.push((Span::new(at + 1, at + 1 + inside), true));
            at += inside + 2;
        } else if length == 0 {
            return found;
        } else {
            // The mark before a header that is written as a comment is no column, nor a comma between quotes.
            let is_mark = match found.last() {
                None => COMMENT_MARKS.contains(&&rest[..length]),
                Some(&(_, is_quoted)) => is_quoted && &rest[..length] == b",",
            };
            if !is_mark {
                found.push((Span::new(at, at + length), false));
            }
            at += length;
        }
    }
}

/// The words, with each joined to the cell before it where `belongs` says so of the two.
fn joined(words: &[Piece], belongs: impl Fn(Span, Span) -> bool) -> Vec<Piece> {
    let mut cells: Vec<Piece> = Vec::new();
    for &(word, is_quoted) in words {
        match cells.last_mut() {
            Some((cell, false)) if !is_quoted && belongs(*cell, word) => cell.end = word.end,
            _ => cells.push((word, is_quoted)),
        }
    }
    cells
}

fn at_wide_gaps(row: &[u8], words: &[Piece]) -> Vec<Piece> {
    // Two numbers are two cells, however close they stand.
    let is_number = |span: Span| {
        str::from_utf8(&row[span.range()]).is_ok_and(|text| text.parse::<f64>().is_ok())
    };
    joined(words, |cell, word| {
        &row[cell.end..word.start] == b" " && !(is_number(word) && is_number(cell))
    })
}

/// The numbers of columns that a row may have.
pub(super) fn widths(row: &[u8]) -> [usize; 2] {
    let words = words(row);
    [words.len(), at_wide_gaps(row, &words).len()]
}

pub(super) fn split(row: &[u8], width: usize) -> Vec<Piece> {
    let words = words(row);
    if words.len() <= width {
        return words;
    }
    let words = without_lead(row, words);
    let is_opener = |byte: &u8| b"([".contains(byte);
    let with_brackets = joined(&words, |cell, word| {
        // Only so far back, or a long row would take quadratic time.
        let cell = &row[cell.range()][cell.range().len().saturating_sub(64)..];
        let last_bracket = cell.iter().rev().find(|byte| b"()[]".contains(byte));
        last_bracket.map_or(is_opener(&row[word.start]), is_opener)
    });
    // `Peak height (mm) Rise time (s)`
    let up_to_brackets = joined(&words, |cell, word| {
        &row[cell.end..word.start] == b" "
            && !b")]".contains(&row[cell.end - 1])
            && !row[word.start].is_ascii_digit()
            && !row[cell.start].is_ascii_digit()
    });
    let is_closed = |cells: &Vec<Piece>| {
        cells.len() > 1
            && cells.iter().take(2.max(cells.len() - 1)).all(|(cell, _)| {
                row[cell.range()].ends_with(b")") || row[cell.range()].ends_with(b"]")
            })
    };
    [Some(at_wide_gaps(row, &words)), Some(with_brackets), Some(up_to_brackets).filter(is_closed)]
        .into_iter()
        .flatten()
        .find(|cells| cells.len() == width)
        .unwrap_or(words)
}

/// The names of a header without the word that announces them: `Columns:`, `VARIABLES =`.
fn without_lead(row: &[u8], mut words: Vec<Piece>) -> Vec<Piece> {
    let text = |at: usize| words.get(at).map_or(&[][..], |word| &row[word.0.range()]);
    let length = if matches!(text(1), b":" | b"=") {
        2
    } else {
        usize::from(matches!(text(0), [.., b':' | b'=']))
    };
    if WORDS.legends.headers.has(&key_of(&text_of(text(0)))) {
        words.drain(..length);
    }
    words
}

/// The cells of a row that lacks some, each in the place of the name above it, up to the last.
pub(super) fn under_names<T: Copy + Default>(
    cells: &[T],
    names: &[Span],
    span: impl Fn(&T) -> Span,
) -> Option<Vec<T>> {
    let places = columns_above(&cells.iter().map(span).collect::<Vec<_>>(), names)?;
    let mut filled = vec![T::default(); places.last().map_or(0, |last| last + 1)];
    for (at, &cell) in places.into_iter().zip(cells) {
        filled[at] = cell;
    }
    Some(filled)
}

/// Whether each cell of a short row is in the place of the name above it.
pub(super) fn is_under_names(cells: &[Span], names: &[Span]) -> bool {
    let filled = || cells.iter().copied().enumerate().filter(|(_, cell)| *cell != Span::default());
    columns_above(&filled().map(|(_, cell)| cell).collect::<Vec<_>>(), names)
        .is_some_and(|places| places.into_iter().eq(filled().map(|(at, _)| at)))
}

/// Whether a row has a cell under each name, and then only words such as `Provisional`.
pub(super) fn ends_in_remark(row: &[u8], cells: &[Span], names: &[Span]) -> bool {
    let Some((own, remark)) = cells.split_at_checked(names.len()) else { return false };
    let is_word = |span: &Span| !row[span.range()].iter().any(u8::is_ascii_digit);
    // After one space, a word may be the unit of the last cell.
    let is_apart =
        own.last().zip(remark.first()).is_some_and(|(last, first)| first.start > last.end + 1);
    is_apart && remark.iter().all(is_word) && columns_above(own, names).is_some()
}

/// For each cell of a row with gaps, the one column whose name stands above it.
fn columns_above(cells: &[Span], names: &[Span]) -> Option<Vec<usize>> {
    let above = |cell: &Span| {
        let at = names.partition_point(|name| name.end <= cell.start);
        let overlaps = |at: usize| names.get(at).is_some_and(|name| name.start < cell.end);
        (overlaps(at) && !overlaps(at + 1)).then_some(at)
    };
    let columns: Vec<usize> = cells.iter().map(above).collect::<Option<_>>()?;
    columns.is_sorted_by(|left, right| left < right).then_some(columns)
}
