//! The flag `--arena`, which every command that compiles takes.

use crate::status::{Failure, Status};
use lozenge_compiler::{ArenaSize, ir};
use lozenge_differential::{Feature, Features};
use lozenge_driver::Language;
use std::path::Path;
use std::sync::OnceLock;

static SIZE: OnceLock<ArenaSize> = OnceLock::new();

pub fn choose(size: Option<ArenaSize>) {
    size.into_iter().for_each(|size| _ = SIZE.set(size));
}

pub fn size() -> Option<ArenaSize> {
    SIZE.get().copied()
}

/// These features, with `arena` if the flag is given.
pub fn among(mut features: Features) -> Features {
    features.set(Feature::Arena, features.has(Feature::Arena) || size().is_some());
    features
}

pub fn resize(program: &mut ir::Program) {
    size().into_iter().for_each(|size| program.resize_arena(size));
}

/// Refuses a compiled source program that has an arena which the user has not asked for.
pub fn require_consent(program: &ir::Program) -> Result<(), Failure> {
    if program.arena().is_none() || size().is_some() {
        return Ok(());
    }
    Err(Status::Rejected.because(
        "error: the program stores data, and has no arena\n\
         help: give it one with `--arena SIZE`, as in `--arena 64K`",
    ))
}

/// What to say after an overflow in the program in `file`, if an arena could prevent it.
pub fn help_for_overflow(file: &Path) -> Option<&'static str> {
    (Language::of(file) == Some(Language::Haskell) && size().is_none())
        .then_some("help: an `Integer` has 64 bits, unless `--arena SIZE` gives it room for more")
}
