//! One list of scalars that can carry any one of several lists, with a selector to say which.

use lozenge_ir::{Atom, Atoms, BlockId, Edge, Exit, Scalar};
use rustc_hash::FxHashMap;

pub struct SharedSlots {
    /// The selector's type, then those of the slots.
    pub types: Vec<Scalar>,
    /// For each list, where its items go.
    positions: Vec<Vec<usize>>,
}

impl SharedSlots {
    pub fn new(lists: &[Vec<Scalar>]) -> SharedSlots {
        let mut types = vec![Scalar::tag(lists.len())];
        let mut slots = FxHashMap::default();
        let mut place = |list: &Vec<Scalar>| {
            let mut taken = FxHashMap::default();
            let positions = list.iter().map(|&ty| {
                let nth = *taken.entry(ty).and_modify(|n| *n += 1).or_insert(0);
                *slots.entry((ty, nth)).or_insert_with(|| {
                    types.push(ty);
                    types.len() - 1
                })
            });
            positions.collect()
        };
        let positions = lists.iter().map(&mut place).collect();
        SharedSlots { types, positions }
    }

    pub fn pack(&self, list: usize, items: &[Atom]) -> Atoms {
        let mut packed: Atoms = self.types.iter().map(|ty| ty.zero()).collect();
        packed[0] = self.types[0].constant(list);
        self.positions[list].iter().zip(items).for_each(|(i, item)| packed[*i] = *item);
        packed
    }

    /// Takes the selected list to its block in `targets`.
    pub fn unpack(&self, packed: &[Atom], targets: &[BlockId]) -> Exit {
        let edges = self.positions.iter().zip(targets).map(|(positions, &target)| Edge {
            target,
            arguments: positions.iter().map(|i| packed[*i]).collect(),
        });
        let mut edges: Vec<_> = edges.collect();
        if edges.len() < 2 {
            return edges.pop().map_or(Exit::Unreachable, Exit::Jump);
        }
        let keys = (0..edges.len() - 1).map(|i| self.types[0].constant(i)).collect();
        Exit::Switch { on: packed[0], keys, edges }
    }
}
