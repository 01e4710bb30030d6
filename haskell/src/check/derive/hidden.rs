//! Tells the library which methods a program's own instance defines.
//!
//! The library has shortcuts that need no heap but rest on a class's laws. Hidden methods say where
//! a shortcut could give another answer than GHC's base, and this file adds those methods.

use crate::check::{Checked, Checker};
use crate::entities::*;

/// The methods of `Foldable` that the others are defined by.
const FOLDS: &[&str] = &["foldr", "foldMap", "foldl", "foldl'", "foldMap'"];

impl Checker {
    pub(super) fn describe_written_instances(&mut self) -> Checked<()> {
        let module = self.context.module;
        if self.modules[module].is_library {
            return Ok(());
        }
        for id in self.instances.since(InstanceId(0)) {
            let instance = &self.instances[id];
            let head = instance.arguments.last().and_then(|last| self.types.head_con(*last));
            let Some(ty) = head.filter(|_| instance.module == module) else { continue };
            let Some(text) = self.hidden_method(instance, ty) else { continue };
            let hidden = self.methods_from_text(instance.class, ty, text)?;
            // It is checked alone, as derived code is, for the program cannot see its names.
            let own = std::mem::replace(&mut self.instances[id].methods, Methods::Written(hidden));
            self.check_methods(id)?;
            self.instances[id].methods = own;
        }
        Ok(())
    }

    fn hidden_method(&self, instance: &Instance, ty: TyCon) -> Option<&'static str> {
        let Methods::Written(methods) = &instance.methods else { return None };
        let defines = |name: &str| methods.keys().any(|method| *self.values[*method].name == *name);
        if instance.class == self.base_type("Show") {
            // The text after a value of a recursive type would grow with its depth.
            let is_given_rest = defines("showsPrec") || defines("showList");
            return (is_given_rest && !self.is_recursive(ty)).then_some("readsAhead ~_ = True");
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
