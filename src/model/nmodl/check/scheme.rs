//! The state of a kinetic scheme while it is checked.

use foldhash::{HashMap, HashSet};

use crate::model::nmodl::syntax::ast::Word;
use crate::model::nmodl::units::Value;

/// What the statements of KINETIC blocks leave for later ones.
#[derive(Default)]
pub(super) struct Scheme<'a> {
    /// The unit of the latest reaction's flux.
    pub(super) flux: Option<Value>,
    /// The size of each species' compartment in this block.
    pub(super) sizes: HashMap<&'a str, Value>,
    /// The species whose COMPARTMENT has been passed in this block.
    pub(super) placed: HashSet<&'a str>,
    /// Those of earlier blocks.
    pub(super) placed_before: HashSet<&'a str>,
}

impl<'a> Scheme<'a> {
    /// A skipped statement may have been a reaction, or a COMPARTMENT of any name in it.
    pub(super) fn forget(&mut self, names: &[Word<'a>]) {
        self.flux = Some(Value::Unknown);
        for name in names {
            self.sizes.entry(name.text).or_insert(Value::Unknown);
        }
    }

    pub(super) fn end_block(&mut self) {
        if !self.sizes.is_empty() {
            self.sizes = HashMap::default();
            self.placed_before.extend(std::mem::take(&mut self.placed));
        }
    }
}
