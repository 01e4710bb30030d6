//! Edits to recursive types and arrays, made wherever the type occurs.

use lozenge_spec::stack::grow;
use lozenge_spec::syntax::{Expr, Form, Name, Type, TypeForm};
use lozenge_spec::{Holder, InPlace};
use std::collections::BTreeSet;

fn written_types(program: &Expr) -> Vec<&Type> {
    let mut found: Vec<_> = program.descendants().into_iter().flat_map(Expr::types).collect();
    for next in 0.. {
        let Some(ty) = found.get(next) else { break };
        found.extend(ty.parts());
    }
    found
}

fn capacity(ty: &Type) -> Option<u32> {
    if let TypeForm::Held(holder, ..) = &*ty.form { holder.capacity() } else { None }
}

pub fn total_capacity(program: &Expr) -> u64 {
    written_types(program).into_iter().filter_map(capacity).map(u64::from).sum()
}

fn with_types(program: &Expr, mut change: impl FnMut(&mut Type)) -> Expr {
    let mut edited = program.clone();
    edited.edit(&mut |expr| expr.types_mut().into_iter().for_each(|ty| ty.edit(&mut change)));
    edited
}

/// Puts `by` wherever `name` is free in `ty`.
pub fn substitute(ty: &mut Type, name: &Name, by: &Type) {
    match &*ty.form {
        TypeForm::Name(used) if *used == name.text => *ty = by.clone(),
        TypeForm::Forall(bound, ..) | TypeForm::Lambda(bound, ..) if bound.text == name.text => {}
        TypeForm::Rec(members, _) if members.iter().any(|(bound, _)| bound.text == name.text) => {}
        _ => grow(|| ty.parts_mut().into_iter().for_each(|part| substitute(part, name, by))),
    }
}

pub fn unfolding(members: &[(Name, Type)], chosen: usize) -> Type {
    let mut body = members[chosen].1.clone();
    for (position, (name, _)) in members.iter().enumerate() {
        substitute(&mut body, name, &TypeForm::Rec(members.to_vec(), position).into());
    }
    body
}

pub fn smaller_capacities(program: &Expr) -> impl Iterator<Item = Expr> {
    let capacities: BTreeSet<_> = written_types(program).into_iter().filter_map(capacity).collect();
    let changes = capacities.into_iter().flat_map(|old| {
        [1, old / 2, old.saturating_sub(1)]
            .into_iter()
            .filter(move |new| *new < old)
            .map(move |new| (old, new))
    });
    changes.map(|(old, new)| {
        with_types(program, |ty| match &mut *ty.form {
            TypeForm::Held(Holder::Array(own) | Holder::Table(own), ..) if *own == old => {
                *own = new
            }
            _ => {}
        })
    })
}

/// Drops one member from each group of some size. The next member stands for it.
pub fn fewer_members(program: &Expr) -> impl Iterator<Item = Expr> {
    let size =
        |ty: &Type| if let TypeForm::Rec(members, _) = &*ty.form { members.len() } else { 0 };
    let sizes: BTreeSet<_> =
        written_types(program).into_iter().map(size).filter(|size| *size > 1).collect();
    let choices = sizes.into_iter().flat_map(|size| (0..size).map(move |gone| (size, gone)));
    choices.map(|(size, gone)| {
        with_types(program, |ty| match &mut *ty.form {
            TypeForm::Rec(members, chosen) if members.len() == size => {
                let (name, _) = members.remove(gone);
                let heir = TypeForm::Name(members[gone % members.len()].0.text.clone()).into();
                members.iter_mut().for_each(|(_, body)| substitute(body, &name, &heir));
                *chosen = (*chosen - usize::from(*chosen > gone)) % members.len();
            }
            _ => {}
        })
    })
}

/// The body of a `rec` type that does not mention itself.
fn needless_recursion(ty: &Type) -> Option<&Type> {
    let TypeForm::Rec(members, _) = &*ty.form else { return None };
    let [(name, body)] = &members[..] else { return None };
    let mut probe = body.clone();
    substitute(&mut probe, name, &TypeForm::Name("".into()).into());
    (lozenge_spec::print_type(&probe) == lozenge_spec::print_type(body)).then_some(body)
}

/// Replaces each such type by its body. `types` are those of the program's expressions.
pub fn without_needless_recursion(program: &Expr, types: &[Type]) -> Expr {
    fn strip(expr: &mut Expr, types: &mut &[Type]) {
        let own = std::mem::replace(types, types.get(1..).unwrap_or_default());
        grow(|| expr.children_mut().into_iter().for_each(|child| strip(child, types)));
        let (recursive, operand) = match &*expr.form {
            Form::InPlace(InPlace::Fold, operands) => (own.first(), &operands[0]),
            Form::InPlace(InPlace::Unfold, operands) => (own.get(1), &operands[0]),
            _ => return,
        };
        if recursive.and_then(needless_recursion).is_some() {
            *expr = operand.clone();
        }
    }
    let mut edited = with_types(program, |ty| {
        if let Some(body) = needless_recursion(ty) {
            *ty = body.clone();
        }
    });
    strip(&mut edited, &mut { types });
    edited
}
