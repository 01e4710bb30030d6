//! Raw pointers and foreign calls.

use super::state::Continuation;
use super::{Evaluated, Evaluator, Stop};
use crate::residual::Operation;
use crate::types::Ground;
use crate::values::{Head, Held, Scalar, Shape, Value};
use lozenge_haskell::entities::Crossing;
use lozenge_haskell::entities::Pointing;
use lozenge_spec::{Access, Base, CType, Foreign, limits};

impl Evaluator<'_> {
    pub(super) fn base_shape(&mut self, base: Base) -> Shape {
        match base {
            Base::Int(ty) => Scalar::Int(ty).shape(),
            Base::Float(ty) => Scalar::Float(ty).shape(),
            Base::Bool => Scalar::Bool.shape(),
            Base::Ptr => self.shapes.scalar(Scalar::Held(Held::Ptr)),
            _ => {
                let ty = self.types.named(if base == Base::World { "World" } else { "()" }, &[]);
                self.shapes.plain(ty)
            }
        }
    }

    /// `result` is the type that `op` gives. If `op` takes the `World`, it gives a pair, even with `()`.
    fn emit_foreign(&mut self, op: Foreign, operands: &[Value], mut result: Ground) -> Evaluated {
        if op.takes_world() {
            let world = self.types.named("World", &[]);
            result = self.types.named("(,)", &[world, result]);
        }
        let (shape, mut vars) = (self.shapes.plain(result), Vec::new());
        let value = self.fresh(shape, &mut vars)?;
        self.emit(Operation::Foreign(op, operands.iter().map(Value::atom).collect()), vars)?;
        Ok(value)
    }

    pub(super) fn import(
        &mut self,
        position: usize,
        function: &Value,
        operands: &[Value],
    ) -> Evaluated {
        let Crossing { prototype, is_pure, is_address, result, .. } =
            self.program.imports[position].clone();
        let Some(Head::Closure(closure)) = function.head() else {
            unreachable!("it is being applied")
        };
        let result = self.types.ground(result, closure.env);
        if is_pure {
            let op = if is_address {
                Foreign::Address(prototype.name.clone())
            } else {
                Foreign::CallPure(prototype)
            };
            return self.emit_foreign(op, operands, result);
        }
        // C may call an export, which needs the state that lasts.
        let (world, others) = operands.split_last().expect("it takes the `World`");
        let (world, resting) = self.put_down(world.clone(), false)?;
        let pair =
            self.emit_foreign(Foreign::Call(prototype), &[others, &[world]].concat(), result)?;
        let world = self.take_up(&resting, pair.parts()[0].clone())?;
        Ok(self.with_parts(&pair, vec![world, pair.parts()[1].clone()]))
    }

    fn stored_as(&mut self, ty: Ground) -> CType {
        let own = self.program.type_constructors[self.types.con(ty)].c_type();
        let inner = self.types.representation(ty);
        own.or(self.program.type_constructors[self.types.con(inner)].c_type())
            .expect("the library stores only what C has")
    }

    /// `ty` is the type that is pointed to.
    pub(super) fn pointing(&mut self, op: Pointing, ty: Ground, operands: &[Value]) -> Evaluated {
        let op = match op {
            Pointing::Null if self.attempt.building != crate::retry::Building::Nothing => {
                self.base_shape(Base::Ptr);
                return Ok(Value::Atom(lozenge_ir::Scalar::Ptr.zero()));
            }
            Pointing::Minus => Foreign::MinusPtr,
            Pointing::WriteError => Foreign::WriteError,
            Pointing::Exit => Foreign::Exit,
            Pointing::Argument => Foreign::Argument,
            Pointing::Null => Foreign::NullPtr,
            Pointing::Plus => Foreign::PlusPtr,
            Pointing::Equal => Foreign::EqPtr,
            Pointing::Peek { is_volatile } => {
                Foreign::Peek(Access { ty: self.stored_as(ty), is_volatile })
            }
            Pointing::Poke { is_volatile } => {
                Foreign::Poke(Access { ty: self.stored_as(ty), is_volatile })
            }
            Pointing::SizeOf => Foreign::SizeOf(self.stored_as(ty)),
            Pointing::Spell => Foreign::Spell,
            Pointing::Raise => Foreign::Raise,
            Pointing::Alloca => return self.alloca(operands),
        };
        let operands = if let Foreign::NullPtr | Foreign::SizeOf(_) = op { &[] } else { operands };
        let result = match op {
            Foreign::Peek(_) => ty,
            Foreign::Poke(_) | Foreign::WriteError | Foreign::Exit | Foreign::Raise => {
                self.types.named("()", &[])
            }
            Foreign::EqPtr | Foreign::Spell => self.types.named("Bool", &[]),
            Foreign::SizeOf(_) | Foreign::MinusPtr | Foreign::Argument => {
                self.types.named("Int", &[])
            }
            // All pointers have one shape.
            _ => self.types.named("Ptr", &[ty]),
        };
        self.emit_foreign(op, operands, result)
    }

    /// The body is like the only arm of a branch.
    fn alloca(&mut self, operands: &[Value]) -> Evaluated {
        let bytes = self.known_size(&operands[0], "the size of a block", limits::BLOCK_BYTES)?;
        let op =
            match self.known_size(&operands[1], "the alignment of a block", limits::BLOCK_BYTES)? {
                ..=8 => Foreign::Alloca(bytes),
                alignment => Foreign::AllocaAligned { bytes, alignment },
            };
        if !self.attempt.mode.allows_effects() {
            return Err(Stop::Abandoned);
        }
        let (mut fork, mut vars, pointer) =
            (self.fork(false)?, Vec::new(), self.base_shape(Base::Ptr));
        let arguments = [self.fresh(pointer, &mut vars)?, operands[3].clone()];
        let body = self.arm(&mut fork, |this| {
            this.apply(operands[2].clone(), Continuation { arguments: &arguments, is_tail: false })
        })?;
        self.join_arms(fork, Operation::Alloca(op, vars[0], body))
    }
}
