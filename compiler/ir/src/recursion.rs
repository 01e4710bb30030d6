//! Recursion that is not a loop, and so takes stack without a bound.

use crate::{Block, Exit, FunctionId, Instruction, Program, atoms_of};
use lozenge_spec::Span;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::rc::Rc;

/// A call that can be reached again before it returns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recursion {
    /// What the source calls the function that makes it.
    pub function: Rc<str>,
    /// Where the call is. For code with no source, the nearest call that leads to it.
    pub site: Option<Span>,
}

impl Program {
    /// One call for each recursion that `entry` reaches, nearest first.
    pub fn recursions_from(&self, entry: FunctionId) -> Vec<Recursion> {
        let cycle = self.recursions();
        let site_of = |call: &Instruction| Some(call.site).filter(|site| *site != Span::default());
        // For each cycle in the order met: its best call so far, and how good that is.
        let mut found: Vec<(Recursion, (bool, bool))> = Vec::new();
        let mut positions = FxHashMap::default();
        let mut is_seen = vec![false; self.functions.len()];
        is_seen[entry.index()] = true;
        let mut waiting = VecDeque::from([(entry.index(), None)]);
        while let Some((caller, way_in)) = waiting.pop_front() {
            let function = &self.functions[caller];
            for block in &function.blocks {
                for (i, call) in block.instructions.iter().enumerate() {
                    let Some(callee) = call.callee().map(FunctionId::index) else { continue };
                    let site = site_of(call).or(way_in);
                    if !std::mem::replace(&mut is_seen[callee], true) {
                        waiting.push_back((callee, site));
                    }
                    if cycle[callee] != cycle[caller] {
                        continue;
                    }
                    // A tail call may be part of the cycle, but it is not why the stack grows.
                    let is_tail = i + 1 == block.instructions.len() && block.ends_in_tail_call();
                    let merit = (site_of(call).is_some(), !is_tail);
                    let candidate = (Recursion { function: function.name.clone(), site }, merit);
                    let position = *positions.entry(cycle[caller]).or_insert(found.len());
                    match found.get_mut(position) {
                        None => found.push(candidate),
                        Some(best) if merit > best.1 => *best = candidate,
                        Some(_) => {}
                    }
                }
            }
        }
        found.into_iter().map(|(recursion, _)| recursion).collect()
    }
}

impl Block {
    /// Whether it returns the results of its last instruction, a call, untouched.
    #[doc(hidden)]
    pub fn ends_in_tail_call(&self) -> bool {
        let (Exit::Return(returned), Some(last)) = (&self.exit, self.instructions.last()) else {
            return false;
        };
        last.callee().is_some() && *returned == atoms_of(&last.results)
    }
}
