//! Arrays. Each is filled where it is made and only read after that, so any variables may share one.

use super::INT;
use super::body::Body;
use super::values::{int, literal};
use lozenge_ir::{Atom, Memory, Operation, Scalar, Var};
use lozenge_spec::{IntOp, IntType};

impl Body<'_, '_, '_> {
    fn memory(&mut self, memory: Memory, operands: &[Atom], result: Scalar) -> Atom {
        Atom::Var(self.emit(Operation::Memory(memory), operands, &[result])[0])
    }

    fn push(&mut self, array: Atom, item: Atom) {
        self.emit(Operation::Memory(Memory::Push), &[array, item], &[]);
    }

    /// The program's type of array, and its capacity.
    fn array_type(&self) -> (Scalar, usize) {
        match self.style.array {
            Some(ty @ Scalar::Array(_, capacity)) => (ty, capacity as usize),
            _ => unreachable!("the program has arrays"),
        }
    }

    /// One that is made within the current block.
    pub fn short_array(&mut self) -> Var {
        let array = self.memory(Memory::NewArray, &[], self.array_type().0);
        for _ in 0..self.choices.below(4) {
            let item = self.number(self.style.theme.ty);
            self.push(array, item);
        }
        array.var().expect("an instruction made it")
    }

    /// Its length is known only at run time. In a recursion it differs by depth.
    pub fn make_array(&mut self) {
        if self.choices.chance(35) {
            let array = self.short_array();
            return self.scope.push(array);
        }
        let ((ty, capacity), item_type) = (self.array_type(), self.style.theme.ty);
        let source = self.depth.map_or_else(|| self.number(IntType::I64), Atom::Var);
        let scaled = self.binary(IntOp::Mul, source, int(capacity / 3 + 2));
        let length = self.binary(IntOp::Mod, scaled, int(capacity + 1));
        let (seed, salt) = (self.number(item_type), self.converted(source, item_type));
        let (first, array) =
            (self.binary(IntOp::Add, seed, salt), self.memory(Memory::NewArray, &[], ty));
        self.fold((length, capacity), first, |body, _, item| {
            body.push(array, item);
            body.binary(IntOp::Add, item, literal(item_type, 3))
        });
        self.scope.extend(array.var());
    }

    /// Brings its length, or an item if there is one, into scope.
    pub fn look_into_array(&mut self) {
        let (array, item) = (self.atom(self.array_type().0), Scalar::Int(self.style.theme.ty));
        let length = self.memory(Memory::Length, &[array], INT);
        if self.choices.chance(30) {
            let bound = int(self.array_type().1 - self.choices.below(2));
            let op = self.choices.pick(&[IntOp::Lt, IntOp::Le, IntOp::Eq]);
            let is_short = self.binary(op, length, bound);
            return self.scope.extend([length, is_short].into_iter().filter_map(Atom::var));
        }
        let index = self.masked(IntType::I64, 3);
        let is_within = self.binary(IntOp::Lt, index, length);
        self.either(is_within, &[item], |body, holds| {
            let value =
                if holds { body.memory(Memory::Read, &[array, index], item) } else { item.zero() };
            [value][..].into()
        });
    }

    /// A number that depends on the length and on each item.
    pub fn digest(&mut self, array: Var) -> Atom {
        let (array, item) = (Atom::Var(array), Scalar::Int(self.style.theme.ty));
        let length = self.memory(Memory::Length, &[array], INT);
        self.fold((length, self.array_type().1), length, |body, index, so_far| {
            let item = body.memory(Memory::Read, &[array, index], item);
            let (item, scaled) =
                (body.converted(item, IntType::I64), body.binary(IntOp::Mul, so_far, int(31)));
            body.binary(IntOp::Add, scaled, item)
        })
    }
}
