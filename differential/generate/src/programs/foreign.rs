//! Raw pointers and foreign calls. A block is filled before anything reads it, each access is inside
//! it, and its pointer is known only to the steps made here, so none outlives it.

use super::Generator;
use super::build::{binary, int, literal, var};
use super::ty::{BOOL, INT, Ty, WORLD};
use crate::Feature;
use crate::programs::linked::{EXPORT_STEM, IMPORT_STEM};
use lozenge_spec::syntax::{Expr, Form, Mult, Name};
use lozenge_spec::{Access, Base, CType, Foreign, IntOp, IntType, Order, Prototype};

const WORD: usize = 8;
const POINTER: Ty = Ty::Base(Base::Ptr);

/// The variable that points at its start, and its size in words.
type Block = (Name, usize);

fn foreign<const N: usize>(op: Foreign, operands: [Expr; N]) -> Expr {
    Form::Foreign(op, operands.into()).into()
}

fn plus(pointer: Expr, bytes: Expr) -> Expr {
    foreign(Foreign::PlusPtr, [pointer, bytes])
}

fn plain(ty: CType) -> Access {
    Access { ty, is_volatile: false }
}

impl Generator<'_, '_> {
    pub(super) fn foreign_statement(&mut self, world: Expr) -> Expr {
        let world = self.named(world);
        if self.has(Feature::Foreign) && self.choices.chance(50) {
            self.event(&[], world)
        } else {
            self.allocated(&[], world)
        }
    }

    /// Nothing calls it, but it is compiled beside the program. Only static variables may come before it.
    pub(super) fn export(&mut self) {
        if self.is_linked {
            self.exports(0);
            return;
        }
        let (carrier, mut parameter) = (INT.with_world(), None);
        self.fuel = 8;
        let body = self.scoped(&Ty::action(carrier.clone()), |generator| {
            parameter = Some(generator.bind(&INT));
            generator.action(&carrier)
        });
        let function = Form::Lambda(parameter.expect("it was bound"), None, body).into();
        let number = CType::Fixed(IntType::I64);
        let c =
            Prototype { name: EXPORT_STEM.into(), parameters: vec![number], result: Some(number) };
        let (name, export) = (self.fresh("e"), foreign(Foreign::Export(c.into()), [function]));
        self.push_let(Mult::Many, vec![name], export, &Ty::Base(Base::Unit));
    }

    fn allocated(&mut self, outer: &[Block], world: Expr) -> Expr {
        let (start, words) = (self.fresh("p"), self.choices.between(1, 3));
        let blocks = [outer, &[(start.clone(), words)]].concat();
        let carrier = self.carrier_type(Order::Data, 1);
        let body = self.scoped(&carrier, |generator| {
            let mut world = world;
            for word in 0..words {
                let place = plus(var(&start), int(word * WORD));
                world = generator.poke(plain(CType::Fixed(IntType::I64)), place, world);
            }
            let steps = generator.choices.between(2, 6);
            let world = generator.steps(&blocks, steps, world);
            generator.share(30, |generator| generator.effects(&carrier, world))
        });
        let bytes = (words * WORD) as u32;
        let op = if self.has(Feature::Aligned) && self.choices.chance(60) {
            Foreign::AllocaAligned { bytes, alignment: 1 << self.choices.below(11) }
        } else {
            Foreign::Alloca(bytes)
        };
        let made = foreign(op, [Form::Lambda(start, None, body).into()]);
        let made = self.inferable(made, &carrier);
        self.unpack(made, &carrier)
    }

    fn steps(&mut self, blocks: &[Block], count: usize, mut world: Expr) -> Expr {
        for _ in 0..count {
            let can_nest = self.spend(1) && blocks.len() < 3;
            let step = self.choices.below(12);
            world = self.share(25, |generator| match step {
                0 if can_nest => generator.allocated(blocks, world),
                1 if can_nest => {
                    let either = generator.conditional(&WORLD, |generator, _| {
                        generator.scoped(&WORLD, |g| g.steps(blocks, 1, world.clone()))
                    });
                    generator.named(either)
                }
                2 => generator.through_memory(blocks, world),
                3 => generator.compare_pointers(blocks, world),
                4 | 5 if generator.has(Feature::Foreign) => generator.event(blocks, world),
                _ => {
                    let ty = generator.memory_type();
                    let place = generator.place(blocks, ty.bytes() as usize);
                    generator.access(plain(ty), place, world)
                }
            });
        }
        let world = self.show_unused(world);
        self.named(world)
    }

    pub(super) fn c_types(&self) -> impl Iterator<Item = CType> + use<> {
        let has_floats = self.has(Feature::Floats);
        CType::all().filter(move |ty| has_floats || !matches!(ty, CType::Float(_)))
    }

    /// Not `long` or its like, whose width is the machine's.
    pub(super) fn memory_type(&mut self) -> CType {
        let is_fixed = |ty: &CType| *ty != CType::Bool && !ty.is_as_wide_as_a_pointer();
        self.choices.pick(&self.c_types().filter(is_fixed).collect::<Vec<_>>())
    }

    /// A pointer with this many bytes after it, at any alignment.
    fn place(&mut self, blocks: &[Block], bytes: usize) -> Expr {
        let (start, words) = self.choices.pick(blocks);
        let places = words * WORD - bytes + 1;
        match self.choices.below(3) {
            0 => plus(var(&start), int(self.choices.below(places))),
            1 => {
                let offset = self.expr(&INT);
                let offset = self.inferable(offset, &INT);
                plus(var(&start), binary(IntOp::Mod, offset, int(places)))
            }
            // It may leave the block, if it comes back.
            _ => {
                let back = binary(IntOp::Sub, int(self.choices.below(places)), int(1000));
                plus(plus(var(&start), literal(IntType::I64, 1000)), back)
            }
        }
    }

    fn access(&mut self, access: Access, place: Expr, world: Expr) -> Expr {
        if self.choices.chance(45) {
            return self.poke(access, place, world);
        }
        let peek = foreign(Foreign::Peek(access), [place, world]);
        self.answered(peek, Ty::Base(access.ty.base()))
    }

    fn poke(&mut self, access: Access, place: Expr, world: Expr) -> Expr {
        let value = self.share(20, |generator| generator.expr(&Ty::Base(access.ty.base())));
        self.named(foreign(Foreign::Poke(access), [place, value, world]))
    }

    /// Keeps a pointer in a block of its own, reads it back and goes through it.
    fn through_memory(&mut self, blocks: &[Block], world: Expr) -> Expr {
        let (ty, access) = (self.memory_type(), plain(CType::Pointer));
        let (slot, target) = (self.fresh("p"), self.place(blocks, ty.bytes() as usize));
        let stored = foreign(Foreign::Poke(access), [var(&slot), target, world]);
        let body =
            Form::Lambda(slot.clone(), None, foreign(Foreign::Peek(access), [var(&slot), stored]));
        let (next, pointer) = (self.fresh("w"), self.fresh("p"));
        let (world, place) = (var(&next), var(&pointer));
        let loaded = foreign(Foreign::Alloca(WORD as u32), [body.into()]);
        self.push_let(Mult::One, vec![next, pointer], loaded, &POINTER.with_world());
        self.access(plain(ty), place, world)
    }

    fn compare_pointers(&mut self, blocks: &[Block], world: Expr) -> Expr {
        if !self.has(Feature::Addresses) || self.choices.chance(30) {
            let pointers = [self.place(blocks, WORD), self.place(blocks, WORD)];
            self.define(foreign(Foreign::EqPtr, pointers), &BOOL);
        } else if self.has(Feature::Foreign) && !self.is_linked && self.choices.chance(30) {
            let address = foreign(Foreign::Address("device_variable".into()), []);
            self.define(foreign(Foreign::MinusPtr, [address, foreign(Foreign::NullPtr, [])]), &INT);
        } else {
            // The distance between two blocks would be an event.
            let block = [self.choices.pick(blocks)];
            let pointers = [self.place(&block, 0), self.place(&block, 0)];
            self.define(foreign(Foreign::MinusPtr, pointers), &INT);
        }
        world
    }

    fn event(&mut self, blocks: &[Block], world: Expr) -> Expr {
        if self.is_linked {
            return self.foreign_call(&[], world);
        }
        if self.choices.chance(65) {
            return self.foreign_call(blocks, world);
        }
        let access = Access { ty: self.memory_type(), is_volatile: true };
        let register = int(0x4000_0000 + WORD * self.choices.below(2));
        self.access(access, plus(foreign(Foreign::NullPtr, []), register), world)
    }

    pub(super) fn foreign_call(&mut self, blocks: &[Block], world: Expr) -> Expr {
        let numbers: Vec<_> = self.c_types().filter(|ty| *ty != CType::Pointer).collect();
        let (mut parameters, mut operands) = (Vec::new(), Vec::new());
        for _ in 0..self.choices.below(4) {
            let is_pointer = !blocks.is_empty() && self.choices.chance(30);
            let ty = if is_pointer { CType::Pointer } else { self.choices.pick(&numbers) };
            parameters.push(ty);
            operands.push(match ty {
                CType::Pointer => self.place(blocks, 0),
                _ => self.share(30, |generator| generator.expr(&Ty::Base(ty.base()))),
            });
        }
        let result = self.choices.chance(65).then(|| self.choices.pick(&numbers));
        let name = self.fresh(IMPORT_STEM).text.as_ref().into();
        let c = Prototype { name, parameters, result }.into();
        let result = result.map(|ty| Ty::Base(ty.base()));
        if let Some(ty) = result.as_ref().filter(|_| self.choices.chance(30)) {
            self.define(Form::Foreign(Foreign::CallPure(c), operands).into(), ty);
            return world;
        }
        operands.push(world);
        let call = Form::Foreign(Foreign::Call(c), operands).into();
        match result {
            Some(ty) => self.answered(call, ty),
            None => self.named(call),
        }
    }
}
