//! The types of linear values, and their syntax.

use crate::programs::Generator;
use crate::programs::ty::{INT, Ty, TyVar, UNIT, WORLD};
use crate::programs::write::{label, named};
use lozenge_spec::Holder;
use lozenge_spec::syntax::{Alternative, Mult, Name, Type, TypeForm};
use std::rc::Rc;

#[derive(Clone, PartialEq)]
pub enum Owned {
    /// An unrestricted part of one.
    Plain(Ty),
    Dia,
    Cell(Rc<Owned>),
    Queue(Rc<Owned>),
    Array(u32, Ty),
    Product(Rc<[Owned]>),
    Sum(Rc<[Owned]>),
    /// A declared [`Member`], with an argument if it has a parameter.
    Member(usize, Option<Ty>),
    /// From an `Int` to a free type. Nothing stores one.
    Closure(Rc<Owned>),
}

/// A member of a `rec` group. Its body is free.
pub struct Member {
    pub name: Name,
    pub parameter: Option<TyVar>,
    pub body: Owned,
}

impl Owned {
    /// A number that was computed from linear values. Only as a field can it be unrestricted.
    pub fn digest() -> Owned {
        Owned::Product([Owned::Plain(INT), Owned::Plain(UNIT)].into())
    }

    pub fn mult(&self) -> Mult {
        if matches!(self, Owned::Plain(_)) { Mult::Many } else { Mult::One }
    }

    /// Whether a value can be made with no `World` and no cell.
    pub fn is_free(&self) -> bool {
        match self {
            Owned::Dia | Owned::Cell(_) | Owned::Array(..) => false,
            Owned::Product(fields) => fields.iter().all(Owned::is_free),
            Owned::Sum(alternatives) => alternatives.iter().any(Owned::is_free),
            Owned::Plain(_) | Owned::Queue(_) | Owned::Member(..) | Owned::Closure(_) => true,
        }
    }

    /// Whether only a recursion can go through a whole value.
    pub fn is_unbounded(&self) -> bool {
        matches!(self, Owned::Member(..) | Owned::Queue(_))
    }

    pub fn substitute(&self, var: TyVar, by: &Ty) -> Owned {
        let inside = |part: &Owned| Rc::new(part.substitute(var, by));
        let each = |parts: &[Owned]| parts.iter().map(|part| part.substitute(var, by)).collect();
        match self {
            Owned::Plain(ty) => Owned::Plain(ty.substitute(var, by)),
            Owned::Dia => Owned::Dia,
            Owned::Cell(content) => Owned::Cell(inside(content)),
            Owned::Queue(element) => Owned::Queue(inside(element)),
            Owned::Array(capacity, element) => Owned::Array(*capacity, element.substitute(var, by)),
            Owned::Product(fields) => Owned::Product(each(fields)),
            Owned::Sum(alternatives) => Owned::Sum(each(alternatives)),
            Owned::Member(member, argument) => {
                Owned::Member(*member, argument.as_ref().map(|ty| ty.substitute(var, by)))
            }
            Owned::Closure(result) => Owned::Closure(inside(result)),
        }
    }

    pub fn mentions(&self, var: TyVar) -> bool {
        self.substitute(var, &UNIT) != *self
    }
}

impl Generator<'_, '_> {
    pub(super) fn unfolding(&self, member: usize, argument: &Option<Ty>) -> Owned {
        let Member { parameter, body, .. } = &self.declared.members[member];
        let bound = parameter.zip(argument.as_ref());
        bound.map_or_else(|| body.clone(), |(var, argument)| body.substitute(var, argument))
    }

    /// `ty`, and all that is inside it.
    fn reachable(&self, ty: &Owned) -> Vec<Owned> {
        let (mut found, mut pending) = (Vec::new(), vec![ty.clone()]);
        while let Some(next) = pending.pop() {
            match &next {
                _ if found.contains(&next) => continue,
                Owned::Cell(part) | Owned::Queue(part) => pending.push(part.as_ref().clone()),
                Owned::Product(parts) | Owned::Sum(parts) => pending.extend_from_slice(parts),
                Owned::Member(member, argument) => pending.push(self.unfolding(*member, argument)),
                _ => {}
            }
            found.push(next);
        }
        found
    }

    /// The unbounded types that are inside `ty` and have it inside them, starting with itself.
    pub(super) fn family(&self, ty: &Owned) -> Vec<Owned> {
        let mut family = self.reachable(ty);
        family.retain(|other| other.is_unbounded() && self.reachable(other).contains(ty));
        family
    }

    pub(super) fn spell_owned(&mut self, ty: &Owned) -> Type {
        self.spell_in_group(ty, usize::MAX)
    }

    /// The members from `first` on are those of the group in hand, which take no argument there.
    pub(super) fn spell_in_group(&mut self, ty: &Owned, first: usize) -> Type {
        let mut field = |part: &Owned| (part.mult(), self.spell_in_group(part, first));
        let held = |holder, (mult, content)| TypeForm::Held(holder, mult, content);
        Type::from(match ty {
            Owned::Plain(ty) => return self.spell(ty),
            Owned::Dia => TypeForm::Name("Dia".into()),
            Owned::Cell(content) => held(Holder::Cell, field(content)),
            Owned::Queue(element) => held(Holder::Queue, field(element)),
            Owned::Array(capacity, element) => {
                held(Holder::Array(*capacity), (Mult::Many, self.spell(element)))
            }
            Owned::Product(fields) => TypeForm::Product(fields.iter().map(field).collect()),
            Owned::Sum(payloads) => {
                let alternatives = payloads.iter().enumerate().map(|(i, payload)| Alternative {
                    label: label(i),
                    payload: (*payload != Owned::Plain(UNIT)).then(|| field(payload)),
                });
                TypeForm::Sum(alternatives.collect())
            }
            Owned::Member(member, argument) => {
                let name = named(&self.declared.members[*member].name);
                match argument {
                    Some(argument) if *member < first => {
                        TypeForm::Apply(name, self.spell(argument))
                    }
                    _ => return name,
                }
            }
            Owned::Closure(result) => {
                let (_, result) = field(result);
                TypeForm::Arrow(Mult::Many, self.spell(&INT), result)
            }
        })
    }

    /// The type of code that gives `goal`, and the `World` too if it has effects.
    pub(super) fn spell_outcome(&mut self, is_effectful: bool, goal: Option<&Owned>) -> Type {
        let world = self.spell(&WORLD);
        let Some(goal) = goal else { return world };
        let value = self.spell_owned(goal);
        if is_effectful {
            return TypeForm::Product(vec![(Mult::One, world), (goal.mult(), value)]).into();
        }
        value
    }
}
