//! Core functions: one for each code and shapes of arguments, made again until its shapes hold.
//!
//! A recursive call widens the parameters of the function that it goes back to. So a loop is one
//! function, however many states its lists have. Any other call gets a function for its own shapes.

use super::state::{Call, Draft, Footprint, Specialisation, Status};
use super::{Evaluated, Evaluator, Stop};
use crate::growth::{Growth, Position};
use crate::residual::{End, FunctionId};
use crate::types::Sort;
use crate::values::{Head, Shape, Value};
use lozenge_ir::Var;
use lozenge_spec::stack::grow;
use std::rc::Rc;

impl Evaluator<'_> {
    pub(super) fn function_for(
        &mut self,
        call: &Call,
        (shapes, footprint): (&[Shape], &Footprint),
        keeps_constants: bool,
    ) -> Evaluated<FunctionId> {
        // A function that was made before an append was replayed would go on making it grow.
        let replayed = self.remedies.replay_count();
        let key =
            (call.code.id, call.env, keeps_constants, replayed, shapes.to_vec(), footprint.clone());
        let known = self.functions.by_key.get(&key).copied();
        let is_usable = |id: &FunctionId| {
            matches!(
                self.functions.all[id].status,
                Status::Done | Status::Open(_) | Status::Provisional(_)
            )
        };
        if let Some(id) = known.filter(is_usable) {
            return Ok(id);
        }
        if let Some(id) = self.enclosing(call, (shapes, footprint), keeps_constants) {
            return self.widen(id, shapes).map(|()| id);
        }
        let id = known.unwrap_or_else(|| {
            let id = self.residual.function(call.code.name.clone());
            self.residual.functions[id].origin = Some(call.code.id);
            let specialisation = Specialisation::new(
                call.code.clone(),
                call.env,
                (shapes, footprint),
                keeps_constants,
                self.site,
            );
            self.functions.all.insert(id, specialisation);
            self.functions.by_key.insert(key, id);
            id
        });
        if let Status::Failed(growth) = &self.functions.all[&id].status
            && growth.remedies == self.remedies.count()
        {
            return Err(Stop::Growth(Rc::new(Growth {
                depth: self.functions.open.len(),
                ..Growth::clone(growth)
            })));
        }
        let remedies = self.remedies.count();
        let function = self.functions.get(id);
        (function.steps_before, function.remedies_before) = (self.given.steps.get(), remedies);
        self.check_nesting(id)?;
        grow(|| self.solve(id)).map(|()| id)
    }

    /// The open function that a recursive call goes back to. It must have the same functions.
    fn enclosing(
        &self,
        call: &Call,
        (shapes, footprint): (&[Shape], &Footprint),
        keeps_constants: bool,
    ) -> Option<FunctionId> {
        let fits = |id: &&FunctionId| {
            let outer = &self.functions.all[*id];
            (outer.env, outer.keeps_constants, outer.parameters.len())
                == (call.env, keeps_constants, shapes.len())
                && outer.footprint == *footprint
                && outer.parameters.iter().zip(shapes).all(|(a, b)| {
                    self.shapes[*a].functions == self.shapes[*b].functions
                        && self.suspended_in(*a) == self.suspended_in(*b)
                })
        };
        call.is_back_edge
            .then(|| self.functions.open_for(call.code.id))?
            .iter()
            .rfind(fits)
            .copied()
    }

    /// The shapes of its parameters, and then those of the memos of the top-level values that it needs.
    pub(super) fn inputs(&mut self, id: FunctionId) -> Vec<Shape> {
        let Specialisation { parameters, definitions, .. } = &self.functions.all[&id];
        let (parameters, definitions) = (parameters.clone(), definitions.clone());
        parameters
            .into_iter()
            .chain(definitions.into_iter().map(|key| self.memo_shape(key)))
            .collect()
    }

    /// The memos that the function returns, among these inputs.
    pub(super) fn returned_memos(
        &self,
        id: FunctionId,
        values: &[Value],
        shapes: &[Shape],
    ) -> Vec<Value> {
        let function = &self.functions.all[&id];
        let (mut rest, mut memos): (Vec<_>, _) =
            (values.iter().zip(shapes.iter().copied()).rev().collect(), Vec::new());
        while let Some((value, shape)) = rest.pop().filter(|_| !function.forgets) {
            match &*self.shapes[shape].alternatives {
                _ if self.shapes[shape].memos == 0 => {}
                [only] if only.head == Head::Memo => memos.push(value.clone()),
                alternatives => rest
                    .extend(value.parts().iter().zip(alternatives[0].parts.iter().copied()).rev()),
            }
        }
        memos
    }

    /// What the function is known to return so far, with this many memos.
    pub(super) fn result(&mut self, id: FunctionId, memos: usize) -> Shape {
        let function = &self.functions.all[&id];
        if function.returned_memos != Some(memos) {
            let (code, env, count) =
                (function.code.clone(), function.env, function.arguments().len());
            let mut last = function
                .arguments()
                .last()
                .into_iter()
                .flat_map(|last| &*self.shapes[*last].alternatives);
            let is_probed = last.any(|one| one.head == Head::Probe);
            let count = count - self.calls.captures(&code).len();
            let plain = self.types.result_type(&code, env, count).filter(|ty| {
                memos == 0
                    && function.returned.is_empty()
                    && !is_probed
                    && self.types.sort(*ty) == Sort::Plain
            });
            let result = plain.map_or(Shape::default(), |ty| {
                let value = self.shapes.plain(ty);
                self.shapes.single(Head::Tuple, [value])
            });
            let function = self.functions.get(id);
            (function.result, function.returned_memos) = (result, Some(memos));
        }
        self.functions.all[&id].result
    }

    /// Finds the fixed point of a function's shapes.
    fn solve(&mut self, id: FunctionId) -> Evaluated<()> {
        let opened = self.functions.open(id);
        let inside = self.attempt.function(self.functions.all[&id].keeps_constants);
        let outer = (std::mem::take(&mut self.draft), std::mem::replace(&mut self.attempt, inside));
        let is_inside =
            self.functions.all[&id].code.span.range().contains(&(self.site.start as usize));
        let caller = if is_inside { Default::default() } else { self.site };
        let caller = std::mem::replace(&mut self.first_caller, caller);
        let solved = loop {
            match self.make(id) {
                Ok(false) => self.functions.outdate(&opened),
                ended => break ended.map(drop),
            }
        };
        ((self.draft, self.attempt), self.first_caller) = (outer, caller);
        let made = match &solved {
            Ok(()) => Ok(()),
            Err(Stop::Growth(growth)) => Err(Some(growth)),
            Err(_) => Err(None),
        };
        self.functions.close(opened, made);
        solved
    }

    /// Makes the body once, and says whether the shapes that it assumed have held.
    fn make(&mut self, id: FunctionId) -> Evaluated<bool> {
        let function = self.functions.get(id);
        (function.is_called_back, function.is_outdated, function.lowest) =
            (false, false, usize::MAX);
        function.is_passed.clear();
        let (code, env, definitions) =
            (function.code.clone(), function.env, function.definitions.clone());
        let (shapes, mut parameters) = (self.inputs(id), Vec::new());
        let mut parts = shapes
            .iter()
            .map(|shape| self.fresh(*shape, &mut parameters))
            .collect::<Evaluated<Vec<_>>>()?;
        let (body, memos) = (self.residual.block(), self.returned_memos(id, &parts, &shapes));
        let own = parts.split_off(parts.len() - definitions.len());
        let top_level = definitions.into_iter().zip(own).collect();
        let (count, footprint) = (memos.len(), self.functions.all[&id].footprint.clone());
        let contents = parts.split_off(parts.len() - footprint.lent.len());
        self.result(id, count);
        self.draft = Draft { memos, top_level, ..Draft::default() };
        self.draft.path.block = body;
        footprint
            .lent
            .iter()
            .zip(contents)
            .for_each(|(reference, content)| self.assign(*reference, content));
        self.draft.footprint.0 = footprint;
        let returned = self.functions.all[&id].returned.len();
        match self.inline(&Call { code, env, parts, is_back_edge: false }, true) {
            Ok(value) => self.return_value(value)?,
            Err(Stop::BlockEnded) => {}
            Err(stop) => return Err(stop),
        }
        let function = self.functions.get(id);
        if function.returned.len() != returned {
            function.returned_memos = None;
        }
        if function.returned_memos != Some(count) {
            return Ok(false);
        }
        let (before, ends) = (self.result(id, count), std::mem::take(&mut self.draft.returns));
        let result =
            ends.iter().filter_map(|(_, value)| value.as_ref()).fold(before, |all, value| {
                let own = self.shape_of(value);
                self.shapes.join(all, own)
            });
        let function = self.functions.get(id);
        function.result = result;
        let is_outgrown = result != before && function.is_called_back;
        if is_outgrown {
            function.rises.begin_widening();
            self.check_widening(id, Position::Result, [before, result])?;
        }
        if is_outgrown || self.functions.get(id).is_outdated {
            return Ok(false);
        }
        for (block, value) in ends {
            let mut atoms = Vec::new();
            self.draft.path.block = block;
            match value {
                Some(value) => self.flatten(&value, result, &mut atoms)?,
                // A tail call that never returns must still be a tail call.
                None if self.shapes[result].leaves == 0 => {}
                None => continue,
            }
            self.mark_moved(&atoms);
            self.end(End::Yield(atoms));
        }
        if !self.functions.all[&id].is_called_back {
            let is_passed = |var: &Var| {
                !self.shapes[self.shapes.of_var(*var)].is_owned || self.moves.moved.contains(var)
            };
            let flags = parameters.iter().map(is_passed).collect();
            parameters.retain(is_passed);
            self.functions.get(id).is_passed = flags;
        }
        self.residual.define(id, parameters, result, body);
        self.residual.functions[id].inputs = shapes;
        Ok(true)
    }
}
