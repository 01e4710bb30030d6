//! Finds the functions that are called, drops what nothing uses, and counts the uses of the rest.

use super::residual::{BlockId, End, FunctionId, Operation};
use super::{Evaluated, Specialiser};
use crate::ir::{Atom, Var};
use lozenge_spec::stack::grow;
use rustc_hash::FxHashSet;

pub struct Tidied {
    /// The root is first.
    pub functions: Vec<FunctionId>,
    is_found: FxHashSet<FunctionId>,
    /// By variable.
    pub uses: Vec<u32>,
    pub has_text: bool,
}

impl Tidied {
    fn count(&mut self, atoms: &[Atom]) {
        atoms.iter().filter_map(|atom| atom.var()).for_each(|var| self.uses[var.index()] += 1);
    }
}

impl Specialiser<'_> {
    pub(super) fn tidy(&mut self, root: FunctionId) -> Evaluated<Tidied> {
        let mut tidied = Tidied {
            functions: vec![root],
            is_found: FxHashSet::default(),
            uses: Vec::new(),
            has_text: false,
        };
        let mut next = 0;
        while let Some(function) = tidied.functions.get(next) {
            tidied.uses.resize(self.residual.variables.len(), 0);
            self.tidy_block(self.residual.functions[*function].body, None, &mut tidied)?;
            next += 1;
        }
        Ok(tidied)
    }

    /// `kept` says which of the block's results are used. Says whether it then does nothing.
    fn tidy_block(
        &mut self,
        id: BlockId,
        kept: Option<&[bool]>,
        tidied: &mut Tidied,
    ) -> Evaluated<bool> {
        let mut block = std::mem::take(&mut self.residual.blocks[id]);
        if let End::Yield(atoms) = &mut block.end {
            let mut flags = kept.into_iter().flatten();
            atoms.retain(|_| *flags.next().unwrap_or(&true));
            tidied.count(atoms);
        }
        let (mut statements, mut is_last) = (Vec::new(), matches!(block.end, End::Last));
        for mut statement in block.statements.drain(..).rev() {
            // What consumes the `World` must give it on, even to a path that then traps.
            let is_used = |var: &Var| {
                tidied.uses[var.index()] > 0 || self.shapes[self.residual.shape_of(*var)].is_linear
            };
            let used: Vec<_> = statement.results.iter().map(is_used).collect();
            let (arms, mut is_idle) = (
                statement.operation.blocks(),
                !is_last && !used.contains(&true) && statement.operation.is_harmless(),
            );
            for arm in &arms {
                is_idle &= grow(|| {
                    self.tidy_block(*arm, if is_last { kept } else { Some(&used) }, tidied)
                })?;
            }
            is_last = false;
            if is_idle {
                continue;
            }
            if !arms.is_empty() {
                let mut flags = used.iter();
                statement.results.retain(|_| flags.next() == Some(&true));
            }
            if let Operation::Widen(atom, to) = statement.operation {
                statement.operation =
                    Operation::Call(self.widening(self.atom_shape(atom), to)?, vec![atom]);
            }
            match statement.operation {
                Operation::Call(callee, _) if tidied.is_found.insert(callee) => {
                    tidied.functions.push(callee)
                }
                Operation::Text(_) => tidied.has_text = true,
                _ => {}
            }
            tidied.count(statement.operation.operands());
            statements.push(statement);
        }
        statements.reverse();
        block.statements = statements;
        let is_idle = block.statements.is_empty() && matches!(block.end, End::Yield(_));
        self.residual.blocks[id] = block;
        Ok(is_idle)
    }
}
