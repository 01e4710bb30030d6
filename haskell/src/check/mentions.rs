//! The names that a pattern binds and that a definition mentions, before anything is checked.

use super::Checker;
use super::scope::Stack;
use super::signatures::names_in;
use crate::ast::*;
use lozenge_spec::Span;
use lozenge_spec::stack::grow;
use std::rc::Rc;

impl Checker {
    /// The fields that the `..` in a record stands for.
    pub(super) fn wildcard_names<T>(&self, con: &Name, fields: &Fields<T>) -> Vec<Name> {
        let Some(span) = fields.wildcard else { return Vec::new() };
        let all = match (self.synonym(con), self.constructor(con)) {
            (Some(synonym), _) if synonym.is_record => synonym.parameters.clone(),
            (_, Ok(con)) => {
                let selectors =
                    self.constructors[con].fields.iter().filter_map(|field| field.selector);
                selectors.map(|selector| self.values[selector].name.clone()).collect()
            }
            _ => Vec::new(),
        };
        let left = all
            .into_iter()
            .filter(|text| fields.named.iter().all(|(given, _)| given.text != *text));
        left.map(|text| Name { qualifier: None, text, span }).collect()
    }

    pub(super) fn bound_by(&self, pattern: &Pattern) -> Vec<Name> {
        let mut walk = Walk::new(self);
        walk.pattern(pattern);
        walk.bound
            .since(0)
            .map(|(text, span)| Name { qualifier: None, text: text.clone(), span: *span })
            .collect()
    }

    /// Its free variables. With `qualified`, also those that have this module's name as qualifier.
    pub(super) fn mentioned_by(&self, decl: &Decl, qualified: bool) -> Vec<Rc<str>> {
        let mut walk = Walk::new(self);
        walk.decl(decl);
        let module = &self.modules[self.context.module].name;
        let counts = |name: &Name| name.qualifier.as_ref().is_none_or(|q| qualified && q == module);
        walk.found.into_iter().filter(counts).map(|name| name.text).collect()
    }

    /// Its free variables, and the type variables that no `forall` in their own type binds.
    pub(super) fn free_in(&self, decl: &Decl) -> (Vec<Name>, Vec<Rc<str>>) {
        let mut walk = Walk::new(self);
        walk.decl(decl);
        (walk.found, walk.type_variables)
    }
}

struct Walk<'a> {
    checker: &'a Checker,
    bound: Stack<Span>,
    found: Vec<Name>,
    type_variables: Vec<Rc<str>>,
}

impl<'a> Walk<'a> {
    fn new(checker: &'a Checker) -> Self {
        Walk { checker, bound: Stack::default(), found: Vec::new(), type_variables: Vec::new() }
    }

    fn ty(&mut self, ty: &Type) {
        let mut names = Vec::new();
        names_in(ty, &mut Vec::new(), &mut names);
        let variables = names.into_iter().filter(|name| !name.is_constructor());
        self.type_variables.extend(variables.map(|name| name.text.clone()));
    }

    fn scoped(&mut self, walk: impl FnOnce(&mut Self)) {
        let outer = self.bound.len();
        walk(self);
        self.bound.truncate(outer);
    }

    fn bind(&mut self, name: &Name) {
        self.bound.push(&name.text, name.span);
    }

    fn name(&mut self, name: &Name) {
        if name.qualifier.is_some() || self.bound.get(&name.text).is_none() {
            self.found.push(name.clone());
        }
    }

    /// A pattern for one of this module's synonyms mentions the function that matches it.
    fn matched(&mut self, con: &Name) {
        let matcher =
            self.checker.synonym(con).map(|synonym| &self.checker.values[synonym.matcher]);
        if let Some(matcher) = matcher.filter(|own| own.module == self.checker.context.module) {
            self.found.push(Name { qualifier: None, text: matcher.name.clone(), span: con.span });
        }
    }

    fn pattern(&mut self, pattern: &Pattern) {
        grow(|| match &*pattern.form {
            PatternForm::Wildcard | PatternForm::Literal(_) | PatternForm::Negative(_) => {}
            PatternForm::NegativeFraction(_) => {}
            PatternForm::Variable(name) => self.bind(name),
            PatternForm::Constructor(con, fields) => {
                self.matched(con);
                fields.iter().for_each(|field| self.pattern(field))
            }
            PatternForm::Infix(first, rest) => {
                rest.iter().for_each(|(con, _)| self.matched(con));
                std::iter::once(first)
                    .chain(rest.iter().map(|(_, next)| next))
                    .for_each(|part| self.pattern(part));
            }
            PatternForm::Record(con, fields) => {
                self.matched(con);
                for (name, inner) in &fields.named {
                    match inner {
                        Some(inner) => self.pattern(inner),
                        None => self.bind(name),
                    }
                }
                self.checker.wildcard_names(con, fields).iter().for_each(|name| self.bind(name));
            }
            PatternForm::As(name, inner) => {
                self.bind(name);
                self.pattern(inner);
            }
            PatternForm::Bang(inner) | PatternForm::Lazy(inner) => self.pattern(inner),
            PatternForm::Annotated(inner, ty) => {
                self.ty(ty);
                self.pattern(inner);
            }
            PatternForm::View(view, inner) => {
                self.expr(view);
                self.pattern(inner);
            }
        });
    }

    fn decl(&mut self, decl: &Decl) {
        match decl {
            Decl::Function(_, clauses) => self.clauses(clauses),
            Decl::Pattern(pattern, body) => {
                self.scoped(|walk| walk.pattern(pattern));
                self.body(body);
            }
            Decl::Signature(_, ty) => self.ty(ty),
            Decl::Fixity(..) => {}
        }
    }

    /// Binds them too.
    fn decls(&mut self, decls: &[Decl]) {
        for decl in decls {
            match decl {
                Decl::Function(name, _) => self.bind(name),
                Decl::Pattern(pattern, _) => self.pattern(pattern),
                _ => {}
            }
        }
        decls.iter().for_each(|decl| self.decl(decl));
    }

    fn clauses(&mut self, clauses: &[Clause]) {
        for clause in clauses {
            self.scoped(|walk| {
                clause.patterns.iter().for_each(|pattern| walk.pattern(pattern));
                walk.body(&clause.body);
            });
        }
    }

    fn body(&mut self, body: &Body) {
        self.scoped(|walk| {
            walk.decls(&body.wheres);
            body.guarded.iter().for_each(|(guards, value)| walk.statements(guards, value));
        });
    }

    fn statements(&mut self, statements: &[Statement], last: &Expr) {
        self.scoped(|walk| {
            for statement in statements {
                match statement {
                    Statement::Bind(pattern, value) => {
                        walk.expr(value);
                        walk.pattern(pattern);
                    }
                    Statement::Let(decls) => walk.decls(decls),
                    Statement::Expr(value) => walk.expr(value),
                }
            }
            walk.expr(last);
        });
    }

    fn all<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>) {
        exprs.into_iter().for_each(|expr| self.expr(expr));
    }

    fn expr(&mut self, expr: &Expr) {
        grow(|| match &*expr.form {
            Form::Name(name) => self.name(name),
            Form::Literal(_) => {}
            Form::Apply(function, arguments) => {
                self.all(std::iter::once(function).chain(arguments))
            }
            Form::TypeApply(inner, ty) | Form::Annotated(inner, ty) => {
                self.ty(ty);
                self.expr(inner);
            }
            Form::Infix(pieces) => {
                for piece in pieces {
                    match piece {
                        Piece::Operand(operand) => self.expr(operand),
                        Piece::Operator(name) => self.name(name),
                        Piece::Negate(_) => {}
                    }
                }
            }
            Form::LeftSection(operand, name) | Form::RightSection(name, operand) => {
                self.name(name);
                self.expr(operand);
            }
            Form::TupleSection(fields) => self.all(fields.iter().flatten()),
            Form::Lambda(clauses) => self.clauses(clauses),
            Form::Let(decls, body) => self.scoped(|walk| {
                walk.decls(decls);
                walk.expr(body);
            }),
            Form::If(condition, yes, no) => self.all([condition, yes, no]),
            Form::MultiIf(body) => self.body(body),
            Form::Case(subject, clauses) => {
                self.expr(subject);
                self.clauses(clauses);
            }
            Form::Do(statements, last) | Form::Comprehension(last, statements) => {
                self.statements(statements, last)
            }
            Form::List(elements) => self.all(elements),
            Form::Range { from, then, to } => self.all(std::iter::once(from).chain(then).chain(to)),
            Form::Record(head, fields) => {
                self.expr(head);
                for (name, value) in &fields.named {
                    match value {
                        Some(value) => self.expr(value),
                        None => self.name(&Name { qualifier: None, ..name.clone() }),
                    }
                }
                if let Form::Name(con) = &*head.form {
                    self.checker
                        .wildcard_names(con, fields)
                        .iter()
                        .for_each(|name| self.name(name));
                }
            }
        });
    }
}
