//! The replacements in one row, and the row with them made.

use std::ops::Range;

use crate::diagnostic::Span;

/// Aligned columns keep at least this gap where they had it, since one space may be part of a cell.
const MIN_GAP: usize = 2;

struct Edit {
    old: Span,
    /// Within `texts`.
    new: Range<usize>,
    needs_quotes: bool,
}

#[derive(Default)]
pub(super) struct Edits {
    /// From left to right. No two overlap.
    list: Vec<Edit>,
    texts: Vec<u8>,
    /// The place of one that was refused, since another was there.
    clash: Option<Span>,
}

fn characters(text: &[u8]) -> isize {
    text.iter().filter(|&&byte| byte & 0xC0 != 0x80).count().cast_signed()
}

impl Edits {
    pub(super) fn clear(&mut self) {
        self.list.clear();
        self.texts.clear();
        self.clash = None;
    }

    /// If two of them laid claim to the same bytes, drops them all and gives the place.
    pub(super) fn undo_if_clashing(&mut self) -> Option<Span> {
        self.clash.inspect(|_| self.clear())
    }

    pub(super) fn replace(&mut self, old: Span, parts: &[&[u8]]) {
        self.push(old, parts, false);
    }

    /// Replaces a whole cell by a text that has the separator in it.
    pub(super) fn replace_quoted(&mut self, old: Span, parts: &[&[u8]]) {
        self.push(old, parts, true);
    }

    pub(super) fn undo_within(&mut self, cell: Span) {
        let first = self.list.partition_point(|edit| edit.old.start < cell.start);
        let end = self.list.partition_point(|edit| edit.old.start < cell.end);
        self.list.drain(first..end);
    }

    fn push(&mut self, old: Span, parts: &[&[u8]], needs_quotes: bool) {
        let at = self.list.partition_point(|edit| edit.old.start <= old.start);
        let (before, after) = self.list.split_at(at);
        // The label of an axis is that of several columns.
        let is_same =
            |edit: &Edit| edit.old == old && self.texts[edit.new.clone()] == parts.concat();
        if before.last().is_some_and(is_same) {
            return;
        }
        if before.last().is_some_and(|edit| edit.old.end > old.start)
            || after.first().is_some_and(|edit| edit.old.start < old.end)
        {
            self.clash = Some(old);
            return;
        }
        let start = self.texts.len();
        for part in parts {
            self.texts.extend_from_slice(part);
        }
        self.list.insert(at, Edit { old, new: start..self.texts.len(), needs_quotes });
    }

    /// Writes the whole row.
    pub(super) fn apply(&self, row: &[u8], out: &mut Vec<u8>) {
        let mut copied = 0;
        for edit in &self.list {
            out.extend_from_slice(&row[copied..edit.old.start]);
            out.extend(edit.needs_quotes.then_some(b'"'));
            out.extend_from_slice(&self.texts[edit.new.clone()]);
            out.extend(edit.needs_quotes.then_some(b'"'));
            copied = edit.old.end;
        }
        out.extend_from_slice(&row[copied..]);
    }

    /// The same, with the gaps widened or narrowed so that each column ends where it did.
    pub(super) fn apply_aligned(&self, row: &[u8], out: &mut Vec<u8>) {
        let (mut copied, mut excess) = (0, 0);
        for edit in &self.list {
            let (kept, new) = (&row[copied..edit.old.start], &self.texts[edit.new.clone()]);
            let (kept, gap) = kept.split_at(kept.trim_ascii_end().len());
            copy_absorbing(kept, &mut excess, out);
            excess += characters(new) - characters(&row[edit.old.range()]);
            copy_absorbing(gap, &mut excess, out);
            out.extend_from_slice(new);
            copied = edit.old.end;
        }
        copy_absorbing(&row[copied..], &mut excess, out);
    }

    /// Writes one cell, and tells whether it has changed.
    pub(super) fn apply_within(&self, row: &[u8], cell: Span, out: &mut Vec<u8>) -> bool {
        let first = self.list.partition_point(|edit| edit.old.start < cell.start);
        let inside = self.list[first..].iter().take_while(|edit| edit.old.end <= cell.end);
        let (mut copied, mut has_changed) = (cell.start, false);
        for edit in inside {
            out.extend_from_slice(&row[copied..edit.old.start]);
            out.extend_from_slice(&self.texts[edit.new.clone()]);
            (copied, has_changed) = (edit.old.end, true);
        }
        out.extend_from_slice(&row[copied..cell.end]);
        has_changed
    }
}

/// Copies text, and takes as much of the `excess` as it can out of its gaps.
fn copy_absorbing(text: &[u8], excess: &mut isize, out: &mut Vec<u8>) {
    for run in text.chunk_by(|left, right| (*left == b' ') == (*right == b' ')) {
        if run[0] == b' ' && run.len() >= MIN_GAP {
            let length = run.len().saturating_sub_signed(*excess).max(MIN_GAP);
            *excess -= run.len().cast_signed() - length.cast_signed();
            out.extend(std::iter::repeat_n(b' ', length));
        } else {
            out.extend_from_slice(run);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edits_that_overlap_leave_the_row_whole() {
        for (start, end, expected) in
            [(2, 4, "abcdef"), (1, 3, "abcdef"), (3, 5, "abcdef"), (0, 2, "YXef"), (4, 4, "abXYef")]
        {
            let (mut edits, mut out) = (Edits::default(), Vec::new());
            edits.replace(Span::new(2, 4), &[b"X"]);
            edits.replace(Span::new(start, end), &[b"Y"]);
            assert_eq!(edits.undo_if_clashing().is_some(), expected == "abcdef");
            edits.apply(b"abcdef", &mut out);
            assert_eq!(out, expected.as_bytes());
        }
    }
}
