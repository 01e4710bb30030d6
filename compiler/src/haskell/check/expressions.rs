//! Checks expressions against the type that is expected of them, which may be unknown.

use super::constraints::Origin;
use super::fixity::{self, Node, Tree};
use super::matching::{Fail, Rhs, Row};
use super::sugar::Sugar;
use super::{Checked, Checker, counted, rejected};
use crate::haskell::ast::{self, Literal, Name, PatternForm};
use crate::haskell::code::{Binding, Code, Expr, Form, Operand, Role, VarId};
use crate::haskell::entities::{ConId, Primitive, TypeSort, ValueId, ValueSort};
use crate::haskell::types::{Node as TypeNode, Type};
use lozenge_spec::Span;
use lozenge_spec::stack::grow;
use std::rc::Rc;

/// An expression, or what some syntax stands for.
#[derive(Clone)]
pub enum Term<'a> {
    Source(&'a ast::Expr),
    Name(Name),
    /// A name in the library's base, whatever the program calls by that name.
    Known(&'static str, Span),
    Var(VarId, Type, Span),
    /// With whether it is negated.
    Literal(Literal, bool, Span),
    Apply(Rc<Term<'a>>, Vec<Term<'a>>, Span),
    Grouped(Rc<Tree<'a, ast::Expr>>, usize),
    Sugar(Rc<Sugar<'a>>, Span),
}

impl<'a> Term<'a> {
    pub fn apply(
        function: Term<'a>,
        arguments: impl IntoIterator<Item = Term<'a>>,
        span: Span,
    ) -> Term<'a> {
        Term::Apply(Rc::new(function), arguments.into_iter().collect(), span)
    }

    pub fn span(&self) -> Span {
        match self {
            Term::Source(expr) => expr.span,
            Term::Name(name) => name.span,
            Term::Grouped(tree, node) => tree[*node].1,
            Term::Known(_, span)
            | Term::Var(.., span)
            | Term::Literal(.., span)
            | Term::Apply(.., span)
            | Term::Sugar(_, span) => *span,
        }
    }
}

/// A function and all that it is applied to.
struct Spine<'a> {
    head: Term<'a>,
    types: Vec<&'a ast::Type>,
    arguments: Vec<Term<'a>>,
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

    fn spine<'a>(&self, term: &Term<'a>) -> Checked<Spine<'a>> {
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
                                if matches!(**form, ast::Form::Literal(Literal::Number(_))) =>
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

    pub(super) fn condition(&mut self, term: &Term) -> Checked<Expr> {
        let ty = self.named_type("Bool", &[]);
        self.term(term, ty)
    }

    pub(super) fn term(&mut self, term: &Term, expected: Type) -> Checked<Expr> {
        grow(|| {
            let spine = self.spine(term)?;
            match &spine.head {
                Term::Name(_) | Term::Known(..) | Term::Var(..) => {
                    self.application(spine, expected, term.span())
                }
                _ if !spine.types.is_empty() => {
                    Err(rejected("only a name can be applied to a type", term.span(), "here"))
                }
                _ if !spine.arguments.is_empty() => self.application(spine, expected, term.span()),
                Term::Literal(literal, is_negative, span) => {
                    self.literal(literal, *is_negative, expected, *span)
                }
                Term::Sugar(sugar, span) => self.sugar(sugar, expected, *span),
                Term::Source(expr) => self.source(expr, expected),
                Term::Apply(..) | Term::Grouped(..) => unreachable!("the spine has taken it apart"),
            }
        })
    }

    fn literal(
        &mut self,
        literal: &Literal,
        is_negative: bool,
        ty: Type,
        span: Span,
    ) -> Checked<Expr> {
        let character = self.named_type("Char", &[]);
        let form = match literal {
            Literal::Number(size) => {
                let constraint = self.named_type("Num", &[ty]);
                self.want(constraint, span, Origin::Literal);
                Form::Number { size: *size, is_negative, ty }
            }
            Literal::Char(c) => self.expect(span, character, ty).map(|()| Form::Char(*c))?,
            Literal::Text(text) => {
                let string = self.named_type("[]", &[character]);
                self.expect(span, string, ty)?;
                if text.iter().any(|c| *c > 0xff) {
                    return Ok(self.table(
                        text.iter().map(|c| Form::Char(*c).at(span)).collect(),
                        character,
                        span,
                    ));
                }
                Form::Text(text.clone())
            }
        };
        Ok(form.at(span))
    }

    fn head(&mut self, spine: &Spine) -> Checked<(Head, Type)> {
        let span = spine.head.span();
        let (local, value) = match &spine.head {
            Term::Var(var, ty, _) => (Some((*var, *ty)), ValueId::default()),
            Term::Known(name, _) => (None, self.base_value(name)),
            Term::Name(name) => match self.local(name) {
                Some(local) => (Some((local.var, local.ty)), ValueId::default()),
                None => (None, self.global(name)?),
            },
            other => {
                let ty = self.unknown();
                return Ok((Head::Expr(self.term(other, ty)?), ty));
            }
        };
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

    fn application(&mut self, spine: Spine, expected: Type, span: Span) -> Checked<Expr> {
        let (head, ty) = self.head(&spine)?;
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
                // A message is needed only at compile time, so its text must stay out of the program.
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

    fn is_atom(&self, expr: &Expr) -> bool {
        match &*expr.form {
            Form::Var(var) => self.variables[*var].function.is_none(),
            Form::Number { .. } | Form::Char(_) | Form::Text(_) | Form::TypeLambda(_) => true,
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

    /// As [`Self::term`], where the type may be a `forall`.
    pub(super) fn polymorphic_term(&mut self, term: &Term, ty: Type) -> Checked<Expr> {
        if self.types.scheme(ty).is_none() {
            return self.term(term, ty);
        }
        let code = self.polymorphic(ty, Role::Anonymous, |checker, ty, _| {
            Ok((Vec::new(), checker.term(term, ty)?))
        })?;
        let is_own = |(ty, var): (&Type, _)| matches!(self.types.node(*ty), TypeNode::Var(found) if found == var);
        Ok(match &*code.body.form {
            _ if code.type_parameters.is_empty() => code.body,
            // Wrapping it again would make a recursion that passes it on grow.
            Form::Instance(var, types)
                if self.variables[*var].function.is_none()
                    && types.len() == code.type_parameters.len()
                    && types.iter().zip(&code.type_parameters).all(is_own) =>
            {
                Form::Var(*var).at(term.span())
            }
            _ => Form::TypeLambda(self.finish(code)).at(term.span()),
        })
    }

    fn source(&mut self, expr: &ast::Expr, expected: Type) -> Checked<Expr> {
        let span = expr.span;
        let form = match &*expr.form {
            ast::Form::Lambda(clauses) if clauses.is_empty() => {
                return self.lambda(1, expected, span, |checker, vars, _, result| {
                    Ok(checker.complete_match(vars, Vec::new(), result, span, "this lambda"))
                });
            }
            ast::Form::Lambda(clauses) => {
                let (parameters, body) = self.equations(None, clauses, expected)?;
                Form::Lambda(self.finish(Code {
                    span,
                    ..self.draft(Role::Anonymous, parameters, body, expected)
                }))
            }
            ast::Form::Let(decls, body) => {
                return self.let_in(decls, &Term::Source(body), expected);
            }
            ast::Form::If(condition, yes, no) => {
                return self.choice(
                    &Term::Source(condition),
                    &Term::Source(yes),
                    &Term::Source(no),
                    expected,
                    span,
                );
            }
            ast::Form::MultiIf(body) => {
                let rhs: Rhs = self.scoped(|checker| checker.rhs(body, expected))?;
                return Ok(self.complete_match(
                    &[],
                    vec![Row::new(Vec::new(), rhs)],
                    expected,
                    span,
                    "this `if`",
                ));
            }
            ast::Form::Case(subject, clauses) => {
                return self.case(subject, clauses, expected, span);
            }
            ast::Form::List(elements) => {
                let element = self.unknown();
                let list = self.named_type("[]", &[element]);
                self.expect(span, list, expected)?;
                if let [only] = &elements[..] {
                    return self.term(
                        &Term::apply(
                            Term::Known(":", span),
                            [Term::Source(only), Term::Known("[]", span)],
                            span,
                        ),
                        list,
                    );
                }
                let elements = elements
                    .iter()
                    .map(|next| self.term(&Term::Source(next), element))
                    .collect::<Checked<_>>()?;
                return Ok(self.table(elements, element, span));
            }
            ast::Form::Record(head, fields) => {
                return match &*head.form {
                    ast::Form::Name(name) if name.is_constructor() => {
                        self.record(name, fields, expected, span)
                    }
                    _ => self.update(head, fields, expected, span),
                };
            }
            ast::Form::Annotated(inner, written) => {
                let general = self.signature(written)?;
                let (ty, types) = self.instantiate(general, span);
                self.expect(span, ty, expected)?;
                let value = self.polymorphic_term(&Term::Source(inner), general)?;
                if types.is_empty() {
                    return Ok(value);
                }
                let var = self.variable(None);
                Form::Let(vec![Binding::Strict(var, value)], Form::Instance(var, types).at(span))
            }
            _ => return self.sugared(expr, expected),
        };
        Ok(form.at(span))
    }

    pub(super) fn let_in(
        &mut self,
        decls: &[ast::Decl],
        body: &Term,
        expected: Type,
    ) -> Checked<Expr> {
        self.scoped(|checker| {
            Ok(Form::Let(checker.local_bindings(decls)?, checker.term(body, expected)?)
                .at(body.span()))
        })
    }

    pub(super) fn choice(
        &mut self,
        condition: &Term,
        yes: &Term,
        no: &Term,
        ty: Type,
        span: Span,
    ) -> Checked<Expr> {
        Ok(Form::If(self.condition(condition)?, self.term(yes, ty)?, self.term(no, ty)?).at(span))
    }

    fn case(
        &mut self,
        subject: &ast::Expr,
        clauses: &[ast::Clause],
        expected: Type,
        span: Span,
    ) -> Checked<Expr> {
        let ty = self.unknown();
        let value = self.term(&Term::Source(subject), ty)?;
        let rows = self.rows(clauses, &[ty], expected)?;
        let (var, binding) = match *value.form {
            Form::Var(var) if self.is_atom(&value) => (var, None),
            _ => {
                let var = self.variable(None);
                let is_lazy = clauses
                    .first()
                    .is_some_and(|clause| matches!(*clause.patterns[0].form, PatternForm::Lazy(_)));
                (
                    var,
                    Some(if is_lazy {
                        Binding::Lazy(var, self.thunk(Role::Let, value, ty))
                    } else {
                        Binding::Strict(var, value)
                    }),
                )
            }
        };
        let body = match rows.is_empty() {
            true => self.compile_rows(
                &[var],
                rows,
                &Fail::Trap(self.no_match(span, "this `case`"), span),
                expected,
            ),
            false => self.complete_match(&[var], rows, expected, span, "this `case`"),
        };
        Ok(Form::Let(binding.into_iter().collect(), body).at(span))
    }
}
