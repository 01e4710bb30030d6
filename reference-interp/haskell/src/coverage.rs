//! Which rules and definitions a run has used.

use crate::Rule;
use lozenge_haskell::Program;
use lozenge_haskell::code::CodeId;
use lozenge_haskell::entities::{ValueId, ValueSort};

#[derive(Clone, Debug, Default)]
pub struct Coverage {
    rules: u64,
    codes: Marks,
    /// The constructors that were applied, and the primitives that were performed.
    values: Marks,
}

#[derive(Clone, Debug, Default)]
struct Marks(Vec<bool>);

impl Marks {
    fn mark(&mut self, index: u32) {
        if self.0.len() <= index as usize {
            self.0.resize(index as usize + 1, false);
        }
        self.0[index as usize] = true;
    }

    fn has(&self, index: u32) -> bool {
        self.0.get(index as usize) == Some(&true)
    }
}

impl Coverage {
    pub(crate) fn fire(&mut self, rule: Rule) {
        self.rules |= 1 << rule as u32;
    }

    /// Replaces the set of rules that have fired, and gives the old one.
    pub(crate) fn swap_rules(&mut self, rules: u64) -> u64 {
        std::mem::replace(&mut self.rules, rules)
    }

    pub(crate) fn enter(&mut self, code: CodeId) {
        self.codes.mark(code.0);
    }

    pub(crate) fn perform(&mut self, value: ValueId) {
        self.values.mark(value.0);
    }

    pub fn has_fired(&self, rule: Rule) -> bool {
        self.rules >> rule as u32 & 1 == 1
    }

    /// Whether evaluation reached the body of this code.
    pub fn has_entered(&self, code: CodeId) -> bool {
        self.codes.has(code.0)
    }

    /// Whether a top-level value ran: for a method, in any instance. A newtype's constructor leaves
    /// no trace in code, so it runs only where it is passed as a function.
    pub fn has_run(&self, program: &Program, value: ValueId) -> bool {
        let info = &program.values[value];
        let in_instances = || {
            let mut codes = program.instances.iter().filter_map(|own| own.checked.get(&value));
            codes.any(|code| self.has_entered(*code))
        };
        self.values.has(value.0)
            || info.code.is_some_and(|code| self.has_entered(code))
            || matches!(info.sort, ValueSort::Method(..)) && in_instances()
    }
}
