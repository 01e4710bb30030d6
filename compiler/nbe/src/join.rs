//! Where the paths of a run-time branch meet again. Nothing after the branch is ever copied.
//!
//! The paths' values are merged into one whose leaves are the parameters of a new block. Leaves
//! from before the branch need no parameter, and leaves that only some paths have share them.

use crate::budget::Limited;
use crate::value::{Head, Identity, Value};
use crate::{End, Evaluated, Evaluator, Stop};
use lozenge_ir::{Atom, Atoms, Block, Edge, Exit, Scalar, Var, Vars};
use lozenge_spec::stack::grow;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::hash::Hash;

/// What some of the paths have in one position: each path's number, and its value there.
type Column<T> = Vec<(usize, T)>;

#[derive(Default)]
struct Join {
    /// Variables below this number were defined before the branch.
    horizon: u32,
    parameters: Vars,
    /// The positions in `parameters` of each type.
    by_type: FxHashMap<Scalar, Vec<usize>>,
    /// How far into `by_type` each path has filled.
    filled: FxHashMap<(usize, Scalar), usize>,
    /// (path, position, argument)
    arguments: Vec<(usize, usize, Atom)>,
    scalars: FxHashMap<Column<Atom>, Var>,
    /// Values share structure, so the same column can be met many times.
    compounds: FxHashMap<Column<Identity>, Value>,
}

/// The items of each key, in the order in which the keys first occur.
fn group_by<K: Eq + Hash, T>(items: impl IntoIterator<Item = (K, T)>) -> Vec<Vec<T>> {
    let (mut positions, mut groups) = (FxHashMap::default(), Vec::new());
    for (key, item) in items {
        let position = *positions.entry(key).or_insert(groups.len());
        if position == groups.len() {
            groups.push(Vec::new());
        }
        groups[position].push(item);
    }
    groups
}

impl Evaluator<'_> {
    /// Continues after the paths in `ends[first..]`, which parted when there were `horizon` variables.
    pub(super) fn join(&mut self, first: usize, horizon: u32) -> Evaluated<Value> {
        if self.ends.len() <= first + 1 {
            let End { block, value, .. } = self.ends.drain(first..).next().ok_or(Stop::Diverged)?;
            self.builder.current = block;
            return Ok(value);
        }
        let ends = self.ends.split_off(first);
        let mut join = Join { horizon, ..Join::default() };
        let value =
            self.merge(&mut join, ends.iter().map(|end| end.value.clone()).enumerate().collect())?;

        self.budget.spend(ends.len().saturating_mul(join.parameters.len()))?;
        let function = &mut self.builder.function;
        let zeros: Atoms =
            join.parameters.iter().map(|p| function.vars[p.index()].ty.zero()).collect();
        let mut arguments = vec![zeros; ends.len()];
        join.arguments.into_iter().for_each(|(path, i, atom)| arguments[path][i] = atom);
        let target = function.push_block(Block { parameters: join.parameters, ..Block::default() });
        for (end, arguments) in ends.iter().zip(arguments) {
            self.end(end.block, Exit::Jump(Edge { target, arguments }))?;
        }
        self.builder.current = target;
        Ok(value)
    }

    fn merge(&mut self, join: &mut Join, column: Column<Value>) -> Limited<Value> {
        self.budget.spend(4 + 2 * column.len())?;
        if let Some(value) = unchanged(join, &column) {
            return Ok(value);
        }
        let Value::Compound(first) = &column[0].1 else {
            let atoms = column.iter().map(|(path, value)| (*path, value.atom()));
            return Ok(Value::Scalar(self.merge_atoms(join, atoms.collect())));
        };
        let key: Vec<_> = column.iter().map(|(path, value)| (*path, value.identity())).collect();
        if let Some(known) = join.compounds.get(&key) {
            return Ok(known.clone());
        }
        let merged = grow(|| match first.head {
            Head::Tuple | Head::Data(_) if self.is_flat_alike(&column) => {
                self.merge_leaves(join, &column)
            }
            Head::Tuple | Head::Data(_) => self.merge_fields(join, &column),
            Head::Sum(_) => self.merge_sums(join, &column),
            Head::Closure(..) | Head::Member(..) | Head::Choice => {
                self.merge_functions(join, &column)
            }
        })?;
        join.compounds.insert(key, merged.clone());
        Ok(merged)
    }

    /// Values that came out of calls are merged as they are: their parts may be exponentially many.
    fn is_flat_alike(&self, column: &Column<Value>) -> bool {
        let shape = |value: &Value| value.compound().flat.get().map(|flat| flat.shape);
        shape(&column[0].1).is_some() && column.iter().all(|(_, v)| shape(v) == shape(&column[0].1))
    }

    fn merge_atoms(&mut self, join: &mut Join, column: Column<Atom>) -> Atom {
        let first = column[0].1;
        let is_old = first.var().is_none_or(|var| var.0 < join.horizon);
        if is_old && column.iter().all(|(_, atom)| *atom == first) {
            return first;
        }
        if let Some(parameter) = join.scalars.get(&column) {
            return Atom::Var(*parameter);
        }
        let ty = self.builder.function.type_of(first);
        let filled = |(path, _): &(usize, Atom)| join.filled.get(&(*path, ty)).copied();
        let free = column.iter().filter_map(filled).max().unwrap_or(0);
        let positions = join.by_type.entry(ty).or_default();
        if free == positions.len() {
            positions.push(join.parameters.len());
            join.parameters.push(self.builder.function.new_var(ty, None));
        }
        for &(path, atom) in &column {
            join.filled.insert((path, ty), free + 1);
            join.arguments.push((path, positions[free], atom));
        }
        let parameter = join.parameters[positions[free]];
        join.scalars.insert(column, parameter);
        Atom::Var(parameter)
    }

    fn merge_fields(&mut self, join: &mut Join, column: &Column<Value>) -> Limited<Value> {
        let rows = column.iter().map(|(path, value)| Ok((*path, self.parts(value.compound())?)));
        let rows = rows.collect::<Limited<Vec<_>>>()?;
        let fields = (0..rows[0].1.len()).map(|i| {
            self.merge(join, rows.iter().map(|(path, parts)| (*path, parts[i].clone())).collect())
        });
        let fields = fields.collect::<Limited<_>>()?;
        self.compound(column[0].1.compound().head.clone(), fields)
    }

    fn merge_sums(&mut self, join: &mut Join, column: &Column<Value>) -> Limited<Value> {
        let (mut tags, mut payloads) = (Vec::new(), BTreeMap::<u32, Column<Value>>::new());
        for (path, value) in column {
            let Head::Sum(present) = &value.compound().head else { unreachable!("one type") };
            let parts = self.parts(value.compound())?;
            tags.push((*path, parts[0].clone()));
            for (alternative, payload) in present.iter().zip(&parts[1..]) {
                payloads.entry(*alternative).or_default().push((*path, payload.clone()));
            }
        }
        let head = Head::Sum(payloads.keys().copied().collect());
        let parts = [tags].into_iter().chain(payloads.into_values()).map(|c| self.merge(join, c));
        let parts = parts.collect::<Limited<_>>()?;
        self.compound(head, parts)
    }

    /// Functions of one shape pass their leaves. Different ones become a choice.
    fn merge_functions(&mut self, join: &mut Join, column: &Column<Value>) -> Limited<Value> {
        let outlines = column.iter().map(|entry| Ok((self.outline(&entry.1)?, entry.clone())));
        let mut groups = Vec::new();
        for group in group_by(outlines.collect::<Limited<Vec<_>>>()?) {
            if unchanged(join, &group).is_some() {
                groups.push(group);
            } else {
                let shapes = group.into_iter().map(|entry| Ok((self.flat(&entry.1)?.shape, entry)));
                groups.extend(group_by(shapes.collect::<Limited<Vec<_>>>()?));
            }
        }
        let tag = Scalar::tag(groups.len());
        let tags = groups
            .iter()
            .enumerate()
            .flat_map(|(i, group)| group.iter().map(move |(path, _)| (*path, tag.constant(i))));
        let mut parts = vec![Value::Scalar(self.merge_atoms(join, tags.collect()))];
        for group in &groups {
            parts.push(match unchanged(join, group) {
                Some(function) => function,
                None => self.merge_leaves(join, group)?,
            });
        }
        if let [_, only] = parts.as_slice() {
            return Ok(only.clone());
        }
        self.compound(Head::Choice, parts.into())
    }

    /// Merges values of one shape.
    fn merge_leaves(&mut self, join: &mut Join, column: &Column<Value>) -> Limited<Value> {
        let rows = column.iter().map(|(path, value)| Ok((*path, self.flat(value)?)));
        let rows = rows.collect::<Limited<Vec<_>>>()?;
        let (shape, width) = (rows[0].1.shape, rows[0].1.leaves.len());
        self.budget.spend(width * rows.len())?;
        let leaves = (0..width).map(|i| {
            self.merge_atoms(
                join,
                rows.iter().map(|(path, flat)| (*path, flat.leaves[i])).collect(),
            )
        });
        let leaves: Vec<_> = leaves.collect();
        Ok(self.shapes.fill(shape, leaves))
    }
}

/// The one value from before the branch that every path in the column has, if there is one.
fn unchanged(join: &Join, column: &Column<Value>) -> Option<Value> {
    let first = &column[0].1;
    let same = column.iter().all(|(_, value)| value.identity() == first.identity());
    (same && first.horizon() <= join.horizon).then(|| first.clone())
}
