//! Text as people save and mistype it, and characters that a terminal must not see.

mod ascii;
mod count;
#[cfg(feature = "cli")]
mod encoding;
#[cfg(feature = "cli")]
mod file;
#[cfg(feature = "cli")]
mod lines;
mod offsets;
mod printable;
mod similar;
mod source;

pub(crate) use ascii::in_ascii;
pub(crate) use count::counted;
#[cfg(feature = "cli")]
pub(crate) use encoding::{
    SAMPLE_BYTES, decode, decode_narrow, encode_like, is_utf16, marked_encoding,
};
#[cfg(feature = "cli")]
pub(crate) use file::read_bytes;
#[cfg(feature = "cli")]
pub(crate) use lines::{Line, Lines};
pub(crate) use offsets::characters_before;
pub(crate) use printable::{is_unsafe, printable};
pub(crate) use similar::{did_you_mean, nearest, one_of};
pub(crate) use source::{MAX_FILE_BYTES, Source};
