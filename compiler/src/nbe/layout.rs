//! The layout of a type of kind `Type1`: the one list of scalars that holds any of its values.
//!
//! A product is its fields in turn. A sum is a tag, then slots that its alternatives share: of
//! each scalar type, as many as the widest alternative needs. A slot that is not in use holds zero.

use super::Evaluator;
use super::budget::Limited;
use super::value::{Head, Value};
use crate::ir::{Atom, Scalar};
use lozenge_spec::Base;
use lozenge_spec::normal::{Normal, NormalId};
use lozenge_spec::stack::grow;
use lozenge_spec::term::TypeForm;
use std::collections::BTreeMap;
use std::rc::Rc;

pub type Layout = Rc<[Scalar]>;

/// Where in a sum's layout the scalars of one payload go. The slots are sorted by type.
fn slots(sum: &[Scalar], payload: impl Iterator<Item = Scalar>) -> impl Iterator<Item = usize> {
    let mut next = BTreeMap::new();
    payload.map(move |ty| {
        let slot = next.entry(ty).or_insert_with(|| sum[1..].partition_point(|other| *other < ty));
        *slot += 1;
        *slot
    })
}

impl Evaluator<'_> {
    /// `None` if the closed type `ty` holds a function or a polymorphic value.
    pub(super) fn layout(&mut self, ty: NormalId) -> Limited<Option<Layout>> {
        if let Some(known) = self.layouts.get(&ty) {
            return Ok(known.clone());
        }
        let mut scalars = Vec::new();
        let layout = self.lay_out(ty, &mut scalars)?.then(|| Layout::from(scalars));
        self.layouts.insert(ty, layout.clone());
        Ok(layout)
    }

    pub(super) fn data_layout(&mut self, ty: NormalId) -> Limited<Layout> {
        Ok(self.layout(ty)?.expect("its kind makes this type data"))
    }

    /// Appends the layout of `ty`, and says whether it has one.
    fn lay_out(&mut self, ty: NormalId, scalars: &mut Vec<Scalar>) -> Limited<bool> {
        self.budget.spend(1)?;
        match &*self.normals.get(ty).clone() {
            Normal::Form(TypeForm::Base(Base::Unit | Base::World)) => {}
            Normal::Form(TypeForm::Base(Base::Bool)) => scalars.push(Scalar::Bool),
            Normal::Form(TypeForm::Base(Base::Int(int))) => scalars.push(Scalar::Int(*int)),
            Normal::Form(TypeForm::Product(fields)) => {
                for (_, field) in fields {
                    if !grow(|| self.lay_out(*field, scalars))? {
                        return Ok(false);
                    }
                }
            }
            Normal::Form(TypeForm::Sum(alternatives)) => {
                let mut widest = BTreeMap::new();
                for (.., payload) in alternatives {
                    let Some(payload) = grow(|| self.layout(*payload))? else { return Ok(false) };
                    self.budget.spend(1 + payload.len())?;
                    let mut needed = BTreeMap::new();
                    for &ty in payload.iter() {
                        let count = *needed.entry(ty).and_modify(|n| *n += 1).or_insert(1);
                        widest
                            .entry(ty)
                            .and_modify(|most| *most = count.max(*most))
                            .or_insert(count);
                    }
                }
                scalars.push(Scalar::tag(alternatives.len()));
                scalars.extend(widest.into_iter().flat_map(|(ty, n)| std::iter::repeat_n(ty, n)));
            }
            _ => return Ok(false),
        }
        Ok(true)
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
        if let Normal::Form(TypeForm::Product(fields)) = &*self.normals.get(ty).clone() {
            let fields = fields.iter().map(|(_, field)| self.gather(*field, atoms));
            let fields = grow(|| fields.collect::<Limited<_>>())?;
            return self.compound(Head::Tuple, fields);
        }
        let own = atoms.split_off(..self.data_layout(ty)?.len()).expect("they fit the layout");
        match (self.normals.form(ty), own) {
            (Some(TypeForm::Sum(_)), _) => {
                self.compound(Head::Data(ty), own.iter().copied().map(Value::Scalar).collect())
            }
            (_, [atom]) => Ok(Value::Scalar(*atom)),
            _ => Ok(Value::Unit),
        }
    }

    pub(super) fn inject(
        &mut self,
        sum: NormalId,
        alternative: u32,
        payload: Value,
    ) -> Limited<Value> {
        let tag =
            Value::Scalar(Scalar::tag(self.alternatives(sum).len()).constant(alternative as usize));
        let Some(layout) = self.layout(sum)? else {
            return self.compound(Head::Sum([alternative].into()), [tag, payload].into());
        };
        let mut atoms = Vec::new();
        self.scatter(&payload, &mut atoms)?;
        let mut parts: Vec<_> = layout.iter().map(|ty| Value::Scalar(ty.zero())).collect();
        parts[0] = tag;
        let types = atoms.iter().map(|atom| self.builder.function.type_of(*atom));
        slots(&layout, types)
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
        let ty = self.alternatives(sum)[alternative as usize].2;
        let (layout, payload) = (self.data_layout(sum)?, self.data_layout(ty)?);
        let atoms: Vec<_> =
            slots(&layout, payload.iter().copied()).map(|i| parts[i].atom()).collect();
        self.gather(ty, &mut atoms.as_slice())
    }

    fn alternatives(&self, sum: NormalId) -> &[(Rc<str>, lozenge_spec::syntax::Mult, NormalId)] {
        let Some(TypeForm::Sum(alternatives)) = self.normals.form(sum) else {
            unreachable!("only a sum has alternatives")
        };
        alternatives
    }
}
