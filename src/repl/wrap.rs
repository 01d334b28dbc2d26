//! Breaks lines at spaces so that they fit the terminal, and a table's last column stays a column.

use unicode_width::UnicodeWidthStr;

use crate::display::{Markup, Role};

/// A column narrower than this is harder to read than a broken table.
const MIN_COLUMN: usize = 24;

/// Where the rest of a line goes on: under the last column that has room, or else a little further in.
fn hang(line: &str, indent: usize, width: usize) -> usize {
    let gaps = line.match_indices("  ").map(|(at, _)| line.len() - line[at..].trim_start().len());
    let columns = gaps.map(|start| indent + line[..start].width());
    let roomy = columns.take_while(|column| column + MIN_COLUMN <= width).last();
    roomy.unwrap_or(indent + 2)
}

/// A word that is wider than the terminal is left whole, so that a long number can be selected.
pub(super) fn wrapped(text: &Markup, indent: usize, width: usize) -> Markup {
    let mut out = Markup::default();
    // The roles of the text, byte for byte.
    let roles: Vec<Role> =
        text.runs().flat_map(|(role, run)| std::iter::repeat_n(role, run.len())).collect();
    let mut offset = 0;
    for line in text.text().split('\n') {
        if offset > 0 {
            out.newline();
        }
        let hang = hang(line, indent, width);
        let (mut column, mut gap) = (0, indent);
        for word in line.split(' ') {
            if !word.is_empty() {
                if column > hang.min(indent + 1)
                    && column + gap + word.width() > width
                    && hang + word.width() <= width
                {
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
        let lines = ["  µm  one two three four five", "      six seven"];
        assert_eq!(wrap("µm  one two three four five six seven", 30), lines.join("\n"));
    }

    #[test]
    fn a_long_number_stays_whole() {
        assert_eq!(wrap("= 12345678901234567890 m", 10), "  = 12345678901234567890\n    m");
    }
}
