//! A place in a typed program.

use lozenge_spec::print_type;
use lozenge_spec::syntax::{Expr, Form, Type};

/// A program's expressions, each before its children, with their types.
pub struct Site<'a> {
    exprs: Vec<&'a Expr>,
    pub types: &'a [Type],
    pub spellings: Vec<String>,
}

#[derive(Clone, Copy)]
pub struct At<'a> {
    pub site: &'a Site<'a>,
    pub position: usize,
}

impl<'a> Site<'a> {
    pub fn new(program: &'a Expr, types: &'a [Type]) -> Site<'a> {
        Site {
            exprs: program.descendants(),
            types,
            spellings: types.iter().map(print_type).collect(),
        }
    }

    pub fn at(&'a self, position: usize) -> At<'a> {
        At { site: self, position }
    }
}

impl<'a> At<'a> {
    pub fn expr(self) -> &'a Expr {
        self.site.exprs[self.position]
    }

    pub fn ty(self) -> &'a Type {
        &self.site.types[self.position]
    }

    pub fn spelling(self) -> &'a str {
        &self.site.spellings[self.position]
    }

    pub fn inside(self) -> impl Iterator<Item = At<'a>> {
        (1..super::nodes(self.expr())).map(move |offset| self.site.at(self.position + offset))
    }

    pub fn locate(self, part: &Expr) -> At<'a> {
        self.inside().find(|at| std::ptr::eq(at.expr(), part)).unwrap_or(self)
    }

    /// The first variable inside that is a `World`.
    pub fn world(self) -> Option<&'a Expr> {
        let is_world =
            |at: &At| matches!(*at.expr().form, Form::Var(_)) && at.spelling() == "World";
        self.inside().find(is_world).map(At::expr)
    }

    /// `expr` in a form that can stand wherever this does.
    pub fn typed(self, expr: Expr) -> Expr {
        match *expr.form {
            Form::Var(_)
            | Form::Unit
            | Form::Bool(_)
            | Form::Int(_)
            | Form::Float(_)
            | Form::Prim(..) => expr,
            Form::Apply(..) | Form::TypeApply(..) | Form::Annotated(..) => expr,
            _ => Form::Annotated(expr, self.ty().clone()).into(),
        }
    }
}
