//! The deepest path through a call graph with no cycle.
//!
//! A tail call counts as a call, so the bound does not rest on the C compiler making it a jump.

use super::cannot_bound;
use super::frames::Frames;
use super::object_file::ObjectFile;
use crate::Error;
use std::collections::BTreeMap;

#[derive(Clone, Debug)]
pub struct Bound {
    /// The most stack that the program's own code uses, from the call of the entry point on.
    pub bytes: u64,
    /// The functions that are active then, outermost first. Their bytes add up to the bound.
    pub path: Vec<(String, u64)>,
    /// The functions whose code is elsewhere, each with the most bytes in use when it is called.
    pub unseen: BTreeMap<String, u64>,
}

impl Bound {
    pub(super) fn of(entry: &str, object: &ObjectFile, frames: &Frames) -> Result<Bound, Error> {
        let functions = &object.functions;
        let root = functions.iter().position(|function| function.names.iter().any(|n| n == entry));
        let root = root.ok_or_else(|| cannot_bound(format!("the object file has no `{entry}`")))?;
        // For each function: the most bytes in use when it is called, and the caller then.
        let mut entered = vec![(0, None); functions.len()];
        let (mut bytes, mut deepest, mut unseen) = (0, root, BTreeMap::new());
        for caller in callers_first(object, root)? {
            let function = &functions[caller];
            let own = entered[caller].0 + frames.size(function)?;
            let mut most = own;
            for &callee in &function.callees {
                let depth = own + frames.arguments(&functions[callee].names[0]);
                entered[callee] = entered[callee].max((depth, Some(caller)));
            }
            for name in &function.externals {
                let depth = own + frames.arguments(name);
                let known = unseen.entry(name.clone()).or_default();
                (*known, most) = (depth.max(*known), depth.max(most));
            }
            if most > bytes {
                (bytes, deepest) = (most, caller);
            }
        }
        let (mut path, mut below, mut next) = (Vec::new(), bytes, Some(deepest));
        while let Some(function) = next {
            let (above, caller) = entered[function];
            let name = if function == root { entry } else { &functions[function].names[0] };
            path.push((name.to_owned(), below - above));
            (below, next) = (above, caller);
        }
        path.reverse();
        Ok(Bound { bytes, path, unseen })
    }
}

/// The functions that `root` reaches, each before all that it calls.
fn callers_first(object: &ObjectFile, root: usize) -> Result<Vec<usize>, Error> {
    let callees = |function: usize| object.functions[function].callees.iter().copied();
    let (mut callers, mut waiting) = (vec![0; object.functions.len()], vec![root]);
    while let Some(caller) = waiting.pop() {
        for callee in callees(caller) {
            callers[callee] += 1;
            waiting.extend((callers[callee] == 1 && callee != root).then_some(callee));
        }
    }
    let mut order = Vec::new();
    waiting.extend((callers[root] == 0).then_some(root));
    while let Some(caller) = waiting.pop() {
        order.push(caller);
        for callee in callees(caller) {
            callers[callee] -= 1;
            waiting.extend((callers[callee] == 0).then_some(callee));
        }
    }
    match callers.iter().position(|left| *left > 0) {
        None => Ok(order),
        Some(stuck) => {
            let name = &object.functions[stuck].names[0];
            Err(cannot_bound(format!("the C compiler has made a recursion that reaches `{name}`")))
        }
    }
}
