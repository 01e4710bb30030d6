//! Generalisation: which unknowns of an inferred type become its variables.

use super::Checker;
use crate::types::{Node, TyVar, Type, TypeVariable};
use rustc_hash::FxHashSet;

impl Checker {
    /// Whether a constraint from `first` on is about an unknown that only `types` know.
    pub(super) fn is_overloaded(&self, types: &[Type], first: usize) -> bool {
        let wanted: Vec<_> = self.context.wanted[first..].iter().map(|w| w.constraint).collect();
        let constrained: FxHashSet<_> = self.inner_unknowns(&wanted).into_iter().collect();
        self.inner_unknowns(types).iter().any(|unknown| constrained.contains(unknown))
    }

    fn inner_unknowns(&self, types: &[Type]) -> Vec<Type> {
        let (nodes, outer) = (&self.types.nodes, self.context.level);
        let is_inner = |leaf: &Type| matches!(nodes[*leaf], Node::Unknown(own) if own > outer);
        self.types.leaves(types).into_iter().filter(is_inner).collect()
    }

    /// Turns the unknowns that only `types` know into variables, and takes their constraints.
    pub(super) fn generalise(
        &mut self,
        types: &[Type],
        first: usize,
        is_restricted: bool,
        is_fixed: bool,
    ) -> (Vec<TyVar>, Vec<Type>) {
        let level = self.context.level;
        let mut fixed: Vec<_> = if is_fixed { types.to_vec() } else { Vec::new() };
        if is_restricted {
            fixed.extend(self.context.wanted[first..].iter().map(|wanted| wanted.constraint));
        }
        for unknown in self.inner_unknowns(&fixed) {
            self.types.nodes[unknown] = Node::Unknown(level);
        }
        let (mut own, mut context) = (self.inner_unknowns(types), Vec::new());
        let mut is_own: FxHashSet<_> = own.iter().copied().collect();
        loop {
            let known = context.len();
            for wanted in self.context.wanted.split_off(first) {
                let unknowns = self.inner_unknowns(&[wanted.constraint]);
                if unknowns.iter().any(|unknown| is_own.contains(unknown)) {
                    own.extend(unknowns.into_iter().filter(|unknown| is_own.insert(*unknown)));
                    context.push(wanted.constraint);
                } else {
                    self.context.wanted.push(wanted);
                }
            }
            if context.len() == known {
                break;
            }
        }
        let variable = |(i, unknown): (usize, Type)| {
            let name =
                if i < 26 { ((b'a' + i as u8) as char).to_string() } else { format!("a{i}") }
                    .into();
            let (kind, level) = (Type::default(), level + 1);
            let var = self.types.variables.add(TypeVariable {
                name,
                kind,
                level,
                order: None,
                is_scoped: false,
            });
            self.types.nodes[unknown] = Node::Var(var);
            var
        };
        (own.into_iter().enumerate().map(variable).collect(), context)
    }
}
