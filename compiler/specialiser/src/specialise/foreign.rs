//! Raw pointers, foreign calls, and the functions that C calls.

use super::apply::Call;
use super::eval::Then;
use super::ground::{Env, Ground};
use super::residual::{End, FunctionId, Operation};
use super::shape::Shape;
use super::value::{Head, Held, Scalar, Value};
use super::{Evaluated, Specialiser, Stop};
use lozenge_haskell::code::CodeId;
use lozenge_haskell::entities::Crossing;
use lozenge_haskell::entities::Pointing;
use lozenge_spec::{Access, Base, CType, Foreign, limits};

impl Specialiser<'_> {
    fn base_shape(&mut self, base: Base) -> Shape {
        match base {
            Base::Int(ty) => Scalar::Int(ty).shape(),
            Base::Bool => Scalar::Bool.shape(),
            Base::Ptr => self.shapes.scalar(Scalar::Held(Held::Ptr)),
            _ => {
                let ty = self.named_ground(if base == Base::World { "World" } else { "()" }, &[]);
                self.plain_shape(ty)
            }
        }
    }

    /// `result` is the type that it gives. One that takes the `World` pairs the two, even for `()`.
    fn emit_foreign(&mut self, op: Foreign, operands: &[Value], mut result: Ground) -> Evaluated {
        if op.takes_world() {
            let world = self.named_ground("World", &[]);
            result = self.named_ground("(,)", &[world, result]);
        }
        let (shape, mut vars) = (self.plain_shape(result), Vec::new());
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
        let Crossing { prototype, is_pure, result, .. } = self.program.imports[position].clone();
        let Some(Head::Closure(closure)) = function.head() else {
            unreachable!("it is being applied")
        };
        let op = if is_pure { Foreign::CallPure(prototype) } else { Foreign::Call(prototype) };
        let result = self.ground(result, closure.env);
        self.emit_foreign(op, operands, result)
    }

    fn stored_as(&mut self, ty: Ground) -> CType {
        let own = self.program.type_constructors[self.grounds.con(ty)].c_type();
        let inner = self.representation(ty);
        own.or(self.program.type_constructors[self.grounds.con(inner)].c_type())
            .expect("the library stores only what C has")
    }

    /// `ty` is the type that is pointed to.
    pub(super) fn pointing(&mut self, op: Pointing, ty: Ground, operands: &[Value]) -> Evaluated {
        let op = match op {
            Pointing::Null => Foreign::NullPtr,
            Pointing::Plus => Foreign::PlusPtr,
            Pointing::Equal => Foreign::EqPtr,
            Pointing::Peek { is_volatile } => {
                Foreign::Peek(Access { ty: self.stored_as(ty), is_volatile })
            }
            Pointing::Poke { is_volatile } => {
                Foreign::Poke(Access { ty: self.stored_as(ty), is_volatile })
            }
            Pointing::PointerSize => Foreign::SizeOf(CType::Pointer),
            Pointing::Alloca => return self.alloca(operands),
        };
        let operands = if let Foreign::NullPtr | Foreign::SizeOf(_) = op { &[] } else { operands };
        let result = match op {
            Foreign::Peek(_) => ty,
            Foreign::Poke(_) => self.named_ground("()", &[]),
            Foreign::EqPtr => self.named_ground("Bool", &[]),
            Foreign::SizeOf(_) => self.named_ground("Int", &[]),
            // All pointers have one shape.
            _ => self.named_ground("Ptr", &[ty]),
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
            this.apply(operands[2].clone(), Then { arguments: &arguments, is_tail: false })
        })?;
        self.meet(fork, Operation::Alloca(op, vars[0], body))
    }

    /// A core function of an export's arguments and the `World`, which gives that and the result.
    pub(super) fn export(&mut self, export: &Crossing, entry: CodeId) -> Evaluated<FunctionId> {
        let (c, mut parameters) = (&export.prototype, Vec::new());
        let id = self.residual.function(Some(c.name.clone()));
        let mut parts = Vec::new();
        for base in c.parameters.iter().map(|ty| ty.base()).chain([Base::World]) {
            let shape = self.base_shape(base);
            parts.push(self.fresh(shape, &mut parameters)?);
        }
        let shapes = [Base::World, c.result_base()].map(|base| self.base_shape(base));
        self.builder = super::Builder { block: self.residual.block(), ..Default::default() };
        self.site = export.span;
        let world = parts.pop_if(|_| export.is_pure);
        match self.call_function(
            Call { code: self.code(entry), env: Env::default(), parts, is_inner: false },
            false,
        ) {
            Ok(result) => {
                let (results, mut atoms) = (
                    world.map_or(result.parts().to_vec(), |world| vec![world, result]),
                    Vec::new(),
                );
                self.flatten_all(&results, &shapes, &mut atoms)?;
                self.end(End::Yield(atoms));
            }
            Err(Stop::Diverted) => {}
            Err(stop) => return Err(stop),
        }
        let result = self.shape(vec![self.alternative(Head::Tuple, shapes.into())]);
        self.residual.define(id, parameters, result, self.builder.block);
        Ok(id)
    }
}
