//! Visits every unit that a table names: to check it, or to list it as SBML.

use std::rc::Rc;

use super::column::Column;
use super::place::Place;
use super::row::Row;
use super::rows::Rows;
use super::spelling::Spelling;
use crate::diagnostic::{Diagnostic, Severity, Span};
use crate::dialect::sbml::UnitList;
use crate::display::Finding;

/// How many rows one step reads at most.
const BATCH_ROWS: usize = 1000;

pub(crate) struct Survey<'a> {
    pub(crate) rows: Rows<'a>,
    /// Whether to warn where SBtab's own tools, or a reader, would take a unit differently.
    pedantic: bool,
}

/// The units that a row names, with their places.
fn spellings(row: &Row) -> Vec<(Rc<Spelling>, Span)> {
    let layout = row.layout;
    let in_cell = |&at: &usize| (row.unit_in(at), row.unit_span(at));
    let in_header = |column: &Column| {
        let is_fault =
            column.header_fault().is_some_and(|fault| fault.severity() == Severity::Error);
        let own = column.own_unit.as_ref().filter(|_| is_fault || column.sound_unit().is_some())?;
        let own = Some(own).filter(|own| own.place == row.place)?;
        Some((own.spelling.clone(), own.span))
    };
    match row.place {
        Place::Title => {
            layout.title.iter().map(|title| (title.spelling.clone(), title.span)).collect()
        }
        Place::Legend(_) | Place::Header | Place::Units => {
            layout.columns.iter().filter_map(in_header).collect()
        }
        Place::Data => layout.unit_columns.iter().map(in_cell).collect(),
        Place::Stray | Place::CommentedData | Place::Caption | Place::Aside => Vec::new(),
    }
}

impl<'a> Survey<'a> {
    pub(crate) fn new(rows: Rows<'a>, pedantic: bool) -> Self {
        Self { rows, pedantic }
    }

    /// Reads on, adding to `findings` and to `list`, and tells whether more follows.
    pub(crate) fn step(
        &mut self,
        findings: &mut Vec<Finding>,
        mut list: Option<&mut UnitList>,
    ) -> Result<bool, Finding> {
        for _ in 0..BATCH_ROWS {
            let Some(row) = self.rows.next()? else {
                findings.extend(self.rows.finish()?);
                return Ok(false);
            };
            if matches!(row.place, Place::Header | Place::Legend(_)) {
                for column in row.layout.columns.iter().filter(|column| column.place == row.place) {
                    findings.extend(
                        column
                            .caveats()
                            .map(|caveat| row.finding(caveat.clone(), column.cell.span)),
                    );
                }
            }
            for (spelling, span) in spellings(&row) {
                let doubt = spelling
                    .doubt
                    .as_ref()
                    .filter(|doubt| doubt.severity() == Some(Severity::Warning));
                if let Some((doubt, unit)) = doubt.zip(spelling.known_unit()) {
                    let note = doubt.note(&spelling.text, unit);
                    findings.push(row.finding(note.with_severity(Severity::Warning), span));
                    continue;
                }
                let outcome = match (&spelling.unit, &mut list) {
                    (Err(error), _) => Err(error.clone()),
                    (Ok(Some(unit)), Some(list)) if !unit.is_none() => {
                        list.add(unit, &spelling.text, &row.units.session.catalog)
                    }
                    _ => Ok(()),
                };
                if let Err(error) = outcome {
                    findings.push(row.finding(error, span));
                    continue;
                }
                let matters = |note: &&Diagnostic| self.pedantic || note.is_guess();
                let warning = |note: &Diagnostic| {
                    row.finding(note.clone().with_severity(Severity::Warning), span)
                };
                let notes = spelling.notes.iter().chain(&spelling.guess).filter(matters);
                findings.extend(notes.chain(&spelling.caution).map(warning));
            }
        }
        Ok(true)
    }
}
