//! Removes one field from a product, or one label from a sum, wherever that type occurs.

use lozenge_spec::print_type;
use lozenge_spec::stack::grow;
use lozenge_spec::syntax::{Decl, Expr, Form, Pattern, Type, TypeForm};

/// `program`, once for each part of `ty`. `spellings` are the types of its descendants.
pub fn without_a_part(program: &Expr, spellings: &[String], ty: &Type) -> Vec<Expr> {
    let parts = match &*ty.form {
        TypeForm::Product(fields) => fields.len(),
        TypeForm::Sum(alternatives) if alternatives.len() > 1 => alternatives.len(),
        _ => 0,
    };
    let without = |part| {
        let mut edited = program.clone();
        Removal { ty, spelling: print_type(ty), part, spellings: spellings.iter() }
            .expr(&mut edited);
        edited
    };
    (0..parts).map(without).collect()
}

struct Removal<'a> {
    ty: &'a Type,
    spelling: String,
    part: usize,
    /// Of the expressions not yet reached.
    spellings: std::slice::Iter<'a, String>,
}

impl Removal<'_> {
    /// Says whether the expression had the type.
    fn expr(&mut self, expr: &mut Expr) -> bool {
        let has_type = self.spellings.next() == Some(&self.spelling);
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
        let is_it = matches!(*ty.form, TypeForm::Product(_) | TypeForm::Sum(_))
            && print_type(ty) == self.spelling;
        match &mut *ty.form {
            TypeForm::Product(fields) if is_it => {
                fields.remove(self.part);
                if let [(_, only)] = &fields[..] {
                    *ty = only.clone();
                }
            }
            TypeForm::Sum(alternatives) if is_it => _ = alternatives.remove(self.part),
            _ => grow(|| ty.parts_mut().into_iter().for_each(|part| self.written(part))),
        }
    }
}
