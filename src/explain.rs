//! What the front end makes of a Haskell program: `emit code` and `check --explain`.

use crate::admission::admit_after;
use crate::commands::{Ended, print};
use crate::program::check_file;
use crate::status::{Failure, Status};
use lozenge_compiler::haskell::{Store, Storing, Thresholds, explain, to_lazy_core};
use lozenge_driver::Language;
use lozenge_haskell::Checked;
use std::path::Path;

fn check_haskell(file: &Path, command: &str) -> Result<Checked, Failure> {
    match Language::of(file) {
        Some(Language::Haskell) => Ok(check_file(file)?),
        _ => Err(Status::Usage.because(format!("error: `{command}` is only for a .hs file"))),
    }
}

/// A program that needs a heap has code too, and so has a module with no `main`.
pub fn code(file: &Path) -> Result<String, Failure> {
    let checked = check_haskell(file, "emit code")?;
    Ok(admit_after(&checked, |program, _| Ok(lozenge_haskell::print(program)))?.1)
}

pub fn recursions(file: &Path) -> Ended {
    let checked = check_haskell(file, "check --explain")?;
    let (_, (_, accounts)) = admit_after(&checked, |program, warnings| {
        explain(program, &Thresholds::default(), warnings)
    })?;
    let mut text = String::new();
    for account in &accounts {
        text += &format!("{}: `{}`\n", checked.sources.place(account.span), account.name);
        account.fates.iter().for_each(|fate| text += &format!("  {fate}\n"));
    }
    if accounts.is_empty() {
        text += "the program's own files have no recursion\n";
    }
    print(text.as_bytes())?;
    Ok(Status::Success)
}

pub fn stores(file: &Path) -> Ended {
    let checked = check_haskell(file, "check --explain")?;
    let (_, (_, stores)) = admit_after(&checked, |program, warnings| {
        to_lazy_core(program, Storing::AsNeeded, warnings)
    })?;
    let mut text = String::new();
    for place in stores.chunk_by(|a, b| a.span == b.span) {
        let span = place[0].span;
        text += &match checked.sources.excerpt(span) {
            _ if span == Default::default() => "the library\n".to_owned(),
            Some(code) => format!("{}: `{code}`\n", checked.sources.place(span)),
            None => format!("{}\n", checked.sources.place(span)),
        };
        place
            .iter()
            .for_each(|Store { what, why, .. }| text += &format!("  stores {what}: {why}\n"));
    }
    if stores.is_empty() {
        text += "the program stores nothing\n";
    }
    print(text.as_bytes())?;
    Ok(Status::Success)
}
