//! Works out the signature of each quantity's dimension; `src/eval/catalog/signature.rs` says what that is.
//!
//! The evaluator cannot run before it is built, so this reads just what coherent units are written in:
//! whole numbers, units without a prefix, `/`, `^` and parentheses. A test compares the two.

use crate::bases::weight;
use crate::table::{Field, Key, Record, Section, Table};

/// Ends a cycle of definitions.
const MAX_DEPTH: usize = 20;

/// Nothing for a quantity whose unit is written in some other way.
pub(crate) fn of_quantities(table: &Table) -> impl Iterator<Item = Option<f64>> {
    let quantities = table.records.iter().filter(|record| record.section == Section::Quantities);
    quantities.map(|record| Reader { table, rest: get(table, record, Key::Value)?, depth: 0 }.all())
}

fn get<'a>(table: &'a Table, record: &Record, key: Key) -> Option<&'a str> {
    let fields = &table.fields[record.fields[0] as usize..record.fields[1] as usize];
    fields.iter().find(|field| field.key == key).map(|field| table.text(field))
}

struct Reader<'a> {
    table: &'a Table,
    rest: &'a str,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn all(mut self) -> Option<f64> {
        self.quotient().filter(|_| self.rest.is_empty())
    }

    fn quotient(&mut self) -> Option<f64> {
        let mut signature = 0.0;
        while !self.rest.is_empty() && !self.rest.starts_with([')', '/']) {
            signature += self.power()?;
        }
        while self.eat('/') {
            signature -= self.power()?;
        }
        Some(signature)
    }

    fn power(&mut self) -> Option<f64> {
        let base =
            if self.eat('(') { self.quotient().filter(|_| self.eat(')'))? } else { self.unit()? };
        Some(if self.eat('^') { base * self.exponent()? } else { base })
    }

    fn exponent(&mut self) -> Option<f64> {
        if !self.eat('(') {
            return self.word().parse().ok();
        }
        let above: f64 = self.word().parse().ok().filter(|_| self.eat('/'))?;
        let below: f64 = self.word().parse().ok().filter(|_| self.eat(')'))?;
        Some(above / below)
    }

    fn unit(&mut self) -> Option<f64> {
        let (word, table) = (self.word(), self.table);
        if word.parse::<u64>().is_ok() {
            return Some(0.0);
        }
        let record_of = |field: &Field| &table.records[field.record as usize];
        let spelled = table.spellings(word).filter(|field| table.text(field) == word);
        let record = spelled.map(record_of).find(|record| record.section == Section::Units)?;
        match get(table, record, Key::Value) {
            Some(rest) if self.depth < MAX_DEPTH => {
                Self { table, rest, depth: self.depth + 1 }.all()
            }
            Some(_) => None,
            None => get(table, record, Key::Base)
                .map(|_| get(table, record, Key::Symbol).map_or(0.0, weight)),
        }
    }

    fn word(&mut self) -> &'a str {
        let end = self.rest.find([' ', '/', '^', '(', ')']).unwrap_or(self.rest.len());
        let (word, rest) = self.rest.split_at(end);
        self.rest = rest.trim_start();
        word
    }

    fn eat(&mut self, mark: char) -> bool {
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest.trim_start()).is_some()
    }
}
