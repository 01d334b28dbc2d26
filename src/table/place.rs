//! What a row is to its table.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    Title,
    /// A line that describes columns or gives their units, so many bytes before the header.
    Legend(usize),
    Header,
    /// The row of units below a header.
    Units,
    Data,
    /// After a gap, with numbers, but of another width than the table, or mostly words. Also a row after the
    /// mark of the table's end, and a program's message among the data.
    Stray,
    /// A comment that has numbers where the data has.
    CommentedData,
    /// Words above more data, which may be the header of another table.
    Caption,
    /// Any other comment, an empty row, or text outside any table.
    Aside,
}
