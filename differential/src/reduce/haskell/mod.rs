//! Shrinks a Haskell program as Haskell, for as long as it stays well typed and interesting.

use crate::haskell::HaskellCase;

/// `case` must be well typed and interesting already. `is_interesting` is asked only about
/// programs that are well typed and have an entry.
pub fn reduce_haskell(
    case: &HaskellCase,
    is_interesting: &mut dyn FnMut(&HaskellCase) -> bool,
) -> HaskellCase {
    let mut best = case.clone();
    for dropped in (0..case.main.lines().count()).rev() {
        let kept = best.main.lines().enumerate().filter(|(i, _)| *i != dropped);
        let main = kept.map(|(_, line)| format!("{line}\n")).collect();
        let candidate = HaskellCase { main, ..best.clone() };
        let is_valid = candidate.check().result.is_ok_and(|program| program.entry.is_some());
        if is_valid && is_interesting(&candidate) {
            best = candidate;
        }
    }
    best
}
