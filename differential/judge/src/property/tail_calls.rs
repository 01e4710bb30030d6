//! Whether all of a program's recursion is by tail calls. Its compiled code must then not recurse.
//!
//! A fuzzer's runs are too short to overflow a stack, so this is how it sees a tail call take one.

use lozenge_compiler::ir::{self, Atom, Exit, FunctionId};
use lozenge_spec::stack::grow;
use lozenge_spec::term::{Form, Member, Program, Term};

/// Whether any function that can run may call itself.
pub(crate) fn recurses(program: &ir::Program) -> bool {
    let exports = program.exports().into_iter().map(|(_, function)| function);
    exports.chain([FunctionId(0)]).any(|entry| !program.recursions_from(entry).is_empty())
}

/// Whether each call that can lead back to its caller returns its results at once.
pub(crate) fn ir_only_loops(program: &ir::Program) -> bool {
    let reaches = |from: FunctionId, to: usize| {
        let (mut is_seen, mut pending) = (vec![false; program.functions.len()], vec![from]);
        while let Some(next) = pending.pop() {
            if !std::mem::replace(&mut is_seen[next.index()], true) {
                pending.extend(program.functions[next.index()].callees());
            }
        }
        is_seen[to]
    };
    program.functions.iter().enumerate().all(|(caller, function)| {
        function.blocks.iter().all(|block| {
            let is_tail = |position: usize, call: &ir::Instruction| {
                let results = call.results.iter().copied().map(Atom::Var);
                position + 1 == block.instructions.len()
                    && matches!(&block.exit, Exit::Return(all) if results.eq(all.iter().copied()))
            };
            block.instructions.iter().enumerate().all(|(position, call)| {
                call.callee().is_none_or(|to| is_tail(position, call) || !reaches(to, caller))
            })
        })
    })
}

/// Whether each `let rec` plainly calls its own group only last. It may say no when that is so.
pub(crate) fn core_only_loops(program: &Program) -> bool {
    Scope::default().visit(program.term(), Position::default()).is_some()
}

/// A *looping* variable is a member inside its own group, or a function that calls a looping one.
#[derive(Default)]
struct Scope {
    /// By de Bruijn level: if the variable is looping, how many arguments make it run.
    arities: Vec<Option<usize>>,
}

#[derive(Clone, Copy, Default)]
struct Position {
    /// A call here is not a tail call of anything that is bound below this level.
    floor: usize,
    /// The arguments that the term is applied to.
    arguments: usize,
}

/// The lowest level of a looping variable that a term calls.
type Lowest = usize;
const NONE: Lowest = usize::MAX;

fn lambdas(term: &Term) -> usize {
    std::iter::successors(Some(term), |term| match term.form() {
        Form::Lambda(_, body) => Some(body),
        _ => None,
    })
    .count()
        - 1
}

impl Scope {
    /// `None` if a looping variable is used other than in a tail call.
    fn visit(&mut self, term: &Term, at: Position) -> Option<Lowest> {
        grow(|| match term.form() {
            Form::Var(index) => {
                let level = self.arities.len() - 1 - *index as usize;
                let Some(arity) = self.arities[level] else { return Some(NONE) };
                (level >= at.floor && arity == at.arguments).then_some(level)
            }
            Form::Apply([function, argument]) => {
                self.operand(argument)?;
                self.visit(function, Position { arguments: at.arguments + 1, ..at })
            }
            Form::Lambda(_, body) => match at.arguments.checked_sub(1) {
                Some(arguments) => self.under(&[None], body, Position { arguments, ..at }),
                None => self.under(&[None], body, self.apart()),
            },
            Form::If(condition, yes, no) => {
                self.operand(condition)?;
                Some(self.visit(yes, at)?.min(self.visit(no, at)?))
            }
            Form::Case(scrutinee, arms) => {
                self.operand(scrutinee)?;
                arms.iter()
                    .try_fold(NONE, |low, arm| Some(low.min(self.under(&[None], &arm.body, at)?)))
            }
            Form::Let(_, value, body) => {
                let arguments = lambdas(value);
                let lowest = match arguments {
                    0 => self.operand(value)?,
                    _ => self.visit(value, Position { arguments, ..at })?,
                };
                let arity = (lowest < self.arities.len()).then_some(arguments);
                Some(lowest.min(self.under(&[arity], body, at)?))
            }
            Form::LetTuple(binders, value, body) => {
                self.operand(value)?;
                self.under(&vec![None; binders.count as usize], body, at)
            }
            Form::LetRec(members, body) => self.group(members, body, at),
            Form::LetType(_, body) => self.visit(body, at),
            Form::TypeLambda(inner) | Form::TypeApply(inner, _) => self.operand(inner),
            Form::Inject { payload, .. } => self.operand(payload),
            Form::Tuple(operands)
            | Form::Prim(_, operands)
            | Form::InPlace { operands, .. }
            | Form::Foreign(_, operands) => {
                operands.iter().try_fold(NONE, |_, one| self.operand(one))
            }
            _ => Some(NONE),
        })
    }

    fn group(&mut self, members: &[Member], body: &Term, at: Position) -> Option<Lowest> {
        let mut arities: Vec<_> =
            members.iter().map(|member| Some(lambdas(&member.value))).collect();
        let mut lowest = NONE;
        for Member { value, .. } in members {
            let inside = Position { arguments: lambdas(value), ..at };
            lowest = lowest.min(self.under(&arities, value, inside)?);
        }
        if lowest >= self.arities.len() {
            arities.fill(None);
        }
        Some(lowest.min(self.under(&arities, body, at)?))
    }

    /// The position of a term whose value is still to be used.
    fn apart(&self) -> Position {
        Position { floor: self.arities.len(), arguments: 0 }
    }

    fn operand(&mut self, term: &Term) -> Option<Lowest> {
        self.visit(term, self.apart()).map(|_| NONE)
    }

    fn under(&mut self, bound: &[Option<usize>], term: &Term, at: Position) -> Option<Lowest> {
        let outer = self.arities.len();
        self.arities.extend(bound);
        let lowest = self.visit(term, at);
        self.arities.truncate(outer);
        lowest
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use lozenge_compiler::{Tuning, partially_evaluate};

    #[test]
    fn only_a_call_that_comes_last_is_a_loop() {
        for (step, only_loops) in [
            ("f (n - 1)", true),
            ("let g = λ k : Int. f (k - 1); if n == 3 then g 1 else g n", true),
            ("let rec g : Int -> Int = λ k. if k == 0 then f 0 else g (k - 1); g n", true),
            ("1 + f (n - 1)", false),
            ("f (f 0)", false),
            ("let g = λ k : Int. f (k - 1); 1 + g n", false),
            ("let rec g : Int -> Int = λ k. f 0; 1 + g n", false),
            ("let m = f (n - 1); m + m", false),
        ] {
            let text = format!(
                "λ w. let rec f : Int -> Int = λ n. if n == 0 then 0 else ({step}); #printInt[1 + f 5, w]"
            );
            let program = lozenge_spec::load(&lozenge_spec::Source::new("f.core", &text)).unwrap();
            let unoptimised = partially_evaluate(&program, 0, &Tuning::default()).unwrap();
            assert_eq!(core_only_loops(&program), only_loops, "{step}");
            assert_eq!(ir_only_loops(&unoptimised), only_loops, "{step}");
            assert!(recurses(&unoptimised), "{step}");
        }
    }
}
