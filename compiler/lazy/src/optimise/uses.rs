//! How often each variable of a function is used, on the path that uses it most.

use crate::term::*;
use lozenge_spec::stack::grow;
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub struct Info {
    pub function: Rc<Function>,
    /// By variable. Two stands for more as well.
    pub uses: Vec<u8>,
    pub size: usize,
    /// Whether each call that it makes of itself is its last step.
    pub is_loop: bool,
}

type Counts = FxHashMap<Var, u8>;

impl Info {
    pub fn of(id: FunctionId, function: Rc<Function>) -> Info {
        let mut uses = vec![0; function.names.len()];
        let free = count(&function.body, &mut uses);
        free.into_iter().for_each(|(var, count)| uses[var.index()] = count);
        Info {
            uses,
            size: function.body.size(),
            is_loop: !calls_before_the_end(&function.body, id),
            function,
        }
    }
}

fn calls_before_the_end(body: &Block, id: FunctionId) -> bool {
    let (mut found, mut waiting) = (false, vec![body]);
    let mut look = |step: &Step| found |= matches!(step, Step::Call(callee, _) if *callee == id);
    while let Some(block) = waiting.pop() {
        for Statement { step, .. } in &block.statements {
            look(step);
            step.blocks().into_iter().for_each(|inner| inner.visit(&mut look));
        }
        waiting.extend(block.last.blocks());
    }
    found
}

fn of_atoms(atoms: impl IntoIterator<Item = Atom>) -> Counts {
    let mut counts = Counts::default();
    add(&mut counts, atoms);
    counts
}

fn add(counts: &mut Counts, atoms: impl IntoIterator<Item = Atom>) {
    for var in atoms.into_iter().filter_map(Atom::var) {
        let count = counts.entry(var).or_default();
        *count = 2.min(*count + 1);
    }
}

/// Puts the smaller into the larger, so that a long chain of branches takes linear time.
fn merge(a: Counts, b: Counts, combine: fn(u8, u8) -> u8) -> Counts {
    let (mut large, small) = if a.len() < b.len() { (b, a) } else { (a, b) };
    for (var, count) in small {
        let own = large.entry(var).or_default();
        *own = combine(*own, count).min(2);
    }
    large
}

fn bind(counts: &mut Counts, vars: &[Var], uses: &mut [u8]) {
    vars.iter().for_each(|var| uses[var.index()] = counts.remove(var).unwrap_or(0));
}

/// Gives the uses of the free variables, and notes those of the others.
fn count(block: &Block, uses: &mut [u8]) -> Counts {
    let mut counts = of_step(&block.last, Counts::default(), uses);
    for Statement { vars, step, .. } in block.statements.iter().rev() {
        bind(&mut counts, vars, uses);
        let is_inert = matches!(step, Step::Con(..) | Step::Closure(..) | Step::Thunk(..));
        if !is_inert || uses[vars[0].index()] > 0 {
            counts = of_step(step, counts, uses);
        }
    }
    counts
}

fn of_step(step: &Step, after: Counts, uses: &mut [u8]) -> Counts {
    let captured = |family: &Family| of_atoms(family.captured.iter().copied());
    let arms: Vec<_> = grow(|| match step {
        Step::If(_, blocks) => blocks.iter().map(|block| count(block, uses)).collect(),
        Step::Case(case) => {
            let mut arms = Vec::from_iter(case.default.iter().map(|block| count(block, uses)));
            for arm in &case.arms {
                let mut counts = count(&arm.body, uses);
                bind(&mut counts, &arm.fields, uses);
                arms.push(counts);
            }
            arms.into_iter().chain(case.fused.iter().map(captured)).collect()
        }
        Step::Dispatch(dispatch) => {
            dispatch.arms.iter().map(|(_, family)| captured(family)).collect()
        }
        _ => Vec::new(),
    });
    let most = arms.into_iter().fold(Counts::default(), |all, next| merge(all, next, u8::max));
    let mut counts = merge(after, most, |a, b| a + b);
    add(&mut counts, step.operands());
    counts
}
