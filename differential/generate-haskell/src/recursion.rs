//! Recursive functions. What is consumed, what is carried and what is produced vary independently.
//!
//! The consumed argument is never in scope as a whole, and the function is not either, so the only
//! recursive calls are those written here. Each is on something smaller.

use crate::Feature::*;
use crate::code::{Code, block};
use crate::functions::{Definition, clause};
use crate::scope::Variable;
use crate::ty::{BOOL, INT, Sort, Ty, UNIT};
use crate::{Generator, only, part};

#[derive(Clone, Copy, PartialEq)]
enum Driver {
    Count,
    List,
    LookAhead,
    TwoLists,
    Tree,
}

struct Plan {
    driver: Driver,
    element: Ty,
    /// They call each other in a ring.
    names: Vec<String>,
    accumulators: Vec<Ty>,
    /// Of one type, so that they can swap places.
    functions: Vec<Ty>,
    result: Ty,
    is_general: bool,
    size: usize,
}

/// Patterns for the consumed arguments, and the ways to go on. Each way lists the consumed
/// arguments of its calls. A row with no way is a base case.
type Row = (Vec<Code>, Vec<Vec<Vec<Code>>>);

impl Generator<'_, '_> {
    pub(super) fn define_recursion(&mut self, result: &Ty, size: usize) -> Option<Definition> {
        let carried =
            if result.is_action() || result.name == "[]" { result.args.last()? } else { result };
        let drivers = [
            (
                only(result.name != "[]" || self.has(ListRecursion), self.with(Recursion, 7)),
                Driver::Count,
            ),
            (self.with(ListRecursion, 4), Driver::List),
            (self.with(ListRecursion, 2), Driver::LookAhead),
            (self.with(ListRecursion, 2), Driver::TwoLists),
            (self.with(Trees, 2), Driver::Tree),
        ];
        if self.sort(carried) != Sort::Plain || drivers.iter().all(|(weight, _)| *weight == 0) {
            return None;
        }
        let driver = self.choices.weighted(&drivers);
        let element = self.some_type(Sort::Plain);
        let members = if driver != Driver::Tree && self.choices.chance(18) { 2 } else { 1 };
        let names = (0..members).map(|_| self.fresh("go")).collect();
        let mut accumulators = Vec::new();
        for _ in 0..self.choices.pick(&[0, 1, 1, 2]) {
            let is_result = *carried != UNIT && self.choices.chance(50);
            accumulators.push(if is_result {
                carried.clone()
            } else {
                self.some_type(Sort::Plain)
            });
        }
        let function = Ty::function(&[self.integer_type()], carried);
        let functions =
            vec![function; self.with(Closures, 1) * self.choices.pick(&[0, 0, 0, 1, 2])];
        let is_general =
            accumulators.iter().chain(&functions).chain([&element]).all(Ty::is_inferable)
                && self.choices.chance(40);
        let consumed = match driver {
            Driver::Count => vec![INT],
            Driver::List | Driver::LookAhead => vec![Ty::list(element.clone())],
            Driver::TwoLists => vec![Ty::list(element.clone()); 2],
            Driver::Tree => vec![self.tree_type(&element)],
        };
        let ty = Ty::function(&[&consumed[..], &accumulators, &functions].concat(), result);
        let (result, size) = (result.clone(), part(size, 2 * members));
        let plan =
            Plan { driver, element, names, accumulators, functions, result, is_general, size };

        let mut lines = Vec::new();
        let ((), loops) = self.measured(|g| {
            for member in 0..members {
                lines.extend((!is_general).then(|| format!("{} :: {ty}", plan.names[member])));
                lines.extend(g.in_loop(|g| g.clauses(&plan, member)));
            }
        });
        let is_counted = driver == Driver::Count;
        Some((
            lines,
            Variable { is_general, is_counted, loops, ..Variable::new(&plan.names[0], &ty) },
        ))
    }

    fn clauses(&mut self, plan: &Plan, member: usize) -> Vec<String> {
        let count = match plan.driver {
            Driver::Count | Driver::List => 2,
            Driver::LookAhead | Driver::TwoLists | Driver::Tree => 3,
        };
        let mut clause_at = |index| {
            self.scoped(|g| {
                let outer = g.scope.len();
                let (mut patterns, ways) = g.row(plan, index);
                patterns.extend(plan.accumulators.iter().map(|ty| g.bind(ty)));
                let functions: Vec<_> = plan.functions.iter().map(|ty| g.bind(ty)).collect();
                patterns.extend(functions.clone());
                let body = g.body(plan, member, &ways, &functions, outer);
                clause(&plan.names[member], &patterns, &body)
            })
        };
        (0..count).map(&mut clause_at).collect()
    }

    fn row(&mut self, plan: &Plan, index: usize) -> Row {
        let element = &plan.element;
        let [rest, other] = ["rest", "more"].map(|stem| Code::variable(&self.fresh(stem)));
        let (nil, any) = (Code::atom("[]"), Code::atom("_"));
        let one = |argument: &Code| vec![vec![argument.clone()]];
        match (plan.driver, index) {
            (Driver::Count, 0) => (vec![Code::number(0)], vec![]),
            (Driver::Count, _) => {
                let count = self.bind(&INT);
                let less = self.infix(&count, "-", &Code::number(1));
                let half = self.infix(&count, "div", &Code::number(2));
                let mut ways = vec![one(&less), one(&less), one(&half)];
                ways.push(vec![vec![less], vec![half]]);
                (vec![count], ways)
            }
            (Driver::List | Driver::LookAhead, 0) => (vec![nil], vec![]),
            (Driver::List, _) => {
                let head = self.irrefutable(element);
                (vec![self.infix(&head, ":", &rest)], vec![one(&rest)])
            }
            (Driver::LookAhead, 1) => (vec![Code::list(&[self.irrefutable(element)])], vec![]),
            (Driver::LookAhead, _) => {
                let (first, second) = (self.irrefutable(element), self.bind(element));
                let tail = self.infix(&second, ":", &rest);
                let named = Code::atom(format!("{other}@{}", tail.arg()));
                let (pattern, again) =
                    if self.choices.chance(50) { (&named, &other) } else { (&tail, &tail) };
                (vec![self.infix(&first, ":", pattern)], vec![one(again), one(again), one(&rest)])
            }
            (Driver::TwoLists, 0) => (vec![nil, any], vec![]),
            (Driver::TwoLists, 1) => (vec![any, nil], vec![]),
            (Driver::TwoLists, _) => {
                let [first, second] = [&rest, &other].map(|tail| {
                    let head = self.bind(element);
                    self.infix(&head, ":", tail)
                });
                let mut ways = vec![vec![vec![rest.clone(), other.clone()]]];
                if self.choices.chance(35) {
                    ways.extend([
                        vec![vec![rest, second.clone()]],
                        vec![vec![first.clone(), other]],
                    ]);
                }
                (vec![first, second], ways)
            }
            (Driver::Tree, 0) => (vec![Code::atom("Tip")], vec![]),
            (Driver::Tree, 1) => (vec![Code::apply("Leaf", &[self.irrefutable(element)])], vec![]),
            (Driver::Tree, _) => {
                let fields = [rest.clone(), self.irrefutable(element), other.clone()];
                let both = vec![vec![rest.clone()], vec![other.clone()]];
                (
                    vec![Code::apply("Node", &fields)],
                    vec![both.clone(), both, one(&rest), one(&other)],
                )
            }
        }
    }

    fn body(
        &mut self,
        plan: &Plan,
        member: usize,
        ways: &[Vec<Vec<Code>>],
        functions: &[Code],
        outer: usize,
    ) -> Code {
        if ways.is_empty() {
            let base = self.expr_using(outer, &plan.result, part(plan.size, 2));
            let base = if plan.is_general { base.pin(&plan.result) } else { base };
            return Code::open(format!(" =·{base}"));
        }
        let next = &plan.names[(member + 1) % plan.names.len()];
        let step = |g: &mut Self| {
            let call = |g: &mut Self, mut arguments: Vec<Code>| {
                for ty in &plan.accumulators {
                    let value = g.expr(ty, plan.size);
                    // Nothing else ties the accumulator of one member to that of the next.
                    let is_loose = plan.is_general && plan.names.len() > 1;
                    arguments.push(if is_loose { value.pin(ty) } else { value });
                }
                arguments.extend(functions.iter().rev().cloned());
                Code::apply(next, &arguments).known(true)
            };
            let calls: Vec<_> = g.choices.pick(ways).into_iter().map(|way| call(g, way)).collect();
            g.combine(&calls, plan)
        };
        let first = step(self);
        if self.choices.chance(50) {
            return Code::open(format!(" =·{first}"));
        }
        let test = self.expr(&BOOL, part(plan.size, 2)).closed();
        let stops = self.choices.chance(25);
        let second = if stops { self.expr(&plan.result, 1) } else { step(self) };
        let (first, second) = if stops { (second, first) } else { (first, second) };
        Code::open(format!("¶| {test} = {first}¶| otherwise = {second}"))
    }

    /// The result of a step, from its one or two recursive calls.
    fn combine(&mut self, calls: &[Code], plan: &Plan) -> Code {
        let (ty, size) = (&plan.result, plan.size);
        if ty.is_action() {
            let (last, earlier) = calls.split_last().expect("a way has a call");
            let earlier = earlier.iter().map(|call| format!("_ <- {call}¦")).collect::<String>();
            return Code::open(format!(
                "do«{earlier}{}¦{last}»",
                self.expr(&ty.giving(UNIT), size)
            ));
        }
        match (calls, ty.view(), self.choices.below(5)) {
            ([call], _, 0) => call.clone(),
            ([call], ("[]", [element]), 1 | 2) => {
                let head = self.expr(element, size);
                self.infix(&head, ":", call)
            }
            ([call], ("[]", _), side) => {
                let piece = self.expr(ty, size);
                if side == 3 {
                    self.infix(&piece, "++", call)
                } else {
                    self.infix(call, "++", &piece)
                }
            }
            ([first, second], ("[]", [element]), _) => {
                let middle = Code::list(&[self.expr(element, size)]);
                self.infix(first, "++", &self.infix(&middle, "++", second))
            }
            ([call], _, 1) if !plan.accumulators.is_empty() => call.clone(),
            (_, _, 1..=3) if ty.wraps() => {
                let first = self.expr(ty, size);
                calls.iter().fold(first, |sum, call| {
                    let name = self.choices.pick(&["+", "+", "-", "*"]);
                    self.infix(&sum, name, call)
                })
            }
            _ => self.scoped(|g| {
                let outer = g.scope.len();
                let results = block(calls.iter().map(|call| format!("{} = {call}", g.bind(ty))));
                Code::open(format!("let{results}¶in {}", g.expr_using(outer, ty, size)))
            }),
        }
    }

    fn tree_type(&mut self, element: &Ty) -> Ty {
        if self.is_new("Tree") {
            let text = "data Tree a = Tip | Leaf a | Node (Tree a) a (Tree a)";
            self.declarations.push(vec![text.to_owned()]);
        }
        Ty::of("Tree", [element.clone()])
    }

    /// Its shape is constant, though its elements need not be.
    pub(super) fn tree(&mut self, element: &Ty, depth: usize) -> Code {
        if depth == 3 || self.choices.chance(25 * depth) {
            let middle = self.leaf(element, 0);
            let known = middle.known;
            let fields = [self.tree(element, depth - 1), middle, self.tree(element, depth - 1)];
            Code::apply("Node", &fields).known(known)
        } else if self.choices.chance(60) {
            Code::apply("Leaf", &[self.leaf(element, 0)])
        } else {
            Code::atom("Tip")
        }
    }
}
