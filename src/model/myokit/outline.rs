//! The parts of a `.mmt` model: what each statement declares, and what it belongs to by its indent.

use crate::diagnostic::{Diagnostic, Kind, Result, Span};
use crate::dialect::myokit::{Token, TokenKind};
use crate::syntax::{MAX_LINE_BYTES, MAX_NESTING, line_too_long, too_deep};
use crate::text::Source;

const TAB_WIDTH: usize = 8;

/// What a name is declared in. A variable is known by its index in the outline.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Owner<'a> {
    Model,
    Component(&'a str),
    Variable(usize),
}

/// `name = value`
#[derive(Clone, Copy)]
pub(super) struct Assignment<'t> {
    pub(super) name: Span,
    pub(super) sign: Span,
    pub(super) value: &'t [Token],
}

pub(super) struct Declaration<'t, 'a> {
    pub(super) name: Span,
    pub(super) owner: Owner<'a>,
    pub(super) is_state: bool,
    /// Whether a syntax error may have cost us its unit.
    pub(super) is_garbled: bool,
    pub(super) unit: Option<Span>,
    pub(super) assignment: Option<Assignment<'t>>,
}

/// `use target as name`
pub(super) struct Alias<'a> {
    pub(super) owner: Owner<'a>,
    pub(super) name: &'a str,
    pub(super) target: Span,
}

#[derive(Default)]
pub(super) struct Outline<'t, 'a> {
    /// Each with the tokens of its arguments.
    pub(super) functions: Vec<(&'t [Token], Assignment<'t>)>,
    pub(super) initial_values: Vec<Assignment<'t>>,
    pub(super) variables: Vec<Declaration<'t, 'a>>,
    pub(super) aliases: Vec<Alias<'a>>,
    /// The variable that is bound to `time`.
    pub(super) time: Option<usize>,
    text: &'a str,
}

impl<'t, 'a> Outline<'t, 'a> {
    /// A faulty statement is reported and passed over. Fails only past a limit.
    pub(super) fn read(
        statements: &'t [Vec<Token>],
        source: &'a Source,
        faults: &mut Vec<Diagnostic>,
    ) -> Result<Self> {
        let text = &*source.text;
        let mut outline = Self { text, ..Self::default() };
        let mut component = Owner::Model;
        // The variables that an indented line may belong to, each with its own indent.
        let mut open: Vec<(usize, usize)> = Vec::new();
        for statement in statements {
            let Some(&(_, first)) = statement.first() else { continue };
            let is_on_long_line =
                |token: &&Token| source.line_at(token.1.start).1.range().len() > MAX_LINE_BYTES;
            if let Some(token) = statement.iter().find(is_on_long_line) {
                return Err(line_too_long().at(token.1));
            }
            let indent =
                indent_of(Span::new(source.line_at(first.start).1.start, first.start).of(text));
            while open.pop_if(|(outer, _)| *outer >= indent).is_some() {}
            let owner = open.last().map_or(component, |&(_, variable)| Owner::Variable(variable));
            let declared = outline.variables.len();
            let result = match statement[..] {
                [(TokenKind::Name, _), (TokenKind::Text, _)] => Ok(()),
                [(TokenKind::Bracket, name)] => {
                    component = Owner::Component(name.of(text).trim_matches(['[', ']']).trim());
                    open.clear();
                    Ok(())
                }
                _ => outline.statement(statement, owner),
            };
            faults.extend(result.err());
            open.extend((outline.variables.len() > declared).then_some((indent, declared)));
            if open.len() > MAX_NESTING {
                return Err(too_deep().at(first));
            }
        }
        Ok(outline)
    }

    fn is(&self, token: &Token, text: &str) -> bool {
        token.1.of(self.text) == text
    }

    fn starts_clause(&self, token: &Token) -> bool {
        token.0 == TokenKind::Text || matches!(token.1.of(self.text), "in" | "bind" | "label")
    }

    fn statement(&mut self, tokens: &'t [Token], owner: Owner<'a>) -> Result<()> {
        match (tokens, owner) {
            (_, Owner::Model) => self.header(tokens),
            ([word, rest @ ..], Owner::Component(_)) if self.is(word, "use") => {
                self.aliases(rest, word.1, owner)
            }
            ([word, ..], Owner::Variable(variable)) if self.starts_clause(word) => {
                self.clauses(tokens, variable)
            }
            (
                [
                    word,
                    (TokenKind::Open, _),
                    (TokenKind::Name, name),
                    (TokenKind::Close, _),
                    rest @ ..,
                ],
                _,
            ) if self.is(word, "dot") => self.variable(*name, true, rest, owner),
            ([word @ (TokenKind::Name, name), rest @ ..], _) if !self.starts_clause(word) => {
                self.variable(*name, false, rest, owner)
            }
            _ => Err(expected("a variable, such as `x = 1`", tokens)),
        }
    }

    fn header(&mut self, tokens: &'t [Token]) -> Result<()> {
        let at = tokens.iter().position(|token| token.0 == TokenKind::Assign).unwrap_or(0);
        let assignment = |name| Assignment { name, sign: tokens[at].1, value: &tokens[at + 1..] };
        match &tokens[..at] {
            &[(TokenKind::Name, name)] => self.initial_values.push(assignment(name)),
            [
                (TokenKind::Name, name),
                (TokenKind::Open, _),
                arguments @ ..,
                (TokenKind::Close, _),
            ] => {
                self.functions.push((arguments, assignment(*name)));
            }
            _ => return Err(expected("an initial value, a function or a `[component]`", tokens)),
        }
        Ok(())
    }

    fn aliases(&mut self, tokens: &[Token], keyword: Span, owner: Owner<'a>) -> Result<()> {
        let text = self.text;
        for alias in tokens.split(|token| token.1.of(text) == ",") {
            let (target, name) = match alias {
                &[(TokenKind::Name, target)] => {
                    (target, target.of(text).rsplit('.').next().unwrap_or_default())
                }
                [(TokenKind::Name, target), word, (TokenKind::Name, name)]
                    if self.is(word, "as") =>
                {
                    (*target, name.of(text))
                }
                _ => return Err(expected("`use component.variable as name`", alias).at(keyword)),
            };
            self.aliases.push(Alias { owner, name, target });
        }
        Ok(())
    }

    fn variable(
        &mut self,
        name: Span,
        is_state: bool,
        tokens: &'t [Token],
        owner: Owner<'a>,
    ) -> Result<()> {
        let end = tokens.iter().position(|token| self.starts_clause(token)).unwrap_or(tokens.len());
        let (equation, clauses) = tokens.split_at(end);
        let assignment = match equation {
            [(TokenKind::Assign, sign), value @ ..] => {
                Some(Assignment { name, sign: *sign, value })
            }
            _ => None,
        };
        self.variables.push(Declaration {
            name,
            owner,
            is_state,
            is_garbled: false,
            unit: None,
            assignment,
        });
        self.clauses(clauses, self.variables.len() - 1)?;
        assignment.map(drop).ok_or_else(|| expected("`=` and a value", equation).at(name))
    }

    /// What may follow a variable on its line or under it: a unit, a binding, a label, a description.
    fn clauses(&mut self, tokens: &[Token], variable: usize) -> Result<()> {
        for clause in tokens.chunks(2) {
            match *clause {
                [(TokenKind::Text, _)] => {}
                [word, (TokenKind::Bracket, unit)] if self.is(&word, "in") => {
                    if self.variables[variable].unit.replace(unit).is_some() {
                        return Err(Diagnostic::error(
                            Kind::Definition,
                            "this variable has a unit already",
                        )
                        .at(unit));
                    }
                }
                [word, name @ (TokenKind::Name, _)] if self.is(&word, "bind") => {
                    self.time = self.time.or(self.is(&name, "time").then_some(variable));
                }
                [word, (TokenKind::Name, _)] if self.is(&word, "label") => {}
                _ => {
                    self.variables[variable].is_garbled = true;
                    return Err(expected("`in [unit]`, `bind name` or `label name`", clause));
                }
            }
        }
        Ok(())
    }
}

fn indent_of(blanks: &str) -> usize {
    let step = |column: usize, blank| {
        if blank == '\t' { (column / TAB_WIDTH + 1) * TAB_WIDTH } else { column + 1 }
    };
    blanks.chars().fold(0, step)
}

fn expected(what: &str, tokens: &[Token]) -> Diagnostic {
    let error = Diagnostic::error(Kind::Syntax, format!("expected {what}"));
    tokens.first().map_or(error.clone(), |token| error.at(token.1))
}
