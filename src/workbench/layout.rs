//! Asides, lists and tables in a reply.

use unicode_width::UnicodeWidthStr;

use crate::display::{Markup, Role};

/// One cell that is wider than this does not push the next column of every row away.
const MAX_COLUMN: usize = 28;

pub(super) fn aside(text: &str) -> Markup {
    Markup::new(Role::Faint, text)
}

/// The names with commas between them; of many, the first few.
pub(super) fn listed(names: &[String]) -> String {
    const MOST: usize = 12;
    match names.split_at_checked(MOST) {
        Some((first, rest)) if rest.len() > 1 => {
            format!("{} and {} more", first.join(", "), rest.len())
        }
        _ => names.join(", "),
    }
}

/// A line for each row, in columns that are at least two spaces apart.
pub(super) fn table<const N: usize>(rows: impl IntoIterator<Item = [(Role, String); N]>) -> Markup {
    let rows: Vec<_> = rows.into_iter().collect();
    let widest = |column: usize| {
        rows.iter().map(|row| row[column].1.width()).filter(|&width| width <= MAX_COLUMN).max()
    };
    let widths: [usize; N] = std::array::from_fn(|column| widest(column).unwrap_or(0));
    let mut out = Markup::default();
    for row in &rows {
        out.fresh_line();
        let mut gap = 0;
        for ((role, text), width) in row.iter().zip(widths) {
            if !text.is_empty() {
                out.push(Role::Plain, &" ".repeat(std::mem::take(&mut gap))).push(*role, text);
            }
            if width > 0 || !text.is_empty() {
                gap += width.saturating_sub(text.width()) + 2;
            }
        }
    }
    out
}
