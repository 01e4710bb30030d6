//! The variables in scope, and their use. Those not yet used are preferred, so that most of a
//! program reaches its output.

use crate::code::Code;
use crate::ty::Ty;
use crate::{DEEPEST_LOOP, Generator, only, part};

#[derive(Clone)]
pub struct Variable {
    /// Or any atom that may stand for a variable, such as a method with its first argument.
    pub name: String,
    pub ty: Ty,
    /// Its real type is more general than `ty`, so its arguments must be pinned.
    pub is_general: bool,
    /// Its first argument is how many times it recurs.
    pub is_counted: bool,
    /// How deep the loops that it runs nest.
    pub loops: usize,
    /// An `Int` from 0 to 2. Where that is 0, this variable traps.
    pub guard: Option<String>,
    pub is_used: bool,
}

impl Variable {
    pub fn new(name: &str, ty: &Ty) -> Variable {
        Variable {
            name: name.to_owned(),
            ty: ty.clone(),
            is_general: false,
            is_counted: false,
            loops: 0,
            guard: None,
            is_used: false,
        }
    }

    /// How many arguments make it a `wanted`.
    fn arguments_for(&self, wanted: &Ty) -> Option<usize> {
        let mut results =
            std::iter::successors(Some(&self.ty), |ty| (ty.name == "->").then(|| &ty.args[1]));
        results.position(|ty| ty == wanted).filter(|count| *count > 0 || !self.is_counted)
    }
}

impl Generator<'_, '_> {
    /// No name is made twice.
    pub(super) fn fresh(&mut self, stem: &str) -> String {
        self.next_number += 1;
        let decoration = self.choices.weighted(&[(30, ""), (2, "'"), (1, "_é")]);
        format!("{stem}{}{decoration}", self.next_number)
    }

    pub(super) fn name_for(&mut self, ty: &Ty) -> String {
        self.fresh(match ty.name {
            "->" => "f",
            "[]" => "xs",
            "Bool" => "ok",
            "Char" => "c",
            _ if ty.is_integer() => "x",
            _ => "v",
        })
    }

    pub(super) fn bind(&mut self, ty: &Ty) -> Code {
        let name = self.name_for(ty);
        self.scope.push(Variable::new(&name, ty));
        Code::variable(&name)
    }

    /// Forgets what `inner` binds.
    pub(super) fn scoped<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.len();
        let made = inner(self);
        self.retired.extend(self.scope.drain(outer..).map(|variable| variable.name));
        made
    }

    pub(super) fn at_top_level<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::take(&mut self.scope);
        let made = inner(self);
        self.scope = outer;
        made
    }

    pub(super) fn may_loop(&self) -> bool {
        self.loops < DEEPEST_LOOP
    }

    pub(super) fn in_loop<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        self.loops += 1;
        self.deepest = self.deepest.max(self.loops);
        let made = inner(self);
        self.loops -= 1;
        made
    }

    /// Also says how deep the loops of `inner` nest.
    pub(super) fn measured<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> (T, usize) {
        let outer = std::mem::replace(&mut self.deepest, self.loops);
        let made = inner(self);
        let loops = self.deepest - self.loops;
        self.deepest = self.deepest.max(outer);
        (made, loops)
    }

    /// Gives an index among the globals and then the locals.
    fn choose(&mut self, wanted: impl Fn(&Self, &Variable) -> bool) -> Option<usize> {
        let weight = |(index, variable): (usize, &Variable)| {
            let fits = variable.loops == 0 || self.loops + variable.loops <= DEEPEST_LOOP;
            let is_recent = index + 4 >= self.globals.len() + self.scope.len();
            let weight = if variable.is_used { 1 } else { 6 } * if is_recent { 4 } else { 1 };
            (only(fits && wanted(self, variable), weight), index)
        };
        let table: Vec<_> =
            self.globals.iter().chain(&self.scope).enumerate().map(weight).collect();
        table.iter().any(|(weight, _)| *weight > 0).then(|| self.choices.weighted(&table))
    }

    fn variable(&mut self, index: usize) -> &mut Variable {
        self.globals.iter_mut().chain(&mut self.scope).nth(index).expect("it was chosen")
    }

    pub(super) fn take(&mut self, wanted: impl Fn(&Self, &Variable) -> bool) -> Option<Variable> {
        let index = self.choose(wanted)?;
        self.variable(index).is_used = true;
        Some(self.variable(index).clone())
    }

    /// The type of a variable, or of the result of one.
    pub(super) fn type_in_scope(&mut self, wanted: impl Fn(&Self, &Ty) -> bool) -> Option<Ty> {
        let index = self.choose(|g, variable| wanted(g, variable.ty.uncurried().1))?;
        Some(self.variable(index).ty.uncurried().1.clone())
    }

    /// A variable, with any arguments that it needs. At size 0 it is a variable alone.
    pub(super) fn use_some(&mut self, ty: &Ty, size: usize) -> Option<Code> {
        let variable = self.take(|_, variable| {
            let count = variable.arguments_for(ty);
            count.is_some_and(|count| size > 0 || count == 0 && variable.guard.is_none())
        })?;
        Some(self.use_variable(&variable, ty, size))
    }

    pub(super) fn use_variable(&mut self, variable: &Variable, ty: &Ty, size: usize) -> Code {
        self.deepest = self.deepest.max(self.loops + variable.loops);
        if let Some(guard) = &variable.guard {
            return self.guarded(variable, guard);
        }
        let count = variable.arguments_for(ty).expect("it gives the type");
        let each = if size > 1 { part(size, count) } else { 0 };
        let mut arguments = Vec::new();
        for parameter in &variable.ty.uncurried().0[..count] {
            let is_count = variable.is_counted && arguments.is_empty();
            let made = if is_count { self.count() } else { self.expr(parameter, each) };
            arguments.push(if variable.is_general { made.pin(parameter) } else { made });
        }
        self.call(&variable.name, &arguments).known(!variable.is_general || ty.name != "->")
    }
}
