//! The programs of a campaign: total ones, ones with data in place, and above all those of `topics`.

use crate::idioms::{LAZY_FIELDS, QUALIFIERS};
use crate::library::MODULES;
use crate::shadowing::has_word;
use crate::topics::{NEWER_TOPICS, Topic};
use crate::{Generator, generate_haskell_in_place};
use arbitrary::Unstructured;
use lozenge_driver::HaskellCase;
use lozenge_generate::{Settings, bytes_of, scramble};

const MOST_LINES: usize = 60;
/// In bytes. The longest programs in place take many times as long to compile as the others.
const LONGEST_IN_PLACE: usize = 5_000;

/// A program imports the first so many of `MODULES`, so that a thread has few libraries to check.
const LIBRARY_SIZES: [usize; 3] = [3, 7, MODULES.len()];

/// A well-typed program that may trap, need a heap or, seldom, never end. The same seed gives the
/// same program on every machine.
pub fn generate_haskell_case(seed: u64) -> HaskellCase {
    generate_haskell_case_with(seed, Settings::default())
}

/// Of the settings, only the features in `NEWER_TOPICS` matter.
pub fn generate_haskell_case_with(seed: u64, settings: Settings) -> HaskellCase {
    case_and_topics(seed, settings).0
}

fn case_and_topics(seed: u64, settings: Settings) -> (HaskellCase, Vec<Topic>) {
    let mut seeds = std::iter::successors(Some(seed), |seed| Some(scramble(*seed)));
    let required = NEWER_TOPICS.iter().filter(|(_, feature, _)| settings.always.has(*feature));
    let required: Vec<_> = required.map(|(topic, ..)| topic).collect();
    let kind = if required.is_empty() { scramble(!seed) % 10 } else { 2 };
    let found = seeds.find_map(|seed| {
        if kind == 0 {
            let program = generate_haskell_in_place(seed);
            return (program.text.len() <= LONGEST_IN_PLACE).then(|| (program.into(), Vec::new()));
        }
        let bytes = bytes_of(seed, 1 << 14);
        let made = Generator::new(&mut Unstructured::new(&bytes))
            .campaign_program((kind > 1).then_some(settings));
        (made.0.lines() <= MOST_LINES && required.iter().all(|topic| made.1.contains(topic)))
            .then_some(made)
    });
    found.expect("the attempts never run out")
}

impl Generator<'_, '_> {
    fn campaign_program(mut self, topics: Option<Settings>) -> (HaskellCase, Vec<Topic>) {
        if let Some(settings) = topics {
            self.choose_topics(settings);
        }
        let input = self.declare_all(6..=16).into_bytes();
        let mut modules = self.modules();
        let (ty, name, text) = LAZY_FIELDS;
        let mut files = Vec::new();
        for module in &mut modules {
            let is_used = |(qualifier, _): &(&str, &str)| {
                module.groups.iter().flatten().any(|line| line.contains(&format!("{qualifier}.")))
            };
            // It imports all of them or none, so that a thread has few libraries to check.
            let wanted = if QUALIFIERS.iter().any(is_used) { &QUALIFIERS[..] } else { &[] };
            for (qualifier, names) in wanted {
                let imports: Vec<_> = names
                    .split(' ')
                    .map(|name| format!("import qualified {name} as {qualifier}"))
                    .collect();
                module.imports.push(imports.join("; "));
            }
            if module.groups.iter().flatten().any(|line| has_word(line, ty)) {
                module.imports.push(format!("import {name}"));
                files = vec![(name.to_owned(), text.to_owned())];
            }
        }
        let mut main = modules.pop().expect("there is always `Main`");
        let mut imported = Vec::new();
        for module in modules {
            imported.extend(module.library_imports().map(|(index, _)| index));
            files.push((module.name.to_owned(), self.module_text(module)));
        }
        imported.extend(main.library_imports().map(|(index, _)| index));
        let fits = |size: &usize| imported.iter().all(|index| index < size);
        let size = LIBRARY_SIZES.into_iter().find(fits).unwrap_or(MODULES.len());
        let spare = (0..size).filter(|index| !imported.contains(index));
        let spare: Vec<_> = spare.map(|index| format!("import {} ()", MODULES[index].0)).collect();
        main.imports.extend(spare.chunks(4).map(|imports| imports.join("; ")));
        (HaskellCase { main: self.module_text(main), modules: files, input }, self.met)
    }
}

impl From<crate::HaskellProgram> for HaskellCase {
    fn from(crate::HaskellProgram { text, input }: crate::HaskellProgram) -> HaskellCase {
        HaskellCase { main: text, modules: Vec::new(), input }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::topics::TOPICS;
    use std::collections::BTreeSet;

    #[test]
    fn every_topic_occurs_and_every_program_checks() {
        let mut counts = [0; TOPICS.len() + NEWER_TOPICS.len()];
        let settings =
            Settings { features: lozenge_generate::Features::EVERY, ..Settings::default() };
        for seed in 0..800 {
            let (case, topics) = case_and_topics(seed, settings);
            assert_eq!(case, generate_haskell_case_with(seed, settings));
            let checked = case.check();
            let has_entry = checked.result.is_ok_and(|program| program.entry.is_some());
            assert!(has_entry, "seed {seed}:\n{}", case.main);
            topics.into_iter().for_each(|topic| counts[topic as usize] += 1);
        }
        assert!(counts.iter().all(|count| *count >= 4), "{counts:?}");
    }

    #[test]
    fn there_are_four_sets_of_built_in_modules() {
        let built_in = |case: HaskellCase| {
            let texts = case.modules.iter().map(|(_, text)| text).chain([&case.main]);
            let imports = texts.flat_map(|text| text.split("import ").skip(1));
            let names = imports.filter_map(|import| import.split_whitespace().next());
            let names = names.filter(|name| lozenge_haskell::is_built_in(name));
            names.map(str::to_owned).collect::<BTreeSet<_>>()
        };
        let sets: BTreeSet<_> = (0..1000).map(generate_haskell_case).map(built_in).collect();
        assert_eq!(sets.len(), 4, "{sets:?}");
    }
}
