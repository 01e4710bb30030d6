//! Evaluation of expressions, in the order of the semantics.
//!
//! `tail` leaves each path open, with its value, in `ends`; `value` then joins them. So a nest of
//! branches meets in one block, and a call in tail position is the last thing on its path.

use crate::budget::Limited;
use crate::code::{Arm, Binding, Expr, Form, Place};
use crate::specialise::Argument;
use crate::value::{Head, TypeArguments, Value};
use crate::{End, Evaluated, Evaluator, Stop};
use lozenge_ir::limits::{self, TooLarge};
use lozenge_ir::{Atom, Atoms, Exit, Operation, Scalar, arithmetic};
use lozenge_spec::normal::NormalId;
use lozenge_spec::stack::grow;
use lozenge_spec::term::Binder;
use lozenge_spec::{Prim, Span, Trap};
use std::rc::Rc;

/// The environment of one piece of code.
#[derive(Default)]
pub struct Frame {
    pub captured: Rc<[Value]>,
    pub types: TypeArguments,
    pub locals: Vec<Value>,
}

impl Frame {
    fn type_at(&self, level: u32) -> NormalId {
        let found = self.types.binary_search_by_key(&level, |(level, _)| *level);
        self.types[found.expect("code captures the type variables that it mentions")].1
    }
}

impl Evaluator<'_> {
    pub(super) fn value(&mut self, expr: &Expr, frame: &mut Frame) -> Evaluated<Value> {
        match &*expr.0 {
            Form::Place(place) => Ok(self.fetch(*place, frame)?),
            _ => self.joined(|evaluator| evaluator.tail(expr, frame)),
        }
    }

    /// The one value of all the paths that `paths` leaves open.
    pub(super) fn joined(
        &mut self,
        paths: impl FnOnce(&mut Self) -> Evaluated<()>,
    ) -> Evaluated<Value> {
        let (first, horizon) = (self.ends.len(), self.builder.function.vars.len() as u32);
        Stop::caught(paths(self))?;
        self.join(first, horizon)
    }

    /// Ends the current path with a value.
    pub(super) fn give(&mut self, value: Value) -> Evaluated<()> {
        self.ends.push(End { block: self.builder.current, value, returned_as: None });
        Ok(())
    }

    pub(super) fn deeper(
        &mut self,
        inner: impl FnOnce(&mut Self) -> Evaluated<()>,
    ) -> Evaluated<()> {
        if self.depth == limits::DEPTH {
            return Err(TooLarge::Depth.into());
        }
        self.budget.spend(1)?;
        self.depth += 1;
        let evaluated = grow(|| inner(self));
        self.depth -= 1;
        evaluated
    }

    pub(super) fn tail(&mut self, expr: &Expr, frame: &mut Frame) -> Evaluated<()> {
        let outer = self.site;
        self.site = if expr.1 == Span::default() { outer } else { expr.1 };
        let evaluated = self.deeper(|evaluator| evaluator.by_form(&expr.0, frame));
        self.site = outer;
        evaluated
    }

    fn by_form(&mut self, form: &Form, frame: &mut Frame) -> Evaluated<()> {
        match form {
            Form::Place(place) => {
                let value = self.fetch(*place, frame)?;
                self.give(value)
            }
            Form::Member(group, member) => {
                let group = self.fetch(*group, frame)?;
                self.member(group, *member)
            }
            Form::Apply(function, argument) => {
                let function = self.value(function, frame)?;
                let argument = self.value(argument, frame)?;
                self.apply(&function, &Argument::Value(argument))
            }
            Form::TypeApply(function, ty) => {
                let function = self.value(function, frame)?;
                let ty = self.close_type(*ty, frame)?;
                self.apply(&function, &Argument::Type(ty))
            }
            Form::Tuple(fields) => self.tuple(fields, frame),
            Form::Inject { sum, alternative, payload } => {
                let payload = self.value(payload, frame)?;
                let sum = self.close_type(*sum, frame)?;
                let value = self.inject(sum, *alternative, payload)?;
                self.give(value)
            }
            Form::If(condition, yes, no) => {
                let on = self.value(condition, frame)?.atom();
                let keys = Atoms::from_slice(&[Atom::Bool(true)]);
                self.branch(on, keys, |evaluator, arm| evaluator.tail([yes, no][arm], frame))
            }
            Form::Case(scrutinee, arms) => {
                let scrutinee = self.value(scrutinee, frame)?;
                self.case_of(&scrutinee, arms, frame)
            }
            Form::CaseOfShared(holder, shared, arms) => {
                let shared = (self.close_type(*holder, frame)?, self.value(shared, frame)?.atom());
                self.case_of_shared(shared, arms, frame)
            }
            Form::Arena(used, holder, operands) => {
                let operands = operands.iter().map(|operand| self.value(operand, frame));
                let operands = operands.collect::<Evaluated<Vec<_>>>()?;
                let holder = self.close_type(*holder, frame)?;
                self.arena(used, holder, &operands)
            }
            Form::Block(bindings, body) => {
                bindings.iter().try_for_each(|binding| self.binding(binding, frame))?;
                self.tail(body, frame)
            }
            Form::Prim(prim, operands) => self.primitive(*prim, operands, frame),
            Form::InPlace(op, result, operands) => {
                let operands = operands.iter().map(|operand| self.value(operand, frame));
                let operands = operands.collect::<Evaluated<Vec<_>>>()?;
                let result = self.close_type(*result, frame)?;
                self.in_place(*op, result, &operands)
            }
            Form::Foreign(op, operands) => {
                let operands = operands.iter().map(|operand| self.value(operand, frame));
                let operands = operands.collect::<Evaluated<Vec<_>>>()?;
                self.foreign(op, &operands)
            }
            Form::Error(message) => {
                self.budget.emit(message.len() / 16)?;
                self.diverge(Exit::Trap(Trap::Error(message.to_string())))
            }
        }
    }

    fn fetch(&mut self, place: Place, frame: &Frame) -> Limited<Value> {
        Ok(match place {
            Place::Local(slot) => frame.locals[slot as usize].clone(),
            Place::Captured(position) => frame.captured[position as usize].clone(),
            Place::Unit => Value::Unit,
            Place::Constant(atom) => Value::Scalar(atom),
            Place::Table(number) => self.table(number)?,
            Place::Close(id) => {
                let code = self.code(id);
                let types = code.type_captures.iter().map(|level| (*level, frame.type_at(*level)));
                let head = Head::Closure(id, types.collect());
                let captures = code.captures.iter().map(|place| match *place {
                    Place::Local(slot) => frame.locals[slot as usize].clone(),
                    Place::Captured(position) => frame.captured[position as usize].clone(),
                    _ => unreachable!("what is the same everywhere is not captured"),
                });
                self.budget.spend(code.type_captures.len())?;
                self.compound(head, captures.collect())?
            }
        })
    }

    pub(super) fn close_type(&mut self, mut ty: NormalId, frame: &Frame) -> Limited<NormalId> {
        while let Some(level) = self.normals.last_parameter(ty) {
            self.budget.spend(1)?;
            ty = self.normals.replace(ty, level, frame.type_at(level))?;
        }
        Ok(ty)
    }

    /// Locals past `slot` belong to scopes that have ended.
    pub(super) fn bind(&mut self, frame: &mut Frame, slot: u32, binder: Binder, value: Value) {
        self.builder.name(&value, self.program.name(binder));
        frame.locals.truncate(slot as usize);
        frame.locals.push(value);
    }

    #[inline(never)]
    fn binding(&mut self, binding: &Binding, frame: &mut Frame) -> Evaluated<()> {
        self.budget.spend(binding.binders.len())?;
        let value = self.value(&binding.value, frame)?;
        if let [binder] = binding.binders[..] {
            self.bind(frame, binding.slot, binder, value);
            return Ok(());
        }
        let fields = self.parts(value.compound())?;
        for (slot, (binder, field)) in (binding.slot..).zip(binding.binders.iter().zip(&*fields)) {
            self.bind(frame, slot, *binder, field.clone());
        }
        Ok(())
    }

    #[inline(never)]
    fn tuple(&mut self, fields: &[Expr], frame: &mut Frame) -> Evaluated<()> {
        let fields =
            fields.iter().map(|field| self.value(field, frame)).collect::<Evaluated<_>>()?;
        let tuple = self.compound(Head::Tuple, fields)?;
        self.give(tuple)
    }

    #[inline(never)]
    pub(super) fn case_of(
        &mut self,
        scrutinee: &Value,
        arms: &[Arm],
        frame: &mut Frame,
    ) -> Evaluated<()> {
        let (head, parts) = (&scrutinee.compound().head, self.parts(scrutinee.compound())?);
        self.budget.spend(arms.len() / 8)?;
        let mut possible: Vec<&Arm> = arms.iter().collect();
        if let Head::Sum(present) = head {
            possible
                .retain(|arm| arm.alternative.is_none_or(|a| present.binary_search(&a).is_ok()));
            // The last arm may take the rest, and there is no rest once each has an arm of its own.
            possible.truncate(present.len());
        }
        if let Head::Data(sum) = head
            && let Some(niche) = self.niche(*sum)?
        {
            // Only the null pointer can be a key, so its arm comes first.
            let arm_for = |alternative| {
                arms.iter().find(|arm| arm.alternative.is_none_or(|own| own == alternative))
            };
            possible = [1 - niche.alternative, niche.alternative]
                .into_iter()
                .filter_map(arm_for)
                .collect();
            possible.dedup_by_key(|arm| arm.alternative);
        }
        let tag = parts[0].atom();
        let ty = self.builder.function.type_of(tag);
        let keys = possible[..possible.len() - 1].iter().map(|arm| arm.alternative.unwrap_or(0));
        self.branch(tag, keys.map(|key| ty.constant(key as usize)).collect(), |evaluator, i| {
            let arm = possible[i];
            let payload = match (head, arm.alternative) {
                (Head::Data(sum), Some(alternative)) => {
                    evaluator.project(*sum, &parts, alternative)?
                }
                (Head::Sum(present), Some(alternative)) => {
                    parts[1 + present.partition_point(|other| *other < alternative)].clone()
                }
                _ => Value::Unit,
            };
            evaluator.bind(frame, arm.slot, arm.binder, payload);
            evaluator.tail(&arm.body, frame)
        })
    }

    #[inline(never)]
    fn primitive(&mut self, prim: Prim, operands: &[Expr], frame: &mut Frame) -> Evaluated<()> {
        let mut atoms = Atoms::new();
        for operand in operands {
            if let Value::Scalar(atom) = self.value(operand, frame)? {
                atoms.push(atom);
            }
        }
        let first = atoms.first().map(|atom| self.builder.function.type_of(*atom));
        let ty = Scalar::result_of(prim, first);
        let result = match arithmetic::fold(prim, &atoms) {
            Some(Ok(atom)) => Some(atom),
            Some(Err(trap)) => return self.diverge(Exit::Trap(trap)),
            None if matches!(prim, Prim::Convert(_) | Prim::ToFloat(_)) && ty == first => {
                atoms.pop()
            }
            None => self.emit(Operation::Prim(prim), atoms, ty.as_slice())?.pop(),
        };
        let mut value = result.map_or(Value::Unit, Value::Scalar);
        if ty.is_some() && prim.signature().takes_world {
            value = self.compound(Head::Tuple, [Value::Unit, value].into())?;
        }
        self.give(value)
    }
}
