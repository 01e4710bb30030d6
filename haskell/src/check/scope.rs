//! What a name means: local scopes, and the imports and exports of modules.

use super::{BASE, Checked, Checker, rejected};
use crate::ast::{Fixity, Import, Item, Name};
use crate::code::{CodeId, VarId};
use crate::entities::{ModuleId, TyCon, ValueId};
use crate::library;
use crate::sources::is_users;
use crate::types::Type;
use lozenge_haskell_syntax::parser::Dialect;
use lozenge_spec::wording::is_slip;
use lozenge_spec::{Diagnostic, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::rc::Rc;

/// A qualifier that no program can write. It names the library's base, whatever is in scope.
pub const IN_BASE: &str = "the base";

#[derive(Clone, Copy)]
pub struct Local {
    pub var: VarId,
    pub ty: Type,
    pub fixity: Fixity,
    /// Kept only under `MonoLocalBinds`.
    pub is_closed: bool,
}

/// Bindings that shadow one another.
#[derive(Clone)]
pub struct Stack<T> {
    entries: Vec<(Rc<str>, T, Option<usize>)>,
    innermost: FxHashMap<Rc<str>, usize>,
}

impl<T> Default for Stack<T> {
    fn default() -> Self {
        Stack { entries: Vec::new(), innermost: FxHashMap::default() }
    }
}

impl<T> Stack<T> {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn push(&mut self, name: &Rc<str>, value: T) {
        let shadowed = self.innermost.insert(name.clone(), self.len());
        self.entries.push((name.clone(), value, shadowed));
    }

    pub fn truncate(&mut self, len: usize) {
        for (name, _, shadowed) in self.entries.drain(len..).rev() {
            match shadowed {
                Some(position) => self.innermost.insert(name, position),
                None => self.innermost.remove(&name),
            };
        }
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.innermost.get(name).copied()
    }

    pub fn get(&self, name: &str) -> Option<&T> {
        self.position(name).map(|position| &self.entries[position].1)
    }

    pub fn get_mut(&mut self, name: &str) -> Option<&mut T> {
        self.position(name).map(|position| &mut self.entries[position].1)
    }

    pub fn since(&self, len: usize) -> impl Iterator<Item = (&Rc<str>, &T)> {
        self.entries[len..].iter().map(|(name, value, _)| (name, value))
    }
}

#[derive(Clone, Default)]
pub struct Names {
    pub values: FxHashMap<Rc<str>, ValueId>,
    pub types: FxHashMap<Rc<str>, TyCon>,
}

/// Names as one import, or the module's own declarations, bring them into scope.
#[derive(Clone)]
pub struct Layer {
    pub names: Names,
    pub qualifier: Rc<str>,
    pub needs_qualifier: bool,
}

#[derive(Clone, Default)]
pub struct Module {
    pub name: Rc<str>,
    pub is_library: bool,
    pub dialect: Dialect,
    /// Under `MonoLocalBinds`, its top-level definitions that are not closed.
    pub open_values: FxHashSet<ValueId>,
    /// The types that an ambiguous number may default to.
    pub defaults: Option<Vec<Type>>,
    /// The first is its own declarations.
    pub layers: Vec<Layer>,
    pub exports: Names,
    pub entry: Option<CodeId>,
}

/// What a name can stand for.
trait Entity: Copy + Eq {
    /// Whether it is a newer part of the library, which must not take a name that a program uses.
    fn gives_way(self, name: &str, checker: &Checker) -> bool;
}

impl Entity for ValueId {
    fn gives_way(self, name: &str, checker: &Checker) -> bool {
        let module = &checker.modules[checker.values[self].module];
        module.is_library && library::is_newer(&module.name, name)
    }
}

impl Entity for TyCon {
    fn gives_way(self, name: &str, checker: &Checker) -> bool {
        !is_users(checker.type_constructors[self].span) && library::is_newer("", name)
    }
}

type Space<T> = fn(&Names) -> &FxHashMap<Rc<str>, T>;

impl Checker {
    fn meanings<T: Entity>(&self, name: &Name, space: Space<T>) -> SmallVec<[(T, &Layer); 1]> {
        let module = &self.modules[self.context.module];
        let mut found: SmallVec<[(T, &Layer); 1]> = SmallVec::new();
        for layer in &module.layers {
            let is_visible = match &name.qualifier {
                Some(qualifier) => *qualifier == layer.qualifier,
                None => !layer.needs_qualifier,
            };
            if let Some(meaning) = space(&layer.names).get(&name.text).filter(|_| is_visible)
                && found.iter().all(|(other, _)| other != meaning)
            {
                found.push((*meaning, layer));
            }
        }
        if found.len() > 1 && !found.iter().all(|(meaning, _)| meaning.gives_way(&name.text, self))
        {
            found.retain(|(meaning, _)| !meaning.gives_way(&name.text, self));
        }
        let is_syntax = name.text.starts_with(['(', '[']) || matches!(&*name.text, ":" | "->");
        if found.is_empty()
            && (module.is_library || is_syntax || name.qualifier.as_deref() == Some(IN_BASE))
        {
            let base = &self.modules[BASE].layers[0];
            found.extend(space(&base.names).get(&name.text).map(|meaning| (*meaning, base)));
        }
        found
    }

    fn look_up<T: Entity>(&self, name: &Name, what: &str, space: Space<T>) -> Checked<T> {
        match &self.meanings(name, space)[..] {
            [(meaning, _)] => Ok(*meaning),
            [] => Err(self.not_in_scope(name, what)),
            [(_, first), (_, second), ..] => {
                let (text, first, second) = (&name.text, &first.qualifier, &second.qualifier);
                let label = format!("it could be `{first}.{text}` or `{second}.{text}`");
                Err(rejected(format!("the name `{text}` is ambiguous"), name.span, label)
                    .help(format!("qualify it, or write `import {second} hiding ({text})`")))
            }
        }
    }

    pub(super) fn global(&self, name: &Name) -> Checked<ValueId> {
        if let Some(ty) = self.context.derived_for
            && let Some(Ok(index)) = name.text.strip_prefix("Con'").map(str::parse::<usize>)
        {
            return Ok(self.type_constructors[ty].members[index]);
        }
        let what = if name.is_constructor() { "constructor" } else { "variable" };
        self.look_up(name, what, |names| &names.values)
    }

    pub(super) fn type_constructor(&self, name: &Name) -> Checked<TyCon> {
        self.look_up(name, "type or class", |names| &names.types)
    }

    pub(super) fn local(&self, name: &Name) -> Option<Local> {
        self.context.locals.get(&name.text).filter(|_| name.qualifier.is_none()).copied()
    }

    pub(super) fn is_in_scope(&self, value: ValueId) -> bool {
        let module = &self.modules[self.context.module];
        let has = |layer: &Layer| layer.names.values.get(&self.values[value].name) == Some(&value);
        module.is_library || module.layers.iter().any(has)
    }

    pub(super) fn not_in_scope(&self, name: &Name, what: &str) -> Diagnostic {
        let text = &*name.text;
        if let Some(error) = unsupported(text, name.span) {
            return error;
        }
        if text.starts_with("(,") {
            return rejected("tuples of more than 15 fields are not supported", name.span, "here")
                .help("declare a record");
        }
        let qualifier = name.qualifier.as_ref().map_or(String::new(), |q| format!("{q}."));
        let title = format!("cannot find the {what} `{qualifier}{text}`");
        let error = rejected(title, name.span, "not in scope");
        if let Some(module) = library::home_of(text) {
            return error.help(format!("import it from `{module}`"));
        }
        let layers = self.modules[self.context.module].layers.iter().map(|layer| &layer.names);
        let globals = layers.flat_map(|names| names.values.keys().chain(names.types.keys()));
        let known = self.context.locals.since(0).map(|(name, _)| name).chain(globals);
        match known.filter(|known| ***known != *text && is_slip(text, known)).min() {
            Some(similar) => error.help(format!("did you mean `{similar}`?")),
            None => error,
        }
    }

    /// What `T (..)` stands for.
    fn parts_of(&self, ty: TyCon) -> Vec<ValueId> {
        let bundled = self.bundled.get(&ty).into_iter().flatten();
        self.type_constructors[ty].members.iter().chain(bundled).copied().collect()
    }

    pub(super) fn import(&self, import: &Import, from: ModuleId) -> Checked<Layer> {
        let offered = &self.modules[from].exports;
        let takes_all = import.hiding || import.items.is_none();
        let mut names = if takes_all { offered.clone() } else { Names::default() };
        let missing = |name: &Name| {
            let title = format!("`{}` does not export `{}`", import.module.text, name.text);
            unsupported(&name.text, name.span).unwrap_or(rejected(
                title,
                name.span,
                "imported here",
            ))
        };
        for item in import.items.iter().flatten() {
            let (mut values, mut types) = (Vec::new(), Vec::new());
            match item {
                Item::Module(name) => return Err(missing(name)),
                Item::Value(name) => values.push(name),
                Item::Type { name, members, .. } => {
                    values.extend(members);
                    types.push(name);
                }
            }
            if let Item::Type { name, all: true, .. } = item
                && let Some(ty) = offered.types.get(&name.text)
            {
                for member in &self.parts_of(*ty) {
                    let name = &self.values[*member].name;
                    if import.hiding {
                        names.values.remove(name);
                    } else if offered.values.get(name) == Some(member) {
                        names.values.insert(name.clone(), *member);
                    }
                }
            }
            if import.hiding {
                values.iter().chain(&types).for_each(|name| _ = names.values.remove(&name.text));
                types.iter().for_each(|name| _ = names.types.remove(&name.text));
                continue;
            }
            for name in values {
                let value = offered.values.get(&name.text).ok_or_else(|| missing(name))?;
                names.values.insert(name.text.clone(), *value);
            }
            // The kind `Type` needs no import, and Data.Kind does not export it.
            let is_kind =
                |name: &Name| &*name.text == "Type" && !offered.types.contains_key("Type");
            for name in types.into_iter().filter(|name| !is_kind(name)) {
                let ty = offered.types.get(&name.text).ok_or_else(|| missing(name))?;
                names.types.insert(name.text.clone(), *ty);
            }
        }
        let qualifier = import.alias.as_ref().unwrap_or(&import.module).text.clone();
        Ok(Layer { names, qualifier, needs_qualifier: import.qualified })
    }

    pub(super) fn exports(&self, items: &[Item]) -> Checked<Names> {
        let mut names = Names::default();
        let mut export = |value: ValueId, span: Span| {
            let name = &self.values[value].name;
            match names.values.insert(name.clone(), value) {
                Some(other) if value.gives_way(name, self) => {
                    names.values.insert(name.clone(), other);
                    Ok(())
                }
                Some(other) if other != value && !other.gives_way(name, self) => {
                    Err(rejected(format!("two exports are named `{name}`"), span, "the second"))
                }
                _ => Ok(()),
            }
        };
        let mut types = FxHashMap::default();
        for item in items {
            match item {
                Item::Value(name) => export(self.global(name)?, name.span)?,
                Item::Type { name, all, members } => {
                    let ty = self.type_constructor(name)?;
                    types.insert(name.text.clone(), ty);
                    let own = self.parts_of(ty);
                    for member in own.iter().filter(|member| *all && self.is_in_scope(**member)) {
                        export(*member, name.span)?;
                    }
                    for member in members {
                        let found = own.iter().find(|own| self.values[**own].name == member.text);
                        let title = || format!("`{}` is not part of `{}`", member.text, name.text);
                        let found = found.ok_or_else(|| rejected(title(), member.span, "here"))?;
                        export(*found, member.span)?;
                    }
                }
                Item::Module(name) => {
                    let layers = &self.modules[self.context.module].layers;
                    let named: Vec<_> =
                        layers.iter().filter(|l| l.qualifier == name.text).collect();
                    if named.is_empty() {
                        let title = format!("the module `{}` is not imported", name.text);
                        return Err(rejected(title, name.span, "exported here"));
                    }
                    for layer in named.into_iter().filter(|layer| !layer.needs_qualifier) {
                        layer
                            .names
                            .values
                            .values()
                            .try_for_each(|value| export(*value, name.span))?;
                        for (name, ty) in &layer.names.types {
                            if !(types.contains_key(name) && ty.gives_way(name, self)) {
                                types.insert(name.clone(), *ty);
                            }
                        }
                    }
                }
            }
        }
        Ok(Names { types, ..names })
    }
}

/// The error for a name or a module that Haskell has and Lozenge lacks.
pub fn unsupported(name: &str, span: Span) -> Option<Diagnostic> {
    let (why, instead) = library::excuse(name)?;
    Some(rejected(format!("`{name}` is not supported"), span, why).help(instead))
}

pub fn distinct<'a>(names: impl IntoIterator<Item = &'a Name>, what: &str) -> Checked<()> {
    let mut seen = FxHashSet::default();
    match names.into_iter().find(|name| !seen.insert(&name.text)) {
        Some(name) => {
            Err(rejected(format!("`{}` is {what} twice", name.text), name.span, "again here"))
        }
        None => Ok(()),
    }
}
