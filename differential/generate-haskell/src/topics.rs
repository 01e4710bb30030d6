//! What a program may have beyond the total ones: laziness, failure and the rarer syntax.

use crate::Generator;
use lozenge_generate::{Feature, Settings};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    /// Traps and endless loops where compiled code must never evaluate.
    Unused,
    /// Traps where compiled code may evaluate early, or must.
    Forced,
    Huge,
    Infinite,
    Knots,
    Sharing,
    Growth,
    Boards,
    Lawless,
    Swaps,
    Matches,
    Syntax,
    Types,
    Shadowing,
    Modules,
    Floats,
    Libm,
    Tables,
    References,
    Arrays,
    Transformers,
}

/// With the percentage of programs that have it, among those that have any. `Knots`, `Growth` and
/// `Boards` are rare because the specialiser may take a hundred times as long over them.
pub const TOPICS: [(Topic, usize); 15] = [
    (Topic::Unused, 40),
    (Topic::Forced, 14),
    (Topic::Huge, 4),
    (Topic::Infinite, 14),
    (Topic::Knots, 8),
    (Topic::Sharing, 12),
    (Topic::Growth, 4),
    (Topic::Boards, 4),
    (Topic::Lawless, 16),
    (Topic::Swaps, 12),
    (Topic::Matches, 16),
    (Topic::Syntax, 24),
    (Topic::Types, 16),
    (Topic::Shadowing, 30),
    (Topic::Modules, 14),
];

/// Those that need a newer feature of the core, which a campaign has only if it asks.
pub const NEWER_TOPICS: [(Topic, Feature, usize); 6] = [
    (Topic::Floats, Feature::Floats, 40),
    (Topic::Libm, Feature::Libm, 10),
    (Topic::Tables, Feature::Tables, 40),
    (Topic::References, Feature::Statics, 40),
    (Topic::Arrays, Feature::FullArrays, 40),
    (Topic::Transformers, Feature::Statics, 30),
];

impl Generator<'_, '_> {
    pub(super) fn choose_topics(&mut self, settings: Settings) {
        let chosen = TOPICS.iter().filter(|(_, percent)| self.choices.chance(*percent));
        self.topics = chosen.map(|(topic, _)| *topic).collect();
        for (topic, feature, percent) in NEWER_TOPICS {
            if settings.always.has(feature)
                || settings.features.has(feature) && self.choices.chance(percent)
            {
                self.topics.push(topic);
            }
        }
    }

    pub(super) fn covers(&self, topic: Topic) -> bool {
        self.topics.contains(&topic)
    }

    /// True `percent` times in a hundred if the topic is on. Then the program counts as having it.
    pub(super) fn tries(&mut self, topic: Topic, percent: usize) -> bool {
        let does = self.covers(topic) && self.choices.chance(percent);
        if does {
            self.note(topic);
        }
        does
    }

    pub(super) fn note(&mut self, topic: Topic) {
        if !self.met.contains(&topic) {
            self.met.push(topic);
        }
    }

    /// A statement of `main` that shows one of the topics, the ones not yet met first.
    pub(super) fn topic_statement(&mut self) -> Option<String> {
        let is_shown = |topic: &&Topic| !matches!(topic, Topic::Shadowing | Topic::Modules);
        let weight = |topic: &Topic| (if self.met.contains(topic) { 1 } else { 6 }, *topic);
        let table: Vec<_> = self.topics.iter().filter(is_shown).map(weight).collect();
        let topic = (!table.is_empty()).then(|| self.choices.weighted(&table))?;
        let (value, ty) = match topic {
            Topic::Matches => self.tabulate_match(),
            Topic::Swaps if self.choices.chance(60) => self.tabulate_swap()?,
            _ => self.idiom_of_any_type(topic)?,
        };
        self.note(topic);
        if ty.is_action() {
            return Some(value.text);
        }
        self.derive(&ty, "Show");
        Some(self.call("print", &[value.pin(&ty)]).text)
    }
}
