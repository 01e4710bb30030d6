//! Which instance a constraint picks, while its types may still be partly unknown.

use super::constraints::Wanted;
use super::{Checked, Checker, rejected};
use crate::entities::{Instance, InstanceId, TyCon};
use crate::types::{Node, TyVar, Type};
use lozenge_spec::stack::grow;

/// Why an instance does not fit.
#[derive(Clone, Copy, PartialEq)]
pub enum Misfit {
    Never,
    NotYet,
}

type Solution = Vec<Option<Type>>;

impl Checker {
    pub(super) fn instance_for(
        &mut self,
        class: TyCon,
        arguments: &[Type],
        wanted: Wanted,
    ) -> Checked<Option<(InstanceId, Vec<Type>)>> {
        let last = arguments.last().map(|last| self.types.nodes[self.types.head(*last)].clone());
        let head = match last {
            // An instance such as `IArray Array e` fits whatever the last type is.
            Some(Node::Unknown(_)) => {
                let mut general = self.candidates(class, None).filter(|_| arguments.len() > 1);
                let is_ours = |id: &InstanceId| self.modules[self.instances[*id].module].is_library;
                return Ok(general
                    .by_ref()
                    .filter(is_ours)
                    .find_map(|id| Some((id, self.fit(&self.instances[id], arguments).ok()?))));
            }
            Some(Node::Con(con)) => Some(con),
            _ => None,
        };
        let blankets = self.blanket_instances.get(&class).filter(|_| head.is_none());
        for blanket in blankets.cloned().unwrap_or_default() {
            let Instance { variables, context, .. } = &self.instances[blanket];
            let guard = self.types.substitute(context[0], variables, arguments);
            if self.is_given(guard) {
                return Ok(Some((blanket, arguments.to_vec())));
            }
        }
        let (mut found, mut may_fit) = (None, head.is_none());
        for id in self.candidates(class, head) {
            match self.fit(&self.instances[id], arguments) {
                Ok(types) if found.is_none() => found = Some((id, types)),
                Ok(_) => {
                    let [constraint] = self.describe([wanted.constraint]);
                    return Err(rejected(
                        format!("two instances fit `{constraint}`"),
                        wanted.span,
                        "needed here",
                    )
                    .label(self.instances[id].span, "one is here"));
                }
                Err(misfit) => may_fit |= misfit == Misfit::NotYet,
            }
        }
        if found.is_none() && !may_fit {
            return Err(self.unsolved(wanted));
        }
        Ok(found)
    }

    /// What the instance's variables must be for it to have these arguments.
    pub(super) fn fit(&self, instance: &Instance, arguments: &[Type]) -> Result<Vec<Type>, Misfit> {
        let all: Vec<_> = (0..arguments.len()).collect();
        Ok(self.fit_at(instance, arguments, &all)?.into_iter().flatten().collect())
    }

    fn fit_at(
        &self,
        instance: &Instance,
        arguments: &[Type],
        positions: &[usize],
    ) -> Result<Solution, Misfit> {
        let (mut solution, mut verdict) = (vec![None; instance.variables.len()], Ok(()));
        for &i in positions {
            match self.matches(
                instance.arguments[i],
                arguments[i],
                &instance.variables,
                &mut solution,
            ) {
                Err(Misfit::Never) => return Err(Misfit::Never),
                other => verdict = verdict.and(other),
            }
        }
        verdict.map(|()| solution)
    }

    fn matches(
        &self,
        pattern: Type,
        ty: Type,
        variables: &[TyVar],
        solution: &mut Solution,
    ) -> Result<(), Misfit> {
        match (self.types.node(pattern), self.types.node(ty)) {
            (Node::Var(var), _) => {
                let position = variables.iter().position(|own| own == var).ok_or(Misfit::Never)?;
                let known = *solution[position].get_or_insert(ty);
                if self.types.equal(known, ty) { Ok(()) } else { Err(Misfit::NotYet) }
            }
            (Node::Con(a), Node::Con(b)) if a == b => Ok(()),
            (Node::Apply(f, x), Node::Apply(g, y)) => grow(|| {
                let first = self.matches(*f, *g, variables, solution);
                if first == Err(Misfit::Never) {
                    first
                } else {
                    self.matches(*x, *y, variables, solution).and(first)
                }
            }),
            (_, Node::Unknown(_) | Node::Var(_)) => Err(Misfit::NotYet),
            _ => Err(Misfit::Never),
        }
    }

    /// Applies functional dependencies, and says whether that solved any unknown.
    pub(super) fn improve(
        &mut self,
        wanted: Wanted,
        class: TyCon,
        dependencies: &[(Vec<usize>, Vec<usize>)],
        first: usize,
    ) -> Checked<bool> {
        let arguments = self.types.arguments(wanted.constraint);
        let earlier = self.context.wanted[first..].iter().map(|other| &other.constraint);
        let peers = self
            .context
            .givens
            .iter()
            .chain(earlier)
            .filter(|peer| self.types.head_con(**peer) == Some(class));
        let peers: Vec<_> = peers.map(|peer| self.types.arguments(*peer)).collect();
        let instances: Vec<_> = self
            .instance_index
            .iter()
            .filter(|((of, _), _)| *of == class)
            .flat_map(|(_, ids)| ids)
            .copied()
            .collect();
        let mut has_improved = false;
        for (from, to) in dependencies {
            let agrees =
                |peer: &&Vec<Type>| from.iter().all(|i| self.types.equal(peer[*i], arguments[*i]));
            let mut known = peers.iter().find(agrees).cloned();
            for id in &instances {
                if let (None, Ok(solution)) =
                    (&known, self.fit_at(&self.instances[*id], &arguments, from))
                {
                    let types: Vec<_> = solution
                        .into_iter()
                        .map(|ty| ty.unwrap_or_else(|| self.unknown()))
                        .collect();
                    let Instance { variables, arguments: own, .. } = &self.instances[*id];
                    known = Some(
                        own.iter()
                            .map(|ty| self.types.substitute(*ty, variables, &types))
                            .collect(),
                    );
                }
            }
            for (known, &i) in known.iter().flat_map(|known| to.iter().map(move |i| (known, i))) {
                let is_unknown = |leaf: &Type| matches!(self.types.nodes[*leaf], Node::Unknown(_));
                let unknowns: Vec<_> =
                    self.types.leaves(&[arguments[i]]).into_iter().filter(is_unknown).collect();
                self.expect(wanted.span, known[i], arguments[i])?;
                has_improved |=
                    unknowns.iter().any(|unknown| self.types.resolve(*unknown) != *unknown);
            }
        }
        Ok(has_improved)
    }
}
