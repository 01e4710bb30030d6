//! Finds the functions that are called, drops what nothing uses, and counts the uses of the rest.

use super::residual::{Arm, Block, BlockId, End, FunctionId, Operation};
use super::{Evaluated, Specialiser};
use lozenge_ir::{Atom, Var};
use lozenge_spec::stack::grow;
use rustc_hash::FxHashSet;

pub struct Tidied {
    /// The roots are first.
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
    pub(super) fn tidy(&mut self, roots: Vec<FunctionId>) -> Evaluated<Tidied> {
        let mut tidied = Tidied {
            functions: roots,
            is_found: FxHashSet::default(),
            uses: Vec::new(),
            has_text: false,
        };
        let mut next = 0;
        while let Some(&function) = tidied.functions.get(next) {
            let last = tidied.functions.len() - 1;
            if Some(function) == self.catching.raise && next < last {
                tidied.functions.swap(next, last);
                continue;
            }
            self.define_if_catching(function);
            tidied.uses.resize(self.residual.variables.len(), 0);
            let body = self.residual.functions[function].body;
            self.drop_rebuilding(body);
            self.tidy_block(body, None, &mut tidied)?;
            next += 1;
        }
        Ok(tidied)
    }

    /// Drops a last `case` that only builds its subject again. The call before it is then a tail
    /// call, as in `a *> b` where `(<*>)` is `ap`.
    fn drop_rebuilding(&mut self, id: BlockId) {
        let block = &self.residual.blocks[id];
        let (End::Last, Some(last)) = (&block.end, block.statements.last()) else { return };
        last.operation.blocks().into_iter().for_each(|arm| grow(|| self.drop_rebuilding(arm)));
        let Some(Operation::Case(subject, arms)) =
            self.residual.blocks[id].statements.last().map(|last| &last.operation)
        else {
            return;
        };
        let mut yields = arms.iter().map(|arm| self.yields_in_terms_of(*subject, arm));
        if let Some(Some(first)) = yields.next()
            && yields.all(|other| other.as_ref() == Some(&first))
        {
            let block = &mut self.residual.blocks[id];
            block.statements.pop();
            block.end = End::Yield(first);
        }
    }

    /// What an arm gives, if that needs nothing of its own but `subject`.
    fn yields_in_terms_of(&self, subject: Atom, arm: &Arm) -> Option<Vec<Atom>> {
        let Block { statements, end: End::Yield(atoms), .. } = &self.residual.blocks[arm.body]
        else {
            return None;
        };
        if statements.iter().any(|statement| {
            !statement.operation.is_harmless() || !statement.operation.blocks().is_empty()
        }) {
            return None;
        }
        let outer = |atom: &Atom| {
            let Some(var) = atom.var() else { return Some(*atom) };
            match statements
                .iter()
                .find(|statement| statement.results.contains(&var))
                .map(|statement| &statement.operation)
            {
                Some(Operation::Inject(shape, position, fields)) => {
                    let is_same = *shape == self.atom_shape(subject)
                        && Some(*position) == arm.alternative
                        && fields.iter().copied().eq(arm.fields.iter().copied().map(Atom::Var));
                    is_same.then_some(subject)
                }
                Some(_) => None,
                None => (!arm.fields.contains(&var)).then_some(*atom),
            }
        };
        atoms.iter().map(outer).collect()
    }

    /// `kept` says which of the block's results are used. Says whether it then does nothing.
    fn tidy_block(
        &mut self,
        id: BlockId,
        kept: Option<&[bool]>,
        tidied: &mut Tidied,
    ) -> Evaluated<bool> {
        let mut block = std::mem::take(&mut self.residual.blocks[id]);
        block.warnings.drain(..).for_each(|warning| self.warn_once(warning));
        if let End::Yield(atoms) = &mut block.end {
            let mut flags = kept.into_iter().flatten();
            atoms.retain(|_| *flags.next().unwrap_or(&true));
            tidied.count(atoms);
        }
        let (mut statements, mut is_last) = (Vec::new(), matches!(block.end, End::Last));
        for mut statement in block.statements.drain(..).rev() {
            // What consumes the `World` must give it on, even to a path that then traps.
            let is_used = |var: &Var| {
                tidied.uses[var.index()] > 0
                    || self.shapes[self.residual.shape_of(*var)].is_linear()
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
