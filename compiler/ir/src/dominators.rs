//! Which blocks lie on every path to which, by the Semi-NCA algorithm.
//!
//! The simpler iterative algorithm is quadratic where a long `else` chain joins in one block.

use crate::{BlockId, Function};

pub struct Dominators {
    /// By block.
    places: Vec<Place>,
}

#[derive(Clone, Copy)]
struct Place {
    /// The interval that its subtree takes in a preorder of the dominator tree. It is empty for an
    /// unreachable block.
    start: u32,
    length: u32,
    immediate: BlockId,
}

impl Dominators {
    pub fn of(function: &Function) -> Dominators {
        let mut search = Search::of(function);
        search.find_dominators();
        let place = Place { start: 0, length: 0, immediate: BlockId(0) };
        let (nodes, mut places) = (search.nodes, vec![place; function.blocks.len()]);
        for node in nodes[1..].iter().rev() {
            let (own, immediate) = (node.block.index(), nodes[node.dominator as usize].block);
            // For now, `start` is where it is among the descendants of its dominator.
            let (start, length) = (places[immediate.index()].length, places[own].length + 1);
            places[own] = Place { start, length, immediate };
            places[immediate.index()].length += length;
        }
        places[0].length += 1;
        for node in &nodes[1..] {
            let place = places[node.block.index()];
            let above = places[place.immediate.index()];
            places[node.block.index()].start =
                above.start + above.length - place.start - place.length;
        }
        Dominators { places }
    }

    pub fn immediate(&self, block: BlockId) -> BlockId {
        self.places[block.index()].immediate
    }

    /// Every reachable block dominates itself.
    pub fn dominates(&self, upper: BlockId, lower: BlockId) -> bool {
        let Place { start, length, .. } = self.places[upper.index()];
        (start..start + length).contains(&self.places[lower.index()].start)
    }

    /// A block's dominators come before it in this order, and those it dominates straight after.
    pub fn position(&self, block: BlockId) -> usize {
        self.places[block.index()].start as usize
    }
}

/// A depth-first search. Nodes are the blocks by the order in which it found them.
struct Search {
    nodes: Vec<Node>,
    /// (to, from), sorted.
    edges: Vec<(u32, u32)>,
}

#[derive(Clone, Copy)]
struct Node {
    block: BlockId,
    /// These two start as its parent in the search.
    dominator: u32,
    ancestor: u32,
    semi: u32,
    /// The least semidominator on the way up to `ancestor`, over the nodes already visited.
    least: u32,
}

impl Search {
    fn of(function: &Function) -> Search {
        let count = function.blocks.len();
        let (mut nodes, mut edges) = (Vec::with_capacity(count), Vec::with_capacity(2 * count));
        let (mut node_of, mut pending) = (vec![None; count], Vec::with_capacity(count));
        pending.push((BlockId(0), 0));
        while let Some((block, from)) = pending.pop() {
            let node = *node_of[block.index()].get_or_insert_with(|| {
                let own = nodes.len() as u32;
                nodes.push(Node { block, dominator: from, ancestor: from, semi: own, least: own });
                let edges = function.blocks[block.index()].exit.edges();
                pending.extend(edges.iter().map(|edge| (edge.target, own)));
                own
            });
            edges.push((node, from));
        }
        edges.sort_unstable();
        Search { nodes, edges }
    }

    fn find_dominators(&mut self) {
        let (nodes, mut path) = (&mut self.nodes, Vec::new());
        for &(to, from) in self.edges.iter().rev() {
            let mut top = from;
            while top > to && nodes[top as usize].ancestor > to {
                path.push(top);
                top = nodes[top as usize].ancestor;
            }
            while let Some(below) = path.pop() {
                let (above, node) = (nodes[top as usize], &mut nodes[below as usize]);
                (node.least, node.ancestor) = (node.least.min(above.least), above.ancestor);
                top = below;
            }
            let semi = nodes[to as usize].semi.min(nodes[from as usize].least);
            (nodes[to as usize].semi, nodes[to as usize].least) = (semi, semi);
        }
        for i in 1..nodes.len() {
            while nodes[i].dominator > nodes[i].semi {
                nodes[i].dominator = nodes[nodes[i].dominator as usize].dominator;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::postorder;
    use crate::{Atom, Atoms, Block, Edge, Exit};

    #[test]
    fn agrees_with_the_definition_on_every_graph_of_four_blocks_and_two_edges_each() {
        for graph in 0..4usize.pow(8) {
            let targets = |block: usize| [0, 2].map(|bit| (graph >> (4 * block + bit)) % 4 + 1);
            let block = |edges: [usize; 2]| Block {
                exit: Exit::Switch {
                    on: Atom::Bool(true),
                    keys: Atoms::new(),
                    edges: edges.map(|i| Edge::to(BlockId::at(i))).into(),
                },
                ..Block::default()
            };
            let mut function = Function::new("f".into());
            function.blocks = [[1, 2]].into_iter().chain((0..4).map(targets)).map(block).collect();
            let reached_avoiding = |avoided: usize| {
                postorder(5, |i| {
                    let edges = function.blocks[i].exit.edges().iter();
                    edges.map(|edge| edge.target.index()).filter(move |to| *to != avoided)
                })
            };
            let dominators = Dominators::of(&function);
            for upper in 1..5 {
                let avoiding = reached_avoiding(upper);
                for lower in reached_avoiding(usize::MAX) {
                    let found = dominators.dominates(BlockId::at(upper), BlockId::at(lower));
                    assert_eq!(found, !avoiding.contains(&lower), "graph {graph}");
                }
            }
        }
    }
}
