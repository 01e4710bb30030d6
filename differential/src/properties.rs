//! Properties of any bytes at all, for coverage-guided fuzzers and for proptest.

use crate::generate::{Generated, Settings, damage};
use crate::judge::{FUEL, Fault, examine, guarded};
use arbitrary::Unstructured;
use lozenge_spec::{Source, parse, print};

/// As source text, the bytes give an error that can be shown, or a tree that survives printing.
pub fn parser(bytes: &[u8]) -> Result<(), Fault> {
    guarded(|| {
        let source = Source::from_bytes("input.core", bytes);
        let printed = match parse(&source) {
            Ok(syntax) => print(&syntax),
            Err(error) => {
                error.render(&source, false);
                return Ok(());
            }
        };
        match parse(&Source::new("printed.core", &printed)) {
            Ok(again) if print(&again) == printed => Ok(()),
            _ => Err(Fault::new("a printed program does not parse back", printed)),
        }
    })?
}

/// As source text, the bytes give an error that can be shown, or a program that runs and compiles
/// alike. Says whether they were accepted.
pub fn checker(bytes: &[u8], input: &[u8]) -> Result<bool, Fault> {
    let source = Source::from_bytes("input.core", bytes);
    match examine(&source, input, FUEL, |_| {})? {
        Ok(_) => Ok(true),
        Err(error) => guarded(|| error.render(&source, false)).map(|_| false),
    }
}

/// As the generator's choices, the bytes give a program that is accepted and compiles correctly,
/// and a damaged copy of it that has the [`checker`] property.
pub fn differential(bytes: &[u8]) -> Result<(), Fault> {
    let mut bytes = Unstructured::new(bytes);
    let generated = guarded(|| Generated::new(&mut bytes, Settings::default()))?;
    let with_text = |text: &[u8], fault: Fault| {
        Fault::new(fault.signature, format!("{}\n{}", String::from_utf8_lossy(text), fault.detail))
    };
    let text = print(&generated.program).into_bytes();
    if !checker(&text, &generated.input).map_err(|fault| with_text(&text, fault))? {
        return Err(Fault::new("a generated program is rejected", format!("{generated:?}")));
    }
    let damaged = damage(&generated.program, &mut bytes);
    checker(&damaged, &generated.input).map(drop).map_err(|fault| with_text(&damaged, fault))
}
