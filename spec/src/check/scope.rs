//! A stack of named bindings with shadowing and constant-time look-up.

use crate::syntax::Name;
use crate::wording::is_slip;
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub struct Binding<T> {
    pub name: Name,
    pub value: T,
    shadowed: Option<usize>,
}

pub struct Scope<T> {
    bindings: Vec<Binding<T>>,
    levels: FxHashMap<Rc<str>, usize>,
}

impl<T> Default for Scope<T> {
    fn default() -> Self {
        Scope { bindings: Vec::new(), levels: FxHashMap::default() }
    }
}

impl<T> Scope<T> {
    pub fn len(&self) -> usize {
        self.bindings.len()
    }

    pub fn push(&mut self, name: &Name, value: T) {
        let shadowed = self.levels.insert(name.text.clone(), self.len());
        self.bindings.push(Binding { name: name.clone(), value, shadowed });
    }

    pub fn truncate(&mut self, len: usize) {
        for binding in self.bindings.drain(len..).rev() {
            match binding.shadowed {
                Some(level) => self.levels.insert(binding.name.text, level),
                None => self.levels.remove(&binding.name.text),
            };
        }
    }

    pub fn level_of(&self, name: &str) -> Option<usize> {
        self.levels.get(name).copied().filter(|_| name != "_")
    }

    pub fn at(&self, level: usize) -> &Binding<T> {
        &self.bindings[level]
    }

    /// The de Bruijn index of the binding at `level`.
    pub fn index_of(&self, level: usize) -> u32 {
        (self.len() - 1 - level) as u32
    }

    /// The innermost name that `name` could be a slip for.
    pub fn similar(&self, name: &str) -> Option<&str> {
        let names = self.bindings.iter().rev().map(|binding| &*binding.name.text);
        names
            .filter(|known| *known != "_")
            .find(|known| name.eq_ignore_ascii_case(known) || is_slip(name, known))
    }
}
