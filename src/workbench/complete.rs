//! What the word before the cursor could become.

use super::Workbench;
use super::command_table::{Action, COMMANDS};
use super::commands::Call;
use super::help::TOPICS;
use crate::display::Role;
use crate::eval::{Binding, FUNCTIONS};
use crate::registry::{Entry, Section};
use crate::session::{SETTINGS, Settings};
use crate::store::UserFile;
use crate::syntax::{MAX_LINE_BYTES, TokenKind, lex};
use crate::text::printable;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Candidate {
    /// What goes into the line. A function's ends in `(`.
    pub(crate) text: String,
    /// A few words about it, or none.
    pub(crate) detail: String,
    pub(crate) role: Role,
}

impl Candidate {
    pub(super) fn new(role: Role, text: &str, detail: &str) -> Self {
        Self { text: printable(text).into_owned(), detail: printable(detail).into_owned(), role }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Completions {
    /// A candidate replaces the line from this byte up to the cursor.
    pub(crate) start: usize,
    /// The likeliest first.
    pub(crate) candidates: Vec<Candidate>,
}

/// Words, each with its detail, as far as they start with what was typed.
pub(super) fn words<'a>(
    typed: &str,
    all: impl IntoIterator<Item = (&'a str, &'a str)>,
) -> Vec<Candidate> {
    let matching = all.into_iter().filter(|word| word.0.starts_with(typed));
    matching.map(|(word, detail)| Candidate::new(Role::Keyword, word, detail)).collect()
}

fn plain<'a>(typed: &str, all: impl IntoIterator<Item = &'a str>) -> Vec<Candidate> {
    words(typed, all.into_iter().map(|word| (word, "")))
}

impl Workbench {
    /// `cursor` is a byte offset in the line.
    pub(crate) fn complete(&self, line: &str, cursor: usize) -> Completions {
        let mut found = match line.get(..cursor).filter(|before| before.len() <= MAX_LINE_BYTES) {
            None => Completions::default(),
            Some(before) => match self.command_in(before) {
                Some(call) => self.complete_command(&call),
                None => self.complete_calculation(before, 0),
            },
        };
        let mut seen = foldhash::HashSet::default();
        found.candidates.retain(|candidate| seen.insert(candidate.text.clone()));
        found
    }

    fn complete_command(&self, call: &Call) -> Completions {
        let line = call.line;
        if call.name.end == line.len() {
            let typed = call.name.of(line).strip_prefix(':');
            let matching = COMMANDS
                .iter()
                .filter(|command| typed.is_some_and(|typed| command.name.starts_with(typed)));
            let candidates = matching.map(|command| {
                Candidate::new(Role::Keyword, &format!(":{}", command.name), command.summary)
            });
            return Completions { start: call.name.start, candidates: candidates.collect() };
        }
        let Ok(command) = call.command() else { return Completions::default() };
        let start = line
            .trim_end_matches(|last: char| !last.is_whitespace() && last != '=')
            .len()
            .max(call.name.end);
        let (earlier, typed) =
            (line[call.name.end..start].trim_matches([' ', '=']), &line[start..]);
        let view = self.session.catalog.registry.view();
        let candidates = match (command.action, earlier) {
            (Action::Help, "") => {
                plain(typed, TOPICS.into_iter().chain(COMMANDS.iter().map(|command| command.name)))
            }
            (Action::List, "") => plain(typed, view.section(Section::Quantities).map(Entry::name)),
            (Action::Set, "") => {
                words(typed, SETTINGS.iter().map(|setting| (setting.key, setting.purpose)))
            }
            (Action::Preset, "") | (Action::Set, "preset") => {
                [self.presets(typed), plain(typed, ["none"])].concat()
            }
            (Action::Set, key) => plain(typed, Settings::choices(key)),
            (Action::Edit, "") => plain(typed, UserFile::ALL.map(UserFile::stem)),
            (Action::Copy, "") => plain(typed, ["number"]),
            (Action::Default, "") if "clear".starts_with(typed) => {
                [plain(typed, ["clear"]), self.names(typed)].concat()
            }
            (Action::Info | Action::Default, _) => {
                return self.complete_calculation(line, call.name.end);
            }
            (Action::Define, _) => {
                return line
                    .find('=')
                    .map(|at| self.complete_calculation(line, at + 1))
                    .unwrap_or_default();
            }
            _ => Vec::new(),
        };
        Completions { start, candidates }
    }

    /// The calculation is the line from the byte `offset` on.
    fn complete_calculation(&self, line: &str, offset: usize) -> Completions {
        let text = &line[offset..];
        let start = match lex(text).last() {
            Some(last) if last.kind == TokenKind::Comment => return Completions::default(),
            Some(last) if last.kind == TokenKind::Word && last.span.end == text.len() => {
                last.span.start
            }
            _ => text.len(),
        };
        let (before, typed) = text.split_at(start);
        let candidates = self.targets(before, typed).unwrap_or_else(|| self.names(typed));
        Completions { start: offset + start, candidates }
    }

    pub(super) fn presets(&self, typed: &str) -> Vec<Candidate> {
        let presets = self.session.catalog.registry.view().section(Section::Presets);
        words(typed, presets.map(|preset| (preset.name(), "a preset")))
    }

    /// The user's names, then functions, then units. Before a first letter, the user's names alone.
    fn names(&self, typed: &str) -> Vec<Candidate> {
        let scope = &self.session.scope;
        let own = scope.bindings.iter().map(|(name, binding)| match binding {
            Binding::Variable(value) => Candidate::new(
                Role::Variable,
                name,
                &self.session.settings().style.quantity(&value.quantity),
            ),
            Binding::Function(function) => {
                Candidate::new(Role::Function, &format!("{name}("), &function.text)
            }
        });
        let last = scope
            .last_answer
            .as_ref()
            .map(|_| Candidate::new(Role::Variable, "ans", "the last answer"));
        let mut found: Vec<Candidate> =
            own.chain(last).filter(|own| own.text.starts_with(typed)).collect();
        if typed.is_empty() {
            return found;
        }
        found.extend(FUNCTIONS.iter().filter(|function| function.name.starts_with(typed)).map(
            |function| {
                let call = format!("{}(", function.name);
                Candidate::new(Role::Function, &call, &format!("{call}{})", function.usage))
            },
        ));
        found.extend(self.units(typed, |_| true));
        let prefixes = self.session.catalog.registry.view().section(Section::Prefixes);
        let begun = prefixes
            .map(Entry::name)
            .filter(|name| typed.len() > 1 && name.len() > typed.len() && name.starts_with(typed));
        found.extend(begun.map(|name| Candidate::new(Role::Unit, name, "a prefix")));
        found
    }
}
