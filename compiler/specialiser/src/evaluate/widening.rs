//! Widens the shapes of an open function, and asks the [whistle](crate::growth) whether they grow.

use super::state::Call;
use super::{Evaluated, Evaluator, Stop};
use crate::growth::{Embeddings, Growth, Position, Subject, Whistle};
use crate::residual::FunctionId;
use crate::retry::Discovery;
use crate::types::{Env, Ground, Sort};
use crate::values::{Shape, Value};
use lozenge_haskell::code::{Code, Role};
use lozenge_haskell::sources::is_users;
use lozenge_spec::Diagnostic;
use std::rc::Rc;

impl Evaluator<'_> {
    /// Makes the parameters of `id` take arguments of these shapes too.
    pub(super) fn widen(&mut self, id: FunctionId, shapes: &[Shape]) -> Evaluated<()> {
        let function = self.functions.get(id);
        function.rises.begin_widening();
        for (i, (old, new)) in function.parameters.clone().into_iter().zip(shapes).enumerate() {
            let joined = self.shapes.join(old, *new);
            if joined != old {
                let function = self.functions.get(id);
                (function.parameters[i], function.is_outdated) = (joined, true);
                self.check_widening(id, Position::Parameter(i), [old, joined])?;
            }
        }
        Ok(())
    }

    pub(super) fn check_widening(
        &mut self,
        id: FunctionId,
        position: Position,
        [old, new]: [Shape; 2],
    ) -> Evaluated<()> {
        let whistle = Whistle { shapes: &self.shapes, thresholds: self.given.thresholds };
        let function = self.functions.get(id);
        let steps = self.given.steps.get() - function.steps_before;
        match whistle.blows_on_widening(&mut function.rises, [old, new], steps) {
            true => Err(self.growth(id, position, new, false)),
            false => Ok(()),
        }
    }

    /// Stops a chain of functions for the same code, each with more in its arguments than the last.
    pub(super) fn check_nesting(&mut self, id: FunctionId) -> Evaluated<()> {
        let shapes_of = |id: &FunctionId| &self.functions.all[id].first_parameters[..];
        let open = self.functions.open_for(self.functions.all[&id].code.id);
        let (whistle, mut known) = (self.whistle(), Embeddings::default());
        let is_left_recursion = open.first().is_some_and(|first| {
            let start = self.functions.all[first].steps_before;
            let is_slow = self.given.steps.get() - start > self.given.thresholds.repeating_steps;
            let recursion = self.functions.last_recursion.as_ref().filter(|_| is_slow);
            recursion.is_some_and(|(code, ..)| {
                self.calls.is_recursive(code)
                    && shapes_of(&id).iter().any(|shape| whistle.is_left_recursion(*shape, code))
            })
        });
        let outer = open.iter().map(shapes_of);
        let found = whistle.blows_on_nesting(outer, shapes_of(&id), is_left_recursion, &mut known);
        let Some(first) = found.map(|index| open[index]) else {
            self.given.steps.add(known.len());
            return Ok(());
        };
        let (position, shape) = whistle.most_grown(shapes_of(&first), shapes_of(&id));
        Err(self.growth(first, position, shape, is_left_recursion))
    }

    /// Also learns a remedy for the growth, if there is a new one.
    fn growth(
        &mut self,
        id: FunctionId,
        position: Position,
        shape: Shape,
        is_left_recursion: bool,
    ) -> Stop {
        let function = &self.functions.all[&id];
        // A guarded action has a place of its own, so it is the next call that must materialise.
        let inner = self.functions.open_for(function.code.id).iter().skip_while(|own| **own != id);
        let next =
            { inner }.nth(1).filter(|_| self.policy.knows(Discovery::TrapInMaterialisedList));
        let places = [&id].into_iter().chain(next).map(|own| {
            let own = &self.functions.all[own];
            self.place_in(own.code.id, own.env, &own.parameters, position)
        });
        let places: Vec<_> = places.collect();
        let whistle = Whistle { shapes: &self.shapes, thresholds: self.given.thresholds };
        self.remedies.learn(whistle, shape, function.remedies_before, &places);
        let recursion = self.functions.last_recursion.clone();
        let recursion = recursion.filter(|(.., steps)| *steps >= function.steps_before);
        let growth = Rc::new(Growth {
            depth: self.functions.depth(id).unwrap_or(self.functions.open.len()),
            code: function.code.clone(),
            position,
            shape,
            ty: self.type_at(&function.code, function.env, position, function.arguments().len()),
            remedies: function.remedies_before,
            sites: [function.site, self.site],
            recursion: recursion.map(|(code, site, _)| (code, site)),
            is_left_recursion,
            subject: match position {
                Position::Parameter(i) if i >= function.arguments().len() => Subject::Content,
                _ => Subject::Value,
            },
        });
        self.functions.last_growth = Some(growth.clone());
        Stop::Growth(growth)
    }

    /// For a recursion that gives back a new reference from each of its steps.
    pub(super) fn references_pile_up(&mut self, id: FunctionId) -> Stop {
        let function = &self.functions.all[&id];
        Stop::Growth(Rc::new(Growth {
            depth: self.functions.depth(id).unwrap_or(self.functions.open.len()),
            code: function.code.clone(),
            position: Position::Result,
            shape: function.result,
            ty: None,
            remedies: self.remedies.count(),
            sites: [function.site, self.site],
            recursion: None,
            is_left_recursion: false,
            subject: Subject::References,
        }))
    }

    /// `parts` counts what the code captures, and its arguments.
    fn type_at(&self, code: &Code, env: Env, position: Position, parts: usize) -> Option<Ground> {
        let after = |parts: usize| {
            self.types.result_type(code, env, parts.checked_sub(self.calls.captures(code).len())?)
        };
        match position {
            Position::Parameter(position) => Some(self.types.as_function(after(position)?)?.0),
            Position::Result => after(parts),
        }
    }

    /// For calls that nest without end, although no function is recursive by name.
    pub(super) fn endless_nesting(&mut self, call: &Call) -> Stop {
        let shapes: Vec<_> = call.parts.iter().map(|part| self.shape_of(part)).collect();
        let (position, shape) = self.whistle().most_grown(&[], &shapes);
        Stop::Growth(Rc::new(Growth {
            depth: self.functions.open.len(),
            code: call.code.clone(),
            position,
            shape,
            ty: self.type_at(&call.code, call.env, position, shapes.len()),
            remedies: self.remedies.count(),
            sites: [self.site; 2],
            recursion: self.functions.last_recursion.clone().map(|(code, site, _)| (code, site)),
            is_left_recursion: false,
            subject: Subject::Value,
        }))
    }

    /// Records a call of a user's definition from inside itself. A value that is defined by itself gets
    /// an error if it is strict, and a warning if it is a list.
    pub(super) fn note_recursion(&mut self, call: &Call) -> Evaluated<()> {
        let (code, site) = (&call.code, self.site);
        let is_inside = call.is_back_edge || code.span.range().contains(&(site.start as usize));
        if code.role != Role::Named || !is_users(code.span) || !is_inside {
            return Ok(());
        }
        self.functions.last_recursion = Some((code.clone(), site, self.given.steps.get()));
        let arguments = &call.parts[self.calls.captures(code).len()..];
        let is_unknown = |part: &Value| matches!(part, Value::Atom(atom) if atom.var().is_some());
        if self.attempt.is_endless(code.id) && arguments.iter().all(is_unknown) {
            return Err(Stop::Abandoned);
        }
        let (ty, name) =
            (self.types.ground(code.ty, call.env), code.name.as_deref().unwrap_or_default());
        if !self.functions.open_for(code.id).is_empty()
            && matches!(self.types.sort(ty), Sort::Plain | Sort::Mixed)
            && (!self.calls.component(code.id).has_function || self.types.holds_array(ty))
        {
            let error = Diagnostic::rejected(format!("`{name}` is needed to compute itself"))
                .label(site, "needed here");
            if self.types.holds_array(ty) {
                let help = "fill it in order with `runSTArray` or `runSTUArray`, reading what is there already";
                return Err(error
                    .note("the elements of an array are computed when it is made")
                    .help(help)
                    .into());
            }
            return Err(error
                .note("the fields of a tuple or a record are strict")
                .help("define each field in a `let` of its own, and then put them together")
                .into());
        }
        if code.parameters.is_empty()
            && call.is_back_edge
            && self.types.sort(ty) == Sort::Stream
            && !self.attempt.mode.inlines_recursion()
        {
            let title = format!("`{name}` is defined by itself, but no list is stored");
            self.warn_once(
                Diagnostic::rejected(title)
                    .label(code.span, "each use of an element computes it again")
                    .note(
                        "with `--arena SIZE` the list is stored, and each element is computed once",
                    )
                    .help("if it is a memo table, carry the last few values in a loop instead"),
            );
        }
        Ok(())
    }
}
