//! The order in which definitions that use one another are taken.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

pub struct Component {
    /// Sorted.
    pub members: Vec<usize>,
    pub is_cyclic: bool,
}

/// The strongly connected components, each after all that it uses, and otherwise in source order.
pub fn components(uses: &[Vec<usize>]) -> Vec<Component> {
    let mut graph = DiGraph::<(), ()>::with_capacity(uses.len(), 0);
    uses.iter().for_each(|_| _ = graph.add_node(()));
    for (user, used) in uses.iter().enumerate() {
        used.iter()
            .for_each(|to| _ = graph.add_edge(NodeIndex::new(user), NodeIndex::new(*to), ()));
    }
    let mut found: Vec<_> = kosaraju_scc(&graph)
        .into_iter()
        .map(|nodes| {
            let mut members: Vec<_> = nodes.iter().map(|node| node.index()).collect();
            members.sort_unstable();
            let is_cyclic = members.len() > 1 || uses[members[0]].contains(&members[0]);
            Some(Component { members, is_cyclic })
        })
        .collect();
    let mut home = vec![0; uses.len()];
    for (i, component) in found.iter().enumerate() {
        component.iter().flat_map(|c| &c.members).for_each(|member| home[*member] = i);
    }
    let (mut ordered, mut is_open) = (Vec::new(), vec![false; found.len()]);
    let mut rest: Vec<_> = home.iter().rev().map(|i| (*i, false)).collect();
    while let Some((i, is_ready)) = rest.pop() {
        if is_ready {
            ordered.extend(found[i].take());
        } else if !std::mem::replace(&mut is_open[i], true) {
            rest.push((i, true));
            let members = found[i].iter().flat_map(|component| &component.members);
            rest.extend(members.flat_map(|member| &uses[*member]).map(|to| (home[*to], false)));
        }
    }
    ordered
}
