//! The primitives on references, and on the blocks that hold the elements of arrays.
//!
//! A block is a reference that holds an array of the core. While a constant is being built, it holds
//! [`Items`] instead.

use super::state::Wanted;
use super::state::{Items, KeptPart};
use super::{Evaluated, Evaluator, Stop};
use crate::residual::Operation;
use crate::retry::Building;
use crate::types::{Ground, Sort};
use crate::values::{Head, Held, ItemsId, Reference, Scalar, Value};
use lozenge_haskell::entities::Mutation;
use lozenge_ir::Atom;
use lozenge_spec::{InPlace, limits};

impl Evaluator<'_> {
    /// The operands end with the token of `IO` or `ST`, but for `Same` and `Index`.
    pub(super) fn mutation(
        &mut self,
        op: Mutation,
        element: Ground,
        operands: &[Value],
    ) -> Evaluated {
        match (op, operands) {
            (Mutation::New, [content, token]) => self.allocate(content.clone(), element, token),
            (Mutation::NewBlock, [size, item, token]) => {
                let content = self.full_array(size, item, element)?;
                self.allocate(content, element, token)
            }
            (Mutation::Same, [a, b]) => self.each_alternative(a, false, &mut |this, a| {
                this.each_alternative(b, false, &mut |_, b| {
                    Ok(Value::Atom(Atom::Bool(a.head() == b.head())))
                })
            }),
            (Mutation::Index, [sealed, index]) => {
                self.each_alternative(sealed, false, &mut |this, one| match one.head() {
                    Some(Head::Items(items)) => this.item(items, index.atom()),
                    _ => this.in_place_primitive(InPlace::At, element, &[one, index.clone()]),
                })
            }
            (_, [target, others @ .., token]) => {
                self.each_alternative(target, false, &mut |this, one| match one.head() {
                    Some(Head::Static(id)) => this.on_static(op, id, others, token),
                    Some(Head::Reference(reference)) => {
                        let result = this.on_reference(op, (reference, element), others)?;
                        Ok(this.paired(token.clone(), result))
                    }
                    _ => Err(this.unreachable()),
                })
            }
            _ => unreachable!("the primitive has its operands"),
        }
    }

    /// The library takes each pair apart at once, so it needs no type.
    pub(super) fn paired(&mut self, token: Value, result: Value) -> Value {
        self.data(self.program.base_constructor("(,)"), None, vec![token, result])
    }

    pub(super) fn unit(&mut self) -> Value {
        self.data(self.program.base_constructor("()"), Some(self.types.unit()), Vec::new())
    }

    fn allocate(&mut self, content: Value, element: Ground, token: &Value) -> Evaluated {
        let reference = self.new_reference(content)?;
        self.globals.element_types.insert(reference, element);
        let reference = self.node(Head::Reference(reference), Vec::new());
        Ok(self.paired(token.clone(), reference))
    }

    fn full_array(&mut self, size: &Value, item: &Value, element: Ground) -> Evaluated {
        if self.attempt.building == Building::Nothing && !self.attempt.mode.allows_effects() {
            return Err(Stop::Abandoned);
        }
        let size = self.known_size(size, "the size of an array", limits::CAPACITY)?;
        if self.types.sort(element) != Sort::Plain || self.types.is_linear(element) {
            return Err(self.cannot_store(element, "an array", self.site));
        }
        let item = self.evaluate_fields(item.clone(), element)?;
        if self.attempt.building == Building::Table
            && (size as usize > self.given.thresholds.table_items || !self.fits_a_table(element))
        {
            return Err(Stop::Abandoned);
        }
        if self.attempt.building != Building::Nothing {
            let items = self.caches.items.add(Items::new(element, size, item));
            return Ok(self.node(Head::Items(items), Vec::new()));
        }
        let (shape, mut atoms) = (self.shapes.plain(element), Vec::new());
        self.flatten(&item, shape, &mut atoms)?;
        let array = self.shapes.scalar(Scalar::Held(Held::Array(shape, size)));
        Ok(Value::Atom(Atom::Var(
            self.emit_one(Operation::InPlace(InPlace::FullArray, atoms), array)?,
        )))
    }

    fn on_reference(
        &mut self,
        op: Mutation,
        (reference, element): (Reference, Ground),
        operands: &[Value],
    ) -> Evaluated {
        // A top-level reference has no content while a constant is being worked out.
        let content = self.content_of(reference).ok_or(Stop::Abandoned)?;
        let on_array = match op {
            Mutation::Read => return Ok(content),
            Mutation::Write => {
                self.assign(reference, operands[0].clone());
                return Ok(self.unit());
            }
            Mutation::ReadBlock => InPlace::Get,
            Mutation::WriteBlock => InPlace::Set,
            _ => InPlace::Freeze,
        };
        let array = self.force(content, false)?;
        if let Some(Head::Items(items)) = array.head() {
            return match operands {
                [] => Ok(array),
                [index] => self.item(items, index.atom()),
                _ => self.set_item(items, operands[0].atom(), &operands[1]),
            };
        }
        let result = self.in_place_primitive(on_array, element, &[&[array], operands].concat())?;
        Ok(match on_array {
            InPlace::Set => {
                self.assign(reference, result);
                self.unit()
            }
            InPlace::Get => {
                self.assign(reference, result.parts()[0].clone());
                result.parts()[1].clone()
            }
            _ => result.parts()[0].clone(),
        })
    }

    /// The library has checked the index.
    fn item(&mut self, id: ItemsId, index: Atom) -> Evaluated {
        if let Atom::Int(index) = index {
            return Ok(self.caches.items[id].get(index.value() as u32).clone());
        }
        let Items { element, size, column, .. } = self.caches.items[id];
        let column = match column {
            Some(known) => known,
            None => {
                let row = |i| self.datum(self.caches.items[id].get(i).clone(), element);
                let rows = (0..size).map(row).collect::<Evaluated<Vec<_>>>()?;
                self.residual.tables.add(&Vec::from_iter(&rows))
            }
        };
        self.caches.items[id].column = Some(column);
        self.row(&self.residual.tables.columns[column].clone(), index)
    }

    fn set_item(&mut self, id: ItemsId, index: Atom, item: &Value) -> Evaluated {
        let Atom::Int(index) = index else { return Err(Stop::Abandoned) };
        let item = self.evaluate_fields(item.clone(), self.caches.items[id].element)?;
        self.caches.items[id].written.insert(index.value() as u32, item);
        Ok(self.unit())
    }

    /// Wraps a closed value so that its constants stay known through every call and branch.
    pub(super) fn keep(&mut self, value: Value, ty: Ground) -> Evaluated {
        let value = match self.types.sort(ty) {
            Sort::Plain => self.evaluate_fields(value, ty)?,
            _ => self.snapshot(&value)?,
        };
        let (mut key, mut waiting) = (Vec::new(), vec![value.clone()]);
        while let Some(part) = waiting.pop() {
            self.spend(1)?;
            key.push(match &part {
                Value::Atom(Atom::Var(_)) => return Ok(value),
                Value::Atom(atom) => KeptPart::Leaf(*atom),
                Value::Node(node) if matches!(node.head, Head::Reference(_)) => return Ok(value),
                Value::Node(node) => KeptPart::Node(node.head, node.parts.len()),
            });
            waiting.extend_from_slice(part.parts());
        }
        let id = *self.caches.kept_ids.entry(key).or_insert_with(|| self.caches.kept.add(value));
        Ok(self.node(Head::Kept(id), Vec::new()))
    }

    pub(super) fn kept(&mut self, wrapped: &Value) -> Evaluated {
        let wanted = Wanted { heads: &|head| matches!(head, Head::Kept(_)), others_trap: false };
        self.some_alternatives(wrapped, false, wanted, &mut |this, one| match one.head() {
            Some(Head::Kept(id)) => this.force(this.caches.kept[id].clone(), false),
            _ => Ok(one),
        })
    }
}
