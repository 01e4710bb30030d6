//! Says in the user's terms what needs a heap, where, and what to write instead.

use crate::call_graph::CallGraph;
use crate::growth::{Growth, Label, Position, Subject, Whistle};
use crate::types::{Sort, Types};
use lozenge_haskell::code::{Code, CodeId};
use lozenge_haskell::entities::{TyCon, TypeSort};
use lozenge_haskell::sources::is_users;
use lozenge_haskell::types::Type;
use lozenge_spec::{Diagnostic, DiagnosticKind, Span};
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

/// What grows. Of several that repeat in one shape, the first of these is named.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Thing {
    Data(TyCon),
    List,
    Closure,
    Action,
    Lazy,
    Type,
}

/// A name that evaluation has met: the code that it stands for, the code that it is in, and its place.
pub type Referrer = (CodeId, CodeId, Span);

pub fn refusal(
    growth: &Growth,
    whistle: Whistle,
    calls: &CallGraph,
    referrers: &[Referrer],
) -> Diagnostic {
    let (types, repeated) = (whistle.shapes.types, whistle.repeated(growth.shape));
    let (code, is_result) = (&growth.code, growth.position == Position::Result);
    let mut thing = what_grows(types, growth, &repeated);
    let producer = growth.recursion.as_ref().and_then(|(code, site)| {
        Some((
            code,
            *site,
            recursive_data(types, types.program.types.head_con(result_of(types, code.ty))?)?,
        ))
    });
    let at_call = || users_reference(code.id, growth.sites[0], calls, referrers);
    if growth.subject == Subject::References
        || growth.subject == Subject::Content && thing == Thing::Type
    {
        return Diagnostic::rejected(
            "this needs a heap: references or mutable arrays pile up at run time",
        )
        .of_kind(DiagnosticKind::NeedsHeap)
        .label(
            if is_users(code.span) { code.span } else { at_call() },
            "each step of this keeps one more",
        )
        .note("`--arena SIZE` gives the program room to store them")
        .help("make them before the recursion, or use the elements of one array");
    }
    let (place, label) = match (growth.position, producer) {
        _ if growth.subject == Subject::Content => {
            let place = if is_users(code.span) { growth.sites[1] } else { at_call() };
            (place, "each step builds on what a reference held in the last".to_owned())
        }
        (Position::Parameter(position), _) if is_users(code.span) => {
            let (argument, name) = (argument_name(types, calls, code, position), named(code));
            (
                growth.sites[1],
                format!("at each call, {argument} of {name} is built on the one before"),
            )
        }
        (Position::Result, _) if is_users(code.span) => {
            let own = growth.recursion.as_ref().filter(|(own, _)| own.id == code.id);
            let label =
                format!("the result of {} is built on that of its recursive call", named(code));
            (own.map_or(code.span, |(_, site)| *site), label)
        }
        (_, Some((producer, site, produced))) => {
            thing = produced;
            (site, format!("each step of {} adds another layer to it here", named(producer)))
        }
        _ => {
            let label = match is_result {
                true => "its result gets larger with each step",
                false => "each step builds on the value of the last",
            };
            (at_call(), label.to_owned())
        }
    };
    let (what, help) = match thing {
        Thing::List => ("a list".to_owned(), if is_result { LIST_RESULT_HELP } else { LIST_HELP }),
        Thing::Data(ty) => {
            let ty = &types.program.type_constructors[ty];
            let help = if is_users(ty.span) { DATA_HELP } else { CONTAINER_HELP };
            (format!("a value of the recursive type `{}`", ty.name), help)
        }
        Thing::Closure => ("a closure".to_owned(), CLOSURE_HELP),
        Thing::Action => ("an action".to_owned(), ACTION_HELP),
        Thing::Lazy => ("a lazy value".to_owned(), LAZY_HELP),
        Thing::Type => ("a type".to_owned(), TYPE_HELP),
    };
    let mut error = Diagnostic::rejected(format!("this needs a heap: {what} grows at run time"))
        .of_kind(DiagnosticKind::NeedsHeap)
        .label(place, label);
    let mut layers = repeated.iter().filter_map(|label| match label {
        Label::Closure(code) | Label::Thunk(code, _) => Some(types.program.code(*code).span),
        _ => None,
    });
    if let Some(span) = layers.find(|span| is_users(*span)).filter(|span| span.start != place.start)
    {
        error = error.label(span, "each step adds one of these");
    }
    error
        .note("its size is not known until the program runs; `--arena SIZE` gives it room")
        .help(help)
}

fn named(code: &Code) -> String {
    code.name.as_ref().map_or("this function".to_owned(), |name| format!("`{name}`"))
}

fn result_of(types: &Types, ty: Type) -> Type {
    let results = std::iter::successors(Some(ty), |ty| Some(types.program.types.as_arrow(*ty)?.1));
    results.last().unwrap_or(ty)
}

fn recursive_data(types: &Types, ty: TyCon) -> Option<Thing> {
    let is_recursive =
        matches!(types.program.type_constructors[ty].sort, TypeSort::Data { is_recursive: true });
    is_recursive.then_some(if ty == types.library.list { Thing::List } else { Thing::Data(ty) })
}

/// The library makes lists and actions of closures, which the user never wrote. So the type of what
/// grows has the last word on whether it is a closure.
fn what_grows(types: &Types, growth: &Growth, repeated: &[Label]) -> Thing {
    let program = types.program;
    let thing = |label: &Label| match *label {
        Label::Con(con) => recursive_data(types, program.constructors[con].owner),
        Label::Thunk(code, Sort::Stream) => {
            let con = program.types.head_con(result_of(types, program.code(code).ty));
            con.and_then(|con| recursive_data(types, con)).or(Some(Thing::List))
        }
        Label::Closure(_) | Label::Thunk(_, Sort::Function) => Some(Thing::Closure),
        Label::Thunk(_, Sort::Action) => Some(Thing::Action),
        Label::Thunk(..) => Some(Thing::Lazy),
        Label::Other => None,
    };
    let found = repeated.iter().filter_map(thing).min().unwrap_or(Thing::Type);
    match growth.ty.filter(|_| found == Thing::Closure).map(|ty| (ty, types.sort(ty))) {
        Some((_, Sort::Action)) => Thing::Action,
        Some((ty, Sort::Stream)) => {
            recursive_data(types, types.con(types.representation(ty))).unwrap_or(found)
        }
        _ => found,
    }
}

fn argument_name(types: &Types, calls: &CallGraph, code: &Code, position: usize) -> String {
    let captures = calls.captures(code);
    let parameters = code.parameters.iter().map(|parameter| parameter.var);
    let var = captures.iter().copied().chain(parameters).nth(position);
    match var.and_then(|var| types.program.variables[var].name.as_ref()) {
        Some(name) => format!("the argument `{name}`"),
        None => format!("argument {}", (position + 1).saturating_sub(captures.len())),
    }
}

/// The user's name that leads to the library's `code`. `site` is the innermost of the user's
/// applications that was running. That may be in an instance which the library calls, such as a `>>=`,
/// so it is the cause only if it has such a name in it.
fn users_reference(code: CodeId, site: Span, calls: &CallGraph, referrers: &[Referrer]) -> Span {
    let (parents, mut seen) = (calls.parents(), FxHashSet::from_iter([code]));
    let (mut waiting, mut names) = (VecDeque::from([code]), Vec::new());
    while let Some(next) = waiting.pop_front() {
        let own = referrers.iter().filter(|(callee, ..)| *callee == next);
        let (users, library): (Vec<&Referrer>, Vec<_>) =
            own.partition(|(.., span)| is_users(*span));
        names.extend(users.iter().rev().map(|(.., span)| *span));
        let callers =
            library.iter().map(|(_, caller, _)| *caller).chain(parents.get(&next).copied());
        waiting.extend(callers.filter(|caller| seen.insert(*caller)));
    }
    let is_at_site = |name: &Span| site.range().contains(&(name.start as usize));
    names.first().copied().filter(|_| !names.iter().any(is_at_site)).unwrap_or(site)
}

const LIST_HELP: &str = "a list cannot be an accumulator, or be mapped or filtered again at each \
    step: produce it from the front, as in `x : go rest`, carry an index or a number, or \
    store it in a list of Lozenge.List";
const LIST_RESULT_HELP: &str = "use each element as it comes, with `foldM`, `mapM_` or a loop, \
    give the list lazily from the front, as in `x : go rest`, or store it in a list of Lozenge.List";
const CLOSURE_HELP: &str = "pass or return the data that the function stands for, such as a \
    running total, and apply it once at the end";
const ACTION_HELP: &str = "run each action as it comes, in a loop or with `mapM_`, instead of \
    building one action from the last";
const DATA_HELP: &str = "give each recursive constructor a `Dia` field, from the module Lozenge, \
    so that it is stored in a cell, or fold the values as they come";
const CONTAINER_HELP: &str =
    "with no arena, use Data.Array with constant bounds, Lozenge.Map or Lozenge.Queue";
const LAZY_HELP: &str = "make the argument strict: remove its `~`, or add a `!`";
const TYPE_HELP: &str = "call the function at the same types as it is defined at";
