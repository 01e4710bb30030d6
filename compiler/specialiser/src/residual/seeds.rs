//! Gives a *seed* to each function that makes an array.
//!
//! The core keeps a new array linear by making it from something that is, and pure code has no `World`.
//! So a root makes an array of no elements, the seed, and `#fullArray` makes the others from that. A
//! seed is never given back: a caller that needs one later makes a second.

use super::{BlockId, FunctionId, Operation, Residual, Statement, Tidied};
use crate::values::{Held, Scalar, Shape, Shapes};
use lozenge_ir::{Atom, Var};
use lozenge_spec::InPlace;
use lozenge_spec::stack::grow;
use rustc_hash::FxHashSet;

struct Sower<'r, 'a> {
    residual: &'r mut Residual,
    shapes: &'r mut Shapes<'a>,
    seed: Shape,
    /// The functions that make an array, or call one that does.
    takers: FxHashSet<FunctionId>,
}

/// The first `roots` of the functions take the `World` last. Says whether any needs a seed.
pub fn sow(
    residual: &mut Residual,
    shapes: &mut Shapes,
    tidied: &mut Tidied,
    roots: usize,
) -> bool {
    if !tidied.makes_arrays {
        return false;
    }
    let unit = shapes.plain(shapes.types.unit());
    let seed = shapes.scalar(Scalar::Held(Held::Array(unit, 0)));
    let mut sower = Sower { residual, shapes, seed, takers: FxHashSet::default() };
    let mut is_settled = false;
    while !std::mem::replace(&mut is_settled, true) {
        for id in tidied.functions.iter().rev() {
            if !sower.takers.contains(id) && sower.is_needed_in(sower.residual.functions[*id].body)
            {
                is_settled = !sower.takers.insert(*id);
            }
        }
    }
    for (i, id) in tidied.functions.iter().enumerate() {
        if sower.takers.contains(id) {
            sower.function(*id, i < roots);
        }
    }
    tidied.uses.resize(shapes.variable_count() as usize, 1);
    true
}

impl Sower<'_, '_> {
    fn is_needed_in(&self, block: BlockId) -> bool {
        grow(|| self.residual.blocks[block].statements.iter().any(|next| self.is_needed_by(next)))
    }

    fn is_needed_by(&self, statement: &Statement) -> bool {
        match &statement.operation {
            Operation::InPlace(op, _) => *op == InPlace::FullArray,
            Operation::Call(callee, _) => self.takers.contains(callee),
            other => other.blocks().into_iter().any(|arm| self.is_needed_in(arm)),
        }
    }

    fn function(&mut self, id: FunctionId, is_root: bool) {
        let (seed, body) = (self.shapes.new_variable(self.seed), self.residual.functions[id].body);
        self.block(body, seed);
        let parameters = &mut self.residual.functions[id].parameters;
        let Some(later) = parameters.pop_if(|_| is_root) else { return parameters.push(seed) };
        let world = self.shapes.new_variable(Scalar::World.shape());
        parameters.push(world);
        let operation = Operation::InPlace(InPlace::NewArray, vec![Atom::Var(world)]);
        let first = Statement { results: vec![later, seed], operation, site: Default::default() };
        self.residual.blocks[body].statements.insert(0, first);
    }

    fn block(&mut self, id: BlockId, mut seed: Var) {
        let statements = std::mem::take(&mut self.residual.blocks[id].statements);
        let needs: Vec<_> = statements.iter().map(|next| self.is_needed_by(next)).collect();
        let (last, mut sown) = (needs.iter().rposition(|is_needed| *is_needed), Vec::new());
        for (i, mut statement) in statements.into_iter().enumerate() {
            match &mut statement.operation {
                _ if !needs[i] => {}
                Operation::InPlace(_, operands) => {
                    operands.insert(0, Atom::Var(seed));
                    seed = self.shapes.new_variable(self.seed);
                    statement.results.insert(0, seed);
                }
                operation => {
                    let mut own = seed;
                    if Some(i) != last {
                        let operation =
                            Operation::InPlace(InPlace::FullArray, vec![Atom::Var(seed)]);
                        [seed, own] = [(); 2].map(|()| self.shapes.new_variable(self.seed));
                        sown.push(Statement {
                            results: vec![seed, own],
                            operation,
                            site: statement.site,
                        });
                    }
                    if let Operation::Call(_, operands) = operation {
                        operands.push(Atom::Var(own));
                    }
                    operation.blocks().into_iter().for_each(|arm| grow(|| self.block(arm, own)));
                }
            }
            sown.push(statement);
        }
        self.residual.blocks[id].statements = sown;
    }
}
