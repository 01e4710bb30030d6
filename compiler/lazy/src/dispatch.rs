//! Turns each match that waits for hidden types into an ordinary `case`.
//!
//! The flow of values says which constructors reach it. Their arms are more code, in which more
//! values flow, so that is repeated until nothing is new.

use crate::flow::Classes;
use crate::term::*;
use crate::translate::Translator;
use lozenge_spec::Diagnostic;
use rustc_hash::FxHashSet;

pub fn resolve(from: &mut Translator, roots: &Roots) -> Result<(), Diagnostic> {
    let (mut waiting, mut seen, mut matchers) =
        (Vec::from_iter(roots.all()), FxHashSet::default(), Vec::new());
    loop {
        while let Some(id) = waiting.pop() {
            if seen.insert(id) {
                let mut dispatches = false;
                from.function(id)?.body.visit(|step| {
                    waiting.extend(step.functions());
                    dispatches |= matches!(step, Step::Dispatch(_));
                });
                matchers.extend(dispatches.then_some(id));
            }
        }
        if matchers.is_empty() {
            return Ok(());
        }
        let classes = Classes::of(&from.module, roots);
        for id in &matchers {
            let mut body = std::mem::replace(
                &mut from.module.function_mut(*id).body,
                Block::of(Step::Trap("".into())),
            );
            body.edit(&mut |step| {
                if let Step::Dispatch(dispatch) = step {
                    waiting.extend(add_arms(
                        from,
                        dispatch,
                        classes.constructors(*id, dispatch.subject),
                    ));
                }
            });
            from.module.function_mut(*id).body = body;
        }
        if waiting.is_empty() {
            matchers.into_iter().for_each(|id| lower(&mut from.module, id));
            return Ok(());
        }
    }
}

/// Gives the functions of the arms that are new.
fn add_arms(from: &mut Translator, dispatch: &mut Dispatch, arriving: Vec<Con>) -> Vec<FunctionId> {
    let before = dispatch.known.len();
    for con in arriving {
        let Constructor { label, hidden, .. } = from.module.constructors[con];
        let position = dispatch.arms.iter().position(|(own, _)| own.is_none_or(|own| own == label));
        if let Some(position) =
            position.filter(|_| dispatch.known.iter().all(|(own, ..)| *own != con))
        {
            let (own, family) = &dispatch.arms[position];
            dispatch.known.push((
                con,
                position,
                from.member(family.id, if own.is_some() { hidden } else { Default::default() }),
            ));
        }
    }
    dispatch.known[before..].iter().map(|(.., id)| *id).collect()
}

fn lower(module: &mut Module, id: FunctionId) {
    let mut function = Function::clone(module.function(id));
    let mut body = std::mem::replace(&mut function.body, Block::of(Step::Trap("".into())));
    body.edit(&mut |step| {
        let Step::Dispatch(dispatch) = step else { return };
        let arm = |&(con, position, callee): &(Con, usize, FunctionId)| {
            let (label, family) = &dispatch.arms[position];
            let fields: Vars =
                (0..module.constructors[con].arity).map(|_| function.new_var()).collect();
            let passed = fields.iter().filter(|_| label.is_some()).map(|var| Atom::Var(*var));
            let body = Block::of(Step::Call(
                callee,
                family.captured.iter().copied().chain(passed).collect(),
            ));
            Arm { con, fields, body }
        };
        let arms: Vec<_> = dispatch.known.iter().map(arm).collect();
        *step = match arms.is_empty() {
            true => Step::Trap("unreachable".into()),
            false => Step::Case(
                Case { subject: dispatch.subject, arms, default: None, fused: None }.into(),
            ),
        };
    });
    module.functions[id] = Some(Function { body, ..function }.into());
}
