//! The bindings of a `let`, and the knots among them.
//!
//! A recursive value is a thunk that reads a reference. The thunk of its definition, which may capture
//! it, is written there afterwards.

use super::body::Body;
use super::{Origin, Translated};
use crate::term::*;
use lozenge_haskell::code::{Binding, Code, Expr, Form, VarId};
use lozenge_haskell::sources::is_users;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The match that a variable of a recursive pattern binding selects from.
fn shared_match(code: &Code) -> Option<&Rc<Code>> {
    let Form::Let(bindings, _) = &*code.body.form else { return None };
    let [Binding::Strict(_, whole)] = &bindings[..] else { return None };
    if let Form::Lambda(matched) = &*whole.form {
        Some(matched).filter(|own| own.parameters.is_empty())
    } else {
        None
    }
}

impl<'a> Body<'_, 'a> {
    pub fn bindings(&mut self, bindings: &'a [Binding]) -> Translated<()> {
        let (mut references, mut matches) = (FxHashMap::default(), FxHashMap::default());
        for binding in bindings {
            if let Binding::Function(var, code) = *binding
                && self.from.captures.lifted(var).is_none()
            {
                references.insert(var, self.open_knot(var, self.from.code(code))?);
            }
        }
        for binding in bindings {
            let (var, atom) = match binding {
                Binding::Function(var, code) => {
                    if let Some(reference) = references.get(var) {
                        self.tie_knot(*reference, self.from.code(*code), &mut matches);
                    }
                    continue;
                }
                Binding::Lazy(var, _) if self.from.captures.hoisted(*var).is_some() => continue,
                Binding::Lazy(var, code) => (var, self.thunk(code, false)?),
                Binding::Subject(var, code) => {
                    let is_list = self.from.program.types.head_con(code.ty)
                        == Some(self.from.types.library.list);
                    self.from.lists.extend((is_list && !is_users(code.span)).then_some(*var));
                    (var, self.thunk(code, false)?)
                }
                Binding::Alias(var, source) => (var, self.variable(*source)),
                Binding::Strict(var, value) => match self.written_producer(value) {
                    Some(producer) => (var, self.thunk(producer, true)?),
                    None => (var, self.value(value)?),
                },
                Binding::Force(var) => {
                    if !self.from.lists.contains(var) {
                        self.force_variable(*var);
                    }
                    continue;
                }
            };
            self.bind(*var, atom);
        }
        Ok(())
    }

    /// The right side of the library's `let !xs = Lazy p`, which finds no cell.
    fn written_producer(&self, value: &'a Expr) -> Option<&'a Code> {
        let Form::Let(bindings, _) = &*value.form else { return None };
        let Some(Binding::Subject(_, code)) = bindings.first() else { return None };
        matches!(*code.body.form, Form::Construct { con, .. } if con == self.from.types.library.lazy).then_some(code)
    }

    /// Binds `var` to a thunk that reads a new reference, and gives that.
    fn open_knot(&mut self, var: VarId, code: &Code) -> Translated<Atom> {
        let site = self.site;
        self.site = if is_users(code.span) { code.span } else { site };
        let nothing = Atom::Con(self.from.base_con("Nothing"));
        let reference = self
            .emit(Step::Prim(Op::NewMutable { is_io: false }, [Atom::int(1), nothing][..].into()));
        let traits = self.from.traits(code, self.within.env);
        let forwarder = Body::new(self.from).forwarder(traits)?;
        let forwarder = self.from.module.functions.add(Some(Rc::new(forwarder)));
        let thunk = self.emit(Step::Thunk(forwarder, [reference][..].into()));
        self.bind(var, thunk);
        self.site = site;
        Ok(reference)
    }

    /// `matches` has the thunks of the matches that the variables of this `let` share.
    fn tie_knot(&mut self, reference: Atom, code: &Code, matches: &mut FxHashMap<u32, Atom>) {
        let (site, env) = (self.site, self.within.env);
        self.site = if is_users(code.span) { code.span } else { site };
        let mut thunk_of = |code: &Code| {
            let step = Step::Thunk(self.from.id(Origin::Code(code.id, env)), self.captured(code));
            self.emit(step)
        };
        let thunk = match shared_match(code) {
            Some(matched) => {
                let whole = *matches.entry(matched.id.0).or_insert_with(|| thunk_of(matched));
                let selector = self.from.id(Origin::Selector(code.id, env));
                self.emit(Step::Thunk(selector, [whole][..].into()))
            }
            None => thunk_of(code),
        };
        let just = self.from.base_con("Just");
        let held = self.emit(Step::Con(just, [thunk][..].into()));
        self.emit(Step::Prim(Op::Tie, [reference, Atom::int(0), held][..].into()));
        self.site = site;
    }

    /// The match of a top-level pattern binding, which all its variables share.
    pub fn top_level_match(&mut self, code: &'a Code) -> Option<(VarId, FunctionId, &'a Expr)> {
        let matched = shared_match(code)
            .filter(|_| code.parameters.is_empty() && code.type_parameters.is_empty())?;
        let Form::Let(bindings, selection) = &*code.body.form else { return None };
        let [Binding::Strict(whole, _)] = bindings[..] else { return None };
        let is_closed = self.from.captures.of(matched).is_empty();
        is_closed
            .then(|| (whole, self.from.id(Origin::Code(matched.id, self.within.env)), selection))
    }
}
