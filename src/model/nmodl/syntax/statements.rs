//! The statements inside procedures, functions and the blocks of equations.

use chumsky::prelude::*;

use super::ast::{Expr, Rates, Reaction, Species, Statement, Volume};
use super::grammar::{
    Grammar, Rule, braced, integer, line_end, listed, parenthesized, switch, unsigned,
};
use super::token::Token;

/// How far recovery looks for the `{` of an `else if`.
const MAX_CONDITION_TOKENS: usize = 200;

type Body<'a> = Rule<'a, Vec<Statement<'a>>>;

impl<'a> Grammar<'a> {
    /// Statements between braces.
    pub(super) fn body(self) -> Body<'a> {
        let expression = self.expression();
        recursive(|body| {
            let body = body.boxed();
            let statement = choice((
                self.simple(&expression).then_ignore(line_end()),
                self.compound(&expression, &body),
                self.kinetic(&expression).then_ignore(line_end()),
                self.directive(&expression).then_ignore(line_end()),
            ));
            braced(statement.recover_with(via_parser(self.skip_statement(body))))
        })
        .boxed()
    }

    /// Skips a faulty statement, but still reads the blocks that belong to it.
    fn skip_statement(self, body: Body<'a>) -> Rule<'a, Statement<'a>> {
        let heading = just(Token::Else).then(
            none_of([Token::OpenBrace, Token::CloseBrace]).repeated().at_most(MAX_CONDITION_TOKENS),
        );
        let arms = heading.or_not().ignore_then(body).repeated().collect::<Vec<_>>();
        self.skip_line()
            .then(arms)
            .map(|(names, arms)| {
                let mut statements: Vec<_> = arms.into_iter().map(nested).collect();
                statements.insert(0, Statement::Skipped(names));
                nested(statements)
            })
            .boxed()
    }

    fn simple(self, expression: &Rule<'a, Expr<'a>>) -> Rule<'a, Statement<'a>> {
        let assignment = just(Token::Protect)
            .or_not()
            .ignore_then(self.variable(expression.clone()))
            .then_ignore(just(Token::Equals))
            .then(expression.clone())
            .map(|(target, value)| Statement::Assign(target, value));
        let call = self.call(expression.clone()).map(|call| Statement::Evaluate(vec![call]));
        let locals = self
            .spanned(just(Token::Local))
            .rewind()
            .then(self.locals())
            .map(|(keyword, locals)| Statement::Locals(keyword, locals));
        choice((assignment, call, locals)).boxed()
    }

    fn compound(self, expression: &Rule<'a, Expr<'a>>, body: &Body<'a>) -> Rule<'a, Statement<'a>> {
        let arm = parenthesized(expression.clone()).map(Some).then(body.clone()).boxed();
        let otherwise = just(Token::Else).ignore_then(body.clone()).map(|body| (None, body));
        let branches = just(Token::If)
            .ignore_then(arm.clone())
            .separated_by(just(Token::Else))
            .at_least(1)
            .collect::<Vec<_>>()
            .then(otherwise.or_not())
            .map(|(mut arms, otherwise)| {
                arms.extend(otherwise);
                Statement::Branches(arms)
            });
        let repeat = just(Token::While).ignore_then(arm).map(|arm| Statement::Branches(vec![arm]));
        let after = |token| just(token).ignore_then(expression.clone());
        let from = group((
            just(Token::From).ignore_then(self.scalar()),
            after(Token::Equals),
            after(Token::To),
            after(Token::By).or_not(),
            body.clone(),
        ))
        .map(|(counter, first, last, step, body)| {
            let bounds = [first, last].into_iter().chain(step).collect();
            Statement::From { counter, bounds, body }
        });
        let netcons =
            group((self.spanned(just(Token::ForNetcons)), self.parameters(), body.clone())).map(
                |(keyword, parameters, body)| Statement::ForNetcons { keyword, parameters, body },
            );
        let block = just(Token::Initial).or_not().ignore_then(body.clone()).map(nested);
        choice((branches, repeat, from, netcons, block)).boxed()
    }

    fn kinetic(self, expression: &Rule<'a, Expr<'a>>) -> Rule<'a, Statement<'a>> {
        let count = self.spanned(integer()).map(move |span| self.0.number(self.word(span).text));
        let side = count
            .or_not()
            .then(self.variable(expression.clone()))
            .map(|(count, variable)| Species { count: count.unwrap_or(1.0), variable })
            .separated_by(just(Token::Plus))
            .at_least(1)
            .collect::<Vec<_>>()
            .boxed();
        let before = |token| expression.clone().then_ignore(just(token));
        let rate = parenthesized(expression.clone());
        let rates = parenthesized(before(Token::Comma).then(expression.clone()));
        let rest = choice((
            just(Token::Reversible)
                .ignore_then(side.clone())
                .then(rates.map(|(forward, backward)| Rates::Both(forward, backward))),
            just(Token::Arrow).ignore_then(rate.clone()).map(|rate| (vec![], Rates::Forward(rate))),
            just(Token::Flux).ignore_then(rate).map(|flux| (vec![], Rates::Flux(flux))),
        ));
        let reaction =
            side.clone().then(rest).map_with(move |(reactants, (products, rates)), place| {
                Statement::Reaction(Reaction { span: self.span(place), reactants, products, rates })
            });
        let equation = before(Token::Equals)
            .then(expression.clone())
            .map(|(left, right)| Statement::Equation(left, right));
        let conserve = side
            .then_ignore(just(Token::Equals))
            .then(expression.clone())
            .map(|(species, total)| Statement::Conserve(species, total));
        let volume = group((
            self.scalar().then_ignore(just(Token::Comma)).or_not(),
            before(Token::OpenBrace),
            self.name().repeated().at_least(1).collect().then_ignore(just(Token::CloseBrace)),
        ))
        .map(|(counter, size, species)| Volume { counter, size, species })
        .boxed();
        choice((
            just(Token::Tilde).ignore_then(reaction.boxed().or(equation)),
            just(Token::Conserve).ignore_then(conserve),
            just(Token::Compartment).ignore_then(volume.clone()).map(Statement::Compartment),
            just(Token::Diffusion).ignore_then(volume).map(Statement::Diffusion),
        ))
        .boxed()
    }

    fn directive(self, expression: &Rule<'a, Expr<'a>>) -> Rule<'a, Statement<'a>> {
        let name = || just(Token::Name);
        let method = just(Token::Solver)
            .map(|_| Statement::Other)
            .or(self.name().map(Statement::UnknownMethod));
        let solve = just(Token::Solve)
            .then(name())
            .ignore_then(just(Token::Method).ignore_then(method).or_not())
            .map(|method| method.unwrap_or(Statement::Other));
        let table = just(Token::Table)
            .then(listed(name()).or_not())
            .then(just(Token::Depend).then(listed(name())).or_not())
            .ignore_then(just(Token::From).ignore_then(expression.clone()))
            .then(just(Token::To).ignore_then(expression.clone()))
            .then_ignore(just(Token::With).then(integer()))
            .map(|(first, last)| Statement::Evaluate(vec![first, last]));
        let watch = listed(parenthesized(expression.clone()).then_ignore(unsigned()));
        let ion = just(Token::UseIon).then(name());
        let lag = just(Token::Lag).then(name()).then(just(Token::By)).then(name());
        choice((
            solve.boxed(),
            table.boxed(),
            just(Token::Watch).ignore_then(watch).map(Statement::Evaluate).boxed(),
            just(Token::Conductance).then(name()).then(ion.or_not()).to(Statement::Conductance),
            lag.to(Statement::Other),
            self.spanned(just(Token::Mutex)).map(Statement::Mutex),
            switch().map(Statement::Checking),
            one_of([Token::Comment, Token::Verbatim]).to(Statement::Other),
        ))
        .boxed()
    }
}

fn nested(body: Vec<Statement<'_>>) -> Statement<'_> {
    Statement::Branches(vec![(None, body)])
}
