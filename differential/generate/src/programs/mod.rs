//! Random programs that are well typed by construction, with input for them.
//!
//! Generation starts from the type wanted. A binding is made when a body needs it, and one that
//! the body has not used by its end is worked into the result. So most of a program reaches its output.

mod arena;
mod build;
mod damage;
mod effects;
mod eliminate;
mod emphasis;
mod equations;
mod floats;
mod foreign;
mod idioms;
mod in_place;
mod input;
mod integers;
mod introduce;
pub(crate) mod linked;
mod lists;
mod machines;
mod monads;
mod names;
mod recursion;
mod scope;
mod state;
mod tables;
mod ty;
mod types;
mod write;

pub use damage::damage;

use crate::theme::Theme;
use crate::{Choices, bytes_of, scramble};
use crate::{Feature, Features};
use arbitrary::{Arbitrary, Unstructured};
use emphasis::Emphasis;
use lozenge_spec::syntax::Expr;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Settings {
    /// Roughly how many expressions a program has.
    pub size: usize,
    /// What programs may use. Each turns some of these off, at random.
    pub features: Features,
    /// Those that no program turns off.
    #[serde(default)]
    pub always: Features,
}

impl Settings {
    pub const LARGEST: usize = 100_000;

    /// As they would be typed.
    pub fn flags(self) -> String {
        let Settings { size, features, always } = self;
        let always =
            if always == Features::NONE { String::new() } else { format!(" --always {always}") };
        format!("--size {size} --features {features}{always}")
    }

    /// A Haskell program has no size, and most campaigns of them name no feature.
    pub fn flags_for_haskell(self) -> Option<String> {
        let flags = self.flags();
        let start = flags.find("--features").filter(|_| self != Settings::default())?;
        Some(flags[start..].to_owned())
    }
}

impl Default for Settings {
    fn default() -> Settings {
        Settings { size: 110, features: Features::ALL, always: Features::NONE }
    }
}

#[derive(Clone)]
pub struct Generated {
    pub program: Expr,
    pub input: Vec<u8>,
}

impl Generated {
    /// A rare seed gives a giant, as some of the compiler only runs on very long functions.
    pub fn from_seed(seed: u64, mut settings: Settings) -> Generated {
        const GIANT_EVERY: u64 = 2500;
        const GIANT: usize = 4000;
        if scramble(seed ^ GIANT_EVERY).is_multiple_of(GIANT_EVERY) {
            settings.size = settings.size.saturating_mul(40).min(GIANT).max(settings.size);
        }
        let is_in_place = settings.features.and(settings.always).shared_with(Features::IN_PLACE)
            != Features::NONE;
        let length = 2048 + 16 * settings.size.min(Settings::LARGEST);
        let bytes = bytes_of(seed, if is_in_place { 2 * length } else { length });
        Generated::new(&mut Unstructured::new(&bytes), settings)
    }

    /// Any bytes will do. Fewer make a smaller program.
    pub fn new(bytes: &mut Unstructured, settings: Settings) -> Generated {
        Generated::of_kind(bytes, settings, false)
    }

    /// Whether these settings allow what [`Self::linked_from_seed`] uses, apart from the calls of C.
    pub fn may_be_linked(settings: Settings) -> bool {
        use Feature::*;
        [Pointers, Bytes, Sugar].into_iter().all(|feature| settings.features.has(feature))
    }

    /// A library, or a program that calls C, for a driver in C to run.
    pub fn linked_from_seed(seed: u64, mut settings: Settings) -> Generated {
        for feature in [Feature::Foreign, Feature::Aligned, Feature::Sugar] {
            settings.always.set(feature, true);
        }
        let bytes = bytes_of(seed, 8192 + 32 * settings.size.min(Settings::LARGEST));
        Generated::of_kind(&mut Unstructured::new(&bytes), settings, true)
    }

    fn of_kind(bytes: &mut Unstructured, settings: Settings, is_linked: bool) -> Generated {
        let mut choices = Choices(bytes);
        let mut features = swarm(&mut choices, settings.features).and(settings.always.with_needs());
        // A driver can share the input only with a program that reads nothing but numbers.
        features.set(Feature::Bytes, features.has(Feature::Bytes) && !is_linked);
        let size = settings.size.min(Settings::LARGEST);
        let theme = Theme::choose(&mut choices, features.has(Feature::Widths));
        let spellings = if is_linked { Features::NONE } else { features };
        let mut input = input::generate(choices.bits(), spellings, size, Some(theme));
        let (emphasis, is_library) =
            (Emphasis::choose(&mut choices), is_linked && choices.chance(65));
        let (scopes, declared) = Default::default();
        let mut generator = Generator {
            choices,
            features,
            emphasis,
            theme,
            is_linked,
            is_library,
            scopes,
            declared,
            statics: Vec::new(),
            next_number: 0,
            fuel: 0,
        };
        let mut program = if is_library {
            let (library, callable) = generator.library(size);
            input = linked::calls(&library, callable, &input, &mut generator.choices);
            library
        } else {
            generator.program(size)
        };
        if features.has(Feature::Sugar) {
            names::make_awkward(&mut program, &mut generator.choices);
        }
        Generated { program, input }
    }

    /// Another input, for finding out whether the program's output depends on it.
    pub fn other_input(seed: u64) -> Vec<u8> {
        input::generate(scramble(!seed), Features::NONE, 0, None)
    }
}

impl Arbitrary<'_> for Generated {
    fn arbitrary(bytes: &mut Unstructured) -> arbitrary::Result<Generated> {
        Ok(Generated::new(bytes, Settings::default()))
    }
}

/// As source text, so that a failing property shows the program.
impl std::fmt::Debug for Generated {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}// input: {}", lozenge_spec::print(&self.program), self.input.escape_ascii())
    }
}

/// Leaving features out lets the others combine more often, and in ways that those would mask.
fn swarm(choices: &mut Choices, allowed: Features) -> Features {
    use Feature::*;
    let mut features = allowed;
    let share = choices.pick(&[0, 15, 30, 50]);
    for feature in allowed.iter().filter(|feature| *feature != RunTime) {
        let percent = match feature {
            Functions | Pairs => share / 5,
            Traps => 55,
            // They make a program several times as long.
            Cells | Arrays => 55,
            Queues => 35,
            Pointers => 70,
            _ => share,
        };
        features.set(feature, !choices.chance(percent));
    }
    for (feature, needed) in Feature::NEEDS {
        if features.has(feature) && !features.has(needed) {
            // What was asked for by name brings what it cannot do without.
            features.set(if allowed.has(needed) { feature } else { needed }, !allowed.has(needed));
        }
    }
    features
}

struct Generator<'a, 'b> {
    choices: Choices<'a, 'b>,
    features: Features,
    emphasis: Emphasis,
    theme: Theme,
    /// Whether a driver in C is to run the program, and whether it is to call its exports.
    is_linked: bool,
    is_library: bool,
    scopes: Vec<scope::Scope>,
    declared: in_place::Declared,
    statics: Vec<state::Static>,
    next_number: u32,
    /// How much more the expression in hand may grow. At zero, only its type adds to it.
    fuel: usize,
}

impl Generator<'_, '_> {
    fn has(&self, feature: Feature) -> bool {
        self.features.has(feature)
    }

    fn has_all(&self, features: &[Feature]) -> bool {
        features.iter().all(|feature| self.has(*feature))
    }

    /// `weight`, if the feature is on.
    fn with(&self, feature: Feature, weight: usize) -> usize {
        if self.has(feature) { weight } else { 0 }
    }

    /// Runs `inner` on about `percent` of the fuel, and keeps what it leaves.
    fn share<T>(&mut self, percent: usize, inner: impl FnOnce(&mut Self) -> T) -> T {
        let kept = self.fuel - self.fuel * percent / 100;
        self.fuel -= kept;
        let made = inner(self);
        self.fuel += kept;
        made
    }

    /// Takes `cost` from the fuel, and says whether there was any.
    fn spend(&mut self, cost: usize) -> bool {
        let had = self.fuel > 0;
        self.fuel = self.fuel.saturating_sub(cost);
        had
    }
}
