//! Makes a top-level value local to a function that runs at most once, if nothing else uses it.
//!
//! A top-level value lasts as long as the program. A local one is freed as it is consumed, and can be
//! fused with its consumer.

use crate::term::*;
use rustc_hash::FxHashMap;

/// The top-level value that a step evaluates or suspends, and does nothing else with.
fn value_of(module: &Module, step: &Step) -> Option<FunctionId> {
    match step {
        Step::Global(value) => Some(*value),
        Step::Thunk(getter, arguments) if arguments.is_empty() => {
            let body = &module.function(*getter).body;
            if let ([], Step::Global(value)) = (&body.statements[..], &body.last) {
                Some(*value)
            } else {
                None
            }
        }
        _ => None,
    }
}

pub fn run(module: &mut Module, roots: &Roots) {
    // By function: those that name it, and whether each does so in a way that runs it at most once.
    let mut mentions: FxHashMap<FunctionId, Vec<(FunctionId, bool)>> = FxHashMap::default();
    let mut users: FxHashMap<FunctionId, Vec<FunctionId>> = FxHashMap::default();
    let (mut waiting, mut order) = (Vec::from_iter(roots.all()), Vec::new());
    while let Some(id) = waiting.pop() {
        order.push(id);
        module.function(id).body.visit(|step| {
            if let Some(value) = value_of(module, step) {
                waiting.extend((!users.contains_key(&value)).then_some(value));
                return users.entry(value).or_default().push(id);
            }
            for named in step.functions() {
                waiting.extend((!mentions.contains_key(&named)).then_some(named));
                mentions.entry(named).or_default().push((id, !matches!(step, Step::Closure(..))));
            }
        });
    }
    let runs_once = |first: FunctionId| {
        let caller = |id: &FunctionId| {
            if let [(caller, true)] = mentions.get(id)?[..] {
                Some(caller).filter(|_| !users.contains_key(id))
            } else {
                None
            }
        };
        let top =
            std::iter::successors(Some(first), caller).take(order.len()).last().unwrap_or(first);
        !mentions.contains_key(&top) && (Some(top) == roots.main || users.contains_key(&top))
    };
    for value in order.iter().copied().filter(|id| users.contains_key(id)) {
        let (all, owner) = (&users[&value], users[&value][0]);
        let is_own = owner != value
            && all.iter().all(|user| *user == owner)
            && !mentions.contains_key(&value);
        if is_own && runs_once(owner) && !module.function(value).traits.is_variable {
            localise(module, value, owner);
        }
    }
}

fn localise(module: &mut Module, value: FunctionId, owner: FunctionId) {
    let mut function = Function::clone(module.function(owner));
    let (var, site) = (function.new_var(), module.function(value).traits.span);
    let forcer = Function::new(
        module.function(value).traits.clone(),
        1,
        vec![None],
        Block::of(Step::Force(Atom::Var(Var(0)))),
    );
    let forcer = module.functions.add(Some(forcer.into()));
    function.body.edit(&mut |step| match step {
        _ if value_of(module, step) != Some(value) => {}
        Step::Global(_) => *step = Step::Force(Atom::Var(var)),
        _ => *step = Step::Thunk(forcer, [Atom::Var(var)][..].into()),
    });
    function.body.statements.insert(
        0,
        Statement { vars: [var][..].into(), step: Step::Thunk(value, Atoms::new()), site },
    );
    module.functions[owner] = Some(function.into());
}
