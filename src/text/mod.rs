//! Text as people save and mistype it, and characters that a terminal must not see.

mod ascii;
mod encoding;
mod lines;
mod printable;
mod similar;
mod source;

pub(crate) use ascii::in_ascii;
pub(crate) use encoding::{decode, encode_like, marked_encoding};
pub(crate) use lines::{Line, Lines};
pub(crate) use printable::{is_unsafe, printable};
pub(crate) use similar::{did_you_mean, nearest, one_of};
pub(crate) use source::{MAX_FILE_BYTES, Source, read_bytes};
