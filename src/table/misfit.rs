//! Rows whose cells cannot be told to belong to the columns, and which therefore stay whole.

use super::aligned::{ends_in_remark, is_under_names};
use super::cells::Separator;
use super::column::Column;
use super::edits::Edits;
use super::report::Report;
use super::row::Row;
use super::site::Site;
use crate::diagnostic::{Diagnostic, Kind, Span};

/// Why the cells of a row cannot be told to belong to the columns, if they cannot.
pub(super) fn misfit(row: &Row) -> Option<Diagnostic> {
    let layout = row.layout;
    if layout.separator.is_spaces() {
        let (cells, names) = (row.cells.len(), layout.columns.len());
        let message =
            || format!("this row has {cells} cells under {names} names, so it stays as it is");
        let stands_under_names = || {
            let cells: Vec<_> = row.cells.iter().map(|cell| cell.span).collect();
            if cells.len() < names {
                is_under_names(&cells, &layout.name_spans)
            } else {
                ends_in_remark(row.text, &cells, &layout.name_spans)
            }
        };
        return (cells != names && !stands_under_names())
            .then(|| Diagnostic::error(Kind::Syntax, message()).at(0..row.text.len()));
    }
    let extra = row.cells.iter().skip(layout.columns.len()).find(|cell| !cell.is_empty())?;
    let hint = match layout.separator {
        _ if layout.has_extra_cell && layout.site != Site::Sbtab => {
            "if the first cell names its row, give it a name in the header"
        }
        Separator::COMMA | Separator::QuotedRow => "a cell with a comma in it must be quoted",
        _ => return None,
    };
    Some(
        Diagnostic::error(Kind::Syntax, "this row has more cells than the header")
            .at(extra.span)
            .hint(hint),
    )
}

/// Reports such a row, if something in it was to change.
pub(super) fn refuse(row: &Row, fault: Diagnostic, report: &mut Report) {
    let columns = &row.layout.columns;
    let has_new_label = row.has_new_labels()
        || row
            .layout
            .title_in_force()
            .is_some_and(|title| row.units.change(&title.spelling).is_some());
    let changes = |at: &usize| row.units.change(&row.unit_in(*at)).is_some();
    if has_new_label
        || row.layout.unit_columns.iter().any(changes)
        || columns.iter().any(Column::has_units_in_cells)
    {
        report.has_mislabelled |= has_new_label;
        let span = fault.place().unwrap_or_default();
        report.add(row, fault, span);
    }
}

/// Warns where only the alignment shows which cells a row lacks, and its new numbers upset that.
pub(super) fn check_alignment(row: &Row, edits: &Edits, report: &mut Report) {
    let has_gap = || row.cells.iter().any(|cell| cell.is_empty() && !cell.is_quoted);
    if !(row.layout.separator.is_spaces() && has_gap()) {
        return;
    }
    let mut new = Vec::new();
    edits.apply_aligned(row.text, &mut new);
    if new.trim_ascii_end().len() > row.text.trim_ascii_end().len() {
        let message = "long numbers push the cells of a row with gaps out of their columns";
        let warning =
            Diagnostic::warning(Kind::Notation, message).hint("`--round N` shortens them");
        report.warn(row, warning, Span::new(0, row.text.len()));
    }
}
