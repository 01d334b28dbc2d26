//! `:history`: the latest lines, and deleting one for good.

use super::layout::{aside, table};
use super::{Reply, Request, Workbench};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::display::{Markup, Role};
use crate::store::Record;

const SHOWN_LINES: usize = 20;

impl Workbench {
    /// Deletes every line of the history that has this input, in the file too.
    pub(crate) fn delete_from_history(&mut self, input: &str) -> Result<()> {
        self.history.delete(input)
    }

    /// Words to search for, or `delete` with a line's number or, for the last line, none.
    pub(super) fn history_command(&mut self, argument: &str) -> Result<Reply> {
        let ("delete", number) = argument.split_once(' ').unwrap_or((argument, "")) else {
            return Ok(Reply::Text(self.latest_lines(argument)));
        };
        let record = match number.trim() {
            "" => self.history().last(),
            number => {
                number.parse::<usize>().ok().and_then(|it| self.history().get(it.checked_sub(1)?))
            }
        };
        let input = record.map(|record| record.input.clone()).ok_or_else(|| {
            Diagnostic::error(Kind::Usage, "the history has no such line")
                .hint("`:history` shows the lines with their numbers")
        })?;
        self.delete_from_history(&input)?;
        Ok(Reply::Request(Request::Deleted(input)))
    }

    fn latest_lines(&self, query: &str) -> Markup {
        let query = query.to_lowercase();
        let is_match = |record: &Record| {
            let text = record.searched_text();
            query.split_whitespace().all(|word| text.contains(word))
        };
        let matches =
            self.history().iter().enumerate().rev().filter(|(_, record)| is_match(record));
        let latest: Vec<_> = matches.take(SHOWN_LINES).collect();
        if latest.is_empty() {
            return aside("the history has no such line");
        }
        let mut rows = Vec::new();
        for &(at, record) in latest.iter().rev() {
            let blank = || (Role::Plain, String::new());
            if let Some(mark) = record.run_mark().filter(|_| query.is_empty()) {
                rows.push([blank(), (Role::Faint, format!("-- {mark}")), blank(), blank()]);
            }
            let answer = match record {
                Record { failed: true, .. } => (Role::Error, "error".to_owned()),
                // The answer to a function's definition is that definition.
                Record { answer, input, .. }
                    if answer.is_empty() || (answer == input && input.contains('=')) =>
                {
                    blank()
                }
                // Of an answer in every common unit, the first will do.
                Record { answer, rounded, .. } => {
                    let first = answer.split_once("; ").map(|(first, _)| format!("{first}; ..."));
                    let shown = first.as_ref().unwrap_or(answer);
                    (Role::Number, format!("{} {shown}", self.relation(*rounded)))
                }
            };
            rows.push([
                (Role::Faint, (at + 1).to_string()),
                (Role::Plain, record.input.clone()),
                answer,
                (Role::Faint, record.name.clone().unwrap_or_default()),
            ]);
        }
        table(rows)
    }
}
