//! Cuts a program's declarations into modules, and links those in the ways that Haskell has.
//!
//! Each group of declarations needs only those before it, so each module imports the earlier ones.

use crate::Generator;
use crate::code::join;
use crate::shadowing::{has_word, is_numbered, rename};
use crate::topics::Topic;

const NAMES: [&str; 3] = ["A", "B", "Sub.C"];

pub struct Module {
    pub name: &'static str,
    /// Those of the program's own modules.
    pub imports: Vec<String>,
    pub exports: Option<String>,
    pub groups: Vec<Vec<String>>,
}

impl Module {
    pub fn new(name: &'static str, groups: Vec<Vec<String>>) -> Module {
        Module { name, imports: Vec::new(), exports: None, groups }
    }

    fn mentions(&self, name: &str) -> bool {
        self.groups.iter().flatten().any(|line| has_word(line, name))
    }

    fn rename(&mut self, old: &str, new: &str) {
        self.groups.iter_mut().flatten().for_each(|line| rename(line, old, new));
    }
}

impl Generator<'_, '_> {
    /// `Main` is the last.
    pub(super) fn modules(&mut self) -> Vec<Module> {
        let (mut groups, mut modules) = (self.groups(), Vec::new());
        for name in NAMES {
            if groups.len() > 1
                && self.tries(Topic::Modules, if modules.is_empty() { 80 } else { 50 })
            {
                let count = self.choices.between(1, groups.len() - 1);
                modules.push(Module::new(name, groups.drain(..count).collect()));
            }
        }
        modules.push(Module::new("Main", groups));
        // A module that passes on all that it imports spares the later ones their imports.
        if modules.len() > 2 && self.choices.chance(30) {
            for index in 1..modules.len() {
                let (before, own) = (modules[index - 1].name, &mut modules[index]);
                own.imports.push(format!("import {before}"));
                own.exports = Some(format!("(module {}, module {before})", own.name));
            }
            return modules;
        }
        let defined = self.functions_by_module(&modules);
        for user in 1..modules.len() {
            for used in 0..user {
                let name = modules[used].name;
                self.import(&mut modules[user], name, &defined[used], &defined[user]);
            }
        }
        modules
    }

    /// The top-level variables that can be renamed, as no local one has their name.
    fn functions_by_module(&self, modules: &[Module]) -> Vec<Vec<String>> {
        let mut defined = vec![Vec::new(); modules.len()];
        let names = self.globals.iter().map(|variable| &variable.name);
        for name in names.filter(|name| is_numbered(name) && !self.shadowed.contains(name)) {
            if let Some(first) = modules.iter().position(|module| module.mentions(name)) {
                defined[first].push(name.clone());
            }
        }
        defined
    }

    /// `theirs` are functions of the module `name`, and `own` those of `user`.
    fn import(&mut self, user: &mut Module, name: &str, theirs: &[String], own: &[String]) {
        let alias = self.choices.pick(&[name, name, "Q"]);
        let renaming = if alias == name { String::new() } else { format!(" as {alias}") };
        let qualified: Vec<_> = theirs.iter().filter(|_| self.choices.chance(60)).collect();
        qualified.iter().for_each(|function| user.rename(function, &format!("{alias}.{function}")));
        if qualified.is_empty() || self.choices.chance(30) {
            return user.imports.push(format!("import {name}{renaming}"));
        }
        let list = format!(" ({})", join(&qualified, ", "));
        let listed = if self.choices.chance(50) { &list[..] } else { "" };
        user.imports.push(format!("import {name} hiding{list}"));
        user.imports.push(format!("import qualified {name}{renaming}{listed}"));
        // A hidden name is free for another function.
        if user.name == "Main" && !own.is_empty() {
            user.rename(&self.choices.pick(own), qualified[0]);
        }
    }
}
