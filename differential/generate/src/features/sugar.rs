//! The parts of `sugar` that are in a program's types: what the checker of the paper's prototype
//! lacks, although the program is spelt plainly.

use crate::Features;
use crate::binders::rename;
use lozenge_spec::stack::grow;
use lozenge_spec::syntax::{Decl, Expr, Form, Mult, Name, Type, TypeForm};
use lozenge_spec::{Base, StaticRule};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// Whether it has subkinding through an arrow, η, a linear variable that is never used, or a type
/// variable that hides another type. `written` are the features that it is known to have.
pub fn is_in_types(program: &Expr, written: Features) -> bool {
    let is_lacked = |rule| matches!(rule, StaticRule::SArrow | StaticRule::QEta);
    // Dropping is part of those features: nothing else ends the life of an array.
    let may_drop = written.shared_with(Features::IN_PLACE) != Features::NONE;
    TypeScope::default().hides_in_expr(program)
        || lozenge_spec::check(program).is_ok_and(|checked| checked.rules().any(is_lacked))
        || !may_drop && drops_a_linear_variable(program)
}

fn drops_a_linear_variable(program: &Expr) -> bool {
    let mut program = program.clone();
    rename(&mut program, |number, _| format!("x{number}").into());
    let Ok(types) = lozenge_spec::types_in(&program) else { return false };
    let all = program.descendants();
    let variable =
        |expr: &&Expr| if let Form::Var(name) = &*expr.form { Some(name.clone()) } else { None };
    let used: FxHashSet<_> = all.iter().filter_map(variable).collect();
    let is_unused = |name: &Name| !used.contains(&name.text);
    let types: FxHashMap<_, _> = all.iter().map(|e| std::ptr::from_ref(*e)).zip(&types).collect();
    let type_of = |expr: &Expr| &*types[&std::ptr::from_ref(expr)].form;
    let is_dropping = |decl: &Decl| match decl {
        Decl::Let { mult: Mult::One, names, value, .. } => match (&names[..], type_of(value)) {
            ([_, _, ..], TypeForm::Product(fields)) => {
                names.iter().zip(fields).any(|(name, (m, _))| *m == Mult::One && is_unused(name))
            }
            _ => names.iter().any(is_unused),
        },
        _ => false,
    };
    all.iter().any(|expr| match (&*expr.form, type_of(expr)) {
        (Form::Lambda(name, ..), TypeForm::Arrow(Mult::One, ..)) => is_unused(name),
        (Form::Block(decls, _), _) => decls.iter().any(is_dropping),
        _ => false,
    })
}

/// The type variables and aliases in scope.
#[derive(Default)]
struct TypeScope(FxHashSet<Rc<str>>);

impl TypeScope {
    /// Says whether the name is taken. A search ends there, so the scope need not be restored.
    fn bind(&mut self, name: &Name) -> bool {
        Base::from_name(&name.text).is_some() || !self.0.insert(name.text.clone())
    }

    fn under(&mut self, name: &Name, inner: impl FnOnce(&mut Self) -> bool) -> bool {
        self.bind(name) || grow(|| inner(self)) || !self.0.remove(&name.text)
    }

    fn hides_in_type(&mut self, ty: &Type) -> bool {
        match &*ty.form {
            TypeForm::Forall(name, _, body) | TypeForm::Lambda(name, _, body) => {
                self.under(name, |scope| scope.hides_in_type(body))
            }
            _ => grow(|| ty.parts().into_iter().any(|part| self.hides_in_type(part))),
        }
    }

    fn hides_in_expr(&mut self, expr: &Expr) -> bool {
        match &*expr.form {
            Form::TypeLambda(name, _, body) => self.under(name, |scope| scope.hides_in_expr(body)),
            Form::Block(decls, body) => {
                let hides = grow(|| {
                    decls.iter().any(|decl| self.hides_in_decl(decl)) || self.hides_in_expr(body)
                });
                for decl in decls {
                    if let Decl::Type { name, .. } = decl {
                        self.0.remove(&name.text);
                    }
                }
                hides
            }
            _ => {
                expr.types().into_iter().any(|ty| self.hides_in_type(ty))
                    || grow(|| expr.children().into_iter().any(|child| self.hides_in_expr(child)))
            }
        }
    }

    fn hides_in_decl(&mut self, decl: &Decl) -> bool {
        match decl {
            Decl::Let { annotation, value, .. } => {
                annotation.iter().any(|ty| self.hides_in_type(ty)) || self.hides_in_expr(value)
            }
            Decl::Rec(group) => group.iter().any(|member| {
                self.hides_in_type(&member.signature) || self.hides_in_expr(&member.value)
            }),
            Decl::Type { name, definition, .. } => {
                self.hides_in_type(definition) || self.bind(name)
            }
        }
    }
}
