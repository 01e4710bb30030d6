//! Functions and calls. A recursive function takes a depth first, and calls its group with a smaller one.

use super::body::Body;
use super::values::{int, literal};
use super::{Choices, INT, Style};
use lozenge_ir::{Atom, Atoms, Edge, Exit, Function, FunctionId, Operation, Scalar, Vars};
use lozenge_spec::{IntOp, IntType};

/// A call is left out if it could take its caller past this many steps. Most runs take a tenth.
const MOST_STEPS: usize = 4000;
const DEEPEST: usize = 3;
/// Calls of its own group that one function makes before it returns, beside a tail call.
const MOST_RECURSIVE_CALLS: usize = 1;

#[derive(Clone, Copy, PartialEq)]
enum Recursion {
    Never,
    InTailCalls,
    Anywhere,
}

#[derive(Clone)]
pub struct Signature {
    parameters: Vec<Scalar>,
    results: Vec<Scalar>,
    recursion: Recursion,
    may_do_io: bool,
    /// The most steps that a call from outside its group takes.
    cost: usize,
    is_called: bool,
}

impl Signature {
    /// Functions with the same results, which may call one another.
    pub(super) fn group(choices: &mut Choices, style: Style) -> Vec<Signature> {
        use Recursion::*;
        let recursion = choices.weighted(&[(6, Never), (2, InTailCalls), (2, Anywhere)]);
        let members = if recursion == Never { 1 } else { choices.pick(&[1, 2, 1, 3]) };
        let types = |choices: &mut Choices, counts: &[usize]| -> Vec<_> {
            (0..choices.pick(counts)).map(|_| style.any_type(choices)).collect()
        };
        let (results, may_do_io) = (types(choices, &[1, 2, 1, 3, 0, 2]), !choices.chance(35));
        let member = |_| {
            let mut parameters = types(choices, &[0, 1, 1, 2, 4]);
            parameters.insert(0, Scalar::Int(style.theme.ty));
            parameters.splice(..0, (recursion != Never).then_some(INT));
            Signature {
                parameters,
                results: results.clone(),
                recursion,
                may_do_io,
                cost: 0,
                is_called: false,
            }
        };
        (0..members).map(member).collect()
    }

    /// `dearest` is the cost of the dearest body in its group.
    pub(super) fn settle(&mut self, dearest: usize) {
        self.cost = dearest
            * match self.recursion {
                Recursion::Never => 1,
                Recursion::InTailCalls => DEEPEST + 1,
                Recursion::Anywhere => (MOST_RECURSIVE_CALLS + 1).pow(DEEPEST as u32 + 1),
            };
    }
}

impl Body<'_, '_, '_> {
    /// The function with the signature at this position, and its cost.
    pub fn define(mut self, own: usize) -> (Function, usize) {
        let Signature { parameters, results, recursion, may_do_io, .. } =
            self.signatures[own].clone();
        (self.function.name, self.function.results) = (format!("g{own}").into(), results);
        let parameters = self.take_parameters(&parameters);
        self.may_do_io = may_do_io;
        self.depth = (recursion != Recursion::Never).then(|| parameters[0]);
        self.recursive_calls =
            if recursion == Recursion::Anywhere { MOST_RECURSIVE_CALLS } else { 0 };
        let sizes: &[_] =
            if recursion == Recursion::Never { &[1, 3, 4, 5, 6, 8] } else { &[1, 2, 3, 4] };
        let nodes = self.choices.pick(sizes);
        self.graph(nodes);
        (self.function, self.cost)
    }

    /// Calls each function that no other does, a few times, on numbers from the input.
    pub fn main(mut self) -> Function {
        for callee in (0..self.signatures.len()).rev() {
            let Signature { parameters, cost, is_called, .. } = self.signatures[callee].clone();
            if is_called && !self.choices.chance(25) {
                continue;
            }
            let call = |body: &mut Self| {
                let start = body.scope.len();
                let mut arguments: Atoms = parameters.iter().map(|ty| body.supplied(*ty)).collect();
                if body.signatures[callee].recursion != Recursion::Never {
                    arguments[0] = body.allowance(DEEPEST);
                }
                let results = body.call(callee, &arguments);
                body.scope.truncate(start);
                body.scope.extend(results);
                body.statements_after_call(start);
            };
            let times = (MOST_STEPS / cost.max(1)).clamp(1, 6);
            self.fold((int(times), times), int(0), |body, _, nothing| {
                call(body);
                nothing
            });
            // With two callers, it is not inlined for being called once.
            if self.choices.chance(40) {
                call(&mut self);
                self.scope.clear();
            }
        }
        self.end(Exit::Return(Atoms::new()));
        self.function
    }

    fn statements_after_call(&mut self, start: usize) {
        if self.choices.chance(20) {
            self.statements(1, 1);
        }
        self.show_unused(start);
    }

    fn supplied(&mut self, ty: Scalar) -> Atom {
        let value = match ty {
            Scalar::Int(ty) if !self.choices.chance(8) => self.read(ty),
            Scalar::Bool => {
                let number = self.read(IntType::I64);
                self.binary(IntOp::Gt, number, int(0))
            }
            _ => self.atom(ty),
        };
        self.scope.extend(value.var());
        value
    }

    fn call(&mut self, callee: usize, arguments: &[Atom]) -> Vars {
        let Signature { results, cost, .. } = self.signatures[callee].clone();
        self.signatures[callee].is_called |= callee < self.callable;
        self.cost += self.turns * cost;
        self.emit(Operation::Call(FunctionId::at(1 + callee)), arguments, &results)
    }

    pub fn call_earlier(&mut self) {
        let callee = self.choices.below(self.callable);
        let Signature { parameters, recursion, may_do_io, cost, .. } =
            self.signatures[callee].clone();
        if self.cost + self.turns * cost > MOST_STEPS || (may_do_io && !self.may_do_io) {
            return self.arithmetic();
        }
        let mut arguments = self.atoms(&parameters);
        if recursion != Recursion::Never {
            arguments[0] = self.allowance(DEEPEST);
        }
        let results = self.call(callee, &arguments);
        self.scope.extend(results);
    }

    pub fn may_recurse(&self) -> bool {
        self.recursive_calls > 0 && self.turns == 1
    }

    fn is_deep(&mut self) -> Atom {
        let depth = Atom::Var(self.depth.expect("it is recursive"));
        self.binary(IntOp::Gt, depth, int(0))
    }

    fn recursive_call(&mut self) -> Atoms {
        let callee = self.choices.between(self.callable, self.signatures.len() - 1);
        let mut arguments = self.atoms(&self.signatures[callee].parameters.clone());
        let depth = Atom::Var(self.depth.expect("it is recursive"));
        arguments[0] = self.binary(IntOp::Sub, depth, int(1));
        self.call(callee, &arguments).into_iter().map(Atom::Var).collect()
    }

    /// An array that was made before the call is most often read after it.
    pub fn call_own_group(&mut self) {
        self.recursive_calls -= 1;
        let kept = self.style.array.filter(|_| self.choices.chance(70)).map(|_| {
            self.make_array();
            self.scope[self.scope.len() - 1]
        });
        let (is_deep, results) = (self.is_deep(), self.function.results.clone());
        self.either(is_deep, &results, |body, holds| {
            if holds { body.recursive_call() } else { body.atoms(&results) }
        });
        if let Some(array) = kept {
            let digest = self.digest(array);
            self.scope.extend(digest.var());
        }
    }

    /// Ends the block by returning, or by a call of the group that is or nearly is a tail call.
    pub fn leave(&mut self) {
        if self.depth.is_some() && self.choices.chance(80) {
            self.show_unused(0);
            let (is_deep, again, last) = (self.is_deep(), self.new_block(&[]), self.new_block(&[]));
            self.branch(is_deep, Edge::to(again), Edge::to(last));
            self.enter(again);
            let (mut results, types) = (self.recursive_call(), self.function.results.clone());
            if self.signatures[self.callable].recursion == Recursion::Anywhere && !types.is_empty()
            {
                let [a, b] = [(); 2].map(|()| self.choices.below(types.len()));
                if types[a] == types[b] {
                    results.swap(a, b);
                } else {
                    results[a] = self.atom(types[a]);
                }
            }
            self.end(Exit::Return(results));
            self.enter(last);
        }
        let mut results = self.atoms(&self.function.results.clone());
        if let Some(first) = results.first_mut().filter(|_| !self.may_do_io) {
            *first = self.mixed_with_unused(*first);
        }
        // A result that is always a constant is a tag, for which the function may be inlined.
        if let [_, .., last] = &mut results[..]
            && let Scalar::Int(ty) = self.function.type_of(*last)
            && self.choices.chance(50)
        {
            *last = literal(ty, self.choices.below(3) as i128);
        }
        self.show_unused(0);
        self.end(Exit::Return(results));
    }
}
