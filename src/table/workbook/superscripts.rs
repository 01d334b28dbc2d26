//! Turns text that is formatted as a superscript into characters that are one: `m` and a raised `2` is `m²`.
//!
//! The library that reads xlsx drops such formats, so they are put into the text before it sees it.

use std::io::{self, Cursor, Write};

use quick_xml::Reader;
use quick_xml::events::Event;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::book::damaged;
use crate::diagnostic::Result;

/// The text as it looks when it is raised. Letters stay, but for the `o` of a degree sign.
pub(super) fn raised(text: &str) -> String {
    if text.trim() == "o" {
        return text.replace('o', "°");
    }
    let pairs = || "0123456789+-−–".chars().zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻".chars());
    text.chars().map(|low| pairs().find(|pair| pair.0 == low).map_or(low, |pair| pair.1)).collect()
}

/// The workbook with its superscripts written out; nothing, if it has none.
pub(super) fn written_out(bytes: &[u8]) -> Result<Option<Vec<u8>>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut changed = Vec::new();
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let name = part.name().map_err(damaged)?.into_owned();
        if (name.contains("sharedStrings") || name.contains("worksheets/"))
            && let Ok(xml) = io::read_to_string(part)
            && xml.contains("superscript")
        {
            changed.push((index, name, rewritten(&xml)?));
        }
    }
    if changed.is_empty() {
        return Ok(None);
    }
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for index in 0..archive.len() {
        if let Some((_, name, xml)) = changed.iter().find(|part| part.0 == index) {
            writer.start_file(name, stored).map_err(damaged)?;
            writer.write_all(xml.as_bytes()).map_err(damaged)?;
        } else {
            writer.raw_copy_file(archive.by_index(index).map_err(damaged)?).map_err(damaged)?;
        }
    }
    Ok(Some(writer.finish().map_err(damaged)?.into_inner()))
}

fn rewritten(xml: &str) -> Result<String> {
    let xml = xml.trim_start_matches('\u{feff}');
    let (mut reader, mut out) = (Reader::from_str(xml), String::new());
    let (mut is_raised, mut copied) = (false, 0);
    loop {
        let event = reader.read_event().map_err(damaged)?;
        let end = usize::try_from(reader.buffer_position()).map_err(damaged)?;
        let piece = xml.get(copied..end).unwrap_or_default();
        copied = end;
        match event {
            Event::Start(tag) | Event::Empty(tag) if tag.local_name().as_ref() == "vertAlign" => {
                is_raised = piece.contains("superscript");
            }
            Event::End(tag) if matches!(tag.local_name().as_ref(), "r" | "rPh" | "si" | "c") => {
                is_raised = false;
            }
            Event::Text(_) if is_raised => {
                out.push_str(&raised(piece));
                continue;
            }
            // A dash that is saved as `&#8722;`.
            Event::GeneralRef(name) if is_raised => {
                if let Ok(Some(dash @ ('−' | '–'))) = name.resolve_char_ref() {
                    out.push_str(&raised(&dash.to_string()));
                    continue;
                }
            }
            Event::Eof => return Ok(out),
            _ => {}
        }
        out.push_str(piece);
    }
}
