//! The whole program: `main`, its input, and the pragmas and imports that the text turns out to
//! need.

use super::Feature::*;
use super::code::{block, is_operator, join, prefix};
use super::layout::Style;
use super::library::MODULES;
use super::monads::STATE_FUNCTIONS;
use super::scope::Variable;
use super::ty::{CHAR, INT, Sort, Ty, UNIT};
use super::{Generator, HaskellProgram};

impl Generator<'_, '_> {
    pub(super) fn program(mut self) -> HaskellProgram {
        self.invent_data();
        // They take many lines, and would crowd out the rest if every program had them.
        if self.has(Classes) && self.choices.chance(25) {
            self.declare_classes();
        }
        let (mut statements, input) = self.reads();
        let wanted = self.choices.between(18, 52).max(self.lines(&statements) + 8);
        while self.lines(&statements) < wanted {
            statements.push(self.result());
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
        HaskellProgram { text: self.module(), input: input.into_bytes() }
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

    fn module(&mut self) -> String {
        let used = self.declarations.concat().join(" ");
        let state = STATE_FUNCTIONS.iter().filter(|(name, _)| mentions(&used, name));
        let state: Vec<_> = state.map(|(_, definition)| definition.to_string()).collect();
        self.declarations.insert(0, state);
        let mut groups = std::mem::take(&mut self.declarations);
        groups.retain(|group| !group.is_empty());
        if self.choices.chance(40) {
            for index in 1..groups.len() {
                groups.swap(index, self.choices.below(index + 1));
            }
        }
        groups.insert(0, self.header(&used));
        let style = Style::choose(&mut self.choices);
        let mut lay_out = |group: &Vec<String>| -> String {
            group.iter().map(|marked| style.lay_out(marked, &mut self.choices)).collect()
        };
        join(groups.iter().filter(|group| !group.is_empty()).map(&mut lay_out), "\n")
    }

    fn header(&mut self, used: &str) -> Vec<String> {
        let extensions = [
            ("BangPatterns", self.has(PatternMarks)),
            ("LambdaCase", used.contains("\\case")),
            ("ScopedTypeVariables", mentions(used, "forall")),
            ("DeriveFunctor", used.contains("deriving") && mentions(used, "Functor")),
        ];
        let needed: Vec<_> =
            extensions.iter().filter(|(_, is)| *is).map(|(name, _)| *name).collect();
        let mut lines = Vec::new();
        if !needed.is_empty() {
            lines.push(format!("{{-# LANGUAGE {} #-}}", needed.join(", ")));
        }
        if self.choices.chance(30) {
            lines.push(
                self.choices.pick(&["module Main where", "module Main (main) where"]).to_owned(),
            );
        }
        for (module, names) in MODULES {
            let names: Vec<_> =
                names.split(' ').filter(|name| mentions(used, name)).map(prefix).collect();
            if !names.is_empty() {
                let list = self.choices.chance(40).then(|| format!(" ({})", names.join(",·")));
                lines.push(format!("import {module}{}", list.unwrap_or_default()));
            }
        }
        lines
    }
}

fn mentions(text: &str, name: &str) -> bool {
    let mut words = text.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '\'');
    if is_operator(name) { text.contains(name) } else { words.any(|word| word == name) }
}
