//! Tables with units: SBtab, and the files of loggers, spreadsheets and data sets.
//!
//! A table is streamed as bytes. Only the cells that matter are decoded, and a conversion replaces
//! only theirs, so that every other byte comes out as it went in.
//!
//! | Step | Files |
//! |---|---|
//! | Bytes to rows and cells | `input`, `workbook`, `cells`, `aligned`, `rows`, `row`, `place`, `position` |
//! | What a cell holds | `numeral`, `figure`, `fraction`, `pair`, `parts`, `missing` |
//! | Where a table starts, and what each row is to it | `peek`, `title`, `seek`, `head`, `head_rows`, `preamble`, `legend`, `long_names`, `caption`, `settings`, `outline`, `interludes` |
//! | What a name says | `name`, `words`, `header`, `measure`, `derived`, `conditions`, `header_hints`, `declarations` |
//! | Where each column's unit stands | `layout`, `column`, `own_unit`, `sampling`, `site`, `label`, `brackets`, `endings`, `candidate`, `inner_unit`, `clear`, `described`, `pairing`, `companions`, `carriers`, `limits`, `row_labels`, `cell_units` |
//! | What that unit means | `notation`, `respell`, `evidence`, `rivals`, `meaning`, `ambiguous_unit`, `named_units`, `spelling`, `memo` |
//! | What it becomes | `units`, `target`, `shape`, `bystanders`, `successor` |
//! | Why a column stays, or gets a warning | `obstacles`, `caveats`, `contents`, `twins`, `doubts`, `assumption` |
//! | The new rows | `converter`, `relabel`, `values`, `misfit`, `summaries`, `numbers`, `composite`, `rescale`, `edits`, `export` |
//! | What is said of them | `report`, `plan`, `survey` |

mod aligned;
mod ambiguous_unit;
mod assumption;
mod brackets;
mod bystanders;
mod candidate;
mod caption;
mod carriers;
mod caveats;
mod cell_units;
mod cells;
mod clear;
mod column;
mod companions;
mod composite;
mod conditions;
mod contents;
mod converter;
mod declarations;
mod derived;
mod described;
mod doubts;
mod edits;
mod endings;
mod evidence;
mod export;
mod figure;
mod fraction;
mod head;
mod head_rows;
mod header;
mod header_hints;
mod inner_unit;
mod input;
mod interludes;
mod label;
mod layout;
mod legend;
mod limits;
mod long_names;
mod meaning;
mod measure;
mod memo;
mod misfit;
mod missing;
mod name;
mod named_units;
mod notation;
mod numbers;
mod numeral;
mod obstacles;
mod outline;
mod own_unit;
mod pair;
mod pairing;
mod parts;
mod peek;
mod place;
mod plan;
mod position;
mod preamble;
mod relabel;
mod report;
mod rescale;
mod respell;
mod rivals;
mod row;
mod row_labels;
mod rows;
mod sampling;
mod seek;
mod settings;
mod shape;
mod site;
mod spelling;
mod successor;
mod summaries;
mod survey;
mod target;
mod title;
mod twins;
mod units;
mod values;
mod words;
mod workbook;

pub(crate) use converter::{Batch, Converter};
pub(crate) use declarations::Declarations;
pub(crate) use export::Form;
pub(crate) use missing::MissingCodes;
pub(crate) use numbers::NumberOptions;
pub(crate) use plan::Plan;
pub(crate) use rows::Rows;
pub(crate) use survey::Survey;
