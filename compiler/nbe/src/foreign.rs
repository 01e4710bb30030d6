//! Pointers, foreign calls and exports.

use crate::budget::Limited;
use crate::builder::Builder;
use crate::specialise::Argument;
use crate::value::Value;
use crate::{Evaluated, Evaluator, Stop};
use lozenge_ir::{Atom, Atoms, Exit, Function, Operation, Outside, PrototypeId, Scalar};
use lozenge_spec::{CType, Foreign, Prototype};

impl Evaluator<'_> {
    pub(super) fn foreign(&mut self, op: &Foreign, operands: &[Value]) -> Evaluated<()> {
        let outside = match op {
            Foreign::Call(c) | Foreign::CallPure(c) => Outside::Call(self.prototype(c)),
            Foreign::PlusPtr => Outside::Offset,
            Foreign::EqPtr => Outside::Equal,
            Foreign::Peek(access) => Outside::Peek(*access),
            Foreign::Poke(access) => Outside::Poke(*access),
            Foreign::SizeOf(ty) if ty.is_as_wide_as_a_pointer() => Outside::SizeOf(*ty),
            Foreign::SizeOf(CType::Int | CType::Unsigned) => return self.size_of_int(),
            Foreign::SizeOf(ty) => {
                return self.give(Value::Scalar(Atom::Int(i64::from(ty.bytes()).into())));
            }
            Foreign::NullPtr => return self.give(Value::Scalar(Scalar::Ptr.zero())),
            Foreign::Alloca(bytes) => return self.alloca(Outside::Reserve(*bytes), &operands[0]),
            &Foreign::AllocaAligned { bytes, alignment } => {
                return self.alloca(Outside::ReserveAligned { bytes, alignment }, &operands[0]);
            }
            Foreign::Export(c) => {
                self.export(c, &operands[0])?;
                return self.give(Value::Unit);
            }
            Foreign::MinusPtr => Outside::Difference,
            Foreign::Address(name) => {
                let (name, result) = (name.clone(), Some(CType::Pointer));
                Outside::Address(self.prototype(&Prototype {
                    name,
                    parameters: Vec::new(),
                    result,
                }))
            }
            Foreign::WriteError => Outside::WriteError,
            Foreign::Exit => Outside::Exit,
            Foreign::Argument => Outside::Argument,
            Foreign::Spell => Outside::Spell,
            Foreign::Raise => Outside::Raise,
            Foreign::Static { name, size, element } => {
                let element = element.expect("the checker has filled it in");
                return self.declare_static(name, (element, *size), operands);
            }
            Foreign::Load(name) | Foreign::Store(name) | Foreign::Exchange(name) => {
                return self.use_static(op, name, operands);
            }
            Foreign::Release => unreachable!("the checker makes no run-time forms"),
        };
        let value = match self.outside(outside, operands)?.pop().map(Value::Scalar) {
            Some(result) if op.takes_world() => self.tuple_of([Value::Unit, result])?,
            result => result.unwrap_or(Value::Unit),
        };
        self.give(value)
    }

    /// C's `int` has two bytes where a pointer has. Back ends are asked only for the size of a pointer.
    fn size_of_int(&mut self) -> Evaluated<()> {
        let (pointer, sizes) = (self.outside(Outside::SizeOf(CType::Pointer), &[])?[0], [2i64, 4]);
        let sizes = sizes.map(|bytes| Atom::Int(bytes.into()));
        self.branch(pointer, sizes[..1].into(), |evaluator, arm| {
            evaluator.give(Value::Scalar(sizes[arm]))
        })
    }

    fn alloca(&mut self, reserve: Outside, body: &Value) -> Evaluated<()> {
        let start = Value::Scalar(self.outside(reserve, &[])?[0]);
        let value =
            self.joined(|evaluator| evaluator.apply(body, &Argument::Value(start.clone())))?;
        self.outside(Outside::Release, &[start])?;
        self.give(value)
    }

    fn outside(&mut self, outside: Outside, operands: &[Value]) -> Limited<Atoms> {
        let mut atoms = Vec::new();
        operands.iter().try_for_each(|operand| self.scatter(operand, &mut atoms))?;
        self.emit(Operation::Outside(outside), atoms.into(), &outside.signature(&self.prototypes).1)
    }

    fn prototype(&mut self, c: &Prototype) -> PrototypeId {
        *self.prototype_ids.entry(c.clone()).or_insert_with(|| {
            self.prototypes.push(c.clone());
            PrototypeId::at(self.prototypes.len() - 1)
        })
    }

    /// `function` has no run-time variable in it: the checker sees to that.
    fn export(&mut self, c: &Prototype, function: &Value) -> Limited<()> {
        // Its own entry, so that exports are numbered in order even if one is also imported.
        self.prototypes.push(c.clone());
        let id = PrototypeId::at(self.prototypes.len() - 1);
        let outer =
            std::mem::replace(&mut self.builder, Builder::new(Function::new(c.name.clone())));
        let arguments = self.outside(Outside::Enter(id), &[])?.into_iter().map(Value::Scalar);
        let result =
            arguments.chain([Value::Unit]).try_fold(function.clone(), |function, argument| {
                self.joined(|evaluator| evaluator.apply(&function, &Argument::Value(argument)))
            });
        if let Some(result) = Stop::caught(result)? {
            self.outside(Outside::Leave(id), &[result])?;
            self.end(self.builder.current, Exit::Return(Atoms::new()))?;
        }
        let export = std::mem::replace(&mut self.builder, outer).function;
        self.add_function(export).map(drop)
    }
}
