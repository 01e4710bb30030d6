//! The checker: kinding, bidirectional typing and linearity, from syntax to a [`Program`].

mod blocks;
mod describe;
mod kinds;
mod linear;
mod orders;
mod prims;
mod scope;
mod sums;
mod terms;

use crate::normal::{NormalId, Normals, TypeTooLarge};
use crate::stack::grow;
use crate::syntax::{Expr, Mult};
use crate::term::{Program, TypeForm};
use crate::{Base, Diagnostic, Kind, Span, limits};
use linear::Usage;
use scope::Scope;
use std::rc::Rc;

type Checked<T> = Result<T, Diagnostic>;

/// Checks that `program` has type `World -o World` (T-Program).
pub fn check(program: &Expr) -> Result<Program, Diagnostic> {
    let mut checker = Checker::default();
    let world = checker.normals.base(Base::World);
    let main = checker.normals.rigid(TypeForm::Arrow(Mult::One, world, world));
    let term = checker.check(program, main)?;
    Ok(Program { term, names: checker.names, normals: checker.normals, size: checker.size })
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
}

struct Variable {
    ty: NormalId,
    mult: Mult,
}

struct TypeVariable {
    kind: Kind,
}

impl Checker {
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

/// "1 field", "2 fields".
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
