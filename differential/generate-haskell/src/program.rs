//! The whole program: `main`, its input, and the pragmas and imports that the text turns out to
//! need.

use crate::Feature::*;
use crate::code::{block, is_operator, join, prefix};
use crate::layout::Style;
use crate::library::MODULES;
use crate::modules::Module;
use crate::monads::STATE_FUNCTIONS;
use crate::scope::Variable;
use crate::shadowing::{has_word, words};
use crate::ty::{CHAR, INT, Sort, Ty, UNIT};
use crate::{Generator, HaskellProgram};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

impl Generator<'_, '_> {
    pub(super) fn program(mut self) -> HaskellProgram {
        let input = self.declare_all(18..=52).into_bytes();
        let main = Module::new("Main", self.groups());
        HaskellProgram { text: self.module_text(main), input }
    }

    /// Declares `main` and what it needs, in about so many lines. Gives the input.
    pub(super) fn declare_all(&mut self, lines: RangeInclusive<usize>) -> String {
        self.invent_data();
        // They take many lines, and would crowd out the rest if every program had them.
        if self.has(Classes) && self.choices.chance(if self.topics.is_empty() { 25 } else { 6 }) {
            self.declare_classes();
        }
        let (mut statements, input) = self.reads();
        let least = self.lines(&statements) + lines.start() / 2;
        let wanted = self.choices.between(*lines.start(), *lines.end()).max(least);
        while self.lines(&statements) < wanted {
            let shown = self.choices.chance(65).then(|| self.topic_statement()).flatten();
            statements.push(shown.unwrap_or_else(|| self.result()));
        }
        let is_missed =
            |variable: &&Variable| !variable.is_used && !variable.ty.uncurried().1.is_action();
        let missed: Vec<_> =
            self.scope.iter().chain(&self.globals).filter(is_missed).cloned().collect();
        statements.extend(missed.iter().map(|variable| self.print_variable(variable).text));
        statements.push("putStrLn \"done\"".to_owned());
        let signature = self.choices.chance(80).then(|| "main :: IO ()".to_owned());
        let main = signature.into_iter().chain([format!("main = do{}", block(statements))]);
        self.declare_data();
        self.declarations.push(main.collect());
        input
    }

    fn reads(&mut self) -> (Vec<String>, String) {
        let (mut statements, mut input) = (Vec::new(), String::new());
        for index in 0..self.choices.between(2, 4) {
            let ty = if index == 0 { INT } else { self.integer_type() };
            statements.push(format!("{} <- readLn :: IO {ty}", self.bind(&ty)));
            input += &format!("{}\n", self.integer_value(&ty));
        }
        (statements, input)
    }

    /// Roughly, before layout.
    fn lines(&self, statements: &[String]) -> usize {
        let lines = |text: &String| 1 + text.matches(['¦', '¶']).count() + text.len() / 160;
        self.declarations.iter().flatten().chain(statements).map(lines).sum()
    }

    fn result(&mut self) -> String {
        let size = self.choices.pick(&[3, 5, 6, 8, 10, 14, 20]);
        let (name, ty) = match self.choices.below(10) {
            0..=2 => return self.statement(&Ty::of("IO", [UNIT]), size),
            3 if self.has(Text) => ("putStrLn", Ty::list(CHAR)),
            4 | 5 if self.has(Lists) => ("print", Ty::list(self.element_type())),
            6 if self.has(Monads) && self.choices.chance(50) => {
                let failure = self.new_type(Sort::Comparable, 0);
                let monad = self
                    .choices
                    .pick(&[Ty::of("Maybe", [UNIT]), Ty::of("Either", [failure, UNIT])]);
                ("print", monad.giving(self.some_type(Sort::Plain)))
            }
            _ => ("print", self.some_type(Sort::Comparable)),
        };
        self.derive(&ty, "Show");
        let value = self.pinned(&ty, size);
        self.call(name, &[value]).text
    }

    /// The groups of declarations, with the functions on `State` that they use.
    pub(super) fn groups(&mut self) -> Vec<Vec<String>> {
        let mut groups = std::mem::take(&mut self.declarations);
        groups.retain(|group| !group.is_empty());
        if let Some(state) = groups.iter().position(|group| group[0].starts_with("newtype State")) {
            let used = groups.concat().join(" ");
            let functions = STATE_FUNCTIONS.iter().filter(|(name, _)| has_word(&used, name));
            groups[state].extend(functions.map(|(_, definition)| definition.to_string()));
        }
        groups
    }

    pub(super) fn module_text(&mut self, mut module: Module) -> String {
        let header = self.header(&module);
        let groups = &mut module.groups;
        if self.choices.chance(40) {
            for index in 1..groups.len() {
                groups.swap(index, self.choices.below(index + 1));
            }
        }
        groups.insert(0, header);
        let style = Style::choose(&mut self.choices);
        let mut lay_out = |group: &Vec<String>| -> String {
            group.iter().map(|marked| style.lay_out(marked, &mut self.choices)).collect()
        };
        join(groups.iter().filter(|group| !group.is_empty()).map(&mut lay_out), "\n")
    }

    fn header(&mut self, module: &Module) -> Vec<String> {
        let used = module.groups.concat().join(" ");
        let extensions = [
            ("BangPatterns", self.has(PatternMarks)),
            ("LambdaCase", used.contains("\\case")),
            ("ScopedTypeVariables", has_word(&used, "forall")),
            ("DeriveFunctor", used.contains("deriving") && has_word(&used, "Functor")),
        ];
        let needed = extensions.iter().filter(|(_, is)| *is).map(|(name, _)| name);
        let needed: BTreeSet<_> = needed.chain(&self.extensions).collect();
        let mut lines = Vec::new();
        if !needed.is_empty() {
            lines.push(format!("{{-# LANGUAGE {} #-}}", join(needed, ", ")));
        }
        match (module.name, &module.exports) {
            ("Main", _) if self.choices.chance(70) => {}
            ("Main", _) if self.choices.chance(50) => lines.push("module Main (main) where".into()),
            (name, Some(exports)) => lines.push(format!("module {name} {exports} where")),
            (name, None) => lines.push(format!("module {name} where")),
        }
        for (index, names) in module.library_imports() {
            // The fields of `Data.Monoid` come with constructors, which the table leaves out.
            let name = MODULES[index].0;
            let has_list = name != "Data.Monoid" && self.choices.chance(40);
            let list =
                has_list.then(|| format!(" ({})", join(names.into_iter().map(prefix), ",·")));
            lines.push(format!("import {name}{}", list.unwrap_or_default()));
        }
        lines.extend_from_slice(&module.imports);
        lines
    }
}

impl Module {
    /// Each of `MODULES` that it needs, by position, with the names that it mentions.
    pub fn library_imports(&self) -> impl Iterator<Item = (usize, Vec<&'static str>)> {
        let lines = || self.groups.iter().flatten();
        let words: FxHashSet<_> = lines().flat_map(|line| words(line)).collect();
        let is_used = move |name: &&str| {
            words.contains(name) || is_operator(name) && lines().any(|line| line.contains(name))
        };
        let used =
            MODULES.iter().map(move |(_, names)| names.split(' ').filter(&is_used).collect());
        used.enumerate().filter(|(_, names): &(_, Vec<_>)| !names.is_empty())
    }
}
