//! Text as people save it: encodings, line ends and characters that a terminal must not see.

mod encoding;
mod source;

pub(crate) use encoding::{decode, marked_encoding};
pub(crate) use source::{MAX_FILE_BYTES, Source, read_bytes};
