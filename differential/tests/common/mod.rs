//! What the test files share. Each uses only some of it.
#![allow(dead_code)]

use lozenge_differential::conform::Suite;
use lozenge_differential::{Toolchain, ToolchainOptions};
use lozenge_spec::{Program, Source};

pub const UBSAN: &[&str] = &["-fsanitize=undefined", "-fno-sanitize-recover=all"];

pub fn load(text: &str) -> Program {
    let source = Source::new("test.core", text);
    lozenge_spec::load(&source).unwrap_or_else(|error| panic!("{}", error.render(&source, false)))
}

pub fn c_of(text: &str) -> String {
    lozenge_compiler::emit_c(&lozenge_compiler::compile(&load(text)).unwrap())
}

/// `None` is the machine's own compiler.
pub fn strict(compiler: Option<&str>, optimisation: &str, flags: &[&str]) -> Toolchain {
    Toolchain::find(&ToolchainOptions::strict(compiler, optimisation, flags)).unwrap()
}

pub const HASKELL_CORPUS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../corpus/haskell");

pub fn haskell_corpus() -> Suite {
    Suite::read(HASKELL_CORPUS.as_ref()).unwrap()
}

/// Cases that only a traced build can run, so they are no part of the conformance suite.
pub fn event_cases() -> Suite {
    Suite::read(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/events").as_ref()).unwrap()
}
