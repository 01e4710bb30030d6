//! Which blocks lie on every path to which, by the Semi-NCA algorithm.
//!
//! The simpler iterative algorithm is quadratic where a long `else` chain joins in one block.

use super::{BlockId, Function};

const NONE: usize = usize::MAX;

pub struct Dominators {
    /// For each block, the interval that its subtree takes in a preorder of the dominator tree.
    /// Empty for an unreachable block.
    intervals: Vec<(usize, usize)>,
    immediate: Vec<BlockId>,
}

impl Dominators {
    pub fn of(function: &Function) -> Dominators {
        let search = Search::of(function);
        let idom = search.immediate_dominators();
        let mut size = vec![1; idom.len()];
        for node in (1..idom.len()).rev() {
            size[idom[node]] += size[node];
        }
        let mut next_child = vec![1; idom.len()];
        let mut intervals = vec![(0, 0); function.blocks.len()];
        let mut immediate = vec![BlockId(0); function.blocks.len()];
        intervals[0] = (0, size[0]);
        for node in 1..idom.len() {
            let start = next_child[idom[node]];
            next_child[idom[node]] += size[node];
            next_child[node] = start + 1;
            intervals[search.blocks[node]] = (start, start + size[node]);
            immediate[search.blocks[node]] = BlockId::at(search.blocks[idom[node]]);
        }
        Dominators { intervals, immediate }
    }

    pub fn immediate(&self, block: BlockId) -> BlockId {
        self.immediate[block.index()]
    }

    /// Every reachable block dominates itself.
    pub fn dominates(&self, upper: BlockId, lower: BlockId) -> bool {
        let (start, end) = self.intervals[upper.index()];
        (start..end).contains(&self.position(lower))
    }

    /// A block's dominators come before it in this order, and those it dominates straight after.
    pub fn position(&self, block: BlockId) -> usize {
        self.intervals[block.index()].0
    }
}

/// A depth-first search. Nodes are the blocks by the order in which it found them.
struct Search {
    blocks: Vec<usize>,
    parents: Vec<usize>,
    /// (to, from), sorted.
    edges: Vec<(usize, usize)>,
}

impl Search {
    fn of(function: &Function) -> Search {
        let mut search = Search { blocks: Vec::new(), parents: Vec::new(), edges: Vec::new() };
        let mut node_of = vec![NONE; function.blocks.len()];
        let mut pending = vec![(0, 0)];
        while let Some((block, from)) = pending.pop() {
            if node_of[block] == NONE {
                let node = search.blocks.len();
                node_of[block] = node;
                search.blocks.push(block);
                search.parents.push(from);
                let edges = function.blocks[block].exit.edges();
                pending.extend(edges.iter().map(|edge| (edge.target.index(), node)));
            }
            search.edges.push((node_of[block], from));
        }
        search.edges.sort_unstable();
        search
    }

    fn immediate_dominators(&self) -> Vec<usize> {
        let count = self.blocks.len();
        let mut semi: Vec<usize> = (0..count).collect();
        // The least semidominator on the way up to `ancestor`, over the nodes already visited.
        let mut least = semi.clone();
        let mut ancestor = self.parents.clone();
        let mut path = Vec::new();
        for &(node, from) in self.edges.iter().rev() {
            let mut top = from;
            while top > node && ancestor[top] > node {
                path.push(top);
                top = ancestor[top];
            }
            while let Some(below) = path.pop() {
                least[below] = least[below].min(least[top]);
                ancestor[below] = ancestor[top];
                top = below;
            }
            semi[node] = semi[node].min(least[from]);
            least[node] = semi[node];
        }
        let mut idom = self.parents.clone();
        for node in 1..count {
            while idom[node] > semi[node] {
                idom[node] = idom[idom[node]];
            }
        }
        idom
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ir::{Atom, Atoms, Block, Edge, Exit, edit::postorder};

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
                for lower in reached_avoiding(NONE) {
                    let found = dominators.dominates(BlockId::at(upper), BlockId::at(lower));
                    assert_eq!(found, !avoiding.contains(&lower), "graph {graph}");
                }
            }
        }
    }
}
