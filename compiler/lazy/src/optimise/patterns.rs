//! A *pattern* is what is known of some values, with a hole for each part that is passed at run time.

use super::draft::Draft;
use super::values::{Head, NodeId, Value, Values};
use super::{Evaluated, Keeping};
use crate::term::*;
use lozenge_spec::stack::grow;
use std::collections::BTreeSet;

/// The most nodes in one pattern.
const MOST_NODES: usize = 48;
const MOST_STORED_THUNKS: usize = 2;
/// Past this many, a part is stored by itself, and not copied into each thunk that has it.
const MOST_STORED_LEAVES: usize = 8;

/// A pattern is its trees in prefix order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Piece {
    Hole,
    /// An argument that is never used.
    Absent,
    Constant(Atom),
    /// With the number of its parts.
    Node(Head, usize),
}

pub type Pattern = Vec<Piece>;

/// What a pattern is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Arguments,
    /// The arguments of a thunk that is stored. Each state of a list that is fused into it would
    /// need a function of its own, so few are.
    Stored,
    /// The value that an arm of a branch gives. The code after the branch may use its thunks at once.
    Result,
    /// A value that has no variable in it.
    Constant,
}

/// The length of the first tree.
fn first_tree(pattern: &[Piece]) -> usize {
    let (mut length, mut waiting) = (0, 1);
    while waiting > 0 {
        waiting = waiting - 1 + if let Piece::Node(_, parts) = pattern[length] { parts } else { 0 };
        length += 1;
    }
    length
}

/// The most specific pattern that both are instances of.
pub fn generalise(mut a: &[Piece], mut b: &[Piece]) -> Pattern {
    let mut general = Pattern::new();
    while !a.is_empty() {
        let is_same = a[0] == b[0];
        general.push(if is_same { a[0] } else { Piece::Hole });
        let [m, n] = [a, b].map(|pattern| if is_same { 1 } else { first_tree(pattern) });
        (a, b) = (&a[m..], &b[n..]);
    }
    general
}

/// Whether `special` is `general` with more that is known, and that is only constructors.
pub fn adds_only_data(general: &[Piece], special: &[Piece]) -> bool {
    let code = |pattern| heads(pattern).filter(|head| !matches!(head, Head::Con(_))).count();
    generalise(general, special) == general && code(general) == code(special)
}

/// The pattern that knows nothing but which arguments are absent.
pub fn blank(mut pattern: &[Piece]) -> Pattern {
    let mut holes = Pattern::new();
    while let Some(first) = pattern.first() {
        holes.push(if *first == Piece::Absent { Piece::Absent } else { Piece::Hole });
        pattern = &pattern[first_tree(pattern)..];
    }
    holes
}

pub fn heads(pattern: &[Piece]) -> impl Iterator<Item = Head> {
    pattern
        .iter()
        .filter_map(|piece| if let Piece::Node(head, _) = piece { Some(*head) } else { None })
}

pub fn has_code(pattern: &[Piece]) -> bool {
    heads(pattern).any(|head| !matches!(head, Head::Con(_)))
}

pub fn holes(pattern: &[Piece]) -> usize {
    pattern.iter().filter(|piece| **piece == Piece::Hole).count()
}

/// Whether two patterns are made of the same things. Of a sequence of patterns that grows without
/// end, some are (Bolingbroke and Peyton Jones, "Supercompilation by evaluation", 2010).
pub fn have_same_heads(a: &[Piece], b: &[Piece]) -> bool {
    BTreeSet::from_iter(heads(a)) == BTreeSet::from_iter(heads(b))
}

/// Where a value stands in the tree that is being described.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    Root,
    InClosure,
    Elsewhere,
}

impl Draft<'_, '_, '_> {
    /// Appends what is worth knowing of `value`.
    pub fn describe(&mut self, value: Value, purpose: Purpose, pattern: &mut Pattern) -> Evaluated {
        self.describe_at(value, (purpose, Position::Root), pattern)
    }

    fn describe_at(
        &mut self,
        value: Value,
        (purpose, position): (Purpose, Position),
        pattern: &mut Pattern,
    ) -> Evaluated {
        let id = match self.resolve(value) {
            Value::Node(id) => id,
            Value::Atom(atom) => {
                let is_kept = match (atom, purpose) {
                    (Atom::Var(_), _) => false,
                    (_, Purpose::Constant) => true,
                    (Atom::Con(con), Purpose::Result) => {
                        position == Position::Root || con == self.module().unit
                    }
                    (Atom::Scalar(_), Purpose::Arguments | Purpose::Stored) => {
                        position == Position::InClosure
                    }
                    _ => false,
                };
                pattern.push(if is_kept { Piece::Constant(atom) } else { Piece::Hole });
                return Ok(());
            }
        };
        let (start, head, parts) =
            (pattern.len(), self.nodes[id].head, self.nodes[id].parts.clone());
        let is_root_result = purpose == Purpose::Result && position == Position::Root;
        let is_thunk = |head: &Head| matches!(head, Head::Thunk(_));
        let has_room = match purpose {
            Purpose::Constant => start < 100 * MOST_NODES,
            _ if heads(pattern).count() >= MOST_NODES => false,
            Purpose::Stored if holes(pattern) >= MOST_STORED_LEAVES => false,
            Purpose::Stored if is_thunk(&head) && !self.is_duplicable(id) => {
                heads(pattern).filter(is_thunk).count() < MOST_STORED_THUNKS
            }
            _ => true,
        };
        let is_producer = is_root_result && is_thunk(&head);
        if !(is_producer || has_room && self.is_worth_keeping(id, purpose)?) {
            pattern.push(Piece::Hole);
            return Ok(());
        }
        pattern.push(Piece::Node(head, parts.len()));
        let inner = (
            purpose,
            if matches!(head, Head::Closure(_)) {
                Position::InClosure
            } else {
                Position::Elsewhere
            },
        );
        grow(|| parts.iter().try_for_each(|part| self.describe_at(*part, inner, pattern)))?;
        // Otherwise each length of an accumulated list would have a function of its own.
        let is_recursive =
            matches!(head, Head::Con(con) if self.module().constructors[con].is_recursive);
        if is_recursive
            && purpose != Purpose::Constant
            && !is_root_result
            && !self.has_rest(&pattern[start..])
        {
            pattern.truncate(start);
            pattern.push(Piece::Hole);
        }
        Ok(())
    }

    /// Whether a pattern has the thunk of a list in it, or a function.
    fn has_rest(&self, pattern: &[Piece]) -> bool {
        heads(pattern).any(|head| match head {
            Head::Thunk(function) => self.module().function(function).traits.gives_structure,
            other => matches!(other, Head::Closure(_)),
        })
    }

    fn is_worth_keeping(&mut self, id: NodeId, purpose: Purpose) -> Evaluated<bool> {
        let keeping = self.round.keeping;
        Ok(match self.nodes[id].head {
            _ if keeping == Keeping::Nothing => false,
            Head::Con(_) => self.built(id).is_none(),
            Head::Closure(_) => true,
            Head::Thunk(function) => {
                let info = self.round.info(function)?;
                let is_getter = info.function.arity == 0 && self.is_duplicable(id);
                let is_wanted = matches!(purpose, Purpose::Result | Purpose::Constant)
                    || info.function.traits.gives_structure
                    || is_getter;
                is_wanted && !self.is_shared_thunk(id) && (keeping == Keeping::Thunks || is_getter)
            }
        })
    }

    /// Builds the parts of `values` that are holes in `pattern`.
    pub fn leaves(&mut self, values: &[Value], mut pattern: &[Piece]) -> Evaluated<Atoms> {
        let (mut leaves, mut waiting) =
            (Atoms::new(), Vec::from_iter(values.iter().rev().copied()));
        // Building one part may build a node that the pattern goes into, so none is built until then.
        let mut parts = Values::new();
        while let (Some(value), Some((piece, rest))) = (waiting.pop(), pattern.split_first()) {
            match (piece, self.resolve(value)) {
                (Piece::Hole, _) => parts.push(value),
                (Piece::Node(..), Value::Node(id)) => {
                    waiting.extend(self.nodes[id].parts.iter().rev())
                }
                _ => {}
            }
            pattern = rest;
        }
        for part in parts {
            leaves.push(self.build(part)?);
        }
        Ok(leaves)
    }

    /// The values that have this pattern, with `leaves` in its holes.
    pub fn fill(&mut self, pattern: &[Piece], leaves: &[Atom]) -> Values {
        let (mut values, mut leaves) = (Vec::new(), leaves.iter().rev());
        for piece in pattern.iter().rev() {
            let value = match *piece {
                Piece::Hole => Value::Atom(*leaves.next().expect("there is a leaf for each hole")),
                Piece::Absent => Value::Atom(Atom::Con(self.module().unit)),
                Piece::Constant(atom) => Value::Atom(atom),
                Piece::Node(head, count) => {
                    let parts: Values = values.drain(values.len() - count..).rev().collect();
                    self.node(head, &parts)
                }
            };
            values.push(value);
        }
        values.into_iter().rev().collect()
    }
}
