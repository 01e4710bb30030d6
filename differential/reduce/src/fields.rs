//! Removes one field from a product, or one label from a sum, wherever that type occurs.

use crate::site::Site;
use lozenge_spec::stack::grow;
use lozenge_spec::syntax::{Decl, Expr, Form, Pattern, Type, TypeForm};
use lozenge_spec::{Base, print_type};

/// The program, once for each part of `ty`.
pub fn without_a_part(site: &Site, ty: &Type) -> Vec<Expr> {
    let parts = match &*ty.form {
        TypeForm::Product(fields) => fields.len(),
        TypeForm::Sum(alternatives) if alternatives.len() > 1 => alternatives.len(),
        _ => 0,
    };
    if parts == 0 {
        return Vec::new();
    }
    let (spelling, is_recursive) = (print_type(ty), has_recursion(ty));
    let is_it = |other: &Type| {
        std::mem::discriminant(&*other.form) == std::mem::discriminant(&*ty.form)
            && if is_recursive { may_be(other, ty) } else { print_type(other) == spelling }
    };
    let have_type: Vec<_> = site.types.iter().map(is_it).collect();
    let without = |part| {
        let mut edited = site.at(0).expr().clone();
        Removal { ty, is_it: &is_it, part, have_type: have_type.iter() }.expr(&mut edited);
        edited
    };
    (0..parts).map(without).collect()
}

fn has_recursion(ty: &Type) -> bool {
    matches!(*ty.form, TypeForm::Rec(..)) || grow(|| ty.parts().into_iter().any(has_recursion))
}

/// Whether `written` is like `normal`, if its variables and aliases may stand for anything. A part
/// of a recursive type is written with a name where its unfolding has the whole type.
fn may_be(written: &Type, normal: &Type) -> bool {
    let have_same_shape = match (&*written.form, &*normal.form) {
        (TypeForm::Name(name), _) if Base::from_name(name).is_none() => return true,
        (TypeForm::Apply(..), _) | (TypeForm::Rec(..), TypeForm::Rec(..)) => return true,
        (TypeForm::Name(a), TypeForm::Name(b)) => Base::from_name(a) == Base::from_name(b),
        (TypeForm::Sum(a), TypeForm::Sum(b)) => {
            a.iter().map(|one| &one.label.text).eq(b.iter().map(|one| &one.label.text))
        }
        (a, b) => std::mem::discriminant(a) == std::mem::discriminant(b),
    };
    let (written, normal) = (written.parts(), normal.parts());
    have_same_shape
        && written.len() == normal.len()
        && grow(|| written.into_iter().zip(normal).all(|(a, b)| may_be(a, b)))
}

struct Removal<'a> {
    ty: &'a Type,
    is_it: &'a dyn Fn(&Type) -> bool,
    part: usize,
    /// Of the expressions not yet reached.
    have_type: std::slice::Iter<'a, bool>,
}

impl Removal<'_> {
    /// Says whether the expression had the type.
    fn expr(&mut self, expr: &mut Expr) -> bool {
        let has_type = self.have_type.next() == Some(&true);
        let children: Vec<_> =
            grow(|| expr.children_mut().into_iter().map(|e| self.expr(e)).collect());
        expr.types_mut().into_iter().for_each(|ty| self.written(ty));
        match (&mut *expr.form, &*self.ty.form) {
            (Form::Tuple(fields), _) if has_type => {
                fields.remove(self.part);
                if let [only] = &fields[..] {
                    *expr = only.clone();
                }
            }
            (Form::Case(_, _, arms), TypeForm::Sum(alternatives)) if children[0] => {
                let gone = &alternatives[self.part].label.text;
                arms.retain(
                    |arm| !matches!(&arm.pattern, Pattern::Label(label, _) if label.text == *gone),
                );
            }
            (Form::Block(decls, _), _) => self.patterns(decls, &children),
            _ => {}
        }
        has_type
    }

    /// `values` says, for each right-hand side in turn, whether it had the type.
    fn patterns(&self, decls: &mut [Decl], mut values: &[bool]) {
        for decl in decls {
            match decl {
                Decl::Let { names, .. } => {
                    if values.split_off_first() == Some(&true) && names.len() > 1 {
                        names.remove(self.part);
                    }
                }
                Decl::Rec(group) => values = &values[group.len()..],
                Decl::Type { .. } => {}
            }
        }
    }

    fn written(&self, ty: &mut Type) {
        let is_it = (self.is_it)(ty);
        grow(|| ty.parts_mut().into_iter().for_each(|part| self.written(part)));
        match &mut *ty.form {
            TypeForm::Product(fields) if is_it => {
                fields.remove(self.part);
                if let [(_, only)] = &fields[..] {
                    *ty = only.clone();
                }
            }
            TypeForm::Sum(alternatives) if is_it => _ = alternatives.remove(self.part),
            _ => {}
        }
    }
}
