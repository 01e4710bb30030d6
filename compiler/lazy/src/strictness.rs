//! Finds the arguments that a function is sure to need, and evaluates such thunks where they are made.
//!
//! A variable is *needed* if every path evaluates it, traps or loops before it writes anything. So no
//! output moves past a trap, and only which of several traps a program meets can change. The fields
//! of a value can be needed too, and so can those of a result that every caller takes apart.

use crate::term::*;
use lozenge_spec::stack::grow;
use rustc_hash::{FxHashMap, FxHashSet};

/// Bit 0 says that a value is needed. Each other one says that a [`field`] is, if the value has it.
type Demand = u64;

const ITSELF: Demand = 1;

/// `None` stands for every variable: no path gives a value.
type Needed = Option<FxHashMap<Var, Demand>>;

#[derive(Clone, PartialEq)]
struct Summary {
    parameters: Vec<Demand>,
    never_returns: bool,
    /// Whether a call may write, or run C.
    is_observable: bool,
}

#[derive(Default)]
struct Analysis {
    summaries: FxHashMap<FunctionId, Summary>,
    /// What every use of each function needs of its result. It starts as everything.
    results: FxHashMap<FunctionId, Demand>,
    /// The functions that must be looked at again.
    waiting: Vec<FunctionId>,
    is_waiting: FxHashSet<FunctionId>,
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
    let (all, mut analysis) = (module.reachable(roots), Analysis::default());
    let (mut callers, mut thunks) = (FxHashMap::<_, Vec<_>>::default(), Vec::new());
    for id in &all {
        module.function(*id).body.visit(|step| {
            step.functions()
                .into_iter()
                .for_each(|callee| callers.entry(callee).or_default().push(*id));
            match *step {
                Step::Thunk(function, _) => thunks.push(function),
                Step::Closure(function, _) | Step::Global(function) => {
                    analysis.used(function, ITSELF)
                }
                _ => {}
            }
        });
        let parameters = vec![Demand::MAX; module.function(*id).arity];
        analysis
            .summaries
            .insert(*id, Summary { parameters, never_returns: true, is_observable: false });
    }
    roots.all().for_each(|root| analysis.used(root, ITSELF));
    loop {
        all.iter().for_each(|id| analysis.revisit(*id));
        while let Some(id) = analysis.waiting.pop() {
            analysis.is_waiting.remove(&id);
            let summary = analysis.function(id, module.function(id));
            if analysis.summaries.insert(id, summary).as_ref() != analysis.summaries.get(&id) {
                callers.get(&id).into_iter().flatten().for_each(|caller| analysis.revisit(*caller));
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
        let Summary { parameters, never_returns, .. } = analysis.function(id, module.function(id));
        let function = module.function_mut(id);
        function.strict = parameters.iter().map(|demand| *demand != 0 && !never_returns).collect();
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

fn need(needed: &mut Needed, atom: Atom, demand: Demand) {
    if let (Some(all), Atom::Var(var), 1..) = (needed, atom, demand) {
        *all.entry(var).or_default() |= demand;
    }
}

/// What is needed of a variable, which goes out of scope.
fn unbind(needed: &mut Needed, var: Var) -> Demand {
    needed.as_mut().and_then(|all| all.remove(&var)).unwrap_or(0)
}

/// The fields of one constructor have different bits. Those of two seldom share one.
fn field(con: Con, position: usize) -> Demand {
    const BITS: usize = Demand::BITS as usize - 1;
    if position < BITS { 2 << ((11 * con.index() + position) % BITS) } else { 0 }
}

/// What both need.
fn on_both(a: Needed, b: Needed) -> Needed {
    let (Some(a), Some(b)) = (&a, &b) else { return a.or(b) };
    Some(a.iter().filter_map(|(var, own)| Some((*var, own & b.get(var)?))).collect())
}

impl Analysis {
    fn revisit(&mut self, id: FunctionId) {
        self.waiting.extend(self.is_waiting.insert(id).then_some(id));
    }

    /// Notes a use of a function that needs only so much of its result.
    fn used(&mut self, id: FunctionId, demand: Demand) {
        let known = self.results.entry(id).or_insert(Demand::MAX);
        if std::mem::replace(known, *known & (demand | ITSELF)) != *known {
            self.revisit(id);
        }
    }

    fn function(&mut self, id: FunctionId, function: &Function) -> Summary {
        (self.is_action, self.is_observable) = (function.traits.is_action, false);
        self.arity = function.arity;
        self.hastened.clear();
        let result = *self.results.get(&id).unwrap_or(&Demand::MAX);
        let needed = self.block(&function.body, result, Some(FxHashMap::default()));
        let demand =
            |i| needed.as_ref().map_or(Demand::MAX, |all| *all.get(&Var::at(i)).unwrap_or(&0));
        Summary {
            parameters: (0..function.arity).map(demand).collect(),
            never_returns: needed.is_none(),
            is_observable: self.is_observable,
        }
    }

    /// What is needed before `block`, given what is needed of its value and after it.
    fn block(&mut self, block: &Block, result: Demand, after: Needed) -> Needed {
        let mut needed = self.step(&block.last, result, after);
        for Statement { vars, step, .. } in block.statements.iter().rev() {
            if let Step::Unpack(subject, con, _) = step {
                let fields =
                    vars.iter().enumerate().filter(|(_, var)| unbind(&mut needed, **var) != 0);
                let demand = fields.fold(ITSELF, |demand, (i, _)| demand | field(*con, i));
                need(&mut needed, *subject, demand);
                continue;
            }
            // What cannot return needs everything. Its thunks are left alone all the same.
            let demand = if needed.is_none() && !matches!(step, Step::Thunk(..)) {
                Demand::MAX
            } else {
                unbind(&mut needed, vars[0])
            };
            needed = match (step, demand) {
                (Step::Thunk(function, arguments), demand @ 1..)
                    if !self.summaries[function].is_observable =>
                {
                    self.hastened.insert(vars[0]);
                    self.call(*function, arguments, demand, needed)
                }
                (_, demand) => self.step(step, demand, needed),
            };
        }
        needed
    }

    /// Nothing that is needed after this point may be evaluated before it.
    fn observable(&mut self) -> Needed {
        self.is_observable = true;
        Some(FxHashMap::default())
    }

    fn call(
        &mut self,
        function: FunctionId,
        arguments: &[Atom],
        result: Demand,
        mut needed: Needed,
    ) -> Needed {
        self.used(function, result);
        if self.summaries[&function].never_returns {
            return None;
        }
        if self.summaries[&function].is_observable {
            needed = self.observable();
        }
        for (atom, demand) in arguments.iter().zip(&self.summaries[&function].parameters) {
            need(&mut needed, *atom, *demand);
        }
        needed
    }

    /// A bit of the subject is needed unless some arm has a field for it that is not.
    fn case(&mut self, case: &Case, result: Demand, mut after: Needed) -> Needed {
        let arms = case.arms.iter().map(|arm| (Some(arm), &arm.body));
        let mut arms = arms.chain(case.default.iter().map(|body| (None, body))).peekable();
        let (mut needed, mut demand) = (None, Demand::MAX);
        while let Some((arm, body)) = arms.next() {
            let after = if arms.peek().is_some() { after.clone() } else { after.take() };
            let mut own = self.block(body, result, after);
            match arm {
                _ if own.is_none() => {}
                None => demand = ITSELF,
                Some(Arm { con, fields, .. }) => {
                    let idle =
                        fields.iter().enumerate().filter(|(_, var)| unbind(&mut own, **var) == 0);
                    demand = idle.fold(demand, |demand, (i, _)| demand & !field(*con, i));
                }
            }
            needed = on_both(needed, own);
        }
        need(&mut needed, case.subject, demand);
        needed
    }

    fn step(&mut self, step: &Step, result: Demand, mut after: Needed) -> Needed {
        let (evaluated, is_observable) = match step {
            Step::Trap(_) | Step::Prim(Op::Error(_), _) => return None,
            Step::Call(function, arguments) => {
                return self.call(*function, arguments, result, after);
            }
            Step::If(_, blocks) => {
                let first = grow(|| self.block(&blocks[0], result, after.clone()));
                return on_both(first, grow(|| self.block(&blocks[1], result, after)));
            }
            Step::Case(case) => return grow(|| self.case(case, result, after)),
            Step::Con(con, fields) => {
                let wanted =
                    fields.iter().enumerate().filter(|(i, _)| result & field(*con, *i) != 0);
                wanted.for_each(|(_, atom)| need(&mut after, *atom, ITSELF));
                return after;
            }
            Step::Thunk(function, _) => {
                self.used(*function, if after.is_none() { Demand::MAX } else { ITSELF });
                return after;
            }
            Step::Prim(Op::Tie, _) => {
                let is_parameter = |(var, _): &(Var, Demand)| var.index() < self.arity;
                return after.map(|all| all.into_iter().filter(is_parameter).collect());
            }
            Step::Force(atom) if self.is_action && self.has_acting_thunks => {
                (Some((*atom, ITSELF)), true)
            }
            Step::Force(atom) => (Some((*atom, result | ITSELF)), false),
            Step::Apply(function, _) => (Some((*function, ITSELF)), self.is_action),
            Step::Prim(op, _) => (None, op.is_observable()),
            _ => (None, false),
        };
        let mut needed = if is_observable { self.observable() } else { after };
        evaluated.into_iter().for_each(|(atom, demand)| need(&mut needed, atom, demand));
        needed
    }
}
