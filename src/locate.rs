//! The command `locate`: from the number of a trap back to its place.

use crate::commands::{Ended, print};
use crate::status::Status;
use lozenge_compiler::TrapNumber;
use lozenge_driver::{Files, Language, check_file, read_source};
use lozenge_spec::Trap;
use std::path::Path;

/// In decimal, or in hexadecimal after `0x`, as a debugger shows it.
pub fn number(text: &str) -> Result<u32, std::num::ParseIntError> {
    text.strip_prefix("0x").map_or_else(|| text.parse(), |digits| u32::from_str_radix(digits, 16))
}

pub fn execute(file: &Path, number: TrapNumber) -> Ended {
    let files = match Language::of(file) {
        Some(Language::Haskell) => {
            let checked = check_file(file)?;
            crate::admission::admit_after(&checked, |_, _| Ok(()))?;
            Files::Haskell(checked.sources)
        }
        Some(Language::Core) => Files::of_core(read_source(file)?),
        None => return Err(Status::Usage.because("error: only a .hs or a .core file has places")),
    };
    let place = number.site().map(|site| files.locate(site).filter(|_| files.has(site)));
    let (Some(kind), None | Some(Some(_))) = (number.kind(), &place) else {
        return Err(Status::Rejected.because(format!(
            "error: no trap of {} has the number {}\n\
             help: give the files, and the `-D` and `-I`, that the program was built from",
            file.display(),
            number.0
        )));
    };
    let place = place.flatten().map(|at| format!("at {at}\n")).unwrap_or_default();
    let kind = if let Trap::Error(_) = kind { "error".to_owned() } else { kind.to_string() };
    print(format!("{place}trap: {kind}\n").as_bytes())?;
    Ok(Status::Success)
}
