//! The functions that are called from outside, and all that they need.

use super::state::{Call, Draft};
use super::{Evaluated, Evaluator, Stop};
use crate::residual::{End, FunctionId, Needed, Note, Tidied};
use crate::types::Env;
use crate::values::{Head, Scalar, Value};
use lozenge_haskell::code::CodeId;
use lozenge_haskell::entities::Crossing;
use lozenge_spec::Base;

impl Evaluator<'_> {
    pub(super) fn whole_program(&mut self) -> Evaluated<Tidied> {
        let mut tidied = Tidied::default();
        if let Some(entry) = self.program.entry {
            tidied.add(self.main(entry)?);
        }
        for (export, entry) in &self.program.foreign_exports {
            tidied.add(self.export(export, *entry)?);
        }
        self.check_extras()?;
        while let Some(function) = tidied.next(&self.residual) {
            self.rewriter().define_if_catching(function);
            for needed in tidied.tidy(function, &mut self.residual, &self.shapes) {
                tidied.add(match needed {
                    Needed::Function(callee) => callee,
                    Needed::Widening(from, to) => self.widening(from, to)?,
                });
            }
        }
        for note in &tidied.notes {
            if let Note::Warning(warning) = note {
                self.warn_once(warning.clone());
            }
        }
        self.warn_of_eager_lets();
        Ok(tidied)
    }

    /// Calls `entry` in a new draft. `None` if the call never returns. If it `has_world`, that is its
    /// last argument, and its result or the first part of that.
    fn call_entry(
        &mut self,
        entry: CodeId,
        mut parts: Vec<Value>,
        has_world: bool,
    ) -> Evaluated<Option<Value>> {
        self.draft = Draft::default();
        self.draft.path.block = self.residual.block();
        if let Some(world) = parts.pop_if(|_| has_world) {
            parts.push(self.enter_globals(entry, world)?);
        }
        let call = Call { code: self.code(entry), env: Env::default(), parts, is_back_edge: false };
        let result = match self.call_function(call, false) {
            Err(Stop::BlockEnded) => return Ok(None),
            result => result?,
        };
        if !has_world {
            return Ok(Some(result));
        }
        // A pair from a primitive and one from the program have two shapes, which may have met in a sum.
        let result = self.each_alternative(&result, false, &mut |this, one| match one.parts() {
            [] => Ok(one),
            parts => Ok(this.node(Head::Tuple, parts.to_vec())),
        })?;
        Ok(Some(match result.parts() {
            [world, own] => {
                let parts = vec![self.put_down(world.clone(), true)?.0, own.clone()];
                self.with_parts(&result, parts)
            }
            _ => self.put_down(result, true)?.0,
        }))
    }

    fn main(&mut self, entry: CodeId) -> Evaluated<FunctionId> {
        let (id, mut parameters) = (self.residual.function(Some("program".into())), Vec::new());
        let world = self.fresh(Scalar::World.shape(), &mut parameters)?;
        if let Some(world) = self.call_entry(entry, vec![world], true)? {
            self.end(End::Yield(vec![world.atom()]));
        }
        self.residual.define(id, parameters, Scalar::World.shape(), self.draft.path.block);
        Ok(id)
    }

    /// A core function of an export's arguments and the `World`, which gives the `World` and the result.
    fn export(&mut self, export: &Crossing, entry: CodeId) -> Evaluated<FunctionId> {
        let (c, mut parameters, mut parts) = (&export.prototype, Vec::new(), Vec::new());
        let id = self.residual.function(Some(c.name.clone()));
        for base in c.parameters.iter().map(|ty| ty.base()).chain([Base::World]) {
            let shape = self.base_shape(base);
            parts.push(self.fresh(shape, &mut parameters)?);
        }
        let shapes = [Base::World, c.result_base()].map(|base| self.base_shape(base));
        self.site = export.span;
        let world = parts.pop_if(|_| export.is_pure);
        if let Some(result) = self.call_entry(entry, parts, !export.is_pure)? {
            let results = world.map_or(result.parts().to_vec(), |world| vec![world, result]);
            let mut atoms = Vec::new();
            self.flatten_all(&results, &shapes, &mut atoms)?;
            self.end(End::Yield(atoms));
        }
        let result = self.shapes.single(Head::Tuple, shapes);
        self.residual.define(id, parameters, result, self.draft.path.block);
        Ok(id)
    }
}
