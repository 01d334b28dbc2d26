//! A window on a stream of text, in which ASCII is ASCII whatever the encoding.

use std::borrow::Cow;
use std::io::{self, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, WINDOWS_1252};

use crate::text::marked_encoding;

/// The longest row. The window always shows this much, unless the stream ends first.
pub(super) const MAX_ROW_BYTES: usize = 1 << 20;
const CHUNK_BYTES: u64 = 256 << 10;

/// How a text was saved.
#[derive(Clone, Debug)]
pub(super) struct Saving {
    pub(super) byte_order_mark: Vec<u8>,
    /// UTF-16, or else UTF-8, which stands for every encoding that extends ASCII.
    encoding: &'static Encoding,
}

impl Saving {
    /// Turns text from the window back into the file's encoding.
    pub(super) fn restore(&self, text: &mut Vec<u8>) {
        if self.encoding != UTF_8 {
            let bytes = if self.encoding == UTF_16BE { u16::to_be_bytes } else { u16::to_le_bytes };
            *text = String::from_utf8_lossy(text).encode_utf16().flat_map(bytes).collect();
        }
    }
}

pub(super) struct Input {
    reader: Box<dyn Read>,
    pub(super) saving: Saving,
    utf16: Option<Decoder>,
    buffer: Vec<u8>,
    start: usize,
    has_ended: bool,
}

impl Input {
    /// `start` is what has been read of the stream already.
    pub(super) fn new(start: &[u8], reader: Box<dyn Read>) -> Self {
        let (encoding, length) = marked_encoding(start).unwrap_or((UTF_8, 0));
        let (mark, text) = start.split_at(length);
        Self {
            reader: Box::new(io::Cursor::new(text.to_vec()).chain(reader)),
            saving: Saving { byte_order_mark: mark.to_vec(), encoding },
            utf16: (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling()),
            buffer: Vec::new(),
            start: 0,
            has_ended: false,
        }
    }

    /// Passes over bytes of the window, and fills it up.
    pub(super) fn advance(&mut self, length: usize) -> io::Result<()> {
        self.start += length;
        if self.has_ended || self.buffer.len() - self.start > MAX_ROW_BYTES {
            return Ok(());
        }
        self.buffer.drain(..self.start);
        self.start = 0;
        while !self.has_ended && self.buffer.len() < 2 * MAX_ROW_BYTES {
            let mut chunk = self.reader.by_ref().take(CHUNK_BYTES);
            let Some(decoder) = &mut self.utf16 else {
                self.has_ended = chunk.read_to_end(&mut self.buffer)? == 0;
                continue;
            };
            let mut wide = Vec::new();
            self.has_ended = chunk.read_to_end(&mut wide)? == 0;
            let mut text = String::with_capacity(2 * wide.len() + 8);
            let (result, _) =
                decoder.decode_to_string_without_replacement(&wide, &mut text, self.has_ended);
            if result != DecoderResult::InputEmpty {
                return Err(io::Error::other("it starts as UTF-16, but is not valid UTF-16"));
            }
            self.buffer.extend_from_slice(text.as_bytes());
        }
        Ok(())
    }

    pub(super) fn window(&self) -> Window<'_> {
        let unread = &self.buffer[self.start..];
        let bytes = &unread[..unread.len().min(MAX_ROW_BYTES)];
        Window { bytes, is_last: self.has_ended && bytes.len() == unread.len() }
    }
}

/// The text from the start of a row on.
#[derive(Clone, Copy)]
pub(super) struct Window<'a> {
    pub(super) bytes: &'a [u8],
    /// Whether nothing follows it.
    pub(super) is_last: bool,
}

/// How far the start of a text lies from that of an `earlier` one, in the same window.
pub(super) fn distance(earlier: &[u8], text: &[u8]) -> usize {
    text.as_ptr().addr() - earlier.as_ptr().addr()
}

impl Window<'_> {
    /// What follows a text that lies in it.
    pub(super) fn past(self, text: &[u8]) -> Self {
        self.after(distance(self.bytes, text) + text.len())
    }

    pub(super) fn after(self, length: usize) -> Self {
        Self { bytes: &self.bytes[length..], ..self }
    }
}

/// Bytes that are not UTF-8 are taken for Windows-1252.
pub(super) fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 }
}

pub(super) fn text_of(bytes: &[u8]) -> Cow<'_, str> {
    encoding_of(bytes).decode_without_bom_handling(bytes).0
}
