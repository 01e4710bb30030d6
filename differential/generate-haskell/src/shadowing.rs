//! Shadowing, by renaming. Every variable is made with a name of its own. One that a finished piece
//! of text binds may then take any name that the piece does not mention, which changes no meaning.

use crate::Generator;
use crate::topics::Topic;

/// Most are what syntax stands for: `-x` must not call the program's own `negate`.
const LIBRARY_NAMES: [&str; 16] = [
    "negate",
    "fromInteger",
    "enumFromTo",
    "enumFromThenTo",
    "concatMap",
    "fail",
    "return",
    "error",
    "seq",
    "map",
    "show",
    "compare",
    "id",
    "max",
    "sum",
    "main",
];

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

/// Names, keywords and numbers.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_in_word(c)).filter(|word| !word.is_empty())
}

/// Where `word` stands by itself.
fn places<'a>(text: &'a str, word: &'a str) -> impl Iterator<Item = usize> + 'a {
    let is_whole = move |at: &usize| {
        !text[..*at].ends_with(is_in_word) && !text[at + word.len()..].starts_with(is_in_word)
    };
    text.match_indices(word).map(|(at, _)| at).filter(is_whole)
}

pub fn has_word(text: &str, word: &str) -> bool {
    places(text, word).next().is_some()
}

pub fn rename(text: &mut String, old: &str, new: &str) {
    for at in places(text, old).collect::<Vec<_>>().into_iter().rev() {
        text.replace_range(at..at + old.len(), new);
    }
}

/// Whether `fresh` made it. A method, an operator or an application is not such a name.
pub fn is_numbered(name: &str) -> bool {
    name.chars().all(is_in_word) && name.contains(|c: char| c.is_ascii_digit())
}

impl Generator<'_, '_> {
    /// `texts` hold the whole scope of each variable that is in `retired` from `first` on.
    pub(super) fn shadow(&mut self, first: usize, texts: &mut [&mut String]) {
        if self.retired.len() == first || !self.covers(Topic::Shadowing) || self.choices.chance(40)
        {
            return;
        }
        let old = self.choices.pick(&self.retired[first..]);
        let is_mentioned = |name: &str| texts.iter().any(|text| has_word(text, name));
        let outer = self.scope.iter().chain(&self.globals).map(|variable| &variable.name[..]);
        let mut names: Vec<_> = outer.filter(|name| is_numbered(name)).collect();
        names.push(self.choices.pick(&LIBRARY_NAMES));
        names.retain(|name| !is_mentioned(name));
        if names.is_empty() || !is_numbered(&old) || !is_mentioned(&old) {
            return;
        }
        let new = self.choices.pick(&names).to_owned();
        texts.iter_mut().for_each(|text| rename(text, &old, &new));
        self.shadowed.push(new);
        self.note(Topic::Shadowing);
    }
}
