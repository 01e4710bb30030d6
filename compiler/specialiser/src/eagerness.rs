//! The two warnings that compiled code evaluates more than the early places of the spec.

use lozenge_spec::Diagnostic;

pub(super) const COMPUTED_IN_FULL: &str =
    "this is computed in full at each step, even if it is never used";
pub(super) const EVALUATED_AT_THE_CALL: &str =
    "this is evaluated at the call, even if it is never used";

/// The first of them among `warnings`. The oracle's eager mode then says nothing of how far the
/// program must get.
pub fn warning_of_eagerness(warnings: &[Diagnostic]) -> Option<&Diagnostic> {
    warnings
        .iter()
        .find(|warning| [COMPUTED_IN_FULL, EVALUATED_AT_THE_CALL].contains(&warning.title()))
}
