//! The `!!SBtab` row above a table.

use std::ops::Range;

/// Each may be searched to the end of the row for its closing quote.
const MAX_ATTRIBUTES: usize = 1000;

/// The row from its first character of substance, past what quoting and pasting put before it.
pub(super) fn opening(row: &[u8]) -> &[u8] {
    let row = row.strip_prefix("\u{feff}".as_bytes()).unwrap_or(row);
    &row[row.iter().take_while(|byte| b"\" \t,;".contains(byte)).count()..]
}

pub(super) fn is_title(row: &[u8]) -> bool {
    let Some(rest) = opening(row).strip_prefix(b"!!") else { return false };
    let rest = rest.strip_prefix(b"!").unwrap_or(rest).trim_ascii_start();
    ["sbtab", "objtables"].iter().any(|mark| {
        rest.get(..mark.len()).is_some_and(|start| start.eq_ignore_ascii_case(mark.as_bytes()))
    })
}

fn is_quote(character: char) -> bool {
    "'\"‘’“”„´`".contains(character)
}

/// The value that starts at `start`, however it is quoted.
fn value_at(row: &str, start: usize) -> Range<usize> {
    let rest = row[start..].trim_start_matches(' ');
    // A row that is one quoted cell has its own quotes doubled.
    let is_doubled = row.trim_start().starts_with('"') && rest.starts_with("\"\"");
    let inside = if is_doubled { rest.get(2..) } else { rest.strip_prefix(is_quote) };
    let length = match inside {
        Some(inside) => {
            let closer = match &rest[..rest.len() - inside.len()] {
                "‘" => "’",
                "“" => "”",
                same => same,
            };
            // Where the quotes do not match, the next of the kind opens another value.
            let matching = inside.find(closer).filter(|&at| !inside[..at].ends_with('='));
            let end = matching.or_else(|| inside.find(is_quote)).unwrap_or(inside.len());
            inside[..end].find('\t').unwrap_or(end)
        }
        None => {
            rest.find(|end: char| end.is_whitespace() || ",;\"".contains(end)).unwrap_or(rest.len())
        }
    };
    let start = row.len() - inside.unwrap_or(rest).len();
    start..start + length
}

/// The value of the attribute `Unit`. What stands inside another value is no attribute.
pub(super) fn unit_attribute(row: &str) -> Option<Range<usize>> {
    let mut from = 0;
    for _ in 0..MAX_ATTRIBUTES {
        let equals = from + row[from..].find('=')?;
        let is_gap = |gap: char| !gap.is_alphanumeric() && !"_:".contains(gap);
        let name = row[from..equals].trim_end().rsplit(is_gap).next()?;
        let range = value_at(row, equals + 1);
        if name.eq_ignore_ascii_case("unit") || name.eq_ignore_ascii_case("units") {
            let value = &row[range.clone()];
            let end = range.start + value.trim_end().len();
            return Some(end - value.trim().len()..end);
        }
        from = range.end;
    }
    None
}
