//! Tells the library which methods a program's own instance defines.
//!
//! The library has shortcuts that need no heap but rest on a class's laws. Hidden methods say where
//! a shortcut could give another answer than GHC's base, and this file adds those methods.

use super::prepending::{PREPENDING, only_prepends};
use crate::check::{Checked, Checker};
use crate::entities::*;
use crate::sources::is_users;

/// The methods of `Foldable` that the others are defined by.
const FOLDS: &[&str] = &["foldr", "foldMap", "foldl", "foldl'", "foldMap'"];

impl Checker {
    pub(super) fn describe_written_instances(&mut self) -> Checked<()> {
        let module = self.context.module;
        if self.modules[module].is_library {
            return Ok(());
        }
        let is_any_reading_ahead = self.instances.iter().any(|own| self.may_read_ahead(own));
        for id in self.instances.since(InstanceId(0)) {
            let instance = &self.instances[id];
            let head = instance.arguments.last().and_then(|last| self.types.head_con(*last));
            let Some(ty) = head.filter(|_| instance.module == module) else { continue };
            let Some(text) = self.hidden_method(instance, ty, is_any_reading_ahead) else {
                continue;
            };
            let hidden = self.methods_from_text(instance.class, ty, text)?;
            // It is checked alone, as derived code is, for the program cannot see its names.
            let own = std::mem::replace(&mut self.instances[id].methods, Methods::Written(hidden));
            self.check_methods(id)?;
            self.instances[id].methods = own;
        }
        Ok(())
    }

    /// Whether it is a program's instance of `Show`, and may look at the text that follows a value.
    fn may_read_ahead(&self, instance: &Instance) -> bool {
        let is_users = |module: ModuleId| !self.modules[module].is_library;
        let Methods::Written(methods) = &instance.methods else { return false };
        if instance.class != self.base_type("Show") || !is_users(instance.module) {
            return false;
        }
        let is_redefined = self.values.iter().any(|value| {
            is_users(value.module) && PREPENDING.iter().any(|(name, _)| **name == *value.name)
        });
        methods.iter().any(|(method, Method { clauses, derived_for, .. })| {
            let arguments = match &*self.values[*method].name {
                "showsPrec" if derived_for.is_none() => 2,
                "showList" => 1,
                _ => return false,
            };
            is_redefined || !clauses.iter().all(|clause| only_prepends(clause, arguments))
        })
    }

    /// One `Show` that reads ahead may be called by any other that is given the rest.
    fn hidden_method(
        &self,
        instance: &Instance,
        ty: TyCon,
        is_any_reading_ahead: bool,
    ) -> Option<&'static str> {
        let Methods::Written(methods) = &instance.methods else { return None };
        let defines = |name: &str| methods.keys().any(|method| *self.values[*method].name == *name);
        if instance.class == self.base_type("Show") {
            // The text after a value of a recursive type would grow with its depth.
            let is_given_rest = defines("showsPrec") || defines("showList");
            let reads_ahead = is_any_reading_ahead && is_given_rest && !self.is_recursive(ty);
            return reads_ahead.then_some("readsAhead ~_ = True");
        }
        let class = &self.type_constructors[instance.class];
        if *class.name == *"Storable" && !is_users(class.span) {
            return (!defines("alignment")).then_some("alignmentFor ~_ = 1");
        }
        if instance.class != self.base_type("Foldable") {
            return None;
        }
        if !self.is_tree(ty) {
            let folds = FOLDS.iter().filter(|name| defines(name)).count();
            return (folds > 1).then_some("folding ~_ = Separate");
        }
        let has_left_fold = ["foldMap", "foldl'", "foldMap'"].into_iter().any(defines);
        (!has_left_fold).then_some(match self.type_constructors[ty].sort {
            TypeSort::InPlace => "folding ~_ = RightwardOnce",
            _ => "folding ~_ = Rightward",
        })
    }

    /// Whether the type is recursive other than as a list is, in its constructors' last fields.
    fn is_tree(&self, ty: TyCon) -> bool {
        let branches = |con: ConId| {
            let fields = &self.constructors[con].fields;
            fields.iter().enumerate().any(|(i, field)| match self.types.head_con(field.ty) {
                Some(head) if head == ty => i + 1 < fields.len(),
                Some(head) if matches!(self.type_constructors[head].sort, TypeSort::InPlace) => {
                    true
                }
                _ => field.is_recursive,
            })
        };
        self.is_recursive(ty) && self.constructors_of(ty).any(branches)
    }
}
