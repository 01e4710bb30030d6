//! Finds the arguments that a function is sure to need, and evaluates such thunks where they are made.
//!
//! A variable is *needed* if every path evaluates it, traps or loops before it writes anything. So no
//! output moves past a trap, and only which of several traps a program meets can change.

use crate::term::*;
use lozenge_spec::stack::grow;
use rustc_hash::{FxHashMap, FxHashSet};

/// `None` stands for every variable: no path gives a value.
type Needed = Option<FxHashSet<Var>>;

#[derive(Clone, PartialEq)]
struct Summary {
    strict: Vec<bool>,
    never_returns: bool,
    /// Whether a call may write, or run C.
    is_observable: bool,
}

struct Analysis {
    summaries: FxHashMap<FunctionId, Summary>,
    /// Whether some thunk may write when it is forced. Only one that gives the `World` can.
    has_acting_thunks: bool,
    /// Whether the function in hand may do input or output.
    is_action: bool,
    arity: usize,
    is_observable: bool,
    /// The thunks in it that are needed.
    hastened: FxHashSet<Var>,
}

pub fn run(module: &mut Module, roots: &Roots) {
    let all = module.reachable(roots);
    let (mut callers, mut thunks) = (FxHashMap::<_, Vec<_>>::default(), Vec::new());
    for id in &all {
        module.function(*id).body.visit(|step| {
            step.functions()
                .into_iter()
                .for_each(|callee| callers.entry(callee).or_default().push(*id));
            thunks.extend(if let Step::Thunk(function, _) = step { Some(*function) } else { None });
        });
    }
    let hopeful = |id: &FunctionId| {
        (
            *id,
            Summary {
                strict: vec![true; module.function(*id).arity],
                never_returns: true,
                is_observable: false,
            },
        )
    };
    let summaries = all.iter().map(hopeful).collect();
    let mut analysis = Analysis {
        summaries,
        has_acting_thunks: false,
        is_action: false,
        arity: 0,
        is_observable: false,
        hastened: FxHashSet::default(),
    };
    loop {
        let (mut waiting, mut is_waiting) =
            (all.clone(), FxHashSet::from_iter(all.iter().copied()));
        while let Some(id) = waiting.pop() {
            is_waiting.remove(&id);
            let summary = analysis.function(module.function(id));
            if analysis.summaries.insert(id, summary).as_ref() != analysis.summaries.get(&id) {
                waiting.extend(
                    callers
                        .get(&id)
                        .into_iter()
                        .flatten()
                        .filter(|caller| is_waiting.insert(**caller)),
                );
            }
        }
        let has_acting_thunks = thunks.iter().any(|id| analysis.summaries[id].is_observable);
        if std::mem::replace(&mut analysis.has_acting_thunks, has_acting_thunks)
            == has_acting_thunks
        {
            break;
        }
    }
    for id in all {
        let Summary { strict, never_returns, .. } = analysis.function(module.function(id));
        let function = module.function_mut(id);
        function.strict = if never_returns { Vec::new() } else { strict };
        hasten(&mut function.body, &analysis.hastened);
    }
}

fn hasten(block: &mut Block, hastened: &FxHashSet<Var>) {
    for Statement { vars, step, .. } in &mut block.statements {
        if let Step::Thunk(function, arguments) = step
            && hastened.contains(&vars[0])
        {
            *step = Step::Call(*function, std::mem::take(arguments));
        }
        step.blocks_mut().into_iter().for_each(|inner| grow(|| hasten(inner, hastened)));
    }
    block.last.blocks_mut().into_iter().for_each(|inner| grow(|| hasten(inner, hastened)));
}

fn need(needed: &mut Needed, atoms: impl IntoIterator<Item = Atom>) {
    if let Some(vars) = needed {
        vars.extend(atoms.into_iter().filter_map(Atom::var));
    }
}

impl Analysis {
    fn function(&mut self, function: &Function) -> Summary {
        (self.is_action, self.is_observable) = (function.traits.is_action, false);
        self.arity = function.arity;
        self.hastened.clear();
        let needed = self.block(&function.body, Some(FxHashSet::default()));
        let is_needed = |i| needed.as_ref().is_none_or(|vars| vars.contains(&Var::at(i)));
        Summary {
            strict: (0..function.arity).map(is_needed).collect(),
            never_returns: needed.is_none(),
            is_observable: self.is_observable,
        }
    }

    /// What is needed before `block`, given what is needed after it.
    fn block(&mut self, block: &Block, after: Needed) -> Needed {
        let mut needed = self.step(&block.last, after);
        for Statement { vars, step, .. } in block.statements.iter().rev() {
            let is_needed = needed
                .as_mut()
                .is_some_and(|all| vars.iter().fold(false, |any, var| all.remove(var) | any));
            needed = match step {
                Step::Thunk(function, arguments)
                    if is_needed && !self.summaries[function].is_observable =>
                {
                    self.hastened.insert(vars[0]);
                    self.call(*function, arguments, needed)
                }
                _ => self.step(step, needed),
            };
        }
        needed
    }

    /// Nothing that is needed after this point may be evaluated before it.
    fn observable(&mut self) -> Needed {
        self.is_observable = true;
        Some(FxHashSet::default())
    }

    fn call(&mut self, function: FunctionId, arguments: &[Atom], mut needed: Needed) -> Needed {
        if self.summaries[&function].never_returns {
            return None;
        }
        if self.summaries[&function].is_observable {
            needed = self.observable();
        }
        let strict = arguments
            .iter()
            .zip(&self.summaries[&function].strict)
            .filter(|(_, is_strict)| **is_strict);
        need(&mut needed, strict.map(|(atom, _)| *atom));
        needed
    }

    fn step(&mut self, step: &Step, after: Needed) -> Needed {
        let (evaluated, is_observable) = match step {
            Step::Trap(_) | Step::Prim(Op::Error, _) => return None,
            Step::Call(function, arguments) => return self.call(*function, arguments, after),
            Step::If(..) | Step::Case(_) => {
                let (mut blocks, mut all): (_, Needed) = (step.blocks(), None);
                let last = blocks.pop();
                let mut arms: Vec<_> = blocks
                    .into_iter()
                    .map(|block| grow(|| self.block(block, after.clone())))
                    .collect();
                arms.extend(last.map(|block| grow(|| self.block(block, after))));
                for own in arms.into_iter().flatten() {
                    all = Some(all.map_or(own.clone(), |all| &all & &own));
                }
                return all;
            }
            Step::Force(atom) => (Some(*atom), self.is_action && self.has_acting_thunks),
            Step::Apply(function, _) => (Some(*function), self.is_action),
            Step::Prim(Op::Tie, _) => {
                let is_parameter = |var: &Var| var.index() < self.arity;
                return after.map(|all| all.into_iter().filter(is_parameter).collect());
            }
            Step::Prim(op, _) => (None, op.is_observable()),
            Step::Dispatch(_) => (None, self.is_action),
            _ => (None, false),
        };
        let mut needed = if is_observable { self.observable() } else { after };
        need(&mut needed, evaluated);
        needed
    }
}
