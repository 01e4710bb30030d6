//! Generic traversal of syntax, for tools that measure or edit programs.

use crate::stack::grow;
use crate::syntax::{Decl, Expr, Form, Type, TypeForm};

/// Defines a traversal once, for shared and for mutable references.
macro_rules! traversals {
    ($children:ident, $types:ident, $parts:ident, $iter:ident, $($mutable:tt)?) => {
        impl Expr {
            /// The expressions directly inside this one, in the order of the source.
            pub fn $children(&$($mutable)? self) -> Vec<&$($mutable)? Expr> {
                match &$($mutable)? *self.form {
                    Form::Var(_) | Form::Unit | Form::Bool(_) | Form::Int(_) | Form::Error(_) => vec![],
                    Form::Float(_) | Form::Table(_) => vec![],
                    Form::Lambda(_, _, inner) | Form::TypeLambda(_, _, inner) => vec![inner],
                    Form::TypeApply(inner, _) | Form::Annotated(inner, _) => vec![inner],
                    Form::Apply(function, argument) => vec![function, argument],
                    Form::Foreign(_, parts) => parts.$iter().collect(),
                    Form::Tuple(parts) | Form::Prim(_, parts) | Form::InPlace(_, parts) => {
                        parts.$iter().collect()
                    }
                    Form::Inject(_, payload) => payload.$iter().collect(),
                    Form::If(condition, yes, no) => vec![condition, yes, no],
                    Form::Case(_, scrutinee, arms) => {
                        let bodies = arms.$iter().map(|arm| &$($mutable)? arm.body);
                        [scrutinee].into_iter().chain(bodies).collect()
                    }
                    Form::Block(decls, body) => {
                        let mut children = Vec::with_capacity(decls.len() + 1);
                        for decl in decls {
                            match decl {
                                Decl::Let { value, .. } => children.push(value),
                                Decl::Rec(group) => children.extend(group.$iter().map(|b| &$($mutable)? b.value)),
                                Decl::Type { .. } => {}
                            }
                        }
                        children.push(body);
                        children
                    }
                }
            }

            /// The types written in this expression, but not in those inside it.
            pub fn $types(&$($mutable)? self) -> Vec<&$($mutable)? Type> {
                match &$($mutable)? *self.form {
                    Form::Lambda(_, Some((_, ty)), _) | Form::TypeApply(_, ty) | Form::Annotated(_, ty) => vec![ty],
                    Form::Block(decls, _) => {
                        let mut types = Vec::new();
                        for decl in decls {
                            match decl {
                                Decl::Let { annotation, .. } => types.extend(annotation),
                                Decl::Rec(group) => types.extend(group.$iter().map(|b| &$($mutable)? b.signature)),
                                Decl::Type { definition, .. } => types.push(definition),
                            }
                        }
                        types
                    }
                    _ => vec![],
                }
            }
        }

        impl Type {
            /// The types directly inside this one.
            pub fn $parts(&$($mutable)? self) -> Vec<&$($mutable)? Type> {
                match &$($mutable)? *self.form {
                    TypeForm::Name(_) => vec![],
                    TypeForm::Arrow(_, left, right) | TypeForm::Apply(left, right) => vec![left, right],
                    TypeForm::Product(fields) => fields.$iter().map(|(_, ty)| ty).collect(),
                    TypeForm::Sum(cases) => {
                        cases.$iter().flat_map(|case| &$($mutable)? case.payload).map(|(_, ty)| ty).collect()
                    }
                    TypeForm::Forall(_, _, body) | TypeForm::Lambda(_, _, body) => vec![body],
                    TypeForm::Held(_, _, content) => vec![content],
                    TypeForm::Rec(members, _) => members.$iter().map(|(_, body)| body).collect(),
                }
            }
        }
    };
}

traversals!(children, types, parts, iter,);
traversals!(children_mut, types_mut, parts_mut, iter_mut, mut);

impl Expr {
    /// `decls` and then `body`, as the parser would read them: one block, or none.
    pub fn block(mut decls: Vec<Decl>, mut body: Expr) -> Expr {
        if let Form::Block(more, _) = &mut *body.form {
            decls.append(more);
            *more = decls;
            return body;
        }
        if decls.is_empty() { body } else { Form::Block(decls, body).into() }
    }

    /// This expression and all inside it, each before its children.
    pub fn descendants(&self) -> Vec<&Expr> {
        let (mut found, mut pending) = (Vec::new(), vec![self]);
        while let Some(next) = pending.pop() {
            found.push(next);
            pending.extend(next.children().into_iter().rev());
        }
        found
    }

    /// The expression at this position in [`Expr::descendants`].
    pub fn descendant_mut(&mut self, position: usize) -> Option<&mut Expr> {
        let mut pending = vec![self];
        for _ in 0..position {
            let next = pending.pop()?;
            pending.extend(next.children_mut().into_iter().rev());
        }
        pending.pop()
    }

    /// Edits every expression, each after its children.
    pub fn edit(&mut self, change: &mut impl FnMut(&mut Expr)) {
        grow(|| self.children_mut().into_iter().for_each(|child| child.edit(change)));
        change(self);
    }
}

impl Type {
    /// Edits every part, each after its own parts.
    pub fn edit(&mut self, change: &mut impl FnMut(&mut Type)) {
        grow(|| self.parts_mut().into_iter().for_each(|part| part.edit(change)));
        change(self);
    }
}
