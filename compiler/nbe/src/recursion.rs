//! `let rec`: never unfolded. Each member becomes one residual function for each shape of what its
//! group captures. Its arguments and result are data, so a call is emitted before its body is made.

use crate::budget::Limited;
use crate::builder::Builder;
use crate::code::{Body, Member};
use crate::eval::Frame;
use crate::shape::ShapeId;
use crate::specialise::Argument;
use crate::value::{Head, Value};
use crate::{End, Evaluated, Evaluator, Stop};
use lozenge_ir::{Atom, Exit, Function, FunctionId, Operation, atoms_of};
use lozenge_spec::normal::NormalId;
use lozenge_spec::term::TypeForm;
use std::rc::Rc;

/// A residual function that has been called, and has parameters but no body yet.
pub struct Pending {
    function: FunctionId,
    group: ShapeId,
    /// How many of the parameters are the group's leaves. The arguments follow.
    captured: usize,
    member: u32,
}

impl<'a> Evaluator<'a> {
    /// A use of a member's name.
    pub(super) fn member(&mut self, group: Value, member: u32) -> Evaluated<()> {
        let (definition, frame) = self.open(&group, member)?;
        let ty = self.close_type(definition.signature, &frame)?;
        self.run_if_saturated(member, ty, [group].into())
    }

    /// Gives one more argument to `waiting`, which is this member with the type `ty` left.
    pub(super) fn supply(
        &mut self,
        waiting: &Value,
        member: u32,
        ty: NormalId,
        next: &Value,
    ) -> Evaluated<()> {
        let (_, rest) = self.split_arrow(ty).expect("a member is a value only while it takes more");
        self.run_if_saturated(member, rest, [waiting.clone(), next.clone()].into())
    }

    fn run_if_saturated(
        &mut self,
        member: u32,
        ty: NormalId,
        mut parts: Rc<[Value]>,
    ) -> Evaluated<()> {
        if self.split_arrow(ty).is_some() {
            let waiting = self.compound(Head::Member(member, ty), parts)?;
            return self.give(waiting);
        }
        let mut supplied = Vec::new();
        while let [earlier, last] = &*parts {
            supplied.push(last.clone());
            parts = self.parts(earlier.compound())?;
        }
        let group = self.flat(&parts[0])?;
        let mut arguments = group.leaves.to_vec();
        supplied.iter().rev().try_for_each(|argument| self.scatter(argument, &mut arguments))?;
        let function = match self.recursions.get(&(group.shape, member)) {
            Some(known) => *known,
            None => {
                let name = &self.open(&parts[0], member)?.0.name;
                let function = self.add_function(self.builder.callee(name, &arguments))?;
                let (group, captured) = (group.shape, group.leaves.len());
                self.recursions.insert((group, member), function);
                self.pending.push(Pending { function, group, captured, member });
                function
            }
        };
        let layout = self.data_layout(ty)?;
        let results = self.emit(Operation::Call(function), arguments.into(), &layout)?;
        self.give_returned(ty, &results)
    }

    /// Ends the current path with the results of the call just emitted.
    pub(super) fn give_returned(&mut self, ty: NormalId, mut results: &[Atom]) -> Evaluated<()> {
        let value = self.gather(ty, &mut results)?;
        self.ends.push(End { block: self.builder.current, value, returned_as: Some(ty) });
        Ok(())
    }

    /// Returns from each path in `ends[first..]`. One that ends in a call returns just its results.
    pub(super) fn return_data(&mut self, first: usize, ty: NormalId) -> Limited<()> {
        self.builder.function.results = self.data_layout(ty)?.to_vec();
        for end in self.ends.split_off(first) {
            let mut results = Vec::new();
            self.scatter(&end.value, &mut results)?;
            self.end(end.block, Exit::Return(results.into()))?;
        }
        Ok(())
    }

    /// Makes the body of a recursive function: the right-hand side, applied to every argument.
    pub(super) fn define(&mut self, pending: Pending) -> Limited<()> {
        let slot = pending.function.index();
        let placeholder = Function::new(self.functions[slot].name.clone());
        self.builder = Builder::new(std::mem::replace(&mut self.functions[slot], placeholder));
        let parameters = atoms_of(self.builder.function.parameters());
        let (captured, mut rest) = parameters.split_at(pending.captured);
        let group = self.shapes.fill(pending.group, captured.iter().copied());
        let (member, mut frame) = self.open(&group, pending.member)?;

        let (mut ty, mut arguments) = (self.close_type(member.signature, &frame)?, Vec::new());
        while let Some((parameter, result)) = self.split_arrow(ty) {
            arguments.push(Argument::Value(self.gather(parameter, &mut rest)?));
            ty = result;
        }
        Stop::caught(self.saturate(member, &mut frame, &arguments))?;
        self.return_data(0, ty)?;
        std::mem::swap(&mut self.functions[slot], &mut self.builder.function);
        Ok(())
    }

    fn saturate(
        &mut self,
        member: &Member,
        frame: &mut Frame,
        arguments: &[Argument],
    ) -> Evaluated<()> {
        let Some((last, others)) = arguments.split_last() else {
            return self.tail(&member.value, frame);
        };
        let mut function = self.value(&member.value, frame)?;
        for argument in others {
            function = self.joined(|evaluator| evaluator.apply(&function, argument))?;
        }
        self.apply(&function, last)
    }

    /// A member's definition, and the environment that it runs in.
    fn open(&mut self, group: &Value, member: u32) -> Limited<(&'a Member, Frame)> {
        let Head::Closure(code, types) = &group.compound().head else { unreachable!("a group") };
        let Body::Group(members) = &self.code(*code).body else { unreachable!("a group") };
        let captured = self.parts(group.compound())?;
        let frame = Frame { captured, types: types.clone(), locals: vec![group.clone()] };
        Ok((&members[member as usize], frame))
    }

    fn split_arrow(&self, ty: NormalId) -> Option<(NormalId, NormalId)> {
        match self.normals.form(ty) {
            Some(&TypeForm::Arrow(_, parameter, result)) => Some((parameter, result)),
            _ => None,
        }
    }
}
