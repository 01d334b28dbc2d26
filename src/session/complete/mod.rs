//! What the word before the cursor could become, in a calculation.

mod candidate;
mod spellings;
mod targets;
mod zones;

pub(crate) use candidate::words;
pub use candidate::{Candidate, Completions};

use super::Session;
use crate::calendar::DATE_WORDS;
use crate::display::{Answer, Markup, Role};
use crate::eval::{Binding, FUNCTIONS, is_amount_of_matter};
use crate::registry::{Entry, Section};
use crate::syntax::{MAX_LINE_BYTES, TokenKind, lex};

/// From this length on, a word is also completed in another letter case.
const MIN_RECASED_CHARS: usize = 3;

impl Session {
    /// What the word that ends at the byte `cursor` could become: a variable, a function or a unit.
    /// After `to` there are only units that fit. There is nothing for a cursor that is not in the line.
    #[must_use]
    pub fn complete(&self, line: &str, cursor: usize) -> Completions {
        let before = line.get(..cursor).filter(|before| before.len() <= MAX_LINE_BYTES);
        before.map(|before| self.complete_calculation(before, 0)).unwrap_or_default()
    }

    /// The calculation is the line from the byte `offset` on.
    pub(crate) fn complete_calculation(&self, line: &str, offset: usize) -> Completions {
        let text = &line[offset..];
        let start = match lex(text).last() {
            Some(last) if last.kind == TokenKind::Comment => return Completions::default(),
            Some(last) if last.kind == TokenKind::Word && last.span.end == text.len() => {
                last.span.start
            }
            _ => text.len(),
        };
        let (before, typed) = text.split_at(start);
        let mut candidates = self.candidates(before, typed);
        // The language takes `Beaufort` and `usd` too. In a short symbol, the case is the meaning.
        if typed.chars().count() >= MIN_RECASED_CHARS {
            let (lower, upper) = (typed.to_lowercase(), typed.to_uppercase());
            if lower != typed {
                candidates.extend(self.candidates(before, &lower));
            }
            if candidates.is_empty() {
                candidates = self.candidates(before, &upper);
            }
        }
        Completions { start: offset + start, candidates }.without_repeats()
    }

    /// First what the text before the word calls for, and then whatever else may stand there.
    fn candidates(&self, before: &str, typed: &str) -> Vec<Candidate> {
        let mut found = self.zones_of_moment(before, typed);
        if !found.is_empty() && before.ends_with('/') {
            return found;
        }
        if let Some(targets) = self.targets(before, typed) {
            return [found, targets].concat();
        }
        let mut names = self.names_starting(typed);
        if !typed.is_empty() && self.ends_in_matter(before) {
            // The user's own names stay first, and so does a word that is whole already.
            let is_first = |name: &mut Candidate| name.role == Role::Variable || name.text == typed;
            found.extend(names.extract_if(.., is_first));
            found.extend(
                self.things_starting(typed, |entry| entry.section() == Section::Substances),
            );
        }
        [found, names].concat()
    }

    /// Whether the text ends in an amount that a substance may follow: `2 cups`, `5 g of`.
    fn ends_in_matter(&self, before: &str) -> bool {
        let text = before.trim_end();
        let text = text.strip_suffix(" of").unwrap_or(text);
        let tokens = lex(text);
        let starts_amount = |&at: &usize| {
            tokens[at].is_number() && (at == 0 || !tokens[at - 1].is(TokenKind::Caret))
        };
        let Some(start) = (0..tokens.len()).rfind(starts_amount) else { return false };
        let amount = &text[tokens[start].span.start..];
        let answer = self.catalog.without_suggestions(|| self.preview(amount).ok());
        let bare = answer.as_ref().filter(|answer| answer.substance().is_none());
        bare.and_then(Answer::quantity)
            .is_some_and(|amount| is_amount_of_matter(amount.dimension()))
    }

    pub(crate) fn presets_starting(&self, typed: &str) -> Vec<Candidate> {
        let presets = self.catalog.registry.view().section(Section::Presets);
        words(typed, presets.map(|preset| (preset.name(), "a preset")))
    }

    /// The user's names, then functions, then units. Before a first letter, the user's names alone.
    pub(crate) fn names_starting(&self, typed: &str) -> Vec<Candidate> {
        let scope = &self.scope;
        let own = scope.bindings.iter().map(|(name, binding)| match binding {
            Binding::Variable(value) => {
                let mut text = Markup::default();
                text.variable(self.settings().style, value);
                Candidate::new(Role::Variable, name, text.text())
            }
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
        found.extend(self.units_starting(typed, |_| true));
        found.extend(words(typed, DATE_WORDS.map(|word| (word, ""))));
        found.extend(self.things_starting(typed, |entry| entry.section() != Section::TimeZones));
        let prefixes = self.catalog.registry.view().section(Section::Prefixes);
        let begun = prefixes
            .map(Entry::name)
            .filter(|name| typed.len() > 1 && name.len() > typed.len() && name.starts_with(typed));
        found.extend(begun.map(|name| Candidate::new(Role::Unit, name, "a prefix")));
        found
    }
}
