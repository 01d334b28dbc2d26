//! The `!!SBtab` row above a table.

use std::ops::Range;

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

/// The value of the attribute `Unit`, however it is quoted.
pub(super) fn unit_attribute(row: &str) -> Option<Range<usize>> {
    let (equals, _) = row.match_indices('=').find(|&(at, _)| {
        let name = row[..at]
            .trim_end()
            .rsplit(|gap: char| !gap.is_alphanumeric() && !"_:".contains(gap))
            .next();
        name.is_some_and(|name| {
            name.eq_ignore_ascii_case("unit") || name.eq_ignore_ascii_case("units")
        })
    })?;
    let rest = row[equals + 1..].trim_start_matches(' ');
    // A row that is one quoted cell has its own quotes doubled.
    let is_doubled = row.trim_start().starts_with('"') && rest.starts_with("\"\"");
    let inside = if is_doubled { rest.get(2..) } else { rest.strip_prefix(is_quote) };
    let value = match inside {
        Some(inside) => inside.split(|end| is_quote(end) || end == '\t').next()?,
        None => rest.split(|end: char| end.is_whitespace() || ",;\"".contains(end)).next()?,
    };
    let end = row.len() - inside.unwrap_or(rest).len() + value.trim_end().len();
    Some(end - value.trim().len()..end)
}
