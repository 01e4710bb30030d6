//! Where the arms of a run-time branch meet again, with one value made of what they gave.

use super::attempts::Mode;
use super::ownership::Claims;
use super::residual::{BlockId, End, Operation};
use super::shape::Shape;
use super::thunks::Fact;
use super::value::{Head, Summary, Value};
use super::{Evaluated, Specialiser, Stop};
use lozenge_ir::{Atom, Var};
use lozenge_spec::stack::grow;
use rustc_hash::FxHashSet;

/// An arm that gave a value.
struct Path {
    block: BlockId,
    value: Value,
    /// The older cells that it evaluated, each with its new content.
    cells: Vec<(Value, Value)>,
    /// What has become of each variable that it used.
    used: Vec<(Var, Value)>,
    yields: Vec<Atom>,
}

pub struct Fork {
    outer: BlockId,
    is_tail: bool,
    /// How many variables and nodes there were before it.
    age: u32,
    nodes: u32,
    paths: Vec<Path>,
    /// The older variables that an arm used before it trapped. The core counts them as used.
    spoiled: Vec<Var>,
    results: Vec<Var>,
}

fn id(cell: &Value) -> Option<u32> {
    cell.node().map(|node| node.id)
}

impl Specialiser<'_> {
    pub(super) fn fork(&self, is_tail: bool) -> Evaluated<Fork> {
        if self.attempt.mode == Mode::Constant {
            return Err(Stop::Abandoned);
        }
        let (outer, age) = (self.builder.block, self.residual.variables.len() as u32);
        Ok(Fork {
            outer,
            is_tail,
            age,
            nodes: self.nodes,
            paths: Vec::new(),
            spoiled: Vec::new(),
            results: Vec::new(),
        })
    }

    pub(super) fn arm(
        &mut self,
        fork: &mut Fork,
        evaluate: impl FnOnce(&mut Self) -> Evaluated,
    ) -> Evaluated<BlockId> {
        let (block, mark) = (self.residual.block(), self.builder.memory.mark());
        let mentions = self.builder.mentions.len();
        self.builder.block = block;
        self.builder.branches += 1;
        let ended = evaluate(self).and_then(|value| {
            self.hasten(std::slice::from_ref(&value))?;
            if fork.is_tail {
                return self.finish(value);
            }
            let value = self.lift_from_sums(value)?;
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
                used: self.builder.memory.used_since(mark),
                yields: Vec::new(),
            });
            Ok(())
        });
        if let Err(Stop::Diverted) = ended {
            let used = self.builder.memory.used_since(mark).into_iter().map(|(var, _)| var);
            fork.spoiled.extend(used.filter(|var| var.0 < fork.age));
        }
        self.builder.mentions.truncate(mentions);
        self.builder.branches -= 1;
        self.builder.block = fork.outer;
        self.builder.memory.undo(mark);
        match ended {
            Ok(()) | Err(Stop::Diverted) => Ok(block),
            Err(stop) => Err(stop),
        }
    }

    pub(super) fn meet(&mut self, mut fork: Fork, operation: Operation) -> Evaluated {
        if fork.paths.is_empty() {
            self.give_away(&fork.spoiled.iter().copied().map(Atom::Var).collect::<Vec<_>>());
            self.emit(operation, Vec::new())?;
            self.end(End::Last);
            return Err(Stop::Diverted);
        }
        let mut cells: Vec<_> = fork
            .paths
            .iter()
            .flat_map(|path| &path.cells)
            .map(|(cell, _)| {
                cell.node().and_then(|node| node.original.as_ref()).unwrap_or(cell).clone()
            })
            .collect();
        cells.sort_by_key(id);
        cells.dedup_by_key(|cell| id(cell));
        let mut used: Vec<_> = fork
            .paths
            .iter()
            .flat_map(|path| &path.used)
            .map(|(var, _)| *var)
            .filter(|var| var.0 < fork.age)
            .collect();
        used.sort_unstable();
        let cells = self.worth_keeping(cells, &fork.paths, &used)?;
        used.extend(&fork.spoiled);
        used.sort_unstable();
        used.dedup();

        // For each path: its value, the content of each cell, and what is left of each variable.
        let rows = fork.paths.iter().map(|path| self.hand_over(path, &cells, &used));
        let rows = rows.collect::<Evaluated<Vec<_>>>()?;
        // All are merged before any is remembered, as one cell's thunk may hold another.
        let column = |i: usize| rows.iter().map(|row| row[i].clone()).collect::<Vec<_>>();
        let merged = (0..rows[0].len()).map(|i| self.merge(&column(i), &mut fork));
        let mut merged = merged.collect::<Evaluated<Vec<_>>>()?.into_iter();
        let value = merged.next().expect("the value is first");
        for path in fork.paths {
            self.give_away(&path.yields);
            self.residual.blocks[path.block].end = End::Yield(path.yields);
        }
        self.emit(operation, fork.results)?;
        cells.iter().zip(&mut merged).for_each(|(cell, content)| self.remember(cell, content));
        for (var, left) in used.into_iter().zip(merged) {
            self.builder.memory.note(Fact::Became(var), left, None);
        }
        Ok(value)
    }

    /// To remember a cell takes what its thunk owns from every other owner. So this leaves out, from
    /// the oldest on, those whose value is used up, and those that used nothing of their own.
    fn worth_keeping(
        &mut self,
        cells: Vec<Value>,
        paths: &[Path],
        used: &[Var],
    ) -> Evaluated<Vec<Value>> {
        let (mut kept, mut taken) = (Vec::new(), FxHashSet::default());
        for cell in cells {
            let before = self.snapshot(&cell)?;
            let owners = self.owners_in(&before)?;
            let mut contents =
                paths.iter().flat_map(|path| &path.cells).filter(|(own, _)| id(own) == id(&cell));
            let is_used_up = contents.any(|(_, content)| {
                content.head() == Some(Head::Ready)
                    && matches!(content.parts()[0].head(), Some(Head::Gone(_)))
            });
            let is_own = |var: &Var| used.binary_search(var).is_ok() && !taken.contains(var);
            if owners.is_empty() || (!is_used_up && owners.iter().any(is_own)) {
                taken.extend(owners);
                kept.push(cell);
            }
        }
        Ok(kept)
    }

    /// What a path gives to the code after the branch, with nothing in it twice.
    fn hand_over(&mut self, path: &Path, cells: &[Value], used: &[Var]) -> Evaluated<Vec<Value>> {
        let (mark, mut claims) = (self.builder.memory.mark(), Claims::default());
        for (var, value) in &path.used {
            self.builder.memory.note(Fact::Became(*var), value.clone(), None);
        }
        let mut row = vec![self.claim(&path.value, &mut claims)?];
        for cell in cells {
            let content = match path.cells.iter().find(|(own, _)| id(own) == id(cell)) {
                Some((_, content)) => content.clone(),
                None => self.snapshot(cell)?.parts()[0].clone(),
            };
            row.push(self.claim(&content, &mut claims)?);
        }
        for &var in used {
            row.push(match self.current(&Value::Atom(Atom::Var(var))) {
                // A match is a use, though its arms could have the subject again.
                Value::Node(opened) if !matches!(opened.head, Head::Gone(_)) => {
                    self.gone(var, false)
                }
                left => self.claim(&left, &mut claims)?,
            });
        }
        self.builder.memory.undo(mark);
        Ok(row)
    }

    /// One value for those of the paths. What they have in common stays known.
    fn merge(&mut self, values: &[Value], fork: &mut Fork) -> Evaluated {
        self.spend(values.len())?;
        let first = &values[0];
        // An arm that traps may have used what is linear, so the others must hand it on.
        let Summary { age, has_world, is_owned, .. } = self.summary(first);
        let is_linear = has_world || (is_owned && !fork.spoiled.is_empty());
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
            return Ok(match is_one_cell {
                true if node.id > fork.nodes => self.move_node(node, parts),
                true => self.copy_node(node, parts),
                false => self.node(node.head, parts),
            });
        }
        let Some(lifted) = self.lift(values, fork.nodes)? else {
            return self.sum_of(values, fork);
        };
        let sum = self.sum_of(&lifted.values, fork)?;
        let cells = lifted.cells.iter().map(|column| grow(|| self.merge(column, fork)));
        let cells = cells.collect::<Evaluated<Vec<_>>>()?;
        Ok(self.fill(&sum, lifted.slots, &cells))
    }

    fn sum_of(&mut self, values: &[Value], fork: &mut Fork) -> Evaluated {
        let shapes: Vec<_> = values.iter().map(|value| self.shape_of(value)).collect();
        let shape = shapes.into_iter().fold(Shape::default(), |all, next| self.join(all, next));
        let flattened = fork.paths.iter_mut().zip(values).try_for_each(|(path, value)| {
            self.builder.block = path.block;
            self.flatten(value, shape, &mut path.yields)
        });
        self.builder.block = fork.outer;
        flattened.and_then(|()| self.fresh(shape, &mut fork.results))
    }
}
