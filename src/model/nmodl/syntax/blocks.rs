//! The top level of a model.

use chumsky::extra::SimpleState;
use chumsky::prelude::*;

use super::ast::{Block, BlockKind, Declaration, DeclaredIn, Item, Model};
use super::grammar::{
    Gathered, Grammar, Parse, Rule, braced, integer, line_end, listed, signed, switch, unsigned,
};
use super::program::Program;
use super::token::Token;
use crate::model::checked::MAX_FINDINGS;
use crate::model::nmodl::report::{Report, Verdict};

/// Parses as much as can be parsed, and reports the rest.
pub(crate) fn parse<'a>(program: &'a Program, report: &mut Report) -> Model<'a> {
    let mut gathered = SimpleState(Gathered::default());
    let parser = Grammar(program).model();
    let (items, mut errors) =
        parser.parse_with_state(&program.tokens[..], &mut gathered).into_output_errors();
    errors.dedup_by(|error, earlier| error.echoes(*earlier, program));
    // A comment that never ends has swallowed whatever should have closed the block.
    errors.retain(|error| !program.incomplete || error.index < program.tokens.len());
    for error in errors.into_iter().take(MAX_FINDINGS + 1) {
        report.push(error.diagnostic(program), None, Verdict::Unparsed);
    }
    Model { items: items.unwrap_or_default(), units: gathered.0.units }
}

impl<'a> Grammar<'a> {
    fn model(self) -> impl Parse<'a, Vec<Item<'a>>> {
        let define = just(Token::Define).then(just(Token::Name)).then(integer());
        let single = choice((
            self.block().map(Item::Block),
            self.locals().map(Item::Locals),
            switch().map(Item::Checking),
            one_of([Token::Title, Token::Comment, Token::Verbatim]).to(Item::Other),
            define.to(Item::Other),
        ));
        let items =
            choice((self.neuron(), self.units(), self.variables(), single.map(|one| vec![one])));
        let skipped = self.skip_block().map(|skipped| vec![skipped]);
        let all = items.recover_with(via_parser(skipped)).repeated().collect::<Vec<_>>();
        all.map(|items| items.into_iter().flatten().collect())
    }

    /// Skips to the next block, keeping a UNITSOFF or UNITSON that stands just before it.
    fn skip_block(self) -> Rule<'a, Item<'a>> {
        let opening = any().filter(|token: &Token| token.opens_block() || *token == Token::Initial);
        let more = switch().or_not().then(opening).not().then(any());
        self.skip(any().then(more.repeated())).map(Item::Skipped).boxed()
    }

    /// A block whose lines are each read, or skipped, on their own.
    fn listing(self, keyword: Token, line: impl Parse<'a, Item<'a>>) -> Rule<'a, Vec<Item<'a>>> {
        let skipped = just(Token::Initial).not().ignore_then(self.skip_line()).map(Item::Skipped);
        let line = line.then_ignore(line_end()).recover_with(via_parser(skipped));
        just(keyword).ignore_then(braced(line)).boxed()
    }

    fn neuron(self) -> Rule<'a, Vec<Item<'a>>> {
        let names = |keyword| just(keyword).ignore_then(listed(self.name())).boxed();
        let uses = choice((
            names(Token::Read)
                .then(names(Token::Write).or_not())
                .map(|(read, written)| [read, written.unwrap_or_default()].concat()),
            names(Token::Write),
        ));
        let ion = just(Token::UseIon)
            .ignore_then(self.name())
            .then(uses)
            .then_ignore(just(Token::Represents).or_not())
            .then_ignore(just(Token::Charge).then(signed()).or_not())
            .map(|(name, variables)| Item::Ion { name, variables });
        let line = choice((
            names(Token::Range).to(Item::Other),
            just(Token::Suffix).then(just(Token::Name)).to(Item::Other),
            just(Token::PointProcess).then(just(Token::Name)).to(Item::PointProcess),
            ion,
            names(Token::Current).map(Item::Currents),
            names(Token::Random).map(Item::Random),
            one_of([Token::Threadsafe, Token::Represents]).to(Item::Other),
        ));
        let lines = self.listing(Token::Neuron, line.boxed());
        let keyword = self.spanned(just(Token::Neuron)).map(Item::Neuron).rewind();
        keyword
            .then(lines)
            .map(|(keyword, lines)| [keyword].into_iter().chain(lines).collect())
            .boxed()
    }

    fn units(self) -> Rule<'a, Vec<Item<'a>>> {
        let text = self.unit_text().boxed();
        let unit = text
            .clone()
            .then_ignore(just(Token::Equals))
            .then(text.clone())
            .map(|(name, meaning)| Item::Unit { name, meaning });
        let ratio = group((
            self.name().then_ignore(just(Token::Equals)),
            text.clone(),
            just(Token::Arrow).or_not(),
            text,
        ))
        .map(|(name, from, arrow, to)| Item::Ratio {
            name,
            from,
            to,
            arrow: arrow.is_some(),
        });
        let head = self.scalar().then_ignore(just(Token::Equals).then(unsigned()));
        let constant = self
            .with_unit(head.then_ignore(just(Token::OpenParen).rewind()))
            .map(|constant| Item::Variable(DeclaredIn::Parameter, constant));
        self.listing(Token::Units, choice((unit, ratio, constant)).boxed())
    }

    fn variables(self) -> Rule<'a, Vec<Item<'a>>> {
        let angled = |inner: Rule<'a, ()>| just(Token::Less).then(inner).then(just(Token::Greater));
        let after = |token| just(token).then(signed());
        let range = after(Token::From).then(after(Token::To));

        let valued = self.scalar().then_ignore(after(Token::Equals));
        let limits = angled(signed().then_ignore(after(Token::Comma)).boxed());
        let parameter =
            self.with_unit(valued.or(self.sized())).then_ignore(limits.or_not()).boxed();

        let ranged = self.sized().then_ignore(range.clone().or_not());
        let variable = self
            .with_unit(ranged.then_ignore(after(Token::Start).or_not()))
            .then_ignore(angled(signed().boxed()).or_not())
            .boxed();

        let steps =
            range.then(just(Token::With)).then(integer()).then(after(Token::Start).or_not());
        let independent = self.with_unit(self.scalar().then_ignore(steps));

        let block = |keyword, role, line: &Rule<'a, Declaration<'a>>| {
            self.listing(keyword, line.clone().map(move |declared| Item::Variable(role, declared)))
        };
        choice([
            block(Token::Parameter, DeclaredIn::Parameter, &parameter),
            block(Token::Constant, DeclaredIn::Parameter, &parameter),
            block(Token::Assigned, DeclaredIn::Assigned, &variable),
            block(Token::State, DeclaredIn::State, &variable),
            block(Token::Independent, DeclaredIn::Independent, &independent),
        ])
        .boxed()
    }

    /// A block of statements.
    fn block(self) -> Rule<'a, Block<'a>> {
        let start = |token, kind| {
            self.spanned(just(token)).map(move |keyword| Block {
                kind,
                keyword,
                header: None,
                parameters: Vec::new(),
                solve_for: Vec::new(),
                body: Vec::new(),
            })
        };
        let routine = |token, kind| {
            let signature =
                self.scalar().then(self.parameters()).map_with(move |(name, parameters), place| {
                    (Declaration { head: self.span(place), ..name }, parameters)
                });
            group((start(token, kind), signature, self.optional_unit()))
                .map(|(block, (header, parameters), unit)| Block {
                    header: Some(Declaration { unit, ..header }),
                    parameters,
                    ..block
                })
                .boxed()
        };
        let system = |token, kind| {
            let solve_for = just(Token::SolveFor).ignore_then(listed(self.name())).or_not();
            group((start(token, kind), self.scalar(), solve_for))
                .map(|(block, header, solve_for)| Block {
                    header: Some(header),
                    solve_for: solve_for.unwrap_or_default(),
                    ..block
                })
                .boxed()
        };
        let phase = one_of([Token::Breakpoint, Token::Initial, Token::Solve, Token::Step]);
        let heading = choice([
            routine(Token::Function, BlockKind::Function),
            routine(Token::Procedure, BlockKind::Procedure),
            system(Token::System, BlockKind::Other),
            system(Token::Kinetic, BlockKind::Kinetic),
            start(Token::Breakpoint, BlockKind::Breakpoint).boxed(),
            start(Token::Equation, BlockKind::Equation).boxed(),
            start(Token::Initial, BlockKind::Other).boxed(),
            start(Token::Constructor, BlockKind::Other).boxed(),
            start(Token::Before, BlockKind::Other).then_ignore(phase).boxed(),
            start(Token::NetReceive, BlockKind::NetReceive)
                .then(self.parameters())
                .map(|(block, parameters)| Block { parameters, ..block })
                .boxed(),
        ]);
        let with_body = heading.then(self.body()).map(|(block, body)| Block { body, ..block });
        with_body.or(routine(Token::FunctionTable, BlockKind::Function)).boxed()
    }
}
