//! Calls of core functions and returns from them, and what is tried where a call cannot be one.

use super::apply::Call;
use super::attempts::{Attempt, Mode};
use super::ground::Env;
use super::growth::{Growth, Position};
use super::ownership::Claims;
use super::residual::{End, FunctionId, Operation};
use super::shape::Shape;
use super::strategy::Tactic;
use super::value::{Head, Scalar, Value};
use super::{Evaluated, Specialiser, Stop};
use lozenge_haskell::code::CodeId;
use lozenge_spec::Verdict;
use std::rc::Rc;

impl Specialiser<'_> {
    /// The program's function, if it has one, and that of each export.
    pub(super) fn roots(
        &mut self,
        entry: Option<CodeId>,
    ) -> Evaluated<(Option<FunctionId>, Vec<FunctionId>)> {
        let main = entry.map(|entry| self.root(entry)).transpose()?;
        let exports = self.program.foreign_exports.clone();
        Ok((
            main,
            exports
                .iter()
                .map(|(export, code)| self.export(export, *code))
                .collect::<Evaluated<_>>()?,
        ))
    }

    fn root(&mut self, entry: CodeId) -> Evaluated<FunctionId> {
        let (id, mut parameters) = (self.residual.function(Some("program".into())), Vec::new());
        let world = self.fresh(Scalar::World.shape(), &mut parameters)?;
        self.builder.block = self.residual.block();
        let (code, parts) = (self.code(entry), vec![world]);
        match self.call_function(Call { code, env: Env::default(), parts, is_inner: false }, false)
        {
            Ok(world) => self.end(End::Yield(vec![world.atom()])),
            Err(Stop::Diverted) => {}
            Err(stop) => return Err(stop),
        }
        self.residual.define(id, parameters, Scalar::World.shape(), self.builder.block);
        Ok(id)
    }

    /// Returns from the function that is being made.
    pub(super) fn finish(&mut self, value: Value) -> Evaluated<()> {
        let mut parts = vec![self.snapshot(&value)?];
        if let Some(function) = self.recursions.open.last().map(|id| &self.recursions.all[id]) {
            let place = self.place_in(
                function.code.id,
                function.env,
                &function.parameters,
                Position::Result,
            );
            if let Some(stored) = self.store_if_grown(place, &parts[0])? {
                parts[0] = stored;
            }
        }
        for cell in self.builder.cells.clone() {
            parts.push(self.snapshot(&cell)?.parts()[0].clone());
        }
        let mut claims = Claims::default();
        let parts =
            parts.iter().map(|part| self.claim(part, &mut claims)).collect::<Evaluated<_>>()?;
        let result = self.node(Head::Tuple, parts);
        self.builder.ends.push((self.builder.block, Some(result)));
        Ok(())
    }

    pub(super) fn call_function(&mut self, call: Call, is_tail: bool) -> Evaluated {
        if !self.attempt.mode.allows_effects() {
            return Err(Stop::Abandoned);
        }
        // A counter would give each level of a recursion through methods a function of its own.
        let nested = self.recursions.open_by_code.get(&call.code.id).map_or(0, Vec::len);
        if self.attempt.keeps_constants && nested >= self.thresholds.nested_with_constants {
            return self.attempt(Attempt { keeps_constants: false, ..self.attempt }, |this| {
                this.call_function(call, is_tail)
            });
        }
        self.hasten(&call.parts)?;
        let depth = self.recursions.open.len();
        loop {
            let (parts, shapes) = self.arguments(&call)?;
            match self.function_for(&call, &shapes, self.attempt.keeps_constants) {
                Err(Stop::Growth(growth)) if growth.depth >= depth => {
                    if growth.lessons == self.recursions.lessons.count() {
                        return self.unroll(call, is_tail, growth);
                    }
                }
                // It may be among the arguments.
                Err(Stop::Size(..)) if !self.attempt.keeps_constants => {
                    return self.attempt(
                        Attempt { keeps_constants: true, ..self.attempt },
                        |this| {
                            let (parts, shapes) = this.arguments(&call)?;
                            let function = this.function_for(&call, &shapes, true)?;
                            this.emit_call(function, parts, is_tail)
                        },
                    );
                }
                found => return self.emit_call(found?, parts, is_tail),
            }
        }
    }

    fn arguments(&mut self, call: &Call) -> Evaluated<(Vec<Value>, Vec<Shape>)> {
        let mut parts = self.claim_all(&call.parts, &mut Claims::default())?;
        parts.iter().for_each(|part| self.note_repeater(part));
        let mut shapes: Vec<_> = parts.iter().map(|part| self.shape_of(part)).collect();
        for i in 0..parts.len() {
            let place = self.place_in(call.code.id, call.env, &shapes, Position::Parameter(i));
            if let Some(stored) = self.store_if_grown(place, &parts[i])? {
                (shapes[i], parts[i]) = (self.shape_of(&stored), stored);
            }
        }
        Ok((parts, shapes))
    }

    /// Evaluates in place a call that cannot be a function. It ends if what grows has a known size.
    fn unroll(&mut self, call: Call, is_tail: bool, growth: Rc<Growth>) -> Evaluated {
        let (outer, depth) = (self.attempt, self.recursions.open.len());
        if depth == 0 {
            self.recursions.wasted = 0;
        }
        if outer.retries >= self.thresholds.unrolling_retries
            || (depth > 0 && self.recursions.wasted > self.thresholds.wasted_steps)
        {
            return Err(Stop::Growth(growth));
        }
        // Many calls may try in turn, from the inside out. Those that know the most get longest.
        let knows_all = depth == 0 || call.parts.iter().all(|part| self.summary(part).age == 0);
        let steps = match knows_all {
            _ if self.strategy.has_used(Tactic::StoreUnnoticed) => {
                self.thresholds.careful_unrolling_steps
            }
            true => self.thresholds.unrolling_steps,
            false => self.thresholds.inner_unrolling_steps,
        };
        let deadline = outer.deadline.min(self.work + steps);
        let unrolling = Attempt {
            mode: Mode::Unrolling,
            deadline,
            keeps_constants: true,
            retries: outer.retries + 1,
            ..outer
        };
        let (start, wasted) = (self.work, self.recursions.wasted);
        let unrolled = self
            .attempt(unrolling, |this| this.in_place(&Call { is_inner: false, ..call }, is_tail));
        if matches!(unrolled, Err(Stop::Growth(_) | Stop::Abandoned)) {
            self.recursions.wasted = wasted + self.work - start;
        }
        match unrolled {
            Err(Stop::Growth(inner)) if inner.depth < depth => Err(Stop::Growth(inner)),
            Err(Stop::Growth(_) | Stop::Abandoned) => Err(Stop::Growth(growth)),
            Err(Stop::Error(error)) if error.verdict() == Verdict::TooLarge => {
                Err(Stop::Growth(growth))
            }
            unrolled => unrolled,
        }
    }

    /// The cells that it gives back are remembered in place of those that it was given.
    fn emit_call(&mut self, id: FunctionId, mut parts: Vec<Value>, is_tail: bool) -> Evaluated {
        let cycle = self.recursions.depth(id).zip(self.recursions.open.last().copied());
        if let Some((depth, caller)) = cycle {
            self.recursions.get(id).is_read = true;
            let caller = self.recursions.get(caller);
            caller.lowest = caller.lowest.min(depth);
            // The functions of a loop must all return the same things.
            caller
                .definitions
                .clone()
                .into_iter()
                .for_each(|key| self.recursions.get(id).require(key));
        }
        for key in self.recursions.get(id).definitions.clone() {
            let cell = self.cell_of(key);
            parts.push(self.snapshot(&cell)?);
        }
        let shapes = self.inputs(id);
        let mut cells = self.cells(id, &parts, &shapes);
        if let Some((depth, caller)) = cycle {
            let ids = |cells: &[Value]| {
                cells.iter().map(|cell| cell.node().map(|node| node.id)).collect::<Vec<_>>()
            };
            if is_tail
                && ids(&cells) != ids(&self.builder.cells)
                && !self.recursions.get(caller).is_dirty
            {
                for function in [id, caller] {
                    let function = self.recursions.get(function);
                    (function.forgets, function.is_dirty) = (true, true);
                }
                cells.clear();
            }
            let is_dirty = self.recursions.get(id).is_dirty;
            self.recursions.get(self.recursions.open[depth]).is_dirty |= is_dirty;
        }
        let (result, mut atoms, mut vars) = (self.result(id, cells.len()), Vec::new(), Vec::new());
        self.flatten_all(&parts, &shapes, &mut atoms)?;
        let mut is_passed = self.recursions.all[&id].is_passed.iter();
        atoms.retain(|_| is_passed.next() != Some(&false));
        if result == Shape::default() {
            self.recursions.unsolved_calls += usize::from(cycle.is_some());
            self.emit(Operation::Call(id, atoms), vars)?;
            self.builder.ends.extend(is_tail.then_some((self.builder.block, None)));
            return Err(self.unreachable());
        }
        let returned = self.fresh(result, &mut vars)?;
        self.emit(Operation::Call(id, atoms), vars)?;
        for (cell, content) in cells.iter().zip(&returned.parts()[1..]).rev() {
            self.remember(cell, content.clone());
        }
        let value = returned.parts()[0].clone();
        if is_tail { Ok(value) } else { self.lift_from_sums(value) }
    }
}
