//! Pattern synonyms. Each becomes a function that matches, and one that builds:
//!
//! ```haskell
//! pattern Pair x y = [x, y]
//!
//! match [x, y] = Just (x, y)
//! match _ = Nothing
//! Pair x y = [x, y]
//! ```

use super::expressions::Term;
use super::matching::{Guard, Pat};
use super::patterns::Part;
use super::scope::{IN_BASE, distinct};
use super::{Checked, Checker, counted, rejected};
use crate::ast::*;
use crate::code::Role;
use crate::entities::ValueId;
use crate::types::Type as Ty;
use lozenge_spec::Span;
use lozenge_spec::stack::grow;
use std::rc::Rc;

/// A field of a record, with what stands after its `=`.
type Mentioned<'a, T> = (Name, Option<&'a T>);

/// The largest tuple.
const MOST_PARAMETERS: usize = 15;

#[derive(Clone)]
pub struct Synonym {
    pub matcher: ValueId,
    pub parameters: Vec<Rc<str>>,
    pub is_record: bool,
    pub can_build: bool,
}

/// No program can write it.
fn matcher_name(synonym: &Name) -> Name {
    Name { text: format!("pattern {}", synonym.text).into(), ..synonym.clone() }
}

fn base(text: &str, span: Span) -> Name {
    Name { qualifier: Some(IN_BASE.into()), text: text.into(), span }
}

fn tuple_name(size: usize, span: Span) -> Name {
    base(&format!("({})", ",".repeat(size.saturating_sub(1))), span)
}

fn expr(form: Form, span: Span) -> Expr {
    Expr { span, form: Box::new(form) }
}

fn applied(name: &Name, arguments: Vec<Expr>) -> Expr {
    let function = expr(Form::Name(name.clone()), name.span);
    if arguments.is_empty() { function } else { expr(Form::Apply(function, arguments), name.span) }
}

fn pattern(form: PatternForm, span: Span) -> Pattern {
    Pattern { span, form: Box::new(form) }
}

fn clause(patterns: Vec<Pattern>, value: Expr, span: Span) -> Clause {
    Clause { span, patterns, body: Body { guarded: vec![(Vec::new(), value)], wheres: Vec::new() } }
}

fn variables(names: &[Name]) -> Vec<Pattern> {
    names.iter().map(|name| pattern(PatternForm::Variable(name.clone()), name.span)).collect()
}

/// The value that a pattern of a synonym with `=` stands for.
fn built_by(from: &Pattern) -> Checked<Expr> {
    let all = |parts: &[Pattern]| parts.iter().map(built_by).collect::<Checked<Vec<_>>>();
    let negated = |literal| {
        Form::Infix(vec![
            Piece::Negate(from.span),
            Piece::Operand(expr(Form::Literal(literal), from.span)),
        ])
    };
    let form = grow(|| {
        Ok(match &*from.form {
            PatternForm::Variable(name) => Form::Name(name.clone()),
            PatternForm::Literal(literal) => Form::Literal(literal.clone()),
            PatternForm::Negative(size) => negated(Literal::Number(size.clone())),
            PatternForm::NegativeFraction(size) => negated(Literal::Fraction(size.clone())),
            PatternForm::Constructor(name, fields) => *applied(name, all(fields)?).form,
            PatternForm::Infix(first, rest) => {
                let mut pieces = vec![Piece::Operand(built_by(first)?)];
                for (name, next) in rest {
                    pieces.extend([Piece::Operator(name.clone()), Piece::Operand(built_by(next)?)]);
                }
                Form::Infix(pieces)
            }
            PatternForm::Record(name, Fields { named, wildcard }) => {
                let field = |(name, inner): &(Name, Option<Pattern>)| {
                    Ok((name.clone(), inner.as_ref().map(built_by).transpose()?))
                };
                let named = named.iter().map(field).collect::<Checked<_>>()?;
                Form::Record(applied(name, Vec::new()), Fields { named, wildcard: *wildcard })
            }
            PatternForm::Bang(inner) | PatternForm::Annotated(inner, _) => *built_by(inner)?.form,
            _ => {
                return Err(rejected(
                    "this pattern cannot build a value",
                    from.span,
                    "in a synonym with `=`",
                )
                .help("write `<-`, and say how to build one after `where`"));
            }
        })
    })?;
    Ok(expr(form, from.span))
}

/// `a -> b -> T` becomes `T -> Maybe (a, b)`, under the same context.
fn matcher_type(ty: &Type, arity: usize) -> Checked<Type> {
    let typed = |form| Type { span: ty.span, form: Box::new(form) };
    let apply = |name: Name, parts: Vec<Type>| match typed(TypeForm::Constructor(name)) {
        head if parts.is_empty() => head,
        head => typed(TypeForm::Apply(head, parts)),
    };
    if let TypeForm::Forall(binders, context, body) = &*ty.form {
        if matches!(&*body.form, TypeForm::Forall(..)) {
            return Err(rejected(
                "a pattern synonym that provides a context is not supported",
                body.span,
                "here",
            ));
        }
        return Ok(typed(TypeForm::Forall(
            binders.clone(),
            context.clone(),
            matcher_type(body, arity)?,
        )));
    }
    let (mut parts, mut subject) = (Vec::new(), ty);
    while parts.len() < arity {
        match &*subject.form {
            TypeForm::Apply(head, sides)
                if sides.len() == 2
                    && matches!(&*head.form, TypeForm::Constructor(name) if &*name.text == "->") =>
            {
                parts.push(sides[0].clone());
                subject = &sides[1];
            }
            _ => {
                let label = format!("the pattern has {}", counted(arity, "parameter"));
                return Err(rejected("this signature has too few arrows", ty.span, label));
            }
        }
    }
    let fields =
        if arity == 1 { parts.remove(0) } else { apply(tuple_name(arity, ty.span), parts) };
    Ok(apply(
        base("->", ty.span),
        vec![subject.clone(), apply(base("Maybe", ty.span), vec![fields])],
    ))
}

/// What is left to do for a synonym once its functions have been declared.
pub struct Pending {
    name: Name,
    parameters: Vec<Name>,
    is_record: bool,
    can_build: bool,
}

/// Adds the functions that the synonyms stand for to `decls`.
pub fn expand(
    synonyms: Vec<PatternSynonym>,
    signatures: &[(Name, Type)],
    decls: &mut Vec<Decl>,
) -> Checked<Vec<Pending>> {
    distinct(synonyms.iter().map(|own| &own.name), "defined")?;
    for (name, ty) in signatures {
        let synonym = synonyms.iter().find(|own| own.name.text == name.text).ok_or_else(|| {
            rejected(
                format!("the pattern `{}` has a signature, but no definition", name.text),
                name.span,
                "here",
            )
        })?;
        decls.push(Decl::Signature(
            vec![matcher_name(name)],
            matcher_type(ty, synonym.parameters.len())?,
        ));
        if !matches!(synonym.builder, Builder::Absent) {
            decls.push(Decl::Signature(vec![name.clone()], ty.clone()));
        }
    }
    let expand_one = |PatternSynonym { name, parameters, is_record, pattern: own, builder }| {
        let (span, can_build) = (name.span.to(own.span), !matches!(builder, Builder::Absent));
        distinct(&parameters, "bound")?;
        if parameters.len() > MOST_PARAMETERS {
            return Err(rejected(
                format!("a pattern of more than {MOST_PARAMETERS} parameters is not supported"),
                span,
                "here",
            ));
        }
        let clauses = match builder {
            Builder::Explicit(clauses) => clauses,
            Builder::Implicit => vec![clause(variables(&parameters), built_by(&own)?, span)],
            // It only gives the name an entity.
            Builder::Absent => {
                vec![clause(Vec::new(), applied(&tuple_name(0, span), Vec::new()), span)]
            }
        };
        let mut fields: Vec<_> =
            parameters.iter().map(|field| applied(field, Vec::new())).collect();
        let fields = if fields.len() == 1 {
            fields.remove(0)
        } else {
            applied(&tuple_name(fields.len(), span), fields)
        };
        let found = clause(vec![own], applied(&base("Just", span), vec![fields]), span);
        let other = clause(
            vec![pattern(PatternForm::Wildcard, span)],
            applied(&base("Nothing", span), Vec::new()),
            span,
        );
        decls.extend([
            Decl::Function(matcher_name(&name), vec![found, other]),
            Decl::Function(name.clone(), clauses),
        ]);
        for field in parameters.iter().filter(|_| is_record) {
            let whole =
                pattern(PatternForm::Constructor(name.clone(), variables(&parameters)), span);
            let failure = expr(
                Form::Literal(Literal::Text(
                    "no match in a record selector".chars().map(u32::from).collect(),
                )),
                span,
            );
            let other = clause(
                vec![pattern(PatternForm::Wildcard, span)],
                applied(&base("error", span), vec![failure]),
                span,
            );
            decls.push(Decl::Function(
                field.clone(),
                vec![clause(vec![whole], applied(field, Vec::new()), span), other],
            ));
        }
        Ok(Pending { name, parameters, is_record, can_build })
    };
    synonyms.into_iter().map(expand_one).collect()
}

impl Checker {
    pub(super) fn declare_synonyms(&mut self, pending: Vec<Pending>) {
        for Pending { name, parameters, is_record, can_build } in pending {
            let parameters = parameters.into_iter().map(|name| name.text).collect();
            if let (Some(builder), Some(matcher)) =
                (self.own_value(&name), self.own_value(&matcher_name(&name)))
            {
                self.synonyms.insert(
                    builder,
                    Rc::new(Synonym { matcher, parameters, is_record, can_build }),
                );
            }
        }
    }

    /// An export `T (.., P)` makes the synonym `P`, with its fields, a part of `T`.
    pub(super) fn bundle_synonyms(&mut self, exports: &[Item]) {
        for item in exports {
            let Item::Type { name, members, .. } = item else { continue };
            let Ok(ty) = self.type_constructor(name) else { continue };
            let is_field = |member: &Name| {
                let mut synonyms = members.iter().filter_map(|other| self.synonym(other));
                synonyms.any(|own| own.is_record && own.parameters.contains(&member.text))
            };
            let bundled =
                members.iter().filter(|member| self.synonym(member).is_some() || is_field(member));
            let bundled: Vec<_> = bundled.filter_map(|member| self.global(member).ok()).collect();
            self.bundled.entry(ty).or_default().extend(bundled);
        }
    }

    pub(super) fn synonym(&self, name: &Name) -> Option<Rc<Synonym>> {
        if self.synonyms.is_empty() {
            return None;
        }
        self.synonyms.get(&self.global(name).ok()?).cloned()
    }

    /// The fields of a record, in the order of the synonym's parameters.
    pub(super) fn synonym_fields<'a, T>(
        &self,
        (name, synonym): (&Name, &Synonym),
        fields: &'a Fields<T>,
    ) -> Checked<Vec<Option<Mentioned<'a, T>>>> {
        distinct(fields.named.iter().map(|(name, _)| name), "named")?;
        let mut ordered = Vec::from_iter(synonym.parameters.iter().map(|_| None));
        let implied = self.wildcard_names(name, fields).into_iter().map(|field| (field, None));
        for (field, value) in
            fields.named.iter().map(|(field, value)| (field.clone(), value.as_ref())).chain(implied)
        {
            let position =
                synonym.parameters.iter().position(|own| synonym.is_record && *own == field.text);
            let missing = || {
                rejected(
                    format!("`{}` has no field `{}`", name.text, field.text),
                    field.span,
                    "named here",
                )
            };
            let position = position.ok_or_else(missing)?;
            ordered[position] = Some((Name { qualifier: None, ..field }, value));
        }
        Ok(ordered)
    }

    /// A pattern for a constructor or a synonym.
    pub(super) fn named_pattern(
        &mut self,
        name: &Name,
        parts: &[Part],
        ty: Ty,
        span: Span,
    ) -> Checked<Pat> {
        let Some(synonym) = self.synonym(name) else {
            return self.constructor_pattern(self.constructor(name)?, parts, ty, span);
        };
        if parts.len() != synonym.parameters.len() {
            let title = format!(
                "the pattern `{}` has {}",
                name.text,
                counted(synonym.parameters.len(), "parameter")
            );
            return Err(rejected(title, span, format!("this gives it {}", parts.len())));
        }
        let (subject, result) = (self.variable(None), self.unknown());
        let call =
            Term::apply(Term::Global(synonym.matcher, span), [Term::Var(subject, ty, span)], span);
        let matched = self.term(&call, result)?;
        let fields = match parts {
            [only] => only.clone(),
            _ => Part::Constructed(self.constructor(&tuple_name(parts.len(), span))?, parts, span),
        };
        let inner =
            self.constructor_pattern(self.base_constructor("Just"), &[fields], result, span)?;
        let matched = self.thunk(Role::Let, matched, result);
        Ok(Pat::Guard(subject, Box::new(Guard::Match(self.variable(None), matched, inner))))
    }
}
