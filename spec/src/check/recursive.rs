//! Kinding of the types that hold data in place, and of recursive types.

use super::describe::malformed;
use super::kinds::Kinded;
use super::orders::{Culprits, Demand};
use super::{Checked, Checker, too_large};
use crate::syntax::{self, Mult, Name};
use crate::term::{Type, TypeForm};
use crate::{Diagnostic, Holder, Kind, Span};

fn data(form: TypeForm<Type>) -> Kinded {
    Kinded { ty: Type::new(form), kind: Kind::DATA, culprits: Culprits::default() }
}

/// A member that leads back to itself, given the members that each one holds.
fn on_a_cycle(holds: &[Vec<usize>]) -> Option<usize> {
    let mut held_by = vec![Vec::new(); holds.len()];
    for (holder, held) in holds.iter().enumerate() {
        held.iter().for_each(|member| held_by[*member].push(holder));
    }
    let mut unsized_parts: Vec<_> = holds.iter().map(Vec::len).collect();
    let mut sized: Vec<_> = (0..holds.len()).filter(|i| holds[*i].is_empty()).collect();
    while let Some(member) = sized.pop() {
        for &holder in &held_by[member] {
            unsized_parts[holder] -= 1;
            sized.extend((unsized_parts[holder] == 0).then_some(holder));
        }
    }
    // Each that is left holds another that is left, so enough steps end on a cycle.
    let is_left = |member: &usize| unsized_parts[*member] > 0;
    let next: Vec<_> = holds.iter().map(|held| held.iter().copied().find(is_left)).collect();
    std::iter::successors((0..holds.len()).find(is_left), |member| next[*member]).nth(holds.len())
}

impl Checker {
    /// K-Held.
    pub(super) fn kind_of_holder(
        &mut self,
        holder: Holder,
        mult: Mult,
        content: &syntax::Type,
        span: Span,
    ) -> Checked<Kinded> {
        if mult == Mult::One && holder.uses_arena() {
            return Err(Diagnostic::rejected("what the arena keeps cannot be linear")
                .label(span, "any number of values may refer to this")
                .help("remove the `1`"));
        }
        if holder == Holder::Lazy {
            let is_many = |(mult, _): &(Mult, _)| *mult == Mult::Many;
            let is_pair = matches!(&*content.form, syntax::TypeForm::Product(fields)
                if fields.len() == 2 && fields.iter().all(is_many));
            if !is_pair {
                return Err(Diagnostic::rejected("a suspension has a state and a value")
                    .label(content.span, "expected a pair of types, with no `1`")
                    .help("write it as in `#Lazy[((Int, Int), Bool)]`"));
            }
            self.by(crate::StaticRule::KLazy);
        }
        if mult == Mult::One && !holder.uses_cells() {
            return Err(Diagnostic::rejected("the elements of an array cannot be linear")
                .label(span, "reading an element copies it")
                .help("remove the `1`"));
        }
        let content = self.check_kind(content, &Kind::DATA, Demand::Stored(span))?;
        Ok(data(TypeForm::Held(holder, mult, content.ty)))
    }

    /// K-Rec.
    pub(super) fn kind_of_recursion(
        &mut self,
        members: &[(Name, syntax::Type)],
        chosen: usize,
        span: Span,
    ) -> Checked<Kinded> {
        if chosen >= members.len() {
            return Err(malformed("a `rec` type must be one of its members", span));
        }
        let outer = self.types.len();
        for (name, _) in members {
            if let Some(first) = self.types.level_of(&name.text).filter(|level| *level >= outer) {
                return Err(super::blocks::defined_twice(name, self.types.at(first).name.span));
            }
            let parameter = self.normals.parameter(self.types.len() as u32);
            self.bind_type(name, Kind::DATA, parameter);
        }
        let (mut bodies, mut holds) = (Vec::new(), Vec::new());
        for (name, body) in members {
            let body = self.check_kind(body, &Kind::DATA, Demand::Stored(name.span))?.ty;
            let held = self.normals.held_outside_cells(&body, &self.meanings, outer as u32);
            holds.push(held.map_err(too_large(span))?);
            bodies.push(body);
        }
        self.unbind_types(outer);
        if let Some((name, body)) = on_a_cycle(&holds).map(|member| &members[member]) {
            return Err(Diagnostic::rejected("a recursive type must pass through a cell")
                .label(body.span, format!("this holds `{}` itself", name.text))
                .note("its values would have no fixed size")
                .help("put it in a cell, as in `rec L. ['Nil | 'Cons 1 #Cell[1 (Int, 1 L)]]`"));
        }
        Ok(data(TypeForm::Rec(bodies.into(), chosen as u32)))
    }
}
