//! Pointers, imports and exports. The core oracle's `Outside` traces them, as `spec/foreign.md` says.

use crate::heap::{Object, Value};
use crate::machine::{Control, Frame, Machine};
use crate::types::Ground;
use crate::{STUCK, Step};
use lozenge_haskell::entities::Pointing;
use lozenge_spec::term::{Form, Term};
use lozenge_spec::{Access, CType, Foreign, Resource};

impl<'p> Machine<'p, '_> {
    pub(crate) fn value_of(&mut self, form: &Form) -> Step<Value> {
        Ok(match *form {
            Form::Int(int) => Value::Int(int),
            Form::Float(float) => Value::Float(float),
            Form::Bool(truth) => Value::Bool(truth),
            Form::Unit => self.data(self.known.unit, &[]),
            Form::Pointer(pointer) => self.heap.value(Object::Pointer(pointer)),
            _ => return Err(STUCK),
        })
    }

    fn term_of(&self, value: Value) -> Step<Term> {
        Ok(Term::new(match (value, self.heap.object(value)) {
            (Value::Int(int), _) => Form::Int(int),
            (Value::Float(float), _) => Form::Float(float),
            (Value::Bool(truth), _) => Form::Bool(truth),
            (_, Some(Object::Pointer(pointer))) => Form::Pointer(*pointer),
            _ => return Err(STUCK),
        }))
    }

    /// An operation that takes the `World` has it last, and pairs it with the result.
    fn foreign(&mut self, op: Foreign, arguments: &[Value]) -> Step<Value> {
        let (operands, world) = match arguments.split_last() {
            Some((world, operands)) if op.takes_world() => (operands, Some(self.advance(*world)?)),
            _ => (arguments, None),
        };
        let operands = operands.iter().map(|value| self.term_of(*value)).collect::<Step<_>>()?;
        let result = self.outside.foreign(&op, operands)?;
        let result = self.value_of(result.form())?;
        Ok(world.map_or(result, |world| self.pair(world, result)))
    }

    pub(crate) fn import(&mut self, position: usize, arguments: &[Value]) -> Step<Value> {
        let import = &self.program.imports[position];
        if import.is_address {
            return self.foreign(Foreign::Address(import.prototype.name.clone()), &[]);
        }
        let call = if import.is_pure { Foreign::CallPure } else { Foreign::Call };
        self.foreign(call(import.prototype.clone()), arguments)
    }

    pub(crate) fn pointing(
        &mut self,
        op: Pointing,
        types: &[Ground],
        arguments: &[Value],
    ) -> Step<Value> {
        let (op, arguments) = match op {
            Pointing::Null => (Foreign::NullPtr, &[][..]),
            Pointing::SizeOf => (Foreign::SizeOf(self.c_type(types[0])?), &[][..]),
            Pointing::Spell => (Foreign::Spell, arguments),
            Pointing::Raise => (Foreign::Raise, arguments),
            Pointing::Plus => (Foreign::PlusPtr, arguments),
            Pointing::Minus => (Foreign::MinusPtr, arguments),
            Pointing::WriteError => (Foreign::WriteError, arguments),
            Pointing::Exit => (Foreign::Exit, arguments),
            Pointing::Argument => (Foreign::Argument, arguments),
            Pointing::Equal => (Foreign::EqPtr, arguments),
            Pointing::Peek { is_volatile } => {
                (Foreign::Peek(Access { ty: self.c_type(types[0])?, is_volatile }), arguments)
            }
            Pointing::Poke { is_volatile } => {
                (Foreign::Poke(Access { ty: self.c_type(types[0])?, is_volatile }), arguments)
            }
            Pointing::Alloca => return Err(STUCK),
        };
        self.foreign(op, arguments)
    }

    fn c_type(&mut self, ty: Ground) -> Step<CType> {
        let heads = [ty, self.types.unwrapped(ty)].map(|ty| self.types.head(ty));
        heads.iter().find_map(|head| self.program.type_constructors[*head].c_type()).ok_or(STUCK)
    }

    pub(crate) fn alloca(&mut self, size: Value, body: Value, world: Value) -> Step<Control<'p>> {
        let size = u32::try_from(self.int(size)?.value().max(0)).or(Err(Resource::Stack))?;
        let block = self.heap.value(Object::Pointer(self.outside.reserve(size)));
        self.stack.push(Frame::Release);
        self.push_arguments(&[block, world]);
        self.force(body)
    }

    /// Runs a program that has no `main`: the input says which exports are called, and with what.
    pub(crate) fn serve_exports(&mut self) -> Step<()> {
        let exports = &self.program.foreign_exports;
        while let Some((export, code)) = self.outside.next_export()?.and_then(|i| exports.get(i)) {
            let mut arguments = Vec::new();
            for ty in &export.prototype.parameters {
                let argument = self.outside.argument(*ty)?;
                arguments.push(self.value_of(argument.form())?);
            }
            arguments.extend((!export.is_pure).then_some(Value::World(self.effects)));
            let mut result = self.call(*code, &arguments)?;
            if let (false, Some(Object::Data { fields, .. })) =
                (export.is_pure, self.heap.object(result))
            {
                let (world, own) = (fields[0], fields[1]);
                result = self.advance(world).map(|_| own)?;
            }
            let mut results = Vec::new();
            if export.prototype.result.is_some() {
                let control = self.need(result)?;
                let result = self.finish(control)?;
                results.push(self.term_of(result)?);
            }
            self.outside.returned(&export.prototype.name, &results)?;
        }
        Ok(())
    }
}
