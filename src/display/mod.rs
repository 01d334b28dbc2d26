//! Answers, diagnostics and registry entries as role-tagged text or as JSON.

mod answer;
mod entry;
mod finding;
pub(crate) mod json;
mod markup;
mod report;
mod wrap;

pub use answer::Answer;
pub(crate) use entry::Profile;
pub(crate) use finding::Finding;
pub(crate) use markup::{Markup, Role};
pub(crate) use report::{Excerpt, fault_report, report};
pub(crate) use wrap::wrapped;
