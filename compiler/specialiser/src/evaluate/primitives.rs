//! Literals, and the operations that `prelude/base/primitives.hs` declares.

use super::state::Continuation;
use super::{Evaluated, Evaluator, Stop};
use crate::residual::{ColumnId, Operation};
use crate::retry::{Building, Mode};
use crate::types::{Env, Ground, Sort, Target};
use crate::values::{Closure, Head, Scalar, Value};
use lozenge_haskell::ast::{Fraction, Number};
use lozenge_haskell::entities::{Facility, Primitive, TypeSort};
use lozenge_ir::Atom;
use lozenge_ir::arithmetic::fold;
use lozenge_spec::signature::{Signature, Slot};
use lozenge_spec::{Base, Float, FloatOp, FloatType, InPlace, Int, IntType, Prim};
use std::rc::Rc;

impl Evaluator<'_> {
    pub(super) fn call_base(
        &mut self,
        name: &str,
        types: &[Ground],
        arguments: &[Value],
    ) -> Evaluated {
        let resolved =
            self.types.resolve_global(self.program.base_value(name), types, Env::default());
        let (target, env) = resolved.map_err(|why| self.ambiguous(why))?;
        let function =
            self.node(Head::Closure(Closure { target, env, is_back_edge: false }), Vec::new());
        self.apply(function, Continuation { arguments, is_tail: false })
    }

    pub(super) fn number(&mut self, size: &Number, is_negative: bool, ty: Ground) -> Evaluated {
        let bits = if is_negative { size.low_bits.wrapping_neg() } else { size.low_bits };
        let exact = Int::new(
            IntType::I64,
            if is_negative { -i128::from(size.low_bits) } else { size.low_bits.into() },
        );
        let (exact, word) = (exact.filter(|_| size.huge.is_none()), Value::int(bits as i64));
        let con = &self.program.type_constructors[self.types.con(ty)];
        match (&con.sort, exact) {
            (&TypeSort::Scalar(Base::Int(int)), _)
                if exact.is_some() || &*con.name != "Integer" =>
            {
                self.prim(Prim::Convert(int), vec![word.atom()])
            }
            (&TypeSort::Scalar(Base::Float(format)), _) => {
                self.float(size.nearest(format), is_negative)
            }
            (TypeSort::Scalar(_), _) => self.call_base("overflow", &[ty], &[]),
            _ if is_negative => {
                let positive = self.number(size, false, ty)?;
                self.call_base("negate", &[ty], &[positive])
            }
            (_, Some(_)) => self.call_base("fromInteger", &[ty], &[word]),
            _ if size.huge.is_some() => self.call_base("overflow", &[ty], &[]),
            _ => {
                let (from, word) = (
                    self.types.named("Word", &[]),
                    self.prim(Prim::Convert(IntType::U64), vec![word.atom()])?,
                );
                self.call_base("fromMachine", &[ty, from], &[word])
            }
        }
    }

    pub(super) fn fraction(&mut self, size: &Fraction, is_negative: bool, ty: Ground) -> Evaluated {
        if let TypeSort::Scalar(Base::Float(format)) = *self.types.declared(ty) {
            return self.float(size.nearest(format), is_negative);
        }
        let digits =
            i64::try_from(size.digits.low_bits).ok().filter(|_| size.digits.huge.is_none());
        let [single, double] = FloatType::ALL.map(|format| Atom::Float(size.nearest(format)));
        let [digits, power, fits] = [
            Atom::Int(digits.unwrap_or(0).into()),
            Atom::Int(size.power.into()),
            Atom::Bool(digits.is_some()),
        ];
        let parts = [single, double, fits, digits, power].map(Value::Atom);
        let positive = self.call_base("fractionLiteral", &[ty], &parts)?;
        if is_negative { self.call_base("negate", &[ty], &[positive]) } else { Ok(positive) }
    }

    fn float(&mut self, size: Float, is_negative: bool) -> Evaluated {
        match is_negative {
            true => self.prim(Prim::Float(FloatOp::Neg), vec![Atom::Float(size)]),
            false => Ok(Value::Atom(Atom::Float(size))),
        }
    }

    pub(super) fn text(&mut self, text: &Rc<[u32]>) -> Evaluated {
        let nil = self.data(self.types.library.nil, None, Vec::new());
        match **text {
            [] => Ok(nil),
            [only] => {
                let character = self.types.named("Char", &[]);
                Ok(self.cons(character, Value::character(only), nil))
            }
            _ if text.iter().any(|code| *code > 0xff) => self.wide_text(text),
            _ => {
                let start = self.residual.texts.start(text);
                self.call_base(
                    "text",
                    &[],
                    &[Value::int(start as i64), Value::int((start + text.len()) as i64)],
                )
            }
        }
    }

    pub(super) fn supply_primitive(
        &mut self,
        primitive: Primitive,
        function: &Value,
        then: Continuation,
    ) -> Evaluated {
        let mut parts = function.parts().to_vec();
        let (own, more) =
            then.arguments.split_at(then.arguments.len().min(primitive.arity() - parts.len()));
        if let Some(probe) = own.last().filter(|last| last.head() == Some(Head::Probe)) {
            return Ok(probe.clone());
        }
        for argument in own.iter().cloned() {
            parts.push(if primitive.is_strict() { self.force(argument, false)? } else { argument });
        }
        if let (Some(head), true) = (function.head(), parts.len() < primitive.arity()) {
            return Ok(self.node(head, parts));
        }
        match primitive {
            Primitive::Core(prim) => self.prim(prim, parts.iter().map(Value::atom).collect()),
            Primitive::InPlace(op) => {
                let element = self.element_of(function);
                self.in_place_primitive(op, element, &parts)
            }
            Primitive::Import { position, .. } => self.import(position, function, &parts),
            Primitive::Pointing(op) => {
                let ty = self.element_of(function);
                self.pointing(op, ty, &parts)
            }
            Primitive::Literal => {
                let element = self.element_of(function);
                self.literal(element, &parts)
            }
            Primitive::Mutation(op) => {
                let element = self.element_of(function);
                self.mutation(op, element, &parts)
            }
            Primitive::Keep => {
                let ty = self.element_of(function);
                self.keep(parts.remove(0), ty)
            }
            Primitive::Kept => self.kept(&parts[0]),
            Primitive::AnyWorld => match self.attempt.building {
                Building::Global | Building::DeferredGlobal => {
                    self.fresh(Scalar::World.shape(), &mut Vec::new())
                }
                _ => Err(super::globals::not_at_top_level(self.site).into()),
            },
            Primitive::Deferring => {
                Ok(Value::Atom(Atom::Bool(self.attempt.building == Building::DeferredGlobal)))
            }
            Primitive::Uses(Facility::FixedInts) => {
                self.policy.extras.int_sizes = true;
                Ok(Value::Atom(Atom::Bool(self.given.thresholds.machine_ints == 0)))
            }
            Primitive::Uses(facility) => Ok(Value::Atom(Atom::Bool(self.program.uses(facility)))),
            Primitive::Convert => unreachable!("it is resolved to the conversion for its type"),
            Primitive::Delay => {
                self.apply(parts.remove(0), Continuation { arguments: more, ..then })
            }
            Primitive::Replaying
                if self.remedies.replay_count() == 0 || self.attempt.mode == Mode::Unrolling =>
            {
                Ok(Value::Atom(Atom::Bool(false)))
            }
            Primitive::Replaying => {
                let right = self.snapshot(&parts[0])?;
                let right = self.shape_of(&right);
                Ok(Value::Atom(Atom::Bool(self.remedies.replays(self.shapes[right].identity))))
            }
            Primitive::Evaluated => {
                let value = self.forced_value(&parts[0]).unwrap_or_else(|| parts[0].clone());
                let is_unsure = self.may_be_delayed(&value) || self.may_be_guarded(&value);
                Ok(Value::Atom(Atom::Bool(!is_unsure)))
            }
            Primitive::Stored => {
                let list = self.forced_value(&parts[0]).unwrap_or_else(|| parts[0].clone());
                let reader = self.reader_of(&list).map(|(reader, _)| reader);
                let is_stored =
                    matches!(reader, Some(Primitive::Text | Primitive::InPlace(InPlace::At)));
                Ok(Value::Atom(Atom::Bool(is_stored)))
            }
            Primitive::Linear => {
                Ok(Value::Atom(Atom::Bool(self.shapes.summary(&parts[0]).is_owned)))
            }
            Primitive::Plain => {
                let ty = self.element_of(function);
                Ok(Value::Atom(Atom::Bool(self.types.sort(ty) == Sort::Plain)))
            }
            Primitive::KnownOr => Ok(parts.remove(usize::from(parts[0].atom().var().is_some()))),
            Primitive::Heap => Ok(Value::Atom(Atom::Bool(false))),
            Primitive::Overused => {
                Ok(Value::Atom(Atom::Bool(self.is_overused(&parts[0], &parts[1]))))
            }
            Primitive::Text => match parts[0].atom() {
                Atom::Int(at) => Ok(Value::character(
                    self.residual
                        .texts
                        .bytes
                        .get(at.value() as usize)
                        .map_or(0, |byte| u32::from(*byte)),
                )),
                at => Ok(Value::Atom(Atom::Var(
                    self.emit_one(Operation::Text(at), Scalar::Int(IntType::U32).shape())?,
                ))),
            },
            Primitive::Row(column) => {
                let column = self.residual.tables.columns[ColumnId(column)].clone();
                self.row(&column, parts[0].atom())
            }
            Primitive::Error if !self.attempt.mode.allows_effects() => Err(Stop::Abandoned),
            Primitive::Error => self.error(parts.remove(0)),
            Primitive::Warn => self.warn(parts.remove(0)),
        }
    }

    fn element_of(&mut self, primitive: &Value) -> Ground {
        let Some(Head::Closure(Closure { env, .. })) = primitive.head() else {
            unreachable!("it is being applied")
        };
        self.types.first(env).unwrap_or_else(|| self.types.unit())
    }

    /// A table may find an element many times, so elements that move cells are evaluated now.
    fn literal(&mut self, element: Ground, operands: &[Value]) -> Evaluated {
        if let Atom::Int(size) = operands[1].atom()
            && let Some(table) =
                self.tabulated_literal(element, &operands[0], size.value() as usize)?
        {
            return Ok(table);
        }
        let (true, Atom::Int(size)) =
            (self.shapes.summary(&operands[0]).is_owned, operands[1].atom())
        else {
            return self.call_base("table", &[element], operands);
        };
        let at = |i| {
            self.apply(
                operands[0].clone(),
                Continuation { arguments: &[Value::int(i)], is_tail: false },
            )
        };
        let elements = (0..size.value() as i64).map(at).collect::<Evaluated<Vec<_>>>()?;
        let nil = self.data(self.types.library.nil, None, Vec::new());
        Ok(elements.into_iter().rfold(nil, |rest, first| self.cons(element, first, rest)))
    }

    /// For a list that is a `Table` of what a primitive gives: that primitive, and the two ends.
    fn reader_of<'v>(&self, list: &'v Value) -> Option<(Primitive, [&'v Value; 2])> {
        let [table] = list.parts() else { return None };
        let [at, start, end] = table.parts() else { return None };
        let Head::Closure(Closure { target: Target::Primitive(reader), .. }) = at.head()? else {
            return None;
        };
        let is_table = list.con() == Some(self.types.library.lazy)
            && table.con() == Some(self.program.base_constructor("Table"));
        is_table.then_some((reader, [start, end]))
    }

    /// The characters of a list that is what is left of a string literal.
    pub(super) fn literal_text(&self, list: &Value) -> Option<&[u8]> {
        let (Primitive::Text, [Value::Atom(Atom::Int(start)), Value::Atom(Atom::Int(end))]) =
            self.reader_of(list)?
        else {
            return None;
        };
        self.residual.texts.bytes.get(start.value() as usize..end.value() as usize)
    }

    pub(super) fn prim(&mut self, prim: Prim, operands: Vec<Atom>) -> Evaluated {
        if let Some(Ok(known)) = fold(prim, &operands) {
            return Ok(Value::Atom(known));
        }
        let own = self.shapes.of_atom(operands[0]);
        let Signature { result, takes_world, .. } = prim.signature();
        let shape = match result {
            Some(Slot::Exactly(base)) if takes_world => {
                let fields = ["World", base.name()].map(|name| self.types.named(name, &[]));
                self.shapes.plain(self.types.named("(,)", &fields))
            }
            Some(Slot::Exactly(base)) => self.base_shape(base),
            Some(_) => own,
            None => Scalar::World.shape(),
        };
        if matches!(prim, Prim::Convert(_) | Prim::ToFloat(_)) && shape == own {
            return Ok(Value::Atom(operands[0]));
        }
        let mut vars = Vec::new();
        let value = self.fresh(shape, &mut vars)?;
        self.emit(Operation::Prim(prim, operands), vars).map(|()| value)
    }
}
