//! Finds the places that may hold a thunk.
//!
//! A thunk whose code is short, can neither trap nor loop, and forces only what is never a thunk is run
//! at once (Faxén, "Cheap eagerness", 2000). Every place is first taken to hold no thunk, so a counter
//! that is only ever added to stays a number.

use super::{ClassId, Classes};
use crate::Storing;
use crate::term::*;
use lozenge_ir::arithmetic::is_harmless;
use lozenge_spec::stack::grow;
use rustc_hash::{FxHashMap, FxHashSet};

/// The most steps that are taken ahead of need for one thunk.
const CHEAP: usize = 48;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Holder {
    Var(FunctionId, Var),
    Field(ClassId, Con, usize),
    /// The argument of any function of this class.
    Parameter(ClassId),
    /// The argument at this position, while a closure or a thunk of the function holds it.
    Held(FunctionId, usize),
    /// This stands for whatever the function forces.
    Forced(FunctionId),
}

#[derive(Default)]
pub struct Laziness {
    lazy: FxHashSet<Holder>,
}

struct Graph<'m> {
    module: &'m Module,
    classes: &'m Classes,
    storing: Storing,
    /// The steps of each function, if it is cheap.
    costs: FxHashMap<FunctionId, Option<usize>>,
    /// Where a thunk can go from each place.
    edges: FxHashMap<Holder, Vec<Holder>>,
    sources: Vec<Holder>,
}

impl Laziness {
    pub fn of(module: &Module, classes: &Classes, storing: Storing) -> Laziness {
        let (costs, edges, sources) = Default::default();
        let mut graph = Graph { module, classes, storing, costs, edges, sources };
        classes.functions.iter().for_each(|id| graph.function(*id));
        for class in classes.all() {
            for &(function, held) in &classes[class].closures {
                let positions = held..module.function(function).arity;
                for (i, partial) in positions.zip(classes.partial_results(class)) {
                    graph.edge(Holder::Parameter(partial), Holder::Held(function, i));
                }
            }
        }
        let mut laziness = Laziness::default();
        while let Some(holder) = graph.sources.pop() {
            laziness.lazy.insert(holder);
            graph.sources.extend(graph.edges.remove(&holder).into_iter().flatten());
        }
        laziness
    }

    pub fn is_lazy(&self, holder: Holder) -> bool {
        self.lazy.contains(&holder)
    }
}

impl Graph<'_> {
    fn edge(&mut self, from: Holder, to: Holder) {
        self.edges.entry(from).or_default().push(to);
    }

    fn flows(&mut self, function: FunctionId, atom: Atom, to: Holder) {
        if let Atom::Var(var) = atom {
            self.edge(Holder::Var(function, var), to);
        }
    }

    fn cost(&mut self, id: FunctionId) -> Option<usize> {
        if let Some(known) = self.costs.get(&id) {
            return *known;
        }
        // A recursion is not cheap.
        self.costs.insert(id, None);
        let (function, mut total) = (self.module.function(id), Some(0));
        function.body.visit(|step| {
            total = total
                .filter(|total| *total <= CHEAP)
                .and_then(|total| Some(total + grow(|| self.cost_of(step))?));
        });
        let cost =
            if function.traits.is_total { Some(1) } else { total.filter(|total| *total <= CHEAP) };
        self.costs.insert(id, cost);
        cost
    }

    fn cost_of(&mut self, step: &Step) -> Option<usize> {
        let is_cheap = match step {
            Step::Call(callee, _) | Step::Thunk(callee, _) => return self.cost(*callee),
            Step::Prim(Op::Core(prim, _), operands) => {
                let operand = |atom: &Atom| {
                    if let Atom::Scalar(known) = atom {
                        *known
                    } else {
                        Scalar::Var(lozenge_ir::Var(0))
                    }
                };
                is_harmless(*prim, &Vec::from_iter(operands.iter().map(operand)))
            }
            Step::Prim(Op::Foreign(op), _) => *op == lozenge_spec::Foreign::PlusPtr,
            Step::Prim(op, _) => matches!(op, Op::Text | Op::Table(_)),
            Step::Unpack(.., otherwise) => otherwise.is_none(),
            Step::Force(_) => return Some(0),
            Step::Con(..) | Step::Closure(..) | Step::If(..) | Step::Case(_) => true,
            Step::Apply(..) | Step::Global(_) | Step::Dispatch(_) | Step::Trap(_) => false,
        };
        is_cheap.then_some(1)
    }

    fn function(&mut self, id: FunctionId) {
        let function = self.module.function(id);
        for i in (0..function.arity).filter(|i| !function.is_strict_in(*i)) {
            self.edge(Holder::Held(id, i), Holder::Var(id, Var::at(i)));
        }
        let mut waiting = vec![(&function.body, self.classes.result(id))];
        while let Some((block, result)) = waiting.pop() {
            let statements =
                block.statements.iter().map(|Statement { vars, step, .. }| (&vars[..], step));
            for (vars, step) in statements.chain([(&[][..], &block.last)]) {
                let class = vars.first().map_or(result, |var| self.classes.of_var(id, *var));
                self.step(id, step, vars, class);
                waiting.extend(step.blocks().into_iter().map(|inner| (inner, class)));
            }
        }
    }

    fn matched(&mut self, id: FunctionId, (subject, con): (Atom, Con), vars: &[Var]) {
        let Atom::Var(subject) = subject else { return };
        let class = self.classes.of_var(id, subject);
        vars.iter()
            .enumerate()
            .for_each(|(i, var)| self.edge(Holder::Field(class, con, i), Holder::Var(id, *var)));
    }

    /// `class` is that of its result.
    fn step(&mut self, id: FunctionId, step: &Step, vars: &[Var], class: ClassId) {
        let forced = Holder::Forced(id);
        match step {
            Step::Con(con, fields) => {
                fields
                    .iter()
                    .enumerate()
                    .for_each(|(i, atom)| self.flows(id, *atom, Holder::Field(class, *con, i)));
            }
            Step::Closure(callee, held) => {
                held.iter()
                    .enumerate()
                    .for_each(|(i, atom)| self.flows(id, *atom, Holder::Held(*callee, i)));
            }
            Step::Thunk(callee, arguments) => {
                let own = Holder::Var(id, vars[0]);
                for (i, atom) in arguments.iter().enumerate() {
                    self.flows(id, *atom, Holder::Held(*callee, i));
                    if self.module.function(*callee).is_strict_in(i) {
                        self.flows(id, *atom, own);
                    }
                }
                self.edge(Holder::Forced(*callee), own);
                self.edge(own, forced);
                if self.storing == Storing::Everything || self.cost(*callee).is_none() {
                    self.sources.push(own);
                }
            }
            Step::Call(callee, arguments) => {
                for (i, atom) in arguments.iter().enumerate() {
                    let is_strict = self.module.function(*callee).is_strict_in(i);
                    self.flows(
                        id,
                        *atom,
                        if is_strict { forced } else { Holder::Var(*callee, Var::at(i)) },
                    );
                }
                self.edge(Holder::Forced(*callee), forced);
            }
            Step::Force(atom) => self.flows(id, *atom, forced),
            Step::Apply(Atom::Var(function), arguments) => {
                let partials = self.classes.partial_results(self.classes.of_var(id, *function));
                arguments
                    .iter()
                    .zip(partials)
                    .for_each(|(atom, partial)| self.flows(id, *atom, Holder::Parameter(partial)));
            }
            Step::Unpack(subject, con, _) => self.matched(id, (*subject, *con), vars),
            Step::Case(case) => case
                .arms
                .iter()
                .for_each(|arm| self.matched(id, (case.subject, arm.con), &arm.fields)),
            _ => {}
        }
    }
}
