//! The checker: kinding, bidirectional typing and linearity, from syntax to a [`Program`].

mod arena;
mod blocks;
mod describe;
mod foreign;
mod in_place;
mod kinds;
mod linear;
mod orders;
mod prims;
mod recursive;
mod scope;
mod statics;
mod sums;
mod terms;

use crate::normal::{NormalId, Normals, TypeTooLarge};
use crate::stack::grow;
use crate::syntax::{Expr, Form, Mult, Type};
use crate::term::{Program, Term, TypeForm};
use crate::wording::counted;
use crate::{Base, Diagnostic, Foreign, Kind, Span, StaticRule, limits};
use linear::Usage;
use rustc_hash::{FxHashMap, FxHashSet};
use scope::Scope;
use std::rc::Rc;

type Checked<T> = Result<T, Diagnostic>;

/// Checks that `program` has type `World -o World`.
pub fn check(program: &Expr) -> Result<Program, Diagnostic> {
    let mut checker = Checker::default();
    let term = checker.program(program)?;
    let Checker { names, normals, size, is_library, .. } = checker;
    Ok(Program { term, names, normals, size, is_library })
}

/// Checks `program`, and gives the type of each of its [`Expr::descendants`], in normal form as it
/// could be written there. A very large type has parts left out, and so is not well formed.
pub fn types_in(program: &Expr) -> Result<Vec<Type>, Diagnostic> {
    let mut checker = Checker { found: Some(Vec::new()), ..Checker::default() };
    checker.program(program)?;
    Ok(checker.found.into_iter().flatten().flatten().collect())
}

#[derive(Default)]
struct Checker {
    variables: Scope<Variable>,
    types: Scope<TypeVariable>,
    /// For each of `types`: its parameter, or what the alias stands for.
    meanings: Vec<NormalId>,
    usage: Usage,
    normals: Normals,
    names: Vec<Rc<str>>,
    depth: u32,
    size: usize,
    /// The exports that stand where one may, and the names of those that have been met.
    exports: FxHashSet<*const Foreign>,
    exported: FxHashMap<Rc<str>, Span>,
    statics: FxHashMap<Rc<str>, statics::Declared>,
    is_library: bool,
    /// How many `#once`s have been met.
    onces: u32,
    /// If asked for: the type of each expression reached so far, once it is known.
    found: Option<Vec<Option<Type>>>,
}

struct Variable {
    ty: NormalId,
    mult: Mult,
}

struct TypeVariable {
    kind: Kind,
}

impl Checker {
    fn program(&mut self, program: &Expr) -> Checked<Term> {
        self.by(StaticRule::TProgram);
        self.exports = foreign::leading_exports(program);
        self.is_library = !self.exports.is_empty()
            && matches!(&*program.form, Form::Block(_, body) if matches!(*body.form, Form::Unit));
        if self.is_library {
            return self.check_base(program, Base::Unit);
        }
        let world = self.normals.base(Base::World);
        let main = self.normals.rigid(TypeForm::Arrow(Mult::One, world, world));
        self.check(program, main)
    }

    /// Notes that the derivation uses a rule.
    fn by(&mut self, rule: StaticRule) -> &mut Self {
        self.normals.rules.add(rule);
        self
    }

    fn nested<T>(&mut self, span: Span, inner: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        if self.depth == limits::NESTING {
            return Err(Diagnostic::too_deep(span));
        }
        self.depth += 1;
        let checked = grow(|| inner(self));
        self.depth -= 1;
        checked
    }
}

fn too_large(span: Span) -> impl FnOnce(TypeTooLarge) -> Diagnostic {
    move |TypeTooLarge| {
        let limit = limits::TYPE_WORK;
        Diagnostic::too_large(format!("normalising types takes more than {limit} steps"))
            .label(span, "the limit is reached here")
    }
}
