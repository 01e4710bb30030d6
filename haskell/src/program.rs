//! A checked program with the library that it imports. Every definition in it has its code.

use crate::code::{Code, CodeId, VarId, Variable};
use crate::entities::*;
use crate::sources::Sources;
use crate::types::Types;
use lozenge_spec::table::Table;
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub struct Program {
    pub sources: Sources,
    /// The name of the first file's module.
    pub name: Rc<str>,
    /// Code of the type `World -> World` that runs `main`.
    pub entry: Option<CodeId>,
    pub imports: Vec<Crossing>,
    /// Each with code that gives its function.
    pub foreign_exports: Vec<(Crossing, CodeId)>,
    /// What each `HEAPLESS` pragma names, with the value of its module that has that name.
    pub heapless: Vec<(crate::ast::Name, Option<ValueId>)>,
    pub types: Types,
    pub values: Table<ValueId, Value>,
    pub constructors: Table<ConId, Constructor>,
    pub type_constructors: Table<TyCon, TypeConstructor>,
    pub instances: Table<InstanceId, Instance>,
    pub variables: Table<VarId, Variable>,
    pub module_names: Table<ModuleId, Rc<str>>,
    pub(crate) facilities: Vec<Facility>,
    pub(crate) codes: Table<CodeId, Option<Rc<Code>>>,
    pub(crate) instance_index: InstanceIndex,
    pub(crate) base_values: FxHashMap<Rc<str>, ValueId>,
    pub(crate) base_types: FxHashMap<Rc<str>, TyCon>,
}

impl Program {
    pub fn code(&self, id: CodeId) -> &Rc<Code> {
        self.codes[id].as_ref().expect("a checked program has all its code")
    }

    /// Every function, lambda and thunk, at any depth.
    pub fn codes(&self) -> impl Iterator<Item = &Rc<Code>> {
        self.codes.iter().flatten()
    }

    /// A definition in `prelude/base`. It panics if there is none of that name.
    pub fn base_value(&self, name: &str) -> ValueId {
        self.base_values[name]
    }

    pub fn base_type(&self, name: &str) -> TyCon {
        self.base_types[name]
    }

    pub fn base_constructor(&self, name: &str) -> ConId {
        let value = &self.values[self.base_value(name)];
        value.constructor().unwrap_or_else(|| unreachable!("`{name}` is a constructor"))
    }

    pub fn constructors_of(&self, ty: TyCon) -> impl Iterator<Item = ConId> + use<'_> {
        let members = self.type_constructors[ty].members.iter();
        members.map_while(|member| self.values[*member].constructor())
    }

    /// The instances that may fit a constraint whose last argument has this head.
    pub fn candidates(
        &self,
        class: TyCon,
        head: Option<TyCon>,
    ) -> impl Iterator<Item = InstanceId> + use<'_> {
        candidates(&self.instance_index, class, head)
    }

    pub fn uses(&self, facility: Facility) -> bool {
        self.facilities.contains(&facility)
    }

    /// Input that is not ASCII then traps, as does asking Data.Char about such a character.
    pub fn assume_ascii(&mut self) {
        self.facilities.push(Facility::Ascii);
    }

    pub fn has_module(&self, name: &str) -> bool {
        self.module_names.iter().any(|own| **own == *name)
    }
}

/// Instances by class, and by the constructor at the head of the last argument if there is one.
pub(crate) type InstanceIndex = FxHashMap<(TyCon, Option<TyCon>), Vec<InstanceId>>;

pub(crate) fn candidates(
    index: &InstanceIndex,
    class: TyCon,
    head: Option<TyCon>,
) -> impl Iterator<Item = InstanceId> + use<'_> {
    let keys = head.map(Some).into_iter().chain([None]);
    keys.filter_map(move |head| index.get(&(class, head))).flatten().copied()
}
