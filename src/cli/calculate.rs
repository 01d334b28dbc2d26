//! Answers the arguments, or each line of a stream.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use super::echo::Echo;
use crate::console::{Console, Ending, Status, Stop};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::display::{Answer, Excerpt, Markup, Role};
use crate::eval::{LookupScope, Outcome};
use crate::session::{Repeats, Session};
use crate::syntax::{
    MAX_LINE_BYTES, Token, TokenKind, is_keyword, lex, line_too_long, may_convert,
};
use crate::text::{Line, Lines};
use crate::worksheet::Block;

pub(super) struct Calculator<'a> {
    pub(super) session: &'a mut Session,
    pub(super) console: &'a mut Console,
    pub(super) terse: bool,
    pub(super) echo: Option<Echo>,
}

impl Calculator<'_> {
    pub(super) fn arguments(&mut self, words: &[String]) -> Ending {
        let line = match words {
            [have, want] if self.is_conversion(have, want) => {
                format!("{have} to {}", want.replace(';', ", "))
            }
            _ => words.join(" "),
        };
        let result = self.session.evaluate(&line).and_then(|mut answer| {
            if matches!(answer.outcome, Outcome::Nothing) {
                let hint = if line.trim_start().starts_with('#') {
                    "`#` starts a comment; write a number or a gauge without it, as in `12 AWG`"
                } else {
                    "try `unitcalc '10 MJ to kcal'`"
                };
                let error = Diagnostic::error(Kind::Syntax, "there is nothing to calculate");
                return Err(error.hint(hint));
            }
            answer.notes.extend(self.note_on_joining(words, &line));
            Ok(answer)
        });
        self.show(&result, Excerpt::typed(&line), &mut Markup::default())
    }

    /// Whether two arguments are GNU units' "you have" and "you want".
    fn is_conversion(&self, have: &str, want: &str) -> bool {
        let tokens = lex(want.trim_matches(['‘', '’', '“', '”']));
        let is_unit = match &tokens[..] {
            [first, ..] if want.starts_with(['‘', '“']) => first.kind == TokenKind::Word,
            [first, rest @ ..] if first.kind == TokenKind::Word => {
                let word = first.span.of(want);
                let converts = may_convert(word)
                    && rest.first().is_some_and(|next| next.kind == TokenKind::Word);
                !is_keyword(word) && !converts
            }
            [first, slash, ..] if first.kind == TokenKind::Digits => {
                first.span.of(want) == "1" && slash.kind == TokenKind::Slash
            }
            [first, ..] => {
                matches!(first.kind, TokenKind::Bracket | TokenKind::Open | TokenKind::Quote { .. })
            }
            [] => false,
        };
        is_unit && self.has_unit(have)
    }

    /// Whether an argument is a whole expression with a unit in it, even one that cancels.
    fn has_unit(&self, argument: &str) -> bool {
        let is_unit = |token: &Token| {
            let unit = self.session.catalog.word(token.span.of(argument), LookupScope::All);
            unit.is_ok_and(|unit| unit.is_some_and(|unit| !unit.dimension().is_none()))
        };
        self.session.preview(argument).is_ok_and(|answer| {
            answer.quantity().is_some_and(|quantity| {
                !quantity.unit.is_none() || lex(argument).iter().any(is_unit)
            })
        })
    }

    /// `'7 hours' '40 min'` is a sum here, and a conversion in GNU units.
    fn note_on_joining(&self, words: &[String], line: &str) -> Option<Diagnostic> {
        let [have, want] = words else { return None };
        let starts_anew = lex(want).first().is_some_and(Token::is_number);
        (starts_anew && line == words.join(" ") && self.has_unit(have) && self.has_unit(want)).then(
            || {
                Diagnostic::note(Kind::Syntax, format!("the two arguments are read as `{line}`"))
                    .hint(format!("to convert, write `{have} to {want}`"))
            },
        )
    }

    /// `-` is standard input.
    pub(super) fn file(&mut self, path: &Path) -> Ending {
        if path.as_os_str() == "-" {
            return self.stream(io::stdin().lock(), "<stdin>");
        }
        let name = path.display().to_string();
        let mut file = File::open(path).map_err(|error| unreadable(&name, &error))?;
        if let Some(echo) = &mut self.echo {
            echo.measure(&mut file).map_err(|error| unreadable(&name, &error))?;
        }
        self.stream(file, &name)
    }

    fn stream(&mut self, reader: impl Read, name: &str) -> Ending {
        let mut lines = Lines::new(reader, MAX_LINE_BYTES);
        let (mut status, mut markup) = (Status::Success, Markup::default());
        let (mut block, mut repeats) = (Block::default(), Repeats::default());
        for number in 1.. {
            let mut written = Ok(());
            let next = lines.next(|| {
                written = self.console.out.flush();
                written.is_ok()
            });
            written?;
            let (text, result) = match next.map_err(|error| unreadable(name, &error))? {
                None => break,
                Some(Line::TooLong) => {
                    block.fail(number);
                    ("".into(), Err(line_too_long()))
                }
                Some(Line::Text(text)) => {
                    let result = block.evaluate(number, &text, self.session, &mut repeats);
                    (text, result)
                }
            };
            if result.is_err() && !self.console.json {
                markup.clear();
                let echoed = if self.echo.is_some() { text.trim_end() } else { "" };
                self.console.print(markup.push(Role::Plain, echoed).newline())?;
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
            self.console.print_answer_json(excerpt.text, answer, self.session)?;
            return Ok(Status::Success);
        }
        markup.clear();
        match &mut self.echo {
            Some(echo) => echo.write(excerpt.text, answer, self.terse, markup),
            None if self.terse => answer.write_terse(markup),
            None => drop(answer.write(markup)),
        }
        self.console.print(markup.newline())?;
        // Between the rows of `--echo` it would break up the column.
        if !self.terse
            && self.echo.is_none()
            && self.console.has_reader()
            && let Some(also) = self.session.also_phrase(answer)
        {
            self.console.tell(&format!("{}\n", also.text()));
        }
        for note in answer.notes() {
            self.console.report(note, Some(excerpt));
        }
        Ok(Status::Success)
    }
}

fn unreadable(name: &str, error: &io::Error) -> Stop {
    Diagnostic::error(Kind::File, format!("cannot read {name}: {error}")).into()
}
