//! The core for each primitive.

use super::steps::unreachable;
use super::{Core, Emitted, Emitter, pure};
use crate::flow::{ClassId, Layout, Slot};
use crate::stores::Stored;
use crate::term::*;
use lozenge_spec::syntax::{Decl, Expr, Form, Mult, Name};
use lozenge_spec::{Base, Diagnostic, Foreign, InPlace, limits};
use lozenge_specialiser::emit::syntax::var;
use std::rc::Rc;

pub(super) fn static_name(class: ClassId) -> Rc<str> {
    format!("s{}", class.0).into()
}

impl Emitter<'_> {
    /// An operand that has been evaluated, and is a scalar or a mutable array.
    pub(super) fn scalar(&mut self, atom: Atom) -> Expr {
        let class = self.slot_of(atom).map_or(ClassId::default(), |slot| slot.class);
        self.atom(atom, Slot::evaluated(class))
    }

    /// `form` is given the `World` after its operands.
    fn on_the_world(
        &mut self,
        mut operands: Vec<Expr>,
        form: impl FnOnce(Vec<Expr>) -> Form,
        result: Option<ClassId>,
    ) -> Core {
        self.ledger.note_effect(self.unit);
        operands.push(var("w"));
        let expr = Expr { span: self.place, form: form(operands).into() };
        let Some(unit) = result else { return Core { expr, acts: true } };
        self.decls.push(Decl::Let {
            mult: Mult::One,
            names: vec![Name::new("w")],
            annotation: None,
            value: expr,
        });
        self.unit_value(unit)
    }

    fn unit_value(&mut self, class: ClassId) -> Core {
        pure(self.atom(Atom::Con(self.module.unit), Slot::evaluated(class)))
    }

    /// `class` is that of the result.
    pub(super) fn primitive(
        &mut self,
        op: &Op,
        operands: &[Atom],
        class: ClassId,
    ) -> Emitted<Core> {
        let Some((_, result)) = op.signature() else {
            return if *op == Op::Alloca {
                self.alloca(operands)
            } else {
                Ok(self.on_mutable(op, operands, class))
            };
        };
        let mut operands: Vec<_> = operands.iter().map(|atom| self.scalar(*atom)).collect();
        let form = |operands| match op {
            Op::Core(prim, _) => Form::Prim(*prim, operands),
            Op::Foreign(op) => Form::Foreign(op.clone(), operands),
            _ => unreachable!("the others are not written so"),
        };
        let table = match op {
            _ if op.takes_world() => {
                return Ok(self.on_the_world(
                    operands,
                    form,
                    (result == Base::Unit).then_some(class),
                ));
            }
            Op::KnownOr => return Ok(pure(operands.remove(0))),
            Op::Text => {
                self.has_text = true;
                "text".to_owned()
            }
            Op::Table(items) => {
                let known = self.tables.iter().position(|own| own == items);
                self.tables.extend(known.is_none().then(|| items.clone()));
                format!("table{}", known.unwrap_or(self.tables.len() - 1))
            }
            _ if result == Base::Unit => {
                return Ok(self.for_its_effect(form(operands).into(), class));
            }
            _ => return Ok(pure(form(operands).into())),
        };
        Ok(pure(Form::Apply(var(&table), operands.remove(0)).into()))
    }

    fn for_its_effect(&mut self, mut value: Expr, unit: ClassId) -> Core {
        value.span = self.place;
        self.decls.push(Decl::Let {
            mult: Mult::Many,
            names: vec![Name::new("_")],
            annotation: None,
            value,
        });
        self.unit_value(unit)
    }

    fn on_mutable(&mut self, op: &Op, operands: &[Atom], class: ClassId) -> Core {
        let is_new = matches!(op, Op::NewMutable { .. });
        let array =
            if is_new { Some(class) } else { self.slot_of(operands[0]).map(|slot| slot.class) };
        let Some((array, &(Layout::Mutable(element) | Layout::Static { element, .. }))) =
            array.map(|array| (array, self.flow.layouts.layout(array)))
        else {
            return pure(unreachable());
        };
        let is_static = matches!(self.flow.layouts.layout(array), Layout::Static { .. });
        let (in_place, others) = match op {
            _ if is_static && is_new => return pure(Form::Unit.into()),
            Op::Same if is_static => return pure(Form::Bool(true).into()),
            Op::NewMutable { .. } => (InPlace::NewMutable, 1),
            Op::Read => (InPlace::Read, 2),
            Op::Write | Op::Tie => (InPlace::Write, 2),
            Op::Same => (InPlace::Same, 2),
            _ => (InPlace::Copy, 1),
        };
        let mut all: Vec<_> = operands[..others].iter().map(|atom| self.scalar(*atom)).collect();
        all.extend(operands.get(others).map(|atom| self.atom(*atom, Slot::evaluated(element))));
        if is_static {
            self.statics.insert(array);
            let (access, unit) = if *op == Op::Read {
                (Foreign::Load(static_name(array)), None)
            } else {
                (Foreign::Store(static_name(array)), Some(class))
            };
            return self.on_the_world(
                all.split_off(1),
                |operands| Form::Foreign(access, operands),
                unit,
            );
        }
        if let InPlace::NewMutable | InPlace::Copy = in_place {
            self.ledger.note_store(self.unit, self.site, Stored::Mutable);
        }
        let expr = Form::InPlace(in_place, all).into();
        if in_place == InPlace::Write { self.for_its_effect(expr, class) } else { pure(expr) }
    }

    fn known_size(&self, size: Atom, what: &str) -> Emitted<u32> {
        let Atom::Scalar(Scalar::Int(known)) = size else {
            return Err(Diagnostic::rejected(format!("{what} must be known at compile time"))
                .label(self.site, "this one is not")
                .help("give the largest that it may need, and use as much of that as you do"));
        };
        u32::try_from(known.value()).ok().filter(|bytes| *bytes <= limits::BLOCK_BYTES).ok_or_else(
            || {
                let label = format!("{} is not from 0 to {}", known.value(), limits::BLOCK_BYTES);
                Diagnostic::rejected(format!("this cannot be {what}")).label(self.site, label)
            },
        )
    }

    fn alloca(&mut self, operands: &[Atom]) -> Emitted<Core> {
        let bytes = self.known_size(operands[0], "the size of a block")?;
        let op = match self.known_size(operands[1], "the alignment of a block")? {
            ..=8 => Foreign::Alloca(bytes),
            alignment => Foreign::AllocaAligned { bytes, alignment },
        };
        let arguments = |this: &mut Self, slots: Vec<Slot>| {
            let pointer = this.convert(var("pointer"), Slot::evaluated(slots[0].class), slots[0]);
            vec![pointer, this.atom(Atom::Con(this.module.unit), slots[1])]
        };
        let Core { expr, acts } = self.apply(operands[2], arguments, 2);
        Ok(Core {
            expr: Form::Foreign(op, vec![Form::Lambda(Name::new("pointer"), None, expr).into()])
                .into(),
            acts,
        })
    }
}
