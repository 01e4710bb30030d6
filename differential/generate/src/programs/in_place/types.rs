//! Random types of linear values, and random groups of recursive types.

use super::owned::{Member, Owned};
use crate::Feature::*;
use crate::programs::Generator;
use crate::programs::ty::{INT, Ty, UNIT};
use crate::programs::write::type_name;
use lozenge_spec::syntax::{Decl, Type, TypeForm};
use lozenge_spec::{Kind, Order};

/// The group that is being made.
struct Group {
    members: Vec<Owned>,
    parameter: Option<Ty>,
    /// With more than one, a recursion over the group could have too many functions.
    may_have_queue: bool,
}

impl Generator<'_, '_> {
    pub(super) fn plain_type(&mut self) -> Ty {
        if self.choices.chance(12) {
            return self.any_type(Order::Data, 1);
        }
        // A table that is stored is copied place by place, which makes long code.
        let tables = std::mem::take(&mut self.declared.tables);
        let ty = if self.choices.chance(60) { self.any_type(Order::Data, 1) } else { INT };
        self.declared.tables = tables;
        ty
    }

    /// One of the declared recursive types.
    pub(super) fn member_instance(&mut self) -> Owned {
        let member = self.choices.below(self.declared.members.len());
        let parameter = self.declared.members[member].parameter;
        Owned::Member(member, parameter.map(|_| self.plain_type()))
    }

    /// A type that is not plain, with at most `depth` layers around a declared one.
    pub(super) fn owned_type(&mut self, depth: usize) -> Owned {
        let deep = usize::from(depth > 0);
        let table = [
            (12 * self.declared.members.len().min(1), 0),
            (self.with(Queues, 5), 1),
            (self.with(Arrays, 5), 2),
            (self.with(Cells, 1), 3),
            (deep * self.with(Cells, 1), 4),
            (deep * self.with(Sums, 1), 5),
            (deep, 6),
        ];
        match self.choices.weighted(&table) {
            0 => self.member_instance(),
            1 => Owned::Queue(self.part_type(depth).into()),
            2 => {
                let (capacity, element) = self.array_shape();
                Owned::Array(capacity, element)
            }
            3 => Owned::Dia,
            4 => Owned::Cell(self.part_type(depth).into()),
            5 => Owned::Sum([self.part_type(depth), self.owned_type(depth - 1)].into()),
            _ => Owned::Product([self.owned_type(depth - 1), self.part_type(depth)].into()),
        }
    }

    fn part_type(&mut self, depth: usize) -> Owned {
        if depth > 0 && self.choices.chance(30) {
            return self.owned_type(depth - 1);
        }
        Owned::Plain(self.plain_type())
    }

    /// One type that holds all of `fields`, of which there is at least one.
    pub(super) fn product_of(&self, fields: &[Owned]) -> Owned {
        match fields {
            [only] => only.clone(),
            [first, rest @ ..] if !self.has(Tuples) => {
                Owned::Product([first.clone(), self.product_of(rest)].into())
            }
            _ => Owned::Product(fields.into()),
        }
    }

    pub(super) fn recursive_group(&mut self) {
        let first = self.declared.members.len();
        let count = if self.has(Mutual) { self.choices.pick(&[1, 1, 1, 2, 1, 2, 3]) } else { 1 };
        let variable = self.choices.chance(35).then(|| self.fresh_type(Order::Data, false));
        let parameter = variable.map(Ty::Var);
        let members = (first..first + count).map(|i| Owned::Member(i, parameter.clone())).collect();
        let may_have_queue = self.has(Queues) && self.has(Mutual);
        let mut group = Group { members, parameter, may_have_queue };
        let bodies: Vec<_> = (0..count).map(|i| self.member_type(&mut group, i)).collect();
        let names: Vec<_> = bodies.iter().map(|_| self.fresh("R")).collect();
        for (name, body) in names.iter().cloned().zip(bodies.iter().cloned()) {
            self.declared.members.push(Member { name, parameter: variable, body });
        }
        let bodies = bodies.iter().map(|body| self.spell_in_group(body, first));
        let written: Vec<_> = names.iter().cloned().zip(bodies).collect();
        for (position, name) in names.into_iter().enumerate() {
            let member = Type::from(TypeForm::Rec(written.clone(), position));
            let (kind, definition) = match variable {
                Some(var) => (
                    Kind::arrow(Kind::DATA, Kind::DATA),
                    TypeForm::Lambda(type_name(var), None, member).into(),
                ),
                None => (Kind::DATA, member),
            };
            self.here().decls.push(Decl::Type { name, kind: Some(kind), definition });
        }
    }

    /// It leads to the next member. Outside a cell it holds only earlier ones.
    fn member_type(&mut self, group: &mut Group, position: usize) -> Owned {
        let next = (position + 1) % group.members.len();
        let link = group.members[next].clone();
        if next < position && self.choices.chance(35) {
            return Owned::Product([self.plain_payload(group), link].into());
        }
        if group.may_have_queue && self.choices.chance(15) {
            group.may_have_queue = false;
            return Owned::Product([self.plain_payload(group), Owned::Queue(link.into())].into());
        }
        let leaf =
            if self.choices.chance(25) { self.plain_payload(group) } else { Owned::Plain(UNIT) };
        let mut alternatives = vec![leaf, self.node_type(group, link)];
        for _ in 0..self.choices.pick(&[0, 0, 0, 0, 1, 1, 2]) {
            let (link, is_leaf) = (self.choices.pick(&group.members), self.choices.chance(40));
            alternatives.push(if is_leaf {
                self.payload(group)
            } else {
                self.node_type(group, link)
            });
        }
        let turn = self.choices.below(alternatives.len());
        alternatives.rotate_left(turn);
        Owned::Sum(alternatives.into())
    }

    fn plain_payload(&mut self, group: &Group) -> Owned {
        let parameter = group.parameter.clone().filter(|_| !self.choices.chance(25));
        Owned::Plain(parameter.unwrap_or_else(|| self.plain_type()))
    }

    fn payload(&mut self, group: &Group) -> Owned {
        if self.choices.chance(22) { self.owned_type(1) } else { self.plain_payload(group) }
    }

    /// Its fields are in one cell, or else each link has a cell of its own.
    fn node_type(&mut self, group: &Group, link: Owned) -> Owned {
        let mut fields = vec![link];
        fields.extend(self.choices.chance(30).then(|| self.choices.pick(&group.members)));
        let is_inline = self.choices.chance(20);
        if is_inline {
            fields = fields.into_iter().map(|link| Owned::Cell(link.into())).collect();
        }
        for _ in 0..self.choices.pick(&[1, 1, 2, 1, 2, 0, 3]) {
            fields.insert(self.choices.below(fields.len() + 1), self.payload(group));
        }
        let node = self.product_of(&fields);
        if is_inline { node } else { Owned::Cell(node.into()) }
    }
}
