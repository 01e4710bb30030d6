//! Properties of any bytes at all, for coverage-guided fuzzers and for proptest.

use crate::property::of_ir::ExaminedIr;
use crate::property::{Examined, FUEL, Fault, examine_with_seed, guarded};
use arbitrary::Unstructured;
use lozenge_compiler::haskell::Refusal;
use lozenge_driver::Language;
use lozenge_generate::{Generated, GeneratedIr, Settings, damage};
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
    accepted(bytes, input, None).map(|examined| examined.is_some())
}

/// As [`checker`], for a damaged copy of a generated program. That is too small for any size limit,
/// unless the checker has let through a type with no size.
pub fn damaged(bytes: &[u8], input: &[u8]) -> Result<bool, Fault> {
    damaged_with_seed(bytes, input, None)
}

#[doc(hidden)]
pub fn damaged_with_seed(bytes: &[u8], input: &[u8], seed: Option<u64>) -> Result<bool, Fault> {
    match accepted(bytes, input, seed)? {
        Some(Examined { residual: None, .. }) => {
            Err(Fault::new("a damaged program is refused for its size", ""))
        }
        examined => Ok(examined.is_some()),
    }
}

fn accepted(bytes: &[u8], input: &[u8], seed: Option<u64>) -> Result<Option<Examined>, Fault> {
    let source = Source::from_bytes("input.core", bytes);
    match examine_with_seed(&source, input, FUEL, seed, |_| {})? {
        Ok(examined) => Ok(Some(examined)),
        Err(error) => guarded(|| error.render(&source, false)).map(|_| None),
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

/// As the choices of the generator of IR, the bytes give a program that each pass leaves valid, and
/// with the same run.
pub fn optimiser(bytes: &[u8]) -> Result<(), Fault> {
    let mut bytes = Unstructured::new(bytes);
    let seed = bytes.arbitrary::<u16>().ok().map(u64::from);
    let GeneratedIr { program, input } =
        guarded(|| GeneratedIr::new(&mut bytes, Settings::default()))?;
    let examined = ExaminedIr::of(&program, &input, FUEL, seed, drop).and_then(|examined| {
        examined.map_err(|invalid| Fault::new("generated IR is invalid", invalid))
    });
    examined
        .map(drop)
        .map_err(|fault| Fault::new(fault.signature, format!("{program}\n{}", fault.detail)))
}

/// As Haskell, the bytes give a tree or an error that can be shown.
pub fn haskell_parser(bytes: &[u8]) -> Result<(), Fault> {
    let source = Source::from_bytes("Input.hs", bytes);
    guarded(|| {
        lozenge_compiler::haskell::parse(&source).map_err(|error| error.render(&source, false))
    })
    .map(drop)
}

/// As Haskell, the bytes give an error that can be shown and is the program's own, or core that has
/// the [`checker`] property. Says whether they were accepted.
pub fn haskell(bytes: &[u8]) -> Result<bool, Fault> {
    let loaded =
        guarded(|| Language::Haskell.load(Source::from_bytes("Input.hs", bytes), &mut |_| None))?;
    guarded(|| loaded.warnings.iter().for_each(|warning| _ = loaded.render(warning, true, false)))?;
    match &loaded.result {
        Ok(core) => checker(print(&core.syntax).as_bytes(), b"3\n4\n"),
        Err(Refusal::Internal(error)) => {
            Err(Fault::new("Haskell is elaborated wrongly", error.summary()))
        }
        Err(refusal) => {
            guarded(|| loaded.render(refusal.diagnostic(), false, false)).map(|_| false)
        }
    }
}
