//! Stage 2: which code calls itself, and which variables each closure captures.
//!
//! A program uses little of the library, so each answer is found when it is first asked for. Calls
//! of methods are not in the graph, as they depend on types. Nor is a use under a recursive field,
//! as in `x : go rest`: that is a thunk, and running `go` does not run it.

use lozenge_haskell::Program;
use lozenge_haskell::code::{Callee, Code, CodeId, Form, Role, VarId};
use lozenge_haskell::entities::ValueSort;
use lozenge_haskell::graph::components;
use lozenge_haskell::sources::is_users;
use lozenge_spec::stack::grow;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::RefCell;
use std::rc::Rc;

/// A strongly connected component of the graph.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Component {
    /// The member that names it.
    root: CodeId,
    pub is_cyclic: bool,
    /// Whether any member has parameters.
    pub has_function: bool,
}

pub struct CallGraph<'a> {
    program: &'a Program,
    captures: RefCell<FxHashMap<CodeId, Rc<[VarId]>>>,
    components: RefCell<FxHashMap<CodeId, Component>>,
    /// The code of the selectors of the user's records.
    selectors: FxHashSet<CodeId>,
}

/// The stack of Tarjan's algorithm: the code that has been reached, and has no component yet.
#[derive(Default)]
struct Open {
    codes: Vec<CodeId>,
    positions: FxHashMap<CodeId, usize>,
}

impl<'a> CallGraph<'a> {
    pub fn new(program: &'a Program) -> CallGraph<'a> {
        let fields =
            program.values.iter().filter(|value| matches!(value.sort, ValueSort::Field(_)));
        let selectors =
            fields.filter(|field| is_users(field.span)).filter_map(|field| field.code).collect();
        CallGraph {
            program,
            captures: RefCell::default(),
            components: RefCell::default(),
            selectors,
        }
    }

    pub fn is_selector(&self, code: CodeId) -> bool {
        self.selectors.contains(&code)
    }

    /// The free variables of `code`, sorted. A local function among them counts as those that it
    /// captures itself.
    pub fn captures(&self, code: &Code) -> Rc<[VarId]> {
        if let Some(known) = self.captures.borrow().get(&code.id) {
            return known.clone();
        }
        self.find_captures(code.id);
        self.captures.borrow()[&code.id].clone()
    }

    /// Also finds those of the local functions that `first` uses. Functions that use one another
    /// capture the same variables.
    fn find_captures(&self, first: CodeId) {
        let (program, known) = (self.program, &mut *self.captures.borrow_mut());
        let free = |code: CodeId| {
            program.code(code).uses.free.iter().map(|var| (*var, program.variables[*var].function))
        };
        if free(first).all(|(_, function)| function.is_none()) {
            known.insert(first, free(first).map(|(var, _)| var).collect());
            return;
        }
        let (mut codes, mut positions) = (vec![first], FxHashMap::from_iter([(first, 0)]));
        let mut uses = Vec::new();
        while let Some(&code) = codes.get(uses.len()) {
            let functions = free(code).filter_map(|(_, function)| function);
            let position = |function| {
                *positions.entry(function).or_insert_with(|| {
                    codes.push(function);
                    codes.len() - 1
                })
            };
            uses.push(functions.filter(|own| !known.contains_key(own)).map(position).collect());
        }
        for group in components(&uses) {
            let mut captures = Vec::new();
            for (var, function) in group.members.iter().flat_map(|i| free(codes[*i])) {
                match function.map(|function| known.get(&function)) {
                    Some(theirs) => captures.extend(theirs.into_iter().flat_map(|all| all.iter())),
                    None => captures.push(var),
                }
            }
            captures.sort_unstable();
            captures.dedup();
            let captures: Rc<[VarId]> = captures.into();
            known.extend(group.members.iter().map(|i| (codes[*i], captures.clone())));
        }
    }

    /// The code that running `code` may run.
    pub fn callees(&self, code: CodeId) -> impl Iterator<Item = CodeId> + use<'a> {
        let program = self.program;
        program.code(code).uses.calls.iter().filter_map(move |callee| match *callee {
            Callee::Code(code) => Some(code),
            Callee::Local(var) => program.variables[var].function,
            Callee::Global(value) => {
                let value = &program.values[value];
                value.code.filter(|_| matches!(value.sort, ValueSort::Function(_)))
            }
        })
    }

    pub fn component(&self, code: CodeId) -> Component {
        if let Some(known) = self.components.borrow().get(&code) {
            return *known;
        }
        self.connect(code, &mut Open::default());
        self.components.borrow()[&code]
    }

    /// Gives the lowest position in `open` that `id` reaches.
    fn connect(&self, id: CodeId, open: &mut Open) -> usize {
        let (position, mut lowest) = (open.codes.len(), usize::MAX);
        open.codes.push(id);
        open.positions.insert(id, position);
        for callee in self.callees(id) {
            if !self.components.borrow().contains_key(&callee) {
                let known = open.positions.get(&callee).copied();
                lowest = lowest.min(known.unwrap_or_else(|| grow(|| self.connect(callee, open))));
            }
        }
        if lowest < position {
            return lowest;
        }
        let members = open.codes.split_off(position);
        let has_function = members.iter().any(|own| !self.program.code(*own).parameters.is_empty());
        let component = Component { root: id, is_cyclic: lowest == position, has_function };
        self.components.borrow_mut().extend(members.into_iter().map(|own| (own, component)));
        usize::MAX
    }

    /// The member of a component that was reached first, if that is a definition.
    pub fn definition_of(&self, component: Component) -> Option<&'a Code> {
        Some(&**self.program.code(component.root)).filter(|code| code.role == Role::Named)
    }

    pub fn is_recursive(&self, code: &Code) -> bool {
        code.role == Role::Named && self.component(code.id).is_cyclic
    }

    /// Whether a call of `callee` from `caller` may lead back to `caller`.
    pub fn is_back_edge(&self, caller: CodeId, callee: CodeId) -> bool {
        let own = self.component(callee);
        own.is_cyclic && own == self.component(caller)
    }

    /// For each lambda, thunk and local function, the code that it is written in.
    pub fn parents(&self) -> FxHashMap<CodeId, CodeId> {
        let children = |code: &Rc<Code>| {
            let parent = code.id;
            code.nested().into_iter().map(move |child| (child, parent))
        };
        self.program.codes().flat_map(children).collect()
    }
}

/// The top-level references.
impl CallGraph<'_> {
    /// Whether it is a top-level value that calls `unsafePerformIO`, under any `where`.
    pub fn is_global(&self, code: &Code) -> bool {
        let mut body = &code.body;
        while let Form::Let(_, inner) = &*body.form {
            body = inner;
        }
        let Form::Apply(function, _) = &*body.form else { return false };
        matches!(*function.form, Form::Global(value, _) if value == self.program.base_value("unsafePerformIO"))
            && code.parameters.is_empty()
            && self.program.values.iter().any(|value| value.code == Some(code.id))
    }

    /// Those of the program's own that `root` may use, directly or through any instance.
    pub fn globals_under(&self, root: CodeId) -> Vec<CodeId> {
        let program = self.program;
        if !program.has_module("System.IO.Unsafe") {
            return Vec::new();
        }
        let instances = program.instances.iter().filter(|instance| is_users(instance.span));
        let methods = instances.flat_map(|instance| instance.checked.values().copied());
        let defaults =
            program.values.iter().filter(|value| matches!(value.sort, ValueSort::Method(..)));
        let mut waiting: Vec<_> = methods.chain(defaults.filter_map(|value| value.code)).collect();
        waiting.retain(|code| is_users(program.code(*code).span));
        waiting.push(root);
        let mut found = std::collections::BTreeSet::new();
        while let Some(id) = waiting.pop() {
            if found.insert(id) {
                let code = program.code(id);
                let named = code.uses.calls.iter().filter_map(|callee| match *callee {
                    Callee::Global(value) if is_users(program.values[value].span) => {
                        program.values[value].code
                    }
                    _ => None,
                });
                waiting.extend(code.nested().into_iter().chain(named));
            }
        }
        found.into_iter().filter(|id| self.is_global(program.code(*id))).collect()
    }
}
