//! Records: patterns, construction, update and selectors.

use super::expressions::Term;
use super::matching::{Fail, Rhs, Row};
use super::patterns::Part;
use super::scope::distinct;
use super::{Checked, Checker, rejected};
use crate::ast::{self, Fields, Name};
use crate::code::{Binding, Code, Expr, Form, Operand, Parameter, Role};
use crate::entities::{ConId, TyCon, ValueId, ValueSort};
use crate::types::Type;
use lozenge_spec::Span;
use std::rc::Rc;

fn unqualified(name: &Name) -> Name {
    Name { qualifier: None, ..name.clone() }
}

fn value_of<'a>((name, value): &'a (Name, Option<ast::Expr>)) -> Term<'a> {
    value.as_ref().map_or_else(|| Term::Name(unqualified(name)), Term::Source)
}

impl Checker {
    fn position(&self, con: ConId, selector: ValueId) -> Option<usize> {
        self.constructors[con].fields.iter().position(|field| field.selector == Some(selector))
    }

    fn position_named(&self, con: ConId, name: &Name) -> Checked<usize> {
        let info = &self.constructors[con];
        let mut selectors = info.fields.iter().filter_map(|field| field.selector);
        let found = selectors.position(|selector| {
            self.values[selector].name == name.text && self.is_in_scope(selector)
        });
        found.ok_or_else(|| {
            rejected(
                format!("`{}` has no field `{}`", info.name, name.text),
                name.span,
                "named here",
            )
        })
    }

    pub(super) fn record_parts<'a>(
        &self,
        name: &Name,
        fields: &'a Fields<ast::Pattern>,
    ) -> Checked<Vec<Part<'a>>> {
        if let Some(synonym) = self.synonym(name) {
            let part = |(field, pattern): (Name, Option<_>)| {
                pattern.map_or(Part::Pun(field), Part::Source)
            };
            let ordered = self.synonym_fields((name, &synonym), fields)?;
            return Ok(ordered.into_iter().map(|field| field.map_or(Part::Absent, part)).collect());
        }
        let con = self.constructor(name)?;
        distinct(fields.named.iter().map(|(name, _)| name), "named")?;
        let mut parts = vec![Part::Absent; self.constructors[con].fields.len()];
        for (name, pattern) in &fields.named {
            parts[self.position_named(con, name)?] =
                pattern.as_ref().map_or_else(|| Part::Pun(unqualified(name)), Part::Source);
        }
        for name in self.wildcard_names(name, fields) {
            let position = self.position_named(con, &name)?;
            parts[position] = Part::Pun(name);
        }
        Ok(parts)
    }

    pub(super) fn record(
        &mut self,
        name: &Name,
        fields: &Fields<ast::Expr>,
        expected: Type,
        span: Span,
    ) -> Checked<Expr> {
        distinct(fields.named.iter().map(|(name, _)| name), "named")?;
        if let Some(synonym) = self.synonym(name) {
            let term =
                |(field, value): (Name, Option<_>)| value.map_or(Term::Name(field), Term::Source);
            let values: Option<Vec<_>> = self
                .synonym_fields((name, &synonym), fields)?
                .into_iter()
                .map(|own| own.map(term))
                .collect();
            let values = values.ok_or_else(|| {
                rejected("a record with a missing field is not supported", span, "here")
            })?;
            return self.term(&Term::apply(Term::Name(name.clone()), values, span), expected);
        }
        let con = self.constructor(name)?;
        let mut values = vec![None; self.constructors[con].fields.len()];
        for field in &fields.named {
            values[self.position_named(con, &field.0)?] = Some(value_of(field));
        }
        for name in
            self.wildcard_names(name, fields).into_iter().filter(|name| self.local(name).is_some())
        {
            let position = self.position_named(con, &name)?;
            values[position] = Some(Term::Name(name));
        }
        if let Some(i) = values.iter().position(Option::is_none) {
            let selector = self.constructors[con].fields[i].selector;
            let field = selector.map_or("a field".to_owned(), |selector| {
                format!("`{}`", self.values[selector].name)
            });
            return Err(rejected(
                "a record with a missing field is not supported",
                span,
                format!("{field} has no value"),
            )
            .help("fields are strict, so give each one a value"));
        }
        self.term(
            &Term::apply(Term::Name(name.clone()), values.into_iter().flatten(), span),
            expected,
        )
    }

    /// It may change the parameters of the type that only the new fields mention.
    pub(super) fn update(
        &mut self,
        record: &ast::Expr,
        fields: &Fields<ast::Expr>,
        expected: Type,
        span: Span,
    ) -> Checked<Expr> {
        distinct(fields.named.iter().map(|(name, _)| name), "named")?;
        let (mut selectors, mut owner) = (Vec::new(), None);
        for (name, _) in &fields.named {
            let selector = self.global(name)?;
            let ValueSort::Field(ty) = self.values[selector].sort else {
                return Err(rejected(
                    format!("`{}` is not a field", name.text),
                    name.span,
                    "updated here",
                ));
            };
            selectors.push(selector);
            owner = Some(ty);
        }
        let has_all =
            |con: &ConId| selectors.iter().all(|selector| self.position(*con, *selector).is_some());
        let constructors: Vec<_> =
            owner.iter().flat_map(|ty| self.constructors_of(*ty)).filter(has_all).collect();
        let (Some(owner), Some(&first), None) = (owner, constructors.first(), fields.wildcard)
        else {
            return Err(rejected(
                "no constructor has just these fields to update",
                span,
                "in this update",
            ));
        };
        if constructors.iter().any(|con| !self.constructors[*con].existentials.is_empty()) {
            return Err(rejected(
                "updating a constructor with a `forall` is not supported",
                span,
                "here",
            )
            .help("build it anew"));
        }
        let parameters = self.type_constructors[owner].parameters.clone();
        let all = || constructors.iter().flat_map(|con| &self.constructors[*con].fields);
        let is_new = |selector: Option<ValueId>| {
            selector.is_some_and(|selector| selectors.contains(&selector))
        };
        let may_change = |var| {
            let mut users = all().filter(|field| self.types.mentions(field.ty, var)).peekable();
            users.peek().is_some() && users.all(|field| is_new(field.selector))
        };
        let may_change: Vec<_> = parameters.iter().map(|var| may_change(*var)).collect();
        let after = self.unknowns(parameters.len());
        let before: Vec<_> = after
            .iter()
            .zip(may_change)
            .map(|(ty, may)| if may { self.unknown() } else { *ty })
            .collect();
        let (from, to) = (self.types.applied(owner, &before), self.types.applied(owner, &after));
        self.expect(span, to, expected)?;
        let (subject, value) = (self.variable(None), self.term(&Term::Source(record), from)?);

        let mut values = Vec::new();
        for (field, selector) in fields.named.iter().zip(&selectors) {
            let info = self.constructors[first].fields
                [self.position(first, *selector).unwrap_or(0)]
            .clone();
            let ty = self.types.substitute(info.ty, &parameters, &after);
            let value = self.polymorphic_term(&value_of(field), ty)?;
            values.push(self.thunk(
                if info.is_recursive { Role::Field } else { Role::Argument },
                value,
                ty,
            ));
        }
        let mut rows = Vec::new();
        for con in constructors {
            let (row, old) = self.all_fields(con, from, span)?;
            let field = |(i, old)| match selectors
                .iter()
                .position(|selector| self.position(con, *selector) == Some(i))
            {
                Some(new) => Operand::Code(values[new].clone()),
                None => Operand::Atom(old),
            };
            let fields = old.into_iter().enumerate().map(field).collect();
            rows.push(Row::new(
                vec![row],
                Rhs::plain(self.construct(con, to, &after, fields, span)),
            ));
        }
        let fail = Fail::Trap(self.no_match(span, "a record update"), span);
        Ok(Form::Let(
            vec![Binding::Strict(subject, value)],
            self.compile_rows(&[subject], rows, &fail, to),
        )
        .at(span))
    }

    /// A pattern for the constructor, and its fields as expressions.
    fn all_fields(
        &mut self,
        con: ConId,
        ty: Type,
        span: Span,
    ) -> Checked<(super::matching::Pat, Vec<Expr>)> {
        self.scoped(|checker| {
            let (first, name) = (
                checker.context.locals.len(),
                Name { qualifier: None, text: "field".into(), span },
            );
            let parts = vec![Part::Pun(name); checker.constructors[con].fields.len()];
            let pattern = checker.constructor_pattern(con, &parts, ty, span)?;
            Ok((
                pattern,
                checker
                    .context
                    .locals
                    .since(first)
                    .map(|(_, local)| Form::Var(local.var).at(span))
                    .collect(),
            ))
        })
    }

    pub(super) fn selector(&mut self, selector: ValueId, owner: TyCon, ty: Type) -> Checked<Code> {
        let (name, span): (Rc<str>, _) =
            (self.values[selector].name.clone(), self.values[selector].span);
        self.polymorphic(ty, Role::Anonymous, |checker, ty, _| {
            let (from, to) = checker.types.as_arrow(ty).expect("a selector is a function");
            let (var, mut rows) = (checker.variable(None), Vec::new());
            for con in checker.constructors_of(owner).collect::<Vec<_>>() {
                let Some(position) = checker.position(con, selector) else { continue };
                let name = Name { qualifier: None, text: name.clone(), span };
                let mut parts = vec![Part::Absent; checker.constructors[con].fields.len()];
                parts[position] = Part::Pun(name.clone());
                rows.push(checker.nested(|checker| {
                    let pattern = checker.constructor_pattern(con, &parts, from, span)?;
                    Ok(Row::new(vec![pattern], Rhs::plain(checker.term(&Term::Name(name), to)?)))
                })?);
            }
            let fail = Fail::Trap(
                format!("{}: no match in the record selector {name}", checker.sources.place(span))
                    .into(),
                span,
            );
            Ok((
                vec![Parameter { var, is_lazy: false }],
                checker.compile_rows(&[var], rows, &fail, to),
            ))
        })
    }
}
