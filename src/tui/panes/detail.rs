//! Everything about the unit that is selected in the Registry tab.

use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::display::{Profile, Role};
use crate::registry::Key;
use crate::session::Session;
use crate::tui::action::Direction;
use crate::tui::canvas::{Canvas, split_top};
use crate::tui::text::{Row, joined, padded, row, span, wrap};
use crate::tui::theme;

const LABEL_WIDTH: usize = 11;
/// A user's definition may be as long as its file.
const MAX_ROWS_OF_A_FACT: usize = 8;

#[derive(Debug, Default)]
pub(super) struct Detail {
    /// The name of the unit that `first` is for.
    name: String,
    first: usize,
}

fn title(profile: &Profile, session: &Session) -> Row {
    let mut title = Row::from(span(&format!(" {} ", profile.name()), theme::TITLE));
    let symbol = profile.unit.as_ref().ok().map(|unit| session.settings().style.unit(unit, false));
    if let Some(symbol) = symbol.filter(|symbol| *symbol != profile.name()) {
        title.push_span(span(&format!("{symbol} "), theme::of(Role::Unit)));
    }
    title
}

/// The steps of the definition come last, since they may be many.
fn rows(profile: &Profile, session: &Session, width: usize) -> Vec<Row> {
    let facts = profile.facts(session.settings().style).into_iter();
    let (mut steps, facts): (Vec<_>, Vec<_>) = facts
        .filter(|fact| fact.0 != "defined in" || !profile.entry.is_builtin())
        .partition(|fact| fact.0.is_empty());
    if let Some(first) = steps.first_mut() {
        first.0 = "where";
    }
    let doc = profile.entry.get(Key::Doc).into_iter();
    let doc =
        doc.flat_map(|doc| wrap(span(doc, Style::new()).into(), width, 0, MAX_ROWS_OF_A_FACT));
    let facts = facts.into_iter().chain(steps).flat_map(|(label, fact)| {
        let labelled = joined([padded(label, LABEL_WIDTH, theme::FAINT), row(&fact)]);
        wrap(labelled, width, LABEL_WIDTH, MAX_ROWS_OF_A_FACT)
    });
    doc.chain(facts).collect()
}

impl Detail {
    pub(super) fn scroll(&mut self, direction: Direction) {
        self.first = direction.along(self.first, 2, usize::MAX);
    }

    pub(super) fn draw(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        profile: &Profile,
        session: &Session,
        focused: bool,
    ) {
        if self.name != profile.name() {
            *self = Self { name: profile.name(), first: 0 };
        }
        let (divider, body) = split_top(area, 1);
        canvas.divider(divider, title(profile, session), focused);
        let (rows, height) = (rows(profile, session, body.width.into()), body.height.into());
        self.first = self.first.min(rows.len().saturating_sub(height));
        canvas.scrollbar(body, self.first, height, rows.len());
        canvas.put_rows(body, rows.into_iter().skip(self.first));
    }
}
