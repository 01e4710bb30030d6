//! Run-time branches. Their arms meet again, with one value made of what they gave.

use super::attempts::Mode;
use super::residual::{Arm, BlockId, End, Operation};
use super::shape::Shape;
use super::value::{Head, Summary, Value};
use super::{Evaluated, Specialiser, Stop};
use crate::ir::{Atom, Var};
use lozenge_spec::stack::grow;

type Visit<'v, 'a> = &'v mut dyn FnMut(&mut Specialiser<'a>, Value) -> Evaluated;

/// An arm that gave a value.
struct Path {
    block: BlockId,
    value: Value,
    /// The older cells that it evaluated, each with its new content.
    cells: Vec<(Value, Value)>,
    yields: Vec<Atom>,
}

struct Fork {
    outer: BlockId,
    is_tail: bool,
    /// How many variables and nodes there were before it.
    age: u32,
    nodes: u32,
    paths: Vec<Path>,
    results: Vec<Var>,
}

fn id(cell: &Value) -> Option<u32> {
    cell.node().map(|node| node.id)
}

impl<'a> Specialiser<'a> {
    pub(super) fn choose(
        &mut self,
        condition: Atom,
        is_tail: bool,
        mut arm: impl FnMut(&mut Self, bool) -> Evaluated,
    ) -> Evaluated {
        if let Atom::Bool(known) = condition {
            return arm(self, known);
        }
        let mut fork = self.fork(is_tail)?;
        let blocks = [
            self.arm(&mut fork, |this| arm(this, true))?,
            self.arm(&mut fork, |this| arm(this, false))?,
        ];
        self.meet(fork, Operation::If(condition, blocks))
    }

    /// Visits the value as each of the things that it may be.
    pub(super) fn each_alternative(
        &mut self,
        value: &Value,
        is_tail: bool,
        visit: Visit<'_, 'a>,
    ) -> Evaluated {
        self.some_alternatives(value, is_tail, &|_| true, visit)
    }

    /// For the alternatives that are not wanted, if there are several, it visits the value as it
    /// is.
    pub(super) fn some_alternatives(
        &mut self,
        value: &Value,
        is_tail: bool,
        is_wanted: &dyn Fn(Head) -> bool,
        visit: Visit<'_, 'a>,
    ) -> Evaluated {
        let Value::Atom(atom) = *value else { return visit(self, value.clone()) };
        let info = &self.shapes[self.atom_shape(atom)];
        let (alternatives, is_linear) = (info.alternatives.clone(), info.is_linear);
        let wanted = alternatives.iter().filter(|one| is_wanted(one.head)).count();
        if alternatives.len() == 1 || wanted == 0 {
            return visit(self, value.clone());
        }
        let has_default = wanted + 1 < alternatives.len() && !is_linear;
        let (mut fork, mut arms) = (self.fork(is_tail)?, Vec::new());
        for (position, one) in
            alternatives.iter().enumerate().filter(|(_, one)| !has_default || is_wanted(one.head))
        {
            let mut fields = Vec::new();
            let known = self.fresh_alternative(one, &mut fields)?;
            arms.push(Arm {
                alternative: Some(position),
                fields,
                body: self.arm(&mut fork, |this| visit(this, known))?,
            });
        }
        if has_default {
            arms.push(Arm {
                alternative: None,
                fields: Vec::new(),
                body: self.arm(&mut fork, |this| visit(this, value.clone()))?,
            });
        }
        self.meet(fork, Operation::Case(atom, arms))
    }

    fn fork(&self, is_tail: bool) -> Evaluated<Fork> {
        if self.attempt.mode == Mode::Constant {
            return Err(Stop::Abandoned);
        }
        let (outer, age) = (self.builder.block, self.residual.variables.len() as u32);
        Ok(Fork { outer, is_tail, age, nodes: self.nodes, paths: Vec::new(), results: Vec::new() })
    }

    fn arm(
        &mut self,
        fork: &mut Fork,
        evaluate: impl FnOnce(&mut Self) -> Evaluated,
    ) -> Evaluated<BlockId> {
        let (block, mark) = (self.residual.block(), self.builder.memory.mark());
        self.builder.block = block;
        self.builder.branches += 1;
        let ended = evaluate(self).and_then(|value| {
            if fork.is_tail {
                return self.finish(value);
            }
            let changed = self.builder.memory.cells_changed_since(mark);
            let changed: Vec<_> =
                changed.filter(|cell| id(cell) <= Some(fork.nodes)).cloned().collect();
            let cells = changed
                .into_iter()
                .map(|cell| Ok((cell.clone(), self.snapshot(&cell)?.parts()[0].clone())));
            let cells = cells.collect::<Evaluated<_>>()?;
            fork.paths.push(Path {
                block,
                value: self.snapshot(&value)?,
                cells,
                yields: Vec::new(),
            });
            Ok(())
        });
        self.builder.branches -= 1;
        self.builder.block = fork.outer;
        self.builder.memory.undo(mark);
        match ended {
            Ok(()) | Err(Stop::Diverted) => Ok(block),
            Err(stop) => Err(stop),
        }
    }

    fn meet(&mut self, mut fork: Fork, operation: Operation) -> Evaluated {
        if fork.paths.is_empty() {
            self.emit(operation, Vec::new())?;
            self.end(End::Last);
            return Err(Stop::Diverted);
        }
        let values: Vec<_> = fork.paths.iter().map(|path| path.value.clone()).collect();
        let value = self.merge(&values, &mut fork)?;
        let mut cells: Vec<_> =
            fork.paths.iter().flat_map(|path| &path.cells).map(|(cell, _)| cell.clone()).collect();
        cells.sort_by_key(id);
        cells.dedup_by_key(|cell| id(cell));
        // All are merged before any is remembered, as one cell's thunk may hold another.
        let mut merged = Vec::new();
        for cell in cells {
            let before = self.snapshot(&cell)?.parts()[0].clone();
            let content = |path: &Path| {
                path.cells
                    .iter()
                    .find(|(own, _)| id(own) == id(&cell))
                    .map_or(&before, |(_, new)| new)
                    .clone()
            };
            let contents: Vec<_> = fork.paths.iter().map(content).collect();
            merged.push((self.merge(&contents, &mut fork)?, cell));
        }
        merged.into_iter().for_each(|(content, cell)| self.remember(&cell, content));
        for path in fork.paths {
            self.residual.blocks[path.block].end = End::Yield(path.yields);
        }
        self.emit(operation, fork.results).map(|()| value)
    }

    /// One value for those of the paths. What they have in common stays known.
    fn merge(&mut self, values: &[Value], fork: &mut Fork) -> Evaluated {
        self.spend(values.len())?;
        let first = &values[0];
        // An arm that traps may have used the `World`, so the others must hand it on.
        let Summary { age, is_linear, .. } = self.summary(first);
        if values.iter().all(|value| value.is(first)) && age <= fork.age && !is_linear {
            return Ok(first.clone());
        }
        let shapes: Vec<_> = values.iter().map(|value| self.shape_of(value)).collect();
        if let Value::Node(node) = first
            && values.iter().all(|value| value.head() == Some(node.head))
            && shapes
                .iter()
                .all(|shape| self.shapes[*shape].identity == self.shapes[shapes[0]].identity)
            && values.iter().all(|value| value.parts().len() == node.parts.len())
        {
            let column =
                |i: usize| values.iter().map(|value| value.parts()[i].clone()).collect::<Vec<_>>();
            let parts = (0..node.parts.len())
                .map(|i| grow(|| self.merge(&column(i), fork)))
                .collect::<Evaluated<_>>()?;
            let is_one_cell =
                node.head == Head::Cell && values.iter().all(|value| id(value) == Some(node.id));
            return Ok(if is_one_cell {
                self.node_as(node.id, node.head, parts, node.site)
            } else {
                self.node(node.head, parts)
            });
        }
        let shape = shapes.into_iter().fold(Shape::default(), |all, next| self.join(all, next));
        let flattened = fork.paths.iter_mut().zip(values).try_for_each(|(path, value)| {
            self.builder.block = path.block;
            self.flatten(value, shape, &mut path.yields)
        });
        self.builder.block = fork.outer;
        flattened.and_then(|()| self.fresh(shape, &mut fork.results))
    }
}
