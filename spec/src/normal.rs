//! Types in βη-normal form, interned: two types are equal exactly when their ids are.
//!
//! A variable bound inside the type is an index. One bound by an enclosing `Λ` is a parameter,
//! numbered by its level in the scope, so a type means the same wherever that `Λ` is in scope.

use crate::rules::{RuleSet, StaticRule};
use crate::stack::grow;
use crate::term::{Type, TypeForm};
use crate::{Base, Holder, limits};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NormalId(u32);

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Normal {
    Parameter(u32),
    Form(TypeForm<NormalId>),
}

/// Normalising took more than [`limits::TYPE_WORK`] steps.
#[derive(Clone, Copy, Debug)]
pub struct TypeTooLarge;

type Normalised = Result<NormalId, TypeTooLarge>;

#[derive(Clone)]
struct Entry {
    normal: Rc<Normal>,
    /// One more than the greatest free index, and than the greatest parameter.
    indices: u32,
    parameters: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Rewrite {
    /// Replaces the innermost free index and renumbers the others.
    Instantiate(NormalId),
    Shift(u32),
    /// Turns a parameter into the innermost free index.
    Abstract(u32),
    /// Replaces a parameter by a type that has no free index.
    Replace(u32, NormalId),
}

#[derive(Clone, Default)]
pub struct Normals {
    entries: Vec<Entry>,
    ids: FxHashMap<Rc<Normal>, NormalId>,
    /// Types are graphs with sharing; without this a rewrite would walk them as trees.
    rewritten: FxHashMap<(Rewrite, NormalId, u32), NormalId>,
    unfolded: FxHashMap<NormalId, NormalId>,
    work: usize,
    /// How many layers of written types have been normalised.
    layers: usize,
    /// Those that normalising has used. The checker adds its own.
    pub(crate) rules: RuleSet,
}

impl Normals {
    pub fn get(&self, id: NormalId) -> &Rc<Normal> {
        &self.entry(id).normal
    }

    /// The outermost layer, unless the type is a parameter.
    pub fn form(&self, id: NormalId) -> Option<&TypeForm<NormalId>> {
        match &**self.get(id) {
            Normal::Form(form) => Some(form),
            Normal::Parameter(_) => None,
        }
    }

    /// The greatest parameter that the type mentions.
    pub fn last_parameter(&self, id: NormalId) -> Option<u32> {
        self.entry(id).parameters.checked_sub(1)
    }

    /// Every parameter that the type mentions.
    pub fn parameters(&self, id: NormalId) -> Vec<u32> {
        let (mut found, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![id]);
        while let Some(id) = pending.pop() {
            match &**self.get(id) {
                _ if self.last_parameter(id).is_none() || !seen.insert(id) => {}
                Normal::Parameter(level) => found.push(*level),
                Normal::Form(form) => form.for_each(|child, _| pending.push(*child)),
            }
        }
        found
    }

    /// The two types in the content of a `#Lazy`.
    pub fn state_and_value(&self, content: NormalId) -> Option<[NormalId; 2]> {
        let TypeForm::Product(fields) = self.form(content)? else { return None };
        if let [(_, state), (_, value)] = **fields { Some([state, value]) } else { None }
    }

    pub fn base(&mut self, base: Base) -> NormalId {
        self.rigid(TypeForm::Base(base))
    }

    pub fn parameter(&mut self, level: u32) -> NormalId {
        self.intern(Normal::Parameter(level))
    }

    /// The normal form of a type whose free indices stand for the types in `scope`.
    pub fn normalise(&mut self, ty: &Type, scope: &[NormalId]) -> Normalised {
        self.normalise_under(ty, scope, 0)
    }

    /// The body of a `∀` or `λ` with `argument` for its variable.
    pub fn instantiate(&mut self, body: NormalId, argument: NormalId) -> Normalised {
        self.rewrite(Rewrite::Instantiate(argument), body, 0)
    }

    /// Puts a type with no free index in place of a parameter.
    pub fn replace(&mut self, ty: NormalId, parameter: u32, by: NormalId) -> Normalised {
        self.rewrite(Rewrite::Replace(parameter, by), ty, 0)
    }

    /// If `ty` is a `rec` type with no free index, its body with the members in place of their names.
    pub fn unfold(&mut self, ty: NormalId) -> Result<Option<NormalId>, TypeTooLarge> {
        let Normal::Form(TypeForm::Rec(members, chosen)) = &*self.get(ty).clone() else {
            return Ok(None);
        };
        if let Some(known) = self.unfolded.get(&ty) {
            return Ok(Some(*known));
        }
        let mut body = members[*chosen as usize];
        for position in (0..members.len() as u32).rev() {
            self.spend(members.len() / 8)?;
            let member = self.rigid(TypeForm::Rec(members.clone(), position));
            body = self.instantiate(body, member)?;
        }
        self.unfolded.insert(ty, body);
        Ok(Some(body))
    }

    /// The parameters from `first` on that the normal form of `ty` mentions outside any cell or block,
    /// counting from `first`.
    pub(crate) fn held_outside_cells(
        &mut self,
        ty: &Type,
        scope: &[NormalId],
        first: u32,
    ) -> Result<Vec<usize>, TypeTooLarge> {
        // Each `rec` round a type goes over it again.
        let before = self.layers;
        let mut pending = vec![self.normalise(ty, scope)?];
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some(id) = pending.pop() {
            match &**self.get(id) {
                _ if self.last_parameter(id) < Some(first) || !seen.insert(id) => {}
                Normal::Parameter(level) => found.push((level - first) as usize),
                Normal::Form(TypeForm::Held(holder, ..)) if holder.uses_cells() => {}
                // A value that is ready takes no block.
                Normal::Form(TypeForm::Held(Holder::Lazy, _, content)) => {
                    pending.extend(self.state_and_value(*content).map(|[_, value]| value));
                }
                Normal::Form(TypeForm::Held(holder, ..)) if holder.uses_arena() => {}
                Normal::Form(form) => form.for_each(|child, _| pending.push(*child)),
            }
        }
        self.spend(self.layers - before + seen.len()).map(|()| found)
    }

    fn spend(&mut self, steps: usize) -> Result<(), TypeTooLarge> {
        self.work += steps;
        if self.work > limits::TYPE_WORK { Err(TypeTooLarge) } else { Ok(()) }
    }

    /// The body of a `∀` that binds what was a parameter.
    pub(crate) fn abstract_over(&mut self, parameter: u32, ty: NormalId) -> Normalised {
        self.rewrite(Rewrite::Abstract(parameter), ty, 0)
    }

    /// Interns a layer that is not a redex.
    pub(crate) fn rigid(&mut self, form: TypeForm<NormalId>) -> NormalId {
        self.intern(Normal::Form(form))
    }

    fn entry(&self, id: NormalId) -> &Entry {
        &self.entries[id.0 as usize]
    }

    fn intern(&mut self, normal: Normal) -> NormalId {
        if let Some(id) = self.ids.get(&normal) {
            return *id;
        }
        let (indices, parameters) = match &normal {
            Normal::Parameter(level) => (0, level + 1),
            Normal::Form(form) => {
                let mut parameters = 0;
                form.for_each(|id, _| parameters = parameters.max(self.entry(*id).parameters));
                (form.free(|id| self.entry(*id).indices), parameters)
            }
        };
        let (id, normal) = (NormalId(self.entries.len() as u32), Rc::new(normal));
        self.ids.insert(normal.clone(), id);
        self.entries.push(Entry { normal, indices, parameters });
        id
    }

    fn normalise_under(&mut self, ty: &Type, scope: &[NormalId], depth: u32) -> Normalised {
        match ty.form() {
            TypeForm::Var(index) if *index >= depth => {
                Ok(scope[scope.len() - 1 - (index - depth) as usize])
            }
            form => grow(|| {
                self.layers += 1;
                let form = form.try_map(|ty, n| self.normalise_under(ty, scope, depth + n))?;
                self.reduce(form)
            }),
        }
    }

    /// The normal form of a layer over normal children.
    fn reduce(&mut self, form: TypeForm<NormalId>) -> Normalised {
        match form {
            TypeForm::Apply(function, argument) => {
                if let Some(&TypeForm::Lambda(body)) = self.form(function) {
                    self.rules.add(StaticRule::QBeta);
                    return self.instantiate(body, argument);
                }
            }
            TypeForm::Lambda(body) => {
                if let Some(&TypeForm::Apply(function, argument)) = self.form(body)
                    && let Some(TypeForm::Var(0)) = self.form(argument)
                {
                    // The variable is unused exactly if removing it and making room again is a no-op.
                    let unit = self.base(Base::Unit);
                    let without = self.instantiate(function, unit)?;
                    if self.rewrite(Rewrite::Shift(1), without, 0)? == function {
                        self.rules.add(StaticRule::QEta);
                        return Ok(without);
                    }
                }
            }
            _ => {}
        }
        Ok(self.rigid(form))
    }

    fn rewrite(&mut self, how: Rewrite, id: NormalId, depth: u32) -> Normalised {
        let entry = self.entry(id);
        let untouched = match how {
            Rewrite::Shift(0) => true,
            Rewrite::Instantiate(_) | Rewrite::Shift(_) => entry.indices <= depth,
            Rewrite::Abstract(level) | Rewrite::Replace(level, _) => entry.parameters <= level,
        };
        if untouched {
            return Ok(id);
        }
        if let Some(done) = self.rewritten.get(&(how, id, depth)) {
            return Ok(*done);
        }
        self.spend(self.form(id).map_or(1, TypeForm::weight))?;
        let done = grow(|| self.rewrite_layer(how, id, depth))?;
        self.rewritten.insert((how, id, depth), done);
        Ok(done)
    }

    fn rewrite_layer(&mut self, how: Rewrite, id: NormalId, depth: u32) -> Normalised {
        match (&*self.get(id).clone(), how) {
            (Normal::Form(TypeForm::Var(index)), Rewrite::Instantiate(by)) if *index == depth => {
                self.rewrite(Rewrite::Shift(depth), by, 0)
            }
            (Normal::Form(TypeForm::Var(index)), Rewrite::Instantiate(_)) => {
                Ok(self.rigid(TypeForm::Var(index - 1)))
            }
            (Normal::Form(TypeForm::Var(index)), Rewrite::Shift(by)) => {
                Ok(self.rigid(TypeForm::Var(index + by)))
            }
            (Normal::Parameter(found), Rewrite::Abstract(level)) if *found == level => {
                Ok(self.rigid(TypeForm::Var(depth)))
            }
            (Normal::Parameter(found), Rewrite::Replace(level, by)) if *found == level => Ok(by),
            (Normal::Parameter(_), _) => Ok(id),
            (Normal::Form(form), _) => {
                let form =
                    form.try_map(|child, binders| self.rewrite(how, *child, depth + binders))?;
                self.reduce(form)
            }
        }
    }
}
