//! The tables that a registry is made of: the built-in one, and one for each of a user's files.

use std::borrow::Cow;
use std::sync::Arc;

use super::compile::SchemaError;
use super::table::{Field, Key, Record, Section, Table};
use crate::text::Source;

#[allow(
    clippy::unreadable_literal,
    clippy::unicode_not_nfc,
    reason = "written by the build script"
)]
pub(super) static BUILTIN: Table = include!(concat!(env!("OUT_DIR"), "/builtin.rs"));

#[derive(Debug)]
pub(super) struct Layer {
    pub(super) table: Table,
    pub(super) source: Arc<Source>,
    pub(super) schema_errors: Vec<SchemaError>,
}
