//! `default m :: C a => …`, which lets a method's default ask more of a type than the class does.

use super::constraints::Origin;
use super::{Checked, Checker, rejected};
use crate::ast::{self, Name};
use crate::entities::{InstanceId, TyCon, ValueId};
use crate::types::Type;

impl Checker {
    /// Finds the constraints that the signature adds, in terms of the variables of the method's type.
    pub(super) fn define_default_signature(
        &mut self,
        class: TyCon,
        name: &Name,
        written: &ast::Type,
    ) -> Checked<()> {
        let method = self.method_named(class, name)?;
        let (general, own) = (self.type_of(method)?, self.signature(written)?);
        let general = self.types.scheme(general).expect("a method's type has its class in it");
        let first = self.context.wanted.len();
        let (ty, types) = self.instantiate(own, written.span);
        let context: Vec<_> =
            self.context.wanted.split_off(first).iter().map(|own| own.constraint).collect();
        self.expect(written.span, ty, general.body)?;
        for (var, ty) in self.types.scheme(own).iter().flat_map(|own| &own.variables).zip(types) {
            match *self.types.node(ty) {
                crate::types::Node::Var(same) => {
                    let info = self.types.variables[*var].clone();
                    if info.is_scoped {
                        self.types.variables[same] = info;
                    }
                }
                _ => {
                    return Err(rejected(
                        "a default signature may differ from the method's only in its context",
                        written.span,
                        "here",
                    ));
                }
            }
        }
        self.default_contexts.insert(method, context);
        Ok(())
    }

    /// The type that a method's default is checked against.
    pub(super) fn default_type_of(&mut self, method: ValueId) -> Checked<Type> {
        let ty = self.type_of(method)?;
        let (Some(more), Some(scheme)) =
            (self.default_contexts.get(&method), self.types.scheme(ty))
        else {
            return Ok(ty);
        };
        Ok(self.types.forall(
            scheme.variables.clone(),
            [&scheme.context[..], more].concat(),
            scheme.body,
        ))
    }

    /// What the default needs of an instance with these arguments, apart from the method's own variables.
    pub(super) fn default_needs(
        &mut self,
        method: ValueId,
        class: TyCon,
        arguments: &[Type],
    ) -> Vec<Type> {
        let parameters = &self.type_constructors[class].parameters;
        let own = self.values[method].ty.and_then(|ty| self.types.scheme(ty));
        let own = own.iter().flat_map(|scheme| &scheme.variables[parameters.len()..]);
        let mut needs = self.default_contexts.get(&method).cloned().unwrap_or_default();
        needs.retain(|need| !own.clone().any(|var| self.types.mentions(*need, *var)));
        needs.into_iter().map(|need| self.types.substitute(need, parameters, arguments)).collect()
    }

    /// For an instance that leaves the method out.
    pub(super) fn check_default_applies(&mut self, id: InstanceId, method: ValueId) -> Checked<()> {
        let Some(more) = self.default_contexts.get(&method).cloned() else { return Ok(()) };
        let (general, ty) = (self.type_of(method)?, self.method_type(id, method)?);
        let general = self.types.scheme(general).expect("a method's type has its class in it");
        let instance = self.instances[id].clone();
        let check = |checker: &mut Checker, _, rigid: &[Type]| {
            let (outer, own) = rigid.split_at(instance.variables.len());
            let head = instance
                .arguments
                .iter()
                .map(|ty| checker.types.substitute(*ty, &instance.variables, outer));
            let types: Vec<_> = head.chain(own.iter().copied()).collect();
            for need in more {
                let need = checker.types.substitute(need, &general.variables, &types);
                checker.want(need, instance.span, Origin::Default);
            }
            Ok(())
        };
        self.rigidly(ty, check).map(drop)
    }
}
