//! Which variables each piece of code takes from outside, and which of its definitions are shared.

use lozenge_haskell::Program;
use lozenge_haskell::code::{Binding, Code, CodeId, Expr, Form, Operand, Role, Uses, VarId};
use lozenge_haskell::sources::is_users;
use lozenge_haskell::types::Node;
use lozenge_specialiser::call_graph::CallGraph;
use lozenge_specialiser::types::{Env, Sort, Types};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

pub struct Captures<'a> {
    program: &'a Program,
    types: &'a Types<'a>,
    known: FxHashMap<CodeId, Rc<[VarId]>>,
    /// The code that is a top-level value although it is written inside an action.
    hoisted: FxHashSet<CodeId>,
    /// The variables that are bound to such code.
    hoisted_vars: FxHashMap<VarId, CodeId>,
}

impl<'a> Captures<'a> {
    pub fn new(types: &'a Types<'a>, calls: &CallGraph) -> Captures<'a> {
        let (program, (known, hoisted, hoisted_vars)) = (types.program, Default::default());
        let mut captures = Captures { program, types, known, hoisted, hoisted_vars };
        for code in program.values.iter().filter_map(|value| Some(program.code(value.code?))) {
            let runs_once = code.name.as_deref() == Some("main") && !calls.is_recursive(code);
            let is_plain = code.parameters.is_empty() && code.type_parameters.is_empty();
            if is_users(code.span) && is_plain && !runs_once && captures.sort(code) == Sort::Action
            {
                captures.hoist_from(&code.body);
            }
        }
        captures
    }

    fn sort(&self, code: &Code) -> Sort {
        self.types.sort(self.types.ground(code.ty, Env::default()))
    }

    /// A top-level action is put together again at each use, so that a loop of them is a loop. The
    /// data that it works out before it runs must still be computed once.
    fn hoist_from(&mut self, body: &'a Expr) {
        let mut waiting = vec![body];
        while let Some(expr) = waiting.pop() {
            let (mut codes, mut inner): (Vec<(Option<VarId>, &'a Code)>, _) =
                (Vec::new(), Vec::new());
            match &*expr.form {
                Form::Apply(function, operands) => {
                    let code = |operand: &'a Operand| {
                        if let Operand::Code(code) = operand { Some((None, &**code)) } else { None }
                    };
                    codes.extend(operands.iter().filter_map(code));
                    inner.push(function);
                }
                Form::Let(bindings, body) => {
                    let lazy = |binding: &'a Binding| {
                        if let Binding::Lazy(var, code) = binding {
                            Some((Some(*var), &**code))
                        } else {
                            None
                        }
                    };
                    codes.extend(bindings.iter().filter_map(lazy));
                    inner.push(body);
                }
                _ => {}
            }
            for (var, code) in codes {
                let is_closed = self.among(code.uses.free.clone()).is_empty();
                match self.sort(code) {
                    Sort::Action | Sort::Function => inner.push(&code.body),
                    _ if is_closed
                        && !matches!(*code.body.form, Form::Text(_) | Form::Number { .. }) =>
                    {
                        self.hoisted.insert(code.id);
                        self.hoisted_vars.extend(var.map(|var| (var, code.id)));
                    }
                    _ => {}
                }
            }
            waiting.extend(inner);
        }
    }

    pub fn is_hoisted(&self, code: CodeId) -> bool {
        self.hoisted.contains(&code)
    }

    pub fn hoisted(&self, var: VarId) -> Option<CodeId> {
        self.hoisted_vars.get(&var).copied()
    }

    /// The code of a local definition that is called at each use. A recursive value is not: it is a
    /// knot. An action is, as a top-level one is.
    pub fn lifted(&self, var: VarId) -> Option<&'a Code> {
        let code = self.program.code(self.program.variables[var].function?);
        let types = &self.program.types;
        let is_variable =
            |ty| types.head_con(ty).is_none() && !matches!(types.node(ty), Node::Apply(..));
        let is_in_a_monad =
            matches!(types.node(code.ty), Node::Apply(monad, _) if is_variable(*monad));
        let is_lifted = !code.parameters.is_empty()
            || !code.type_parameters.is_empty()
            || code.role != Role::Named
            || is_in_a_monad
            || matches!(&*code.body.form, Form::Lambda(inner) if !inner.parameters.is_empty())
            || self.sort(code) == Sort::Action;
        is_lifted.then_some(code)
    }

    /// Sorted. A lifted function among its free variables counts as those that it captures itself.
    pub fn of(&mut self, code: &Code) -> Rc<[VarId]> {
        if !self.known.contains_key(&code.id) {
            self.known.insert(code.id, self.among(code.uses.free.clone()));
        }
        self.known[&code.id].clone()
    }

    /// The same for an expression, but for the variables in `bound`.
    pub fn of_expr(&self, expr: &Expr, bound: &[VarId]) -> Rc<[VarId]> {
        let free = Uses::of(&[], expr, &|id| self.program.code(id)).free;
        self.among(free).iter().copied().filter(|var| !bound.contains(var)).collect()
    }

    fn among(&self, mut waiting: Vec<VarId>) -> Rc<[VarId]> {
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some(var) = waiting.pop() {
            match self.lifted(var) {
                Some(code) if seen.insert(var) => match self.known.get(&code.id) {
                    Some(known) => found.extend(known.iter()),
                    None => waiting.extend(&code.uses.free),
                },
                None if !self.hoisted_vars.contains_key(&var) => found.push(var),
                _ => {}
            }
        }
        found.sort_unstable();
        found.dedup();
        found.into()
    }
}
