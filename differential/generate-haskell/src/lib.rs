//! Random Haskell programs, with input.
//!
//! Generation starts from the type wanted, and keeps these invariants.
//!
//! - Every expression is total, so the order of evaluation cannot show. The one exception is a
//!   binding with a guard, which is only mentioned where its guard holds.
//! - The context fixes the type of an expression. Where it would not, the expression is `pinned`.
//! - An `Integer` has about twenty bits, so that no one operation on two of them overflows.
//! - Loops are short and nest at most `DEEPEST_LOOP` deep. What they carry round is plain data.
//!
//! With those, Lozenge and GHC must print the same. The programs of a campaign also have `topics`,
//! which keep the second invariant and break the others on purpose.

mod bindings;
mod calls;
mod case;
mod classes;
mod code;
mod data;
mod expr;
mod functions;
mod idioms;
mod lawless;
mod layout;
mod leaves;
mod library;
mod linear;
mod lists;
mod modules;
mod monads;
mod patterns;
mod program;
mod recursion;
mod scope;
mod shadowing;
mod tables;
mod topics;
mod ty;

pub use case::{generate_haskell_case, generate_haskell_case_with};
pub use linear::generate_haskell_in_place;

use arbitrary::Unstructured;
use lozenge_generate::{Choices, bytes_of, scramble};
use std::ops::RangeInclusive;

const LINES: RangeInclusive<usize> = 20..=80;
const DEEPEST_LOOP: usize = 2;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HaskellProgram {
    pub text: String,
    pub input: Vec<u8>,
}

/// The same seed gives the same program on every machine.
pub fn generate_haskell(seed: u64) -> HaskellProgram {
    std::iter::successors(Some(seed), |seed| Some(scramble(*seed)))
        .map(|seed| Generator::new(&mut Unstructured::new(&bytes_of(seed, 1 << 15))).program())
        .find(|program| LINES.contains(&program.text.lines().count()))
        .expect("the attempts never run out")
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Feature {
    Widths,
    Bits,
    Text,
    Data,
    Guards,
    PatternMarks,
    Traps,
    Closures,
    Polymorphism,
    Operators,
    Recursion,
    ListRecursion,
    Trees,
    Lists,
    Zips,
    InfiniteLists,
    Reversal,
    Classes,
    Monads,
    State,
}

impl Feature {
    const COUNT: usize = Feature::State as usize + 1;
}

struct Generator<'a, 'b> {
    choices: Choices<'a, 'b>,
    features: [bool; Feature::COUNT],
    topics: Vec<topics::Topic>,
    /// The topics that the program has so far.
    met: Vec<topics::Topic>,
    /// Those that the idioms so far need.
    extensions: Vec<&'static str>,
    integers: Vec<ty::Ty>,
    data: Vec<data::Data>,
    /// The program's own operators.
    fixities: Vec<(&'static str, code::Fixity)>,
    /// Each is a group of top-level declarations that stay together, and needs no later one.
    declarations: Vec<Vec<String>>,
    /// What has been declared of the things that a program has at most once.
    declared: Vec<&'static str>,
    scope: Vec<scope::Variable>,
    globals: Vec<scope::Variable>,
    /// The local variables whose scope has ended, in order.
    retired: Vec<String>,
    /// The names that a local variable has taken over.
    shadowed: Vec<String>,
    next_number: usize,
    /// How many loops are round the expression in hand.
    loops: usize,
    /// The most that `loops` has been in the definition in hand.
    deepest: usize,
}

impl<'a, 'b> Generator<'a, 'b> {
    /// Leaving features out lets the others combine more often.
    fn new(bytes: &'b mut Unstructured<'a>) -> Self {
        let mut choices = Choices(bytes);
        let share = choices.pick(&[40, 60, 80, 100]);
        let features = std::array::from_fn(|_| choices.chance(share));
        let mut integers = vec![ty::INT, ty::INT];
        if features[Feature::Widths as usize] {
            integers.extend((0..3).map(|_| ty::Ty::named(choices.pick(&ty::INTEGERS).0)));
        }
        if choices.chance(25) {
            integers.push(ty::Ty::named("Integer"));
        }
        Generator {
            choices,
            features,
            topics: Vec::new(),
            met: Vec::new(),
            extensions: Vec::new(),
            integers,
            data: Vec::new(),
            fixities: Vec::new(),
            declarations: Vec::new(),
            declared: Vec::new(),
            scope: Vec::new(),
            globals: Vec::new(),
            retired: Vec::new(),
            shadowed: Vec::new(),
            next_number: 0,
            loops: 0,
            deepest: 0,
        }
    }

    fn has(&self, feature: Feature) -> bool {
        self.features[feature as usize]
    }

    /// `weight`, if the feature is on.
    fn with(&self, feature: Feature, weight: usize) -> usize {
        only(self.has(feature), weight)
    }

    /// Whether this is the first time that `name` is wanted.
    fn is_new(&mut self, name: &'static str) -> bool {
        let is_new = !self.declared.contains(&name);
        if is_new {
            self.declared.push(name);
        }
        is_new
    }
}

fn only(condition: bool, weight: usize) -> usize {
    if condition { weight } else { 0 }
}

/// The size of each of `count` parts of an expression. It is less than `size`, down to a leaf's.
fn part(size: usize, count: usize) -> usize {
    (size.saturating_sub(1) / count.max(1)).max(size.min(1))
}

#[cfg(test)]
mod tests {
    use super::generate_haskell;

    #[test]
    fn a_seed_names_one_program() {
        for seed in (0..200).chain([u64::MAX]) {
            assert_eq!(generate_haskell(seed), generate_haskell(seed));
            assert_ne!(generate_haskell(seed), generate_haskell(seed ^ 1));
        }
    }
}
