//! Arrays that are defined by their own elements, as in dynamic programming.
//!
//! An array has no thunks in compiled code, so `Internal.Knot` fills it in order. For that, the array
//! becomes a parameter of its own definition, and of a copy of each definition on the way round:
//!
//! ```haskell
//! table = listArray b (map f [0 ..]);  f i = … table ! j …
//!
//! table = listArrayKnot (\table -> let f i = … table ! j … in recipe b (map f [0 ..]))
//! ```

use super::expressions::Term;
use super::scope::Local;
use super::sugar::Sugar;
use super::{Checked, Checker};
use crate::ast::{self, Clause, Decl, Name};
use crate::code::{Expr, Form};
use crate::entities::{DEFAULT_FIXITY, ValueId};
use crate::types::Type;
use std::rc::Rc;

pub struct Knot<'a> {
    name: &'a Name,
    clause: &'a Clause,
    /// The type after a `::` that ends the call.
    written: Option<&'a ast::Type>,
    /// What `Internal.Knot` has in place of the function that is called.
    function: ValueId,
    arguments: Vec<Term<'a>>,
    /// The other definitions in the cycle, and their signatures and fixities.
    pub others: Vec<&'a Decl>,
    pub annotations: Vec<Decl>,
}

impl Checker {
    /// If `decl` is a call of the library's `array` or `listArray`.
    pub(super) fn as_knot<'a>(&self, decl: &'a Decl) -> Option<Knot<'a>> {
        let Decl::Function(name, clauses) = decl else { return None };
        let [clause] = &clauses[..] else { return None };
        let ([], [(guards, value)]) = (&clause.patterns[..], &clause.body.guarded[..]) else {
            return None;
        };
        let (value, written) = match &*value.form {
            ast::Form::Annotated(inner, written) => (inner, Some(written)),
            _ => (value, None),
        };
        let spine = self.spine(&Term::Source(value)).ok()?;
        let Term::Name(head) = &spine.head else { return None };
        let mut locals =
            clause.body.wheres.iter().filter_map(|own| self.member(own)).flat_map(|own| own.names);
        let is_plain = guards.is_empty() && spine.types.is_empty() && spine.arguments.len() == 2;
        if !is_plain || self.local(head).is_some() || locals.any(|own| own.text == head.text) {
            return None;
        }
        let called = self.global(head).ok()?;
        let module = &self.modules[self.values[called].module];
        if !module.is_library || !matches!(&*module.name, "Data.Array" | "Internal.Array") {
            return None;
        }
        let boxed = if &*module.name == "Data.Array" { "Boxed" } else { "" };
        let function = self.library_value("Internal.Knot", &format!("{}{boxed}Knot", head.text))?;
        Some(Knot {
            name,
            clause,
            written,
            function,
            arguments: spine.arguments,
            others: Vec::new(),
            annotations: Vec::new(),
        })
    }

    pub(super) fn tie(&mut self, knot: &Knot, ty: Type) -> Checked<Expr> {
        let span = knot.clause.span;
        if let Some(written) = knot.written {
            let general = self.signature(written)?;
            let own = self.instantiate(general, span).0;
            self.expect(span, own, ty)?;
        }
        let definition = Term::Sugar(Rc::new(Sugar::Knot(knot)), span);
        self.term(&Term::apply(Term::Global(knot.function, span), [definition], span), ty)
    }

    /// The function from the array to its bounds and its list.
    pub(super) fn recipe(&mut self, knot: &Knot, expected: Type) -> Checked<Expr> {
        let span = knot.clause.span;
        self.lambda(1, expected, span, |checker, vars, types, result| {
            checker.scoped(|checker| {
                let local =
                    Local { var: vars[0], ty: types[0], fixity: DEFAULT_FIXITY, is_closed: false };
                checker.context.locals.push(&knot.name.text, local);
                // The definitions themselves give the warnings.
                let warnings = checker.warnings.len();
                let others: Vec<_> = knot.others.iter().copied().chain(&knot.annotations).collect();
                let others = checker.bindings(&others, false)?;
                checker.warnings.truncate(warnings);
                let recipe = checker
                    .library_value("Internal.Knot", "recipe")
                    .expect("it is beside the knots");
                let body =
                    Term::apply(Term::Global(recipe, span), knot.arguments.iter().cloned(), span);
                Ok(Form::Let(others, checker.let_in(&knot.clause.body.wheres, &body, result)?)
                    .at(span))
            })
        })
    }
}
