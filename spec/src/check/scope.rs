//! A stack of named bindings with shadowing and constant-time look-up.

use crate::syntax::Name;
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
        names.filter(|known| *known != "_").find(|known| is_slip(name, known))
    }
}

/// Whether the names differ only in case, or in at most two neighbouring characters of several.
fn is_slip(written: &str, known: &str) -> bool {
    let prefix = written.bytes().zip(known.bytes()).take_while(|(a, b)| a == b).count();
    let (left, right) = (&written.as_bytes()[prefix..], &known.as_bytes()[prefix..]);
    let suffix = left.iter().rev().zip(right.iter().rev()).take_while(|(a, b)| a == b).count();
    let changed = left.len().max(right.len()) - suffix;
    written.eq_ignore_ascii_case(known) || (changed <= 2 && changed < prefix + suffix)
}
