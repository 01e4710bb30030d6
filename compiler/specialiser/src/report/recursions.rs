//! What became of each recursion in the program's own files, and why: `lozenge check --explain`.

use crate::call_graph::CallGraph;
use crate::residual::{BlockId, Event, FirstOrder, FunctionId, Note, Residual};
use crate::retry::Policy;
use crate::strictness::Strictness;
use lozenge_haskell::Program;
use lozenge_haskell::code::{Code, CodeId, Role};
use lozenge_haskell::graph::components;
use lozenge_haskell::sources::is_users;
use lozenge_spec::Span;
use lozenge_spec::stack::grow;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

/// One recursive definition. It may be used in several places, and so have several fates.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Account {
    pub name: String,
    pub span: Span,
    pub fates: Vec<Fate>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Fate {
    Loop,
    /// It is the state of the loop that consumes it.
    Fused,
    /// The optimiser makes a loop of it, although constructors follow its calls.
    LoopUnderConstructors,
    /// A core function that takes stack.
    Recursive,
    /// A core function that does not call itself.
    Function,
    /// It has this many core functions.
    Specialised(usize),
    UnrolledOverKnownData,
    UnrolledAgainstGrowth,
    NoCode,
    ComputedTwice,
    /// The argument of this name is evaluated at each call.
    EarlyArgument(String),
    Materialised,
}

impl fmt::Display for Fate {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&match self {
            Fate::Loop => "a loop: it calls itself only last, so it takes no stack".into(),
            Fate::Fused => "a loop, fused with its consumer: it gives one element at a time".into(),
            Fate::LoopUnderConstructors => {
                "a loop: only constructors follow its calls, so their cells are filled first".into()
            }
            Fate::Recursive => {
                "a specialised function that takes stack: work follows a call of itself".into()
            }
            Fate::Function => {
                "a specialised function: with these arguments it does not recur".into()
            }
            Fate::Specialised(count) => {
                format!(
                    "specialised {count} times: once for each kind of argument that it is given"
                )
            }
            Fate::UnrolledOverKnownData => {
                "unrolled: how far it goes is known at compile time".into()
            }
            Fate::UnrolledAgainstGrowth => "unrolled: in a loop, what it builds would grow".into(),
            Fate::NoCode => "no code: it is not used, or is worked out at compile time".into(),
            Fate::ComputedTwice => {
                "computed twice: its list is gone through more than once, and is not stored".into()
            }
            Fate::EarlyArgument(name) => {
                format!("evaluated early: `{name}` at each call, or its thunks would pile up")
            }
            Fate::Materialised => "evaluated early: its list is kept in variables at each step, \
                                   or it would grow"
                .into(),
        })
    }
}

/// The user's code, by the named definition that each piece is written in.
struct Definitions<'a> {
    program: &'a Program,
    parents: FxHashMap<CodeId, CodeId>,
}

impl Definitions<'_> {
    /// The definitions around `code`, innermost first. A definition is around itself.
    fn around(&self, code: CodeId) -> impl Iterator<Item = CodeId> {
        let outwards = std::iter::successors(Some(code), |code| self.parents.get(code).copied());
        outwards.filter(|code| self.program.code(*code).role == Role::Named)
    }

    /// Those that name themselves, through any others and under any constructor.
    fn recursive(&self, calls: &CallGraph) -> FxHashSet<CodeId> {
        let codes: Vec<_> = self.program.codes().filter(|code| is_users(code.span)).collect();
        let position = |id: CodeId| codes.binary_search_by_key(&id, |code| code.id).ok();
        let uses = |code: &&std::rc::Rc<Code>| {
            let thunks = code.nested().into_iter();
            let thunks = thunks.filter(|own| self.program.code(*own).role != Role::Named);
            calls.callees(code.id).chain(thunks).filter_map(position).collect()
        };
        let groups = components(&codes.iter().map(uses).collect::<Vec<_>>());
        let cyclic = groups.into_iter().filter(|group| group.is_cyclic);
        let members = cyclic.flat_map(|group| group.members).map(|i| codes[i]);
        members.filter(|code| code.role == Role::Named).map(|code| code.id).collect()
    }
}

/// For each emitted function that may call itself, whether its cycle has only tail calls.
fn cycles(program: &FirstOrder) -> FxHashMap<FunctionId, bool> {
    let all = &program.tidied.functions;
    let positions: FxHashMap<_, _> = all.iter().copied().zip(0..).collect();
    let calls: Vec<_> = all.iter().map(|id| program.residual.calls(*id)).collect();
    let callees = |own: &Vec<(FunctionId, bool)>| own.iter().map(|(id, _)| positions[id]).collect();
    let mut cycles = FxHashMap::default();
    for group in components(&calls.iter().map(callees).collect::<Vec<_>>()) {
        let is_inside = |id| group.members.binary_search(&positions[id]).is_ok();
        let mut own = group.members.iter().flat_map(|i| &calls[*i]);
        let is_loop = own.all(|(callee, is_tail)| *is_tail || !is_inside(callee));
        cycles.extend(group.members.iter().filter(|_| group.is_cyclic).map(|i| (all[*i], is_loop)));
    }
    cycles
}

/// The lists that some path through `block` gives to a core function. The code of each that one path
/// gives twice is added to `twice`.
fn passed_lists(
    residual: &Residual,
    block: BlockId,
    twice: &mut FxHashSet<CodeId>,
) -> FxHashSet<(CodeId, u64)> {
    let block = &residual.blocks[block];
    let own = block.notes.iter().filter_map(|note| match note {
        Note::Event(code, Event::Passed(list)) => Some((*code, *list)),
        _ => None,
    });
    let mut in_turn: Vec<_> = own.collect();
    for statement in &block.statements {
        let arms = statement.operation.blocks().into_iter();
        let in_any: FxHashSet<_> =
            arms.flat_map(|arm| grow(|| passed_lists(residual, arm, twice))).collect();
        in_turn.extend(in_any);
    }
    let mut all = FxHashSet::default();
    twice.extend(in_turn.into_iter().filter(|list| !all.insert(*list)).map(|(code, _)| code));
    all
}

/// In the order of the source.
pub fn accounts(
    first_order: &FirstOrder,
    calls: &CallGraph,
    strictness: &Strictness,
    policy: &Policy,
) -> Vec<Account> {
    let program = first_order.shapes.types.program;
    let (definitions, cycles) =
        (Definitions { program, parents: calls.parents() }, cycles(first_order));
    let origin = |id: &FunctionId| first_order.residual.functions[*id].origin;
    // A recursion through methods shows only in the functions that were made.
    let mut recursive = definitions.recursive(calls);
    let through_methods = cycles.keys().filter_map(origin).map(|code| program.code(code));
    let through_methods =
        through_methods.filter(|code| is_users(code.span) && code.role == Role::Named);
    recursive.extend(through_methods.map(|code| code.id));
    let owner = |code| definitions.around(code).find(|own| recursive.contains(own));

    let mut fates: BTreeMap<_, _> = recursive.iter().map(|code| (*code, BTreeSet::new())).collect();
    let mut add = |code: Option<CodeId>, fate| {
        code.and_then(|code| fates.get_mut(&code)).map(|all| all.insert(fate));
    };
    let mut copies = FxHashMap::<_, usize>::default();
    for id in &first_order.tidied.functions {
        *copies.entry(origin(id)).or_default() += 1;
        match cycles.get(id) {
            Some(true) => add(origin(id), Fate::Loop),
            Some(false) => add(origin(id), Fate::Recursive),
            None => add(origin(id), Fate::Function),
        }
    }
    for (code, count) in copies.into_iter().filter(|(_, count)| *count > 1) {
        add(code, Fate::Specialised(count));
    }
    let inputs = cycles.keys().flat_map(|id| &first_order.residual.functions[*id].inputs);
    let thunks = first_order.shapes.list_thunks(inputs.copied());
    for field in thunks.into_iter().filter(|code| program.code(*code).role == Role::Field) {
        add(owner(field), Fate::Fused);
    }
    for note in &first_order.tidied.notes {
        match *note {
            Note::Event(code, Event::Inlined) => add(Some(code), Fate::UnrolledOverKnownData),
            Note::Event(code, Event::Unrolled) => add(Some(code), Fate::UnrolledAgainstGrowth),
            Note::Event(code, Event::Materialised) => add(owner(code), Fate::Materialised),
            Note::Event(_, Event::Passed(_)) | Note::Warning(_) => {}
        }
    }
    let mut passed_twice = FxHashSet::default();
    for id in &first_order.tidied.functions {
        let residual = &first_order.residual;
        passed_lists(residual, residual.functions[*id].body, &mut passed_twice);
    }
    for code in passed_twice {
        match owner(code) {
            Some(own) => add(Some(own), Fate::ComputedTwice),
            None => calls.callees(code).for_each(|own| add(Some(own), Fate::ComputedTwice)),
        }
    }
    for argument in policy.piling_arguments() {
        let text = program.sources.excerpt(program.code(argument).span).unwrap_or_default();
        add(owner(argument), Fate::EarlyArgument(text));
    }

    let account = |(id, fates)| account(program.code(id), fates, program, strictness);
    let mut accounts: Vec<_> = fates.into_iter().map(account).collect();
    accounts.sort_by_key(|account| account.span.start);
    accounts
}

fn account(
    code: &Code,
    mut fates: BTreeSet<Fate>,
    program: &Program,
    strictness: &Strictness,
) -> Account {
    // A loop's first turn, or one step of a list, is inlined or called without being a fate of its own.
    let runs = [Fate::Loop, Fate::Fused, Fate::Recursive, Fate::UnrolledAgainstGrowth];
    if runs.iter().any(|fate| fates.contains(fate)) {
        fates.retain(|fate| !matches!(fate, Fate::UnrolledOverKnownData | Fate::Function));
    }
    if fates.is_empty() {
        fates.insert(Fate::NoCode);
    } else {
        let forced =
            (0..code.parameters.len()).filter(|i| strictness.is_forced_accumulator(code.id, *i));
        for i in forced.filter(|i| !code.parameters[*i].is_lazy) {
            let name = program.variables[code.parameters[i].var].name.as_deref();
            fates.insert(Fate::EarlyArgument(
                name.map_or(format!("argument {}", i + 1), str::to_owned),
            ));
        }
    }
    let name = code.name.as_deref().unwrap_or("_").to_owned();
    Account { name, span: code.span, fates: fates.into_iter().collect() }
}
