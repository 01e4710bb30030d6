//! `MonoLocalBinds`: only a group of definitions that mentions nothing open is generalised.
//!
//! A variable is closed if it is imported, or if its type has no free variable and it has a
//! signature or comes from a closed group. One that a lambda or a match binds is open, and so is a
//! type variable. As in GHC 9.0, the rule holds at the top level too.

use super::Checker;
use super::bindings::{Defined, Home};
use crate::ast::{Decl, Name};
use crate::types::{Node, Type};

impl Checker {
    pub(super) fn has_mono_local_binds(&self) -> bool {
        self.dialect().mono_local_binds && !self.dialect().is_lenient()
    }

    /// `may_close` says that `defined` has a signature, or that its group is closed.
    pub(super) fn record_closedness(&mut self, defined: &Defined, ty: Type, may_close: bool) {
        if !self.has_mono_local_binds() {
            return;
        }
        let is_closed = may_close && self.is_closed_type(ty);
        match (defined.home, self.context.locals.get_mut(&defined.name)) {
            (Home::Local(_), Some(local)) => local.is_closed = is_closed,
            (Home::Global(value), _) if !is_closed => {
                self.modules[self.context.module].open_values.insert(value);
            }
            _ => {}
        }
    }

    /// Whether all that `decl` mentions is closed, but for the names that are `in_group`.
    pub(super) fn mentions_only_closed(
        &self,
        decl: &Decl,
        in_group: impl Fn(&str) -> bool,
    ) -> bool {
        let (values, type_variables) = self.free_in(decl);
        let open_values = &self.modules[self.context.module].open_values;
        let is_closed = |name: &Name| match self.local(name) {
            Some(local) => local.is_closed,
            None => self.global(name).is_ok_and(|value| !open_values.contains(&value)),
        };
        values
            .iter()
            .all(|name| name.qualifier.is_none() && in_group(&name.text) || is_closed(name))
            && type_variables.iter().all(|name| self.context.type_variables.get(name).is_none())
    }

    fn is_closed_type(&self, ty: Type) -> bool {
        let leaves = self.types.leaves(&[ty]);
        let schemes: Vec<_> = leaves.iter().filter_map(|leaf| self.types.scheme(*leaf)).collect();
        leaves.iter().all(|leaf| match self.types.node(*leaf) {
            Node::Unknown(_) => false,
            Node::Var(var) => schemes.iter().any(|scheme| scheme.variables.contains(var)),
            _ => true,
        })
    }
}
