//! Any graph of blocks, with loops that may overlap or have several ways in.
//!
//! The graph comes first, so that its dominators say what each node may use. A node that may be in
//! a loop carries *fuel*, and takes an edge backwards only while some is left.

use super::body::Body;
use super::values::{int, literal};
use super::{Choices, INT};
use lozenge_ir::{Atom, BlockId, Edge, Exit, Scalar, Var};
use lozenge_spec::{IntOp, IntType, Trap};

/// Edges backwards that one entry to a run of loops may take.
const FUEL: usize = 7;
const TAG: IntType = IntType::U8;

#[derive(Default)]
struct Node {
    /// Later nodes. One may be there twice.
    forward: Vec<usize>,
    back: Option<usize>,
    /// The first node of the overlapping loops that it lies in.
    region: Option<usize>,
    /// A bit for each node.
    dominators: u32,
}

fn skeleton(choices: &mut Choices, count: usize) -> Vec<Node> {
    let mut nodes: Vec<_> =
        (0..count).map(|_| Node { dominators: !0, ..Node::default() }).collect();
    let loopiness = choices.pick(&[0, 20, 45]);
    for i in 1..count {
        nodes[i - 1 - choices.pick(&[0, 0, 1, 2]).min(i - 1)].forward.push(i);
        nodes[i].back = choices.chance(loopiness).then(|| choices.between(1, i));
    }
    for (i, node) in nodes.iter_mut().enumerate().take(count - 1) {
        let least = usize::from(node.forward.is_empty() && !choices.chance(15));
        for _ in 0..choices.pick(&[0, 1, 0, 1, 2]).max(least) {
            node.forward.push(choices.between(i + 1, count - 1));
        }
    }
    for i in 1..count {
        if let Some(header) = nodes[i].back {
            let first = nodes[header].region.unwrap_or(header);
            nodes[header..=i].iter_mut().for_each(|node| node.region = Some(first));
        }
    }
    nodes[0].dominators = 1;
    // Each round settles at least one more node.
    for (from, to) in (0..count).flat_map(|_| edges(&nodes)).collect::<Vec<_>>() {
        nodes[to].dominators &= nodes[from].dominators | 1 << to;
    }
    nodes
}

fn edges(nodes: &[Node]) -> impl Iterator<Item = (usize, usize)> {
    let own = |(from, node): (usize, &Node)| -> Vec<_> {
        node.forward.iter().chain(&node.back).map(|to| (from, *to)).collect()
    };
    nodes.iter().enumerate().flat_map(own)
}

/// Where a node starts.
#[derive(Clone, Copy)]
struct Entry {
    block: BlockId,
    region: Option<usize>,
    /// Its last parameter, if that is only ever given a few small constants.
    tag: Option<Var>,
}

/// What the edges out of one node need.
#[derive(Clone, Copy)]
struct Leaving<'e> {
    entries: &'e [Entry],
    region: Option<usize>,
    fuel: Atom,
    /// The nearest tag in scope.
    tag: Option<Var>,
}

impl Body<'_, '_, '_> {
    /// Ends the current block, and the function, with a graph of this many nodes.
    pub fn graph(&mut self, count: usize) {
        let nodes = skeleton(self.choices, count);
        let tagged = self.choices.pick(&[0, 30, 70]);
        let mut entries = vec![Entry { block: self.block, region: None, tag: None }];
        for node in &nodes[1..] {
            entries.push(self.entry(node, tagged));
        }
        // What is in scope at the end of each node, and its nearest tag.
        let mut ends: Vec<(Vec<Var>, Option<Var>)> = Vec::new();
        for (i, (node, entry)) in nodes.iter().zip(&entries).enumerate() {
            let (mut start, mut tag, mut fuel) = (0, None, int(0));
            if i > 0 {
                let immediate = (node.dominators & !(1 << i)).ilog2() as usize;
                (self.scope, tag) = ends[immediate].clone();
                start = self.scope.len();
                let parameters = self.enter(entry.block);
                if node.region.is_some() {
                    fuel = Atom::Var(parameters[0]);
                }
            }
            let tag = entry.tag.or(tag);
            self.turns = if node.region.is_some() { FUEL + 1 } else { 1 };
            // A node with no instruction is one that jump threading can go past.
            let statements = self.choices.pick(&[0, 0, 1, 2, 2, 3]) + usize::from(i == 0);
            self.statements(statements, if count > 3 { 1 } else { 2 });
            if statements > 0 {
                self.show_unused(start);
            }
            ends.push((self.scope.clone(), tag));
            self.exit(node, Leaving { entries: &entries, region: node.region, fuel, tag });
        }
    }

    fn entry(&mut self, node: &Node, tagged_percent: usize) -> Entry {
        let count = self.choices.pick(&[0, 1, 1, 2, 3, 5]);
        let mut types: Vec<_> = node.region.map(|_| INT).into_iter().collect();
        types.extend((0..count).map(|_| self.style.any_type(self.choices)));
        let has_tag = self.choices.chance(tagged_percent);
        types.extend(has_tag.then_some(Scalar::Int(TAG)));
        let block = self.new_block(&types);
        Entry { block, region: node.region, tag: self.parameters(block).pop().filter(|_| has_tag) }
    }

    fn exit(&mut self, node: &Node, mut leaving: Leaving) {
        if let Some(header) = node.back {
            let has_fuel = self.binary(IntOp::Gt, leaving.fuel, int(0));
            let (again, onward, fuel) = (self.new_block(&[]), self.new_block(&[]), leaving.fuel);
            let outer = self.scope.len();
            if self.choices.chance(40) {
                // With the edge on the switch itself, a loop can be a single block.
                leaving.fuel = self.binary(IntOp::Sub, fuel, int(1));
                let back = self.edge(header, leaving);
                self.branch(has_fuel, back, Edge::to(onward));
            } else {
                self.branch(has_fuel, Edge::to(again), Edge::to(onward));
                self.enter(again);
                leaving.fuel = self.binary(IntOp::Sub, fuel, int(1));
                let back = [header];
                let others = self.choices.pick(&[&[][..], &back, &node.forward]);
                self.switch(&[&back, others].concat(), leaving);
            }
            self.scope.truncate(outer);
            leaving.fuel = fuel;
            self.enter(onward);
        }
        if !node.forward.is_empty() {
            self.switch(&node.forward, leaving);
        } else if self.choices.chance(self.style.recklessness / 2) {
            let texts = ["", "stop", "what??/", "\"a\\b\"\n", "zero\0é"];
            let error = Trap::Error(self.choices.pick(&texts).to_owned());
            let trap =
                self.choices.pick(&[error.clone(), error, Trap::Overflow, Trap::OutOfBounds]);
            self.end(Exit::Trap(trap));
        } else {
            // Whatever led here, this runs once.
            self.turns = 1;
            self.leave();
        }
    }

    fn switch(&mut self, targets: &[usize], leaving: Leaving) {
        let mut edges: Vec<_> = targets.iter().map(|target| self.edge(*target, leaving)).collect();
        let tag = leaving.tag.filter(|_| self.choices.chance(75));
        if edges.len() == 1 {
            return self.end(Exit::Jump(edges.remove(0)));
        }
        if edges.len() == 2 && tag.is_none() && !self.choices.chance(20) {
            let (on, _) = self.condition();
            return self.branch(on, edges.remove(0), edges.remove(0));
        }
        let ty = if tag.is_some() { TAG } else { self.style.int_type(self.choices) };
        let is_small = tag.is_some() || self.choices.chance(50);
        let on = match tag {
            Some(tag) => Atom::Var(tag),
            None if is_small => self.masked(ty, 3),
            None => self.number(ty),
        };
        let keys = self.keys(ty, edges.len() - 1, is_small);
        self.end(Exit::Switch { on, keys, edges });
    }

    fn edge(&mut self, target: usize, leaving: Leaving) -> Edge {
        let entry = leaving.entries[target];
        let parameters = self.parameters(entry.block);
        let mut edge = Edge::to(entry.block);
        for (position, &parameter) in parameters.iter().enumerate() {
            let ty = self.type_of(parameter);
            let passes = |other: &&Var| self.scope.contains(other) && self.type_of(**other) == ty;
            let alike: Vec<_> = parameters.iter().filter(passes).copied().collect();
            edge.arguments.push(match self.choices.percentile() {
                _ if position == 0 && entry.region.is_some() && entry.region == leaving.region => {
                    leaving.fuel
                }
                _ if position == 0 && entry.region.is_some() => self.allowance(FUEL),
                point if entry.tag == Some(parameter) => match leaving.tag.filter(|_| point < 25) {
                    Some(tag) => Atom::Var(tag),
                    None => literal(TAG, self.choices.below(4) as i128),
                },
                0..25 if alike.contains(&parameter) => Atom::Var(parameter),
                25..50 if !alike.is_empty() => Atom::Var(self.choices.pick(&alike)),
                _ => self.atom(ty),
            });
        }
        edge
    }
}
