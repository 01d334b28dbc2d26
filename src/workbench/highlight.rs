//! Gives each part of a line its role, by its words alone, so that a broken line has colour too.

use super::Workbench;
use super::carry::starts_with_in;
use super::command_table::Action;
use crate::display::{Markup, Role};
use crate::eval::{
    Binding, LookupScope, MAX_PHRASE_WORDS, MOMENT_TARGETS, SPECIAL_TARGETS, builtin,
    property_named,
};
use crate::registry::{Section, spells_english};
use crate::syntax::{
    Head, MAX_LINE_BYTES, SpecialKind, Token, TokenKind, converts, is_keyword, is_last_answer, lex,
    spelling,
};

/// Whether the word at `at` is the `dp` of `to 2 dp`, or one of `to 3 significant figures`.
fn names_digits(line: &str, tokens: &[Token], at: usize) -> bool {
    let Some(count) = tokens[..at].iter().rposition(Token::is_number) else { return false };
    if count == 0 || !converts(line, tokens, count - 1) {
        return false;
    }

    tokens[at..].iter().take(MAX_PHRASE_WORDS).any(|last| {
        let words = tokens[count + 1].span.join(last.span).of(line);
        ["figures", "places"].iter().any(|role| spells_english(role, words))
    })
}

impl Workbench {
    /// The line character for character, with a stand-in for each control character.
    pub(crate) fn highlight(&self, line: &str) -> Markup {
        let mut out = Markup::default();
        match self.command_in(line) {
            _ if line.len() > MAX_LINE_BYTES => drop(out.push(Role::Plain, line)),
            None => self.write_calculation(line, &mut out),
            Some(call) => {
                let action = call.command().ok().map(|command| command.action);
                let (name, rest) = line.split_at(call.name.end);
                out.push(if action.is_some() { Role::Keyword } else { Role::Plain }, name);
                match action {
                    Some(Action::Define | Action::Default | Action::Info) => {
                        self.write_calculation(rest, &mut out);
                    }
                    _ => drop(out.push(Role::Plain, rest)),
                }
            }
        }
        out
    }

    fn write_calculation(&self, line: &str, out: &mut Markup) {
        let tokens = self.session.context().with_specials_marked(line, lex(line));
        let mut written = 0;
        let mut assigned = foldhash::HashMap::default();
        for statement in tokens.split_inclusive(|token| token.kind == TokenKind::Semicolon) {
            let end = statement.iter().position(|token| token.kind == TokenKind::Assign);
            // The name gets its colour before there is a value.
            let start: Vec<Token> = end
                .iter()
                .flat_map(|&end| statement[..=end].iter().chain(statement.first()).copied())
                .collect();
            if let Ok((Some(Head { name, parameters }), _)) = Head::split(&start) {
                assigned.insert(
                    name.of(line),
                    if parameters.is_some() { Role::Function } else { Role::Variable },
                );
                assigned.extend(
                    parameters.into_iter().flatten().map(|name| (name.of(line), Role::Variable)),
                );
            }
            for (at, token) in statement.iter().enumerate() {
                let text = token.span.of(line);
                let role = match token.kind {
                    _ if converts(line, statement, at) => Role::Keyword,
                    _ if written == 0 && starts_with_in(line, statement) => Role::Keyword,
                    TokenKind::Digits
                    | TokenKind::Radix
                    | TokenKind::Vulgar
                    | TokenKind::Special(SpecialKind::Moment) => Role::Number,
                    TokenKind::Word => assigned
                        .get(text)
                        .copied()
                        .unwrap_or_else(|| self.role_of_word(line, statement, at)),
                    TokenKind::Quote { .. } | TokenKind::Bracket | TokenKind::Special(_) => {
                        Role::Unit
                    }
                    TokenKind::Superscript
                        if at > 0 && statement[at - 1].kind == TokenKind::Word =>
                    {
                        Role::Unit
                    }
                    TokenKind::Comment => Role::Faint,
                    TokenKind::Unknown => Role::Error,
                    _ => Role::Plain,
                };
                out.push(Role::Plain, &line[written..token.span.start]).push(role, text);
                written = token.span.end;
            }
        }
        out.push(Role::Plain, &line[written..]);
    }

    /// A word that means nothing stays plain: it is most often one that is still being typed.
    fn role_of_word(&self, line: &str, tokens: &[Token], at: usize) -> Role {
        let catalog = &self.session.catalog;
        let word = spelling(tokens[at].span.of(line));
        let is_function = || builtin(&word).is_some();
        let is_called = tokens.get(at + 1).is_some_and(|next| next.kind == TokenKind::Open);
        let is_target = || {
            at > 0
                && converts(line, tokens, at - 1)
                && (SPECIAL_TARGETS.iter().chain(&MOMENT_TARGETS).any(|target| target.0 == word)
                    || catalog.registry.view().get(Section::Presets, &word).is_some())
        };
        let is_in_phrase = || {
            let near = &tokens
                [at.saturating_sub(MAX_PHRASE_WORDS - 1)..tokens.len().min(at + MAX_PHRASE_WORDS)];
            let mut runs = (2..=MAX_PHRASE_WORDS).flat_map(|length| near.windows(length));
            runs.any(|run| {
                let span = run[0].span.join(run[run.len() - 1].span);
                span.range().contains(&tokens[at].span.start)
                    && run.iter().all(|token| token.kind == TokenKind::Word)
                    && catalog.full_context().is_phrase(&spelling(span.of(line)))
            })
        };
        match self.session.scope.bindings.get(&*word) {
            Some(Binding::Variable(_)) => Role::Variable,
            Some(Binding::Function(_)) => Role::Function,
            None if is_last_answer(&word) || self.session.scope.numbered.contains_key(&*word) => {
                Role::Variable
            }
            None if is_keyword(&word) => Role::Keyword,
            None if names_digits(line, tokens, at) => Role::Keyword,
            None if is_called && is_function() => Role::Function,
            None => match catalog.word(&word, LookupScope::All) {
                Ok(Some(_)) => Role::Unit,
                Err(_) => Role::Error,
                Ok(None) if catalog.thing(&word).is_ok_and(|thing| thing.is_some()) => Role::Unit,
                Ok(None) if is_function() || property_named(&word).is_some() => Role::Function,
                Ok(None) if is_target() => Role::Keyword,
                Ok(None) if is_in_phrase() => Role::Unit,
                Ok(None) => Role::Plain,
            },
        }
    }
}
