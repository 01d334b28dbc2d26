//! Answers the arguments, or each line of a stream.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use crate::console::{Console, Ending, Status, Stop};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::display::{Answer, Excerpt, Markup, json};
use crate::eval::Outcome;
use crate::session::Session;
use crate::syntax::{MAX_LINE_BYTES, Shape, is_keyword, lex, line_too_long};
use crate::text::{Line, Lines};

pub(super) struct Calculator<'a> {
    pub(super) session: &'a mut Session,
    pub(super) console: &'a mut Console,
    pub(super) terse: bool,
}

impl Calculator<'_> {
    pub(super) fn arguments(&mut self, words: &[String]) -> Ending {
        let line = match words {
            [have, want] if self.is_conversion(have, want) => {
                format!("{have} to {}", want.replace(';', ", "))
            }
            _ => words.join(" "),
        };
        let result = self.session.evaluate(&line).and_then(|answer| match answer.outcome {
            Outcome::Nothing => {
                Err(Diagnostic::error(Kind::Syntax, "there is nothing to calculate")
                    .hint("try `unitcalc '10 MJ to kcal'`"))
            }
            _ => Ok(answer),
        });
        self.show(&result, Excerpt::typed(&line), &mut Markup::default())
    }

    /// Whether two arguments are GNU units' "you have" and "you want".
    fn is_conversion(&self, have: &str, want: &str) -> bool {
        let lexemes = lex(want.trim_matches(['‘', '’', '“', '”']));
        let is_unit = match &lexemes[..] {
            [first, ..] if want.starts_with(['‘', '“']) => first.shape == Shape::Word,
            [first, rest @ ..] if first.shape == Shape::Word => {
                let word = first.span.of(want);
                let converts = matches!(word, "in" | "as")
                    && rest.first().is_some_and(|next| next.shape == Shape::Word);
                !is_keyword(word) && !converts
            }
            [first, slash, ..] if first.shape == Shape::Digits => {
                first.span.of(want) == "1" && slash.shape == Shape::Slash
            }
            [first, ..] => {
                matches!(first.shape, Shape::Bracket | Shape::Open | Shape::Quote { .. })
            }
            [] => false,
        };
        is_unit
            && self.session.preview(have).is_ok_and(|answer| {
                answer.quantity().is_some_and(|quantity| !quantity.unit.is_none())
            })
    }

    /// `-` is standard input.
    pub(super) fn file(&mut self, path: &Path) -> Ending {
        if path.as_os_str() == "-" {
            return self.stream(io::stdin().lock(), "<stdin>");
        }
        let name = path.display().to_string();
        self.stream(File::open(path).map_err(|error| unreadable(&name, &error))?, &name)
    }

    fn stream(&mut self, reader: impl Read, name: &str) -> Ending {
        let mut lines = Lines::new(reader, MAX_LINE_BYTES);
        let (mut status, mut markup) = (Status::Success, Markup::default());
        for number in 1.. {
            let mut written = Ok(());
            let next = lines.next(|| {
                written = self.console.out.flush();
                written.is_ok()
            });
            written?;
            let (text, result) = match next.map_err(|error| unreadable(name, &error))? {
                None => break,
                Some(Line::TooLong) => ("".into(), Err(line_too_long())),
                Some(Line::Text(text)) => {
                    let result = self.session.evaluate(&text);
                    (text, result)
                }
            };
            if result.is_err() && !self.console.json {
                self.console.out.write_all(b"\n")?;
            }
            status = status.max(self.show(
                &result,
                Excerpt { origin: Some((name, number)), ..Excerpt::typed(&text) },
                &mut markup,
            )?);
        }
        Ok(status)
    }

    fn show(&mut self, result: &Result<Answer>, excerpt: Excerpt, markup: &mut Markup) -> Ending {
        let answer = match result {
            Ok(answer) => answer,
            Err(error) => return self.console.fail(error, excerpt),
        };
        if self.console.json && !matches!(answer.outcome, Outcome::Nothing) {
            self.console.print_json(&json::answer(excerpt.text, answer, &self.session.catalog))?;
            return Ok(Status::Success);
        }
        markup.clear();
        if self.terse {
            answer.write_terse(markup);
        } else {
            answer.write(markup);
        }
        self.console.print(markup.newline())?;
        for note in answer.notes() {
            self.console.report(note, Some(excerpt));
        }
        Ok(Status::Success)
    }
}

fn unreadable(name: &str, error: &io::Error) -> Stop {
    Diagnostic::error(Kind::File, format!("cannot read {name}: {error}")).into()
}
