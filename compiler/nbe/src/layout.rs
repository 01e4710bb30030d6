//! The layout of a type of kind `Type1`: the one list of scalars that holds any of its values.
//!
//! A product is its fields in turn. A sum is a tag, then slots that its alternatives share: of
//! each scalar type, as many as the widest alternative needs. A slot that is not in use holds zero.
//!
//! If one of two alternatives has a cell, that cell is the tag, and is null for the other. So a
//! list is one pointer.

use crate::Evaluator;
use crate::budget::Limited;
use crate::value::{Head, Value};
use lozenge_ir::{Atom, Scalar};
use lozenge_spec::normal::{Normal, NormalId};
use lozenge_spec::stack::grow;
use lozenge_spec::term::TypeForm;
use lozenge_spec::{Base, Holder};
use std::collections::BTreeMap;
use std::rc::Rc;

pub type Layout = Rc<[Scalar]>;

#[derive(Clone)]
pub struct LaidOut {
    scalars: Layout,
    /// The position of a cell that is never null.
    cell: Option<usize>,
    /// For a sum whose tag is a cell.
    niche: Option<Niche>,
}

#[derive(Clone, Copy)]
pub struct Niche {
    /// The alternative that has the cell.
    pub alternative: u32,
    /// Where the cell is in its payload.
    position: usize,
}

/// Where in a sum's layout the scalars of one payload go. The slots are sorted by type.
fn slots(
    sum: &[Scalar],
    payload: impl Iterator<Item = Scalar>,
    tag: Option<usize>,
) -> impl Iterator<Item = usize> {
    let mut next = BTreeMap::new();
    payload.enumerate().map(move |(i, ty)| {
        if tag == Some(i) {
            return 0;
        }
        let slot = next.entry(ty).or_insert_with(|| sum[1..].partition_point(|other| *other < ty));
        *slot += 1;
        *slot
    })
}

impl Niche {
    /// The position of the tag in the payload of this alternative, if it is there.
    fn tag_in(niche: Option<Niche>, alternative: u32) -> Option<usize> {
        niche.filter(|niche| niche.alternative == alternative).map(|niche| niche.position)
    }
}

impl Evaluator<'_> {
    /// `None` if the closed type `ty` holds a function or a polymorphic value.
    fn laid_out(&mut self, ty: NormalId) -> Limited<Option<LaidOut>> {
        if let Some(known) = self.layouts.get(&ty) {
            return Ok(known.clone());
        }
        self.budget.spend(1)?;
        let laid_out = grow(|| self.lay_out(ty))?;
        self.layouts.insert(ty, laid_out.clone());
        Ok(laid_out)
    }

    pub(super) fn data_layout(&mut self, ty: NormalId) -> Limited<Layout> {
        Ok(self.laid_out(ty)?.expect("its kind makes this type data").scalars)
    }

    pub(super) fn niche(&mut self, sum: NormalId) -> Limited<Option<Niche>> {
        Ok(self.laid_out(sum)?.and_then(|laid_out| laid_out.niche))
    }

    fn lay_out(&mut self, ty: NormalId) -> Limited<Option<LaidOut>> {
        if let Some(unfolded) = self.normals.unfold(ty)? {
            return self.laid_out(unfolded);
        }
        let Normal::Form(form) = &*self.normals.get(ty).clone() else { return Ok(None) };
        let (mut scalars, mut cell) = (Vec::new(), None);
        match form {
            TypeForm::Base(Base::Dia) | TypeForm::Held(Holder::Cell, ..) => {
                (scalars, cell) = (vec![Scalar::Cell], Some(0));
            }
            TypeForm::Base(base) => scalars.extend(Scalar::of_base(*base)),
            TypeForm::Held(Holder::Lazy, ..) if !self.is_its_own_value(ty)? => {
                scalars =
                    [&[Scalar::Ref], &*self.data_layout(self.state_and_value(ty)[1])?].concat();
            }
            TypeForm::Held(holder, ..) if holder.uses_arena() => scalars.push(Scalar::Ref),
            TypeForm::Held(Holder::Queue, ..) => scalars.extend([Scalar::Cell; 2]),
            TypeForm::Held(Holder::Array(capacity) | Holder::Table(capacity), _, element) => {
                scalars = self.columns(*element, *capacity)?;
            }
            TypeForm::Product(fields) => {
                // Products within it are opened here, or a deep nest would be copied at each level.
                let mut rest: Vec<_> = fields.iter().rev().map(|(_, field)| *field).collect();
                while let Some(field) = rest.pop() {
                    self.budget.spend(1)?;
                    if let Some(TypeForm::Product(inner)) = self.normals.form(field) {
                        rest.extend(inner.iter().rev().map(|(_, field)| *field));
                        continue;
                    }
                    let Some(field) = self.laid_out(field)? else { return Ok(None) };
                    self.budget.spend(field.scalars.len())?;
                    cell = cell.or(field.cell.map(|position| scalars.len() + position));
                    scalars.extend_from_slice(&field.scalars);
                }
            }
            TypeForm::Sum(alternatives) => {
                let payloads = alternatives.iter().map(|(.., payload)| self.laid_out(*payload));
                let payloads = payloads.collect::<Limited<Option<Vec<_>>>>()?;
                return payloads.map(|payloads| self.lay_out_sum(&payloads)).transpose();
            }
            _ => return Ok(None),
        }
        Ok(Some(LaidOut { scalars: scalars.into(), cell, niche: None }))
    }

    fn lay_out_sum(&mut self, payloads: &[LaidOut]) -> Limited<LaidOut> {
        let niche = |(payload, alternative): (&LaidOut, u32)| {
            payload.cell.map(|position| Niche { alternative, position })
        };
        let niche = match payloads {
            // With a cell in each, a tag and one shared slot are no larger.
            [a, b] if a.cell.is_some() != b.cell.is_some() => {
                payloads.iter().zip(0..).find_map(niche)
            }
            _ => None,
        };
        let mut widest = BTreeMap::new();
        for (payload, alternative) in payloads.iter().zip(0..) {
            self.budget.spend(1 + payload.scalars.len())?;
            let (mut needed, tag) = (BTreeMap::new(), Niche::tag_in(niche, alternative));
            for (_, &ty) in payload.scalars.iter().enumerate().filter(|(i, _)| tag != Some(*i)) {
                let count = *needed.entry(ty).and_modify(|n| *n += 1).or_insert(1);
                widest.entry(ty).and_modify(|most| *most = count.max(*most)).or_insert(count);
            }
        }
        let tag = if niche.is_some() { Scalar::Cell } else { Scalar::tag(payloads.len()) };
        let slots = widest.into_iter().flat_map(|(ty, n)| std::iter::repeat_n(ty, n));
        Ok(LaidOut { scalars: [tag].into_iter().chain(slots).collect(), cell: None, niche })
    }

    /// Appends the scalars of a value of kind `Type1`, in the order of its type's layout.
    pub(super) fn scatter(&mut self, value: &Value, atoms: &mut Vec<Atom>) -> Limited<()> {
        self.budget.spend(1)?;
        match value {
            Value::Unit => {}
            Value::Scalar(atom) => atoms.push(*atom),
            Value::Compound(compound) => {
                let parts = self.parts(compound)?;
                grow(|| parts.iter().try_for_each(|part| self.scatter(part, atoms)))?;
            }
        }
        Ok(())
    }

    /// The inverse of [`Self::scatter`]: takes a value of type `ty` from the front of `atoms`.
    pub(super) fn gather(&mut self, ty: NormalId, atoms: &mut &[Atom]) -> Limited<Value> {
        if let Some(unfolded) = self.normals.unfold(ty)? {
            return grow(|| self.gather(unfolded, atoms));
        }
        if let Normal::Form(TypeForm::Product(fields)) = &*self.normals.get(ty).clone() {
            let fields = fields.iter().map(|(_, field)| self.gather(*field, atoms));
            let fields = grow(|| fields.collect::<Limited<_>>())?;
            return self.compound(Head::Tuple, fields);
        }
        let own = atoms.split_off(..self.data_layout(ty)?.len()).expect("they fit the layout");
        let head = match (self.normals.form(ty), own) {
            (Some(TypeForm::Sum(_)), _) => Head::Data(ty),
            (Some(TypeForm::Held(holder, ..)), [atom]) if holder.uses_arena() => {
                return Ok(Value::Scalar(*atom));
            }
            (Some(TypeForm::Held(holder, ..)), _) if *holder != Holder::Cell => Head::Tuple,
            (_, [atom]) => return Ok(Value::Scalar(*atom)),
            _ => return Ok(Value::Unit),
        };
        self.compound(head, own.iter().copied().map(Value::Scalar).collect())
    }

    pub(super) fn inject(
        &mut self,
        sum: NormalId,
        alternative: u32,
        payload: Value,
    ) -> Limited<Value> {
        let tag =
            Value::Scalar(Scalar::tag(self.alternatives(sum).len()).constant(alternative as usize));
        let Some(LaidOut { scalars, niche, .. }) = self.laid_out(sum)? else {
            return self.compound(Head::Sum([alternative].into()), [tag, payload].into());
        };
        let mut atoms = Vec::new();
        self.scatter(&payload, &mut atoms)?;
        let mut parts: Vec<_> = scalars.iter().map(|ty| Value::Scalar(ty.zero())).collect();
        if niche.is_none() {
            parts[0] = tag;
        }
        let types = atoms.iter().map(|atom| self.builder.function.type_of(*atom));
        slots(&scalars, types, Niche::tag_in(niche, alternative))
            .zip(&atoms)
            .for_each(|(slot, atom)| parts[slot] = Value::Scalar(*atom));
        self.compound(Head::Data(sum), parts.into())
    }

    /// The payload of a [`Head::Data`] with these parts, supposing it is this alternative.
    pub(super) fn project(
        &mut self,
        sum: NormalId,
        parts: &[Value],
        alternative: u32,
    ) -> Limited<Value> {
        let (ty, tag) = (
            self.alternatives(sum)[alternative as usize].2,
            Niche::tag_in(self.niche(sum)?, alternative),
        );
        let (layout, payload) = (self.data_layout(sum)?, self.data_layout(ty)?);
        let atoms: Vec<_> =
            slots(&layout, payload.iter().copied(), tag).map(|i| parts[i].atom()).collect();
        self.gather(ty, &mut atoms.as_slice())
    }

    pub(super) fn alternatives(
        &self,
        sum: NormalId,
    ) -> &[(Rc<str>, lozenge_spec::syntax::Mult, NormalId)] {
        let Some(TypeForm::Sum(alternatives)) = self.normals.form(sum) else {
            unreachable!("only a sum has alternatives")
        };
        alternatives
    }
}
