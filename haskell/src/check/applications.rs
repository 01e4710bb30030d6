//! Applications: finding the function and all its arguments, and saying when each is evaluated.

use super::expressions::Term;
use super::fixity::{self, Node};
use super::{Checked, Checker, counted, rejected};
use crate::ast::{self, Literal};
use crate::code::{Code, Expr, Form, Operand, Role};
use crate::entities::{ConId, Primitive, TypeSort, ValueId, ValueSort};
use crate::types::{Node as TypeNode, Type};
use lozenge_spec::Span;
use lozenge_spec::stack::grow;
use std::rc::Rc;

/// A function and all that it is applied to.
pub struct Spine<'a> {
    pub head: Term<'a>,
    pub types: Vec<&'a ast::Type>,
    pub arguments: Vec<Term<'a>>,
}

enum Head {
    Expr(Expr),
    Constructor(ConId, Vec<Type>),
}

impl Checker {
    fn resolve(&self, term: &Term) -> Option<ValueId> {
        match term {
            Term::Name(name) if self.local(name).is_none() => self.global(name).ok(),
            Term::Known(name, _) => Some(self.base_value(name)),
            _ => None,
        }
    }

    pub(super) fn spine<'a>(&self, term: &Term<'a>) -> Checked<Spine<'a>> {
        let (mut head, mut types, mut arguments) = (term.clone(), Vec::new(), Vec::new());
        loop {
            head = match head {
                Term::Apply(function, own, _) => {
                    arguments.extend(own.into_iter().rev());
                    (*function).clone()
                }
                Term::Source(expr) => match &*expr.form {
                    ast::Form::Name(name) => Term::Name(name.clone()),
                    ast::Form::Literal(literal) => Term::Literal(literal.clone(), false, expr.span),
                    ast::Form::Apply(function, own) if types.is_empty() => {
                        arguments.extend(own.iter().rev().map(Term::Source));
                        Term::Source(function)
                    }
                    ast::Form::TypeApply(function, ty) => {
                        types.insert(0, ty);
                        Term::Source(function)
                    }
                    ast::Form::LeftSection(left, name) => {
                        self.check_section(name, left, ast::Associativity::Left)?;
                        Term::apply(Term::Name(name.clone()), [Term::Source(left)], expr.span)
                    }
                    ast::Form::Infix(pieces) => {
                        let tree = self.group(fixity::pieces(pieces))?;
                        let root = tree.len() - 1;
                        Term::Grouped(Rc::new(tree), root)
                    }
                    _ => break,
                },
                Term::Grouped(ref tree, node) => {
                    let (part, span) = (|node| Term::Grouped(tree.clone(), node), tree[node].1);
                    match tree[node].0 {
                        Node::Operand(operand) => Term::Source(operand),
                        Node::Binary(left, name, right) => {
                            Term::apply(Term::Name(name.clone()), [part(left), part(right)], span)
                        }
                        Node::Negate(inner) => match &tree[inner].0 {
                            Node::Operand(ast::Expr { form, .. })
                                if matches!(
                                    **form,
                                    ast::Form::Literal(Literal::Number(_) | Literal::Fraction(_))
                                ) =>
                            {
                                let ast::Form::Literal(number) = &**form else { break };
                                Term::Literal(number.clone(), true, span)
                            }
                            _ => Term::apply(Term::Known("negate", span), [part(inner)], span),
                        },
                    }
                }
                // `f $ x` is `f x`, so that it is as lazy and as polymorphic.
                Term::Name(ref name)
                    if &*name.text == "$"
                        && arguments.len() >= 2
                        && self.resolve(&head) == Some(self.base_value("$")) =>
                {
                    arguments.pop().unwrap_or(head)
                }
                _ => break,
            };
        }
        arguments.reverse();
        Ok(Spine { head, types, arguments })
    }

    fn head(&mut self, spine: &Spine) -> Checked<(Head, Type)> {
        let span = spine.head.span();
        let (local, value) = match &spine.head {
            Term::Var(var, ty, _) => (Some((*var, *ty)), ValueId::default()),
            Term::Known(name, _) => (None, self.base_value(name)),
            Term::Global(value, _) => (None, *value),
            Term::Name(name) => match self.local(name) {
                Some(local) => (Some((local.var, local.ty)), ValueId::default()),
                None => (None, self.global(name)?),
            },
            other => {
                let ty = self.unknown();
                return Ok((Head::Expr(self.term(other, ty)?), ty));
            }
        };
        if local.is_none() && self.synonyms.get(&value).is_some_and(|synonym| !synonym.can_build) {
            let title = format!("the pattern `{}` cannot build a value", self.values[value].name);
            return Err(rejected(title, span, "used in an expression")
                .help("define it with `=`, or with a `where`"));
        }
        if local.is_none()
            && self.values[value].ty.is_none()
            && self.values[value].signature.is_none()
        {
            return Err(rejected(
                "this is used in its own definition, and has no signature",
                span,
                "here",
            ));
        }
        let general = local.map_or_else(|| self.type_of(value), |(_, ty)| Ok(ty))?;
        let (ty, types) = self.instantiate(general, span);
        for (i, written) in spine.types.iter().enumerate() {
            let own = types.get(i).ok_or_else(|| {
                rejected("this has no type variable left to give", written.span, "one too many")
            })?;
            if !matches!(&*written.form, ast::TypeForm::Variable(name) if &*name.text == "_") {
                let given = self.type_of_any_kind(written)?.0;
                self.expect(written.span, given, *own)?;
            }
        }
        let form = match (local, &self.values[value].sort) {
            (Some((var, _)), _) if types.is_empty() => Form::Var(var),
            (Some((var, _)), _) => Form::Instance(var, types.clone()),
            (None, ValueSort::Constructor(con))
                if self.constructors[*con].fields.len() <= spine.arguments.len() =>
            {
                return Ok((Head::Constructor(*con, types), ty));
            }
            (None, _) => Form::Global(value, types.clone()),
        };
        Ok((Head::Expr(self.demanding(general, &types, form.at(span))), ty))
    }

    /// Wraps `expr` in the order annotations on the variables of `general`.
    fn demanding(&self, general: Type, types: &[Type], mut expr: Expr) -> Expr {
        let TypeNode::Forall(scheme) = self.types.node(general) else { return expr };
        for (var, ty) in scheme.variables.iter().zip(types) {
            if let Some(order) = self.types.variables[*var].order {
                let span = expr.span;
                expr = Form::Demand(order, *ty, expr).at(span);
            }
        }
        expr
    }

    pub(super) fn application(
        &mut self,
        spine: Spine,
        expected: Type,
        span: Span,
    ) -> Checked<Expr> {
        let Some((head, ty)) = self.recovering(|checker| checker.head(&spine))? else {
            for argument in &spine.arguments {
                let ty = self.unknown();
                self.term(argument, ty)?;
            }
            return Ok(Form::Trap("".into()).at(span));
        };
        let Some((parameters, result)) = self.parameter_types(ty, spine.arguments.len()) else {
            let ([ty], given) = (self.describe([ty]), counted(spine.arguments.len(), "argument"));
            return Err(rejected(
                "this is applied to too many arguments",
                spine.head.span(),
                format!("its type is `{ty}`, and it is given {given}"),
            ));
        };
        self.expect(span, result, expected)?;
        let is_message = self.resolve(&spine.head).is_some_and(|value| {
            matches!(
                self.values[value].sort,
                ValueSort::Primitive(Primitive::Error | Primitive::Warn)
            )
        });
        let mut operands = Vec::new();
        for (i, (argument, ty)) in spine.arguments.iter().zip(parameters).enumerate() {
            let field = if let Head::Constructor(con, _) = head {
                self.constructors[con]
                    .fields
                    .get(i)
                    .map(|field| (con, field.is_recursive, field.is_lazy))
            } else {
                None
            };
            operands.push(match self.operand(argument, ty, field)? {
                // A message is needed only at compile time, so its text must stay out of the
                // program.
                Operand::Atom(text) if is_message => {
                    Operand::Code(self.thunk(Role::Argument, text, ty))
                }
                operand => operand,
            });
        }
        Ok(match head {
            Head::Constructor(con, types) => self.construct(con, result, &types, operands, span),
            Head::Expr(function) if operands.is_empty() => function,
            Head::Expr(function) => Form::Apply(function, operands).at(span),
        })
    }

    /// `types` are for the constructor's variables. A newtype's constructor leaves no trace.
    pub(super) fn construct(
        &self,
        con: ConId,
        ty: Type,
        types: &[Type],
        mut fields: Vec<Operand>,
        span: Span,
    ) -> Expr {
        let info = &self.constructors[con];
        let existentials = types[types.len() - info.existentials.len()..].to_vec();
        let expr = match self.type_constructors[info.owner].sort {
            TypeSort::Newtype => match fields.remove(0) {
                Operand::Atom(value) => value,
                Operand::Code(code) => Form::Lambda(code).at(span),
            },
            _ => Form::Construct { con, ty, existentials, fields }.at(span),
        };
        self.values[info.value]
            .ty
            .into_iter()
            .fold(expr, |expr, general| self.demanding(general, types, expr))
    }

    /// `field` is the constructor that it is a field of, and whether that is recursive, and lazy.
    fn operand(
        &mut self,
        term: &Term,
        ty: Type,
        field: Option<(ConId, bool, bool)>,
    ) -> Checked<Operand> {
        let mut value = self.polymorphic_term(term, ty)?;
        if let Form::Apply(function, operands) = &mut *value.form
            && matches!(*function.form, Form::Global(value, _) if value == self.base_value("delay"))
            && operands.len() == 1
        {
            return Ok(match operands.remove(0) {
                Operand::Code(code) => Operand::Code(self.recast(code, Role::Delayed)),
                atom => atom,
            });
        }
        let (role, is_ready) = match field {
            Some((con, ..))
                if matches!(
                    self.type_constructors[self.constructors[con].owner].sort,
                    TypeSort::Newtype
                ) =>
            {
                (Role::Argument, true)
            }
            Some((con, true, _)) if self.constructors[con].owner == self.base_type("[]") => {
                (Role::Field, self.is_assembled(&value))
            }
            Some((_, true, _)) => (Role::Field, matches!(*value.form, Form::Construct { .. })),
            Some((_, _, true)) => (Role::Delayed, false),
            _ => (Role::Argument, false),
        };
        Ok(if is_ready || self.is_atom(&value) {
            Operand::Atom(value)
        } else {
            Operand::Code(self.thunk(role, value, ty))
        })
    }

    /// Gives code that nothing else holds yet another role.
    fn recast(&mut self, code: Rc<Code>, role: Role) -> Rc<Code> {
        self.codes[code.id] = None;
        Rc::try_unwrap(code).map_or_else(|shared| shared, |code| self.finish(Code { role, ..code }))
    }

    pub(super) fn is_atom(&self, expr: &Expr) -> bool {
        match &*expr.form {
            Form::Var(var) => self.variables[*var].function.is_none(),
            Form::Number { .. }
            | Form::Fraction { .. }
            | Form::Char(_)
            | Form::Text(_)
            | Form::TypeLambda(_) => true,
            Form::Lambda(code) => !code.parameters.is_empty(),
            Form::Construct { fields, .. } => fields.is_empty(),
            _ => false,
        }
    }

    /// Whether it only puts together values that are at hand.
    fn is_assembled(&self, expr: &Expr) -> bool {
        let Form::Construct { fields, .. } = &*expr.form else { return self.is_atom(expr) };
        fields.iter().all(|field| match field {
            Operand::Atom(_) => true,
            Operand::Code(code) => {
                code.role != Role::Argument || grow(|| self.is_assembled(&code.body))
            }
        })
    }
}
