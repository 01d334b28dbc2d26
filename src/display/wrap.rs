//! Breaks lines at spaces so that they fit the terminal, and a table's last column stays a column.

use unicode_width::UnicodeWidthStr;

use super::{Markup, Role};

/// A column narrower than this is harder to read than a broken table.
const MIN_COLUMN: usize = 32;

/// The byte at which a line's last column starts, if it has columns.
fn last_column(line: &str) -> Option<usize> {
    line.rfind("  ").map(|gap| gap + 2)
}

/// A word that is wider than the terminal is left whole, so that a long number can be selected.
pub(crate) fn wrapped(text: &Markup, indent: usize, width: usize) -> Markup {
    let mut out = Markup::default();
    // The roles of the text, byte for byte.
    let roles: Vec<Role> =
        text.runs().flat_map(|(role, run)| std::iter::repeat_n(role, run.len())).collect();
    let mut offset = 0;
    for line in text.text().split('\n') {
        if offset > 0 {
            out.newline();
        }
        let last = last_column(line).map(|start| (offset + start, indent + line[..start].width()));
        let roomy = last.filter(|(_, column)| column + MIN_COLUMN <= width);
        let hang = roomy.map_or(indent + 2, |(_, column)| column);
        // A last column with too little room moves to a line of its own.
        let moved = last
            .filter(|_| roomy.is_none() && indent + line.width() > width)
            .map(|(start, _)| start);
        let (mut column, mut gap) = (0, indent);
        for word in line.split(' ') {
            if !word.is_empty() {
                let overflows = column + gap + word.width() > width && hang + word.width() <= width;
                if column > 0 && (overflows || moved == Some(offset)) {
                    out.newline();
                    (column, gap) = (0, hang);
                }
                out.push(Role::Plain, &" ".repeat(gap));
                for (at, character) in word.char_indices() {
                    out.write(roles[offset + at], |out| out.push(character));
                }
                (column, gap) = (column + gap + word.width(), 0);
            }
            gap += 1;
            offset += word.len() + 1;
        }
    }
    out
}

#[cfg(test)]
mod tests {
    use super::wrapped;
    use crate::display::{Markup, Role};

    fn wrap(line: &str, width: usize) -> String {
        wrapped(Markup::default().push(Role::Unit, line), 2, width).text().to_owned()
    }

    #[test]
    fn the_last_column_stays_a_column() {
        let lines = ["  µm  one two three four five six seven", "      eight"];
        assert_eq!(wrap("µm  one two three four five six seven eight", 40), lines.join("\n"));
    }

    #[test]
    fn a_cramped_last_column_gets_its_own_line() {
        assert_eq!(
            wrap("gallon  gal  one two three four", 30),
            "  gallon  gal\n    one two three four"
        );
    }

    #[test]
    fn a_long_number_stays_whole() {
        assert_eq!(wrap("= 12345678901234567890 m", 10), "  = 12345678901234567890\n    m");
    }
}
