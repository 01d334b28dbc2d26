//! What the user says about columns, by their names.

#[derive(Clone, Debug, Default)]
pub(crate) struct Declarations {
    /// Columns with their units.
    pub(crate) units: Vec<(String, String)>,
    /// Columns that carry their row's unit.
    pub(crate) values: Vec<String>,
}

impl Declarations {
    pub(super) fn names(&self) -> impl Iterator<Item = &String> {
        self.units.iter().map(|unit| &unit.0).chain(&self.values)
    }
}
