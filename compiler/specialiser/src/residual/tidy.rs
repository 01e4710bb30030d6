//! Dead code elimination. It also finds what each function needs, and counts the uses of variables.

use super::{Arm, Block, BlockId, End, FunctionId, Note, Operation, Residual, TableId};
use crate::values::{Shape, Shapes};
use lozenge_ir::{Atom, Var};
use lozenge_spec::stack::grow;
use lozenge_spec::{Foreign, InPlace};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// What is known of the functions that have been tidied.
#[derive(Default)]
pub struct Tidied {
    /// The functions that the program needs. The roots are first.
    pub functions: Vec<FunctionId>,
    is_found: FxHashSet<FunctionId>,
    /// How many of them are done.
    done: usize,
    /// By variable.
    pub uses: Vec<u32>,
    pub has_text: bool,
    pub makes_arrays: bool,
    /// The names of the static variables that they use.
    pub statics: BTreeSet<std::rc::Rc<str>>,
    pub tables: BTreeSet<TableId>,
    pub notes: Vec<Note>,
}

/// A function that tidied code calls.
pub enum Needed {
    Function(FunctionId),
    Widening(Shape, Shape),
}

impl Tidied {
    pub fn add(&mut self, function: FunctionId) {
        self.functions.extend(self.is_found.insert(function).then_some(function));
    }

    /// The next function to tidy.
    pub fn next(&mut self, residual: &Residual) -> Option<FunctionId> {
        // The function that raises failures is made last, when all of them are known.
        if Some(*self.functions.get(self.done)?) == residual.catching.raise {
            let last = self.functions.len() - 1;
            self.functions.swap(self.done, last);
        }
        self.done += 1;
        Some(self.functions[self.done - 1])
    }

    pub fn tidy(
        &mut self,
        id: FunctionId,
        residual: &mut Residual,
        shapes: &Shapes,
    ) -> Vec<Needed> {
        self.uses.resize(shapes.variable_count() as usize, 0);
        let body = residual.functions[id].body;
        let mut tidier = Tidier { residual, shapes, tidied: self, needed: Vec::new() };
        tidier.drop_rebuilding(body);
        tidier.tidy_block(body, None);
        tidier.needed
    }

    fn count(&mut self, atoms: &[Atom]) {
        atoms.iter().filter_map(|atom| atom.var()).for_each(|var| self.uses[var.index()] += 1);
    }
}

struct Tidier<'r, 'a> {
    residual: &'r mut Residual,
    shapes: &'r Shapes<'a>,
    tidied: &'r mut Tidied,
    needed: Vec<Needed>,
}

impl Tidier<'_, '_> {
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
                    let is_same = *shape == self.shapes.of_atom(subject)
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

    /// `kept` says which of the block's results are used. Says whether the block then does nothing.
    fn tidy_block(&mut self, id: BlockId, kept: Option<&[bool]>) -> bool {
        let mut block = std::mem::take(&mut self.residual.blocks[id]);
        self.tidied.notes.extend_from_slice(&block.notes);
        if let End::Yield(atoms) = &mut block.end {
            let mut flags = kept.into_iter().flatten();
            atoms.retain(|_| *flags.next().unwrap_or(&true));
            self.tidied.count(atoms);
        }
        let (mut statements, mut is_last) = (Vec::new(), matches!(block.end, End::Last));
        for mut statement in block.statements.drain(..).rev() {
            // What consumes the `World` must give it on, even to a path that then traps.
            let is_used = |var: &Var| {
                self.tidied.uses[var.index()] > 0
                    || self.shapes[self.shapes.of_var(*var)].is_linear()
            };
            let used: Vec<_> = statement.results.iter().map(is_used).collect();
            let arms = statement.operation.blocks();
            let mut is_idle =
                !is_last && !used.contains(&true) && statement.operation.is_harmless();
            for arm in &arms {
                is_idle &= grow(|| self.tidy_block(*arm, if is_last { kept } else { Some(&used) }));
            }
            is_last = false;
            if is_idle {
                continue;
            }
            if !arms.is_empty() {
                let mut flags = used.iter();
                statement.results.retain(|_| flags.next() == Some(&true));
            }
            match statement.operation {
                Operation::Call(callee, _) => self.needed.push(Needed::Function(callee)),
                Operation::Widen(atom, to) => {
                    self.needed.push(Needed::Widening(self.shapes.of_atom(atom), to))
                }
                Operation::InPlace(InPlace::FullArray, _) => self.tidied.makes_arrays = true,
                Operation::Foreign(
                    Foreign::Load(ref name)
                    | Foreign::Store(ref name)
                    | Foreign::Exchange(ref name),
                    _,
                ) => {
                    self.tidied.statics.insert(name.clone());
                }
                Operation::Text(_) => self.tidied.has_text = true,
                Operation::LookUp(table, _) => _ = self.tidied.tables.insert(table),
                _ => {}
            }
            self.tidied.count(statement.operation.operands());
            statements.push(statement);
        }
        statements.reverse();
        block.statements = statements;
        let is_idle = block.statements.is_empty() && matches!(block.end, End::Yield(_));
        self.residual.blocks[id] = block;
        is_idle
    }
}
