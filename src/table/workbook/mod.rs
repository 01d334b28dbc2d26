//! Turns the sheets of an xlsx or ods workbook into tab-separated text.

mod book;
mod merges;
mod ods;
mod superscripts;
mod xlsx;

use std::io::{self, Cursor, Read};

use book::{Book, MAX_BYTES, damaged, too_large};
pub(super) use book::{CellType, CellTypes, Sheet};
use zip::ZipArchive;

use crate::diagnostic::{Diagnostic, Kind, Result};

/// The sheets of a stream that began with `start`; nothing, if it is no workbook.
pub(super) fn read(start: &[u8], rest: &mut dyn Read) -> Option<Result<Vec<Sheet>>> {
    if start.starts_with(b"\xD0\xCF\x11\xE0") {
        let error = Diagnostic::error(Kind::File, "it is an old xls workbook, or has a password");
        return Some(Err(error.hint("save it as xlsx, ods or CSV")));
    }
    start.starts_with(b"PK\x03\x04").then(|| unpack(start.chain(rest)))
}

fn unpack(reader: impl Read) -> Result<Vec<Sheet>> {
    let mut bytes = Vec::new();
    if reader.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(damaged)? > MAX_BYTES {
        return Err(too_large());
    }
    let mut archive = ZipArchive::new(Cursor::new(&bytes)).map_err(damaged)?;
    // The sizes that an archive declares may be false, so each part is held to its own.
    let mut room = MAX_BYTES as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let size = part.size();
        room = room.checked_sub(size).ok_or_else(too_large)?;
        if io::copy(&mut part.take(size + 1), &mut io::sink()).map_err(damaged)? > size {
            return Err(damaged("a part is larger than it says"));
        }
    }
    let mut book = Book::default();
    if let Ok(part) = archive.by_name("content.xml") {
        ods::read(&io::read_to_string(part).map_err(damaged)?, &mut book)?;
    } else {
        xlsx::read(&bytes, &mut book)?;
    }
    Ok(book.sheets)
}
