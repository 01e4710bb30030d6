//! What a seed decides besides the program itself: its kind, the compiler's thresholds, and how its
//! C is built. A finding keeps its seed, so a replay or a reduction decides the same.

use lozenge_compiler::{Environment, Tuning};
use lozenge_generate::{Generated, GeneratedIr, Settings, scramble};

/// From 0 to 99. Each `question` gets an independent answer.
fn percentile(seed: u64, question: u64) -> u64 {
    scramble(scramble(seed) ^ question) % 100
}

/// What a campaign on Lozenge's own compiler generates. Other back ends get only the first.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Core,
    Ir,
    /// Core with exports or imports, for a driver in C.
    Linked,
}

impl Kind {
    fn drawn(seed: u64) -> Kind {
        match percentile(seed, 1) {
            0..25 => Kind::Ir,
            25..29 => Kind::Linked,
            _ => Kind::Core,
        }
    }

    pub fn of(seed: u64, settings: Settings) -> Kind {
        match Kind::drawn(seed) {
            Kind::Ir if GeneratedIr::suits(settings) => Kind::Ir,
            Kind::Linked if Generated::may_be_linked(settings) => Kind::Linked,
            _ => Kind::Core,
        }
    }
}

/// Half of the seeds keep the thresholds that users get.
pub fn tuning(seed: Option<u64>) -> Tuning {
    seed.filter(|seed| percentile(*seed, 2) < 50).map_or_else(Tuning::default, Tuning::drawn)
}

/// Where a program runs untraced beside a driver, if it can. `None` means a traced build.
pub fn environment(seed: Option<u64>, links_with_c: bool) -> Option<Environment> {
    let seed = seed?;
    // Each of those takes a build of its own, so only the few that are made for it get one.
    let is_linked = links_with_c && Kind::drawn(seed) == Kind::Linked;
    match percentile(seed, 3) {
        0..25 if is_linked || !links_with_c => Some(Environment::Freestanding),
        25..85 if is_linked => Some(Environment::Hosted),
        _ => None,
    }
}
