//! A campaign's programs that are generated in the IR.

use crate::Campaign;
use crate::findings::Failure;
use lozenge_compiler::ir;
use lozenge_generate::GeneratedIr;
use lozenge_judge::property::in_c::Expected;
use lozenge_judge::property::of_ir::ExaminedIr;
use lozenge_judge::property::{Fault, guarded};
use lozenge_judge::triage::{Notation, Specimen};

/// One program in this many is also written as JSON and read back, as a finding would be.
const REREAD_EVERY: u64 = 16;
pub const NOT_READ_BACK: &str = "IR is not read back from JSON as it was written";

/// One that has passed in process.
pub struct IrSubject {
    index: u64,
    seed: u64,
    generated: GeneratedIr,
    pub examined: ExaminedIr,
}

fn failure((index, seed): (u64, u64), generated: &GeneratedIr, fault: Fault) -> Failure {
    let text = guarded(|| ir::to_json(&generated.program)).unwrap_or_default();
    let specimen = Specimen::new(Notation::Ir, text, &generated.input).with_seed(Some(seed));
    Failure::new((index, seed), specimen, fault)
}

impl IrSubject {
    pub fn in_process(
        campaign: &Campaign,
        (index, seed): (u64, u64),
    ) -> Result<IrSubject, Box<Failure>> {
        let generated =
            guarded(|| GeneratedIr::from_seed(seed, campaign.settings)).map_err(|panic| {
                Failure::new((index, seed), Specimen::new(Notation::Ir, "", b""), panic)
            })?;
        let GeneratedIr { program, input } = &generated;
        let examined = ExaminedIr::of(program, input, campaign.fuel(), Some(seed), drop).and_then(
            |examined| {
                let examined =
                    examined.map_err(|invalid| Fault::new("generated IR is invalid", invalid))?;
                if examined.expected(input).is_none() {
                    return Err(Fault::new("a generated program is refused for its size", ""));
                }
                if !reads_back(program, seed) {
                    return Err(Fault::new(NOT_READ_BACK, ""));
                }
                Ok(examined)
            },
        );
        let examined = examined.map_err(|fault| failure((index, seed), &generated, fault))?;
        Ok(IrSubject { index, seed, generated, examined })
    }

    pub fn expected(&self) -> Expected<'_> {
        self.examined.expected(&self.generated.input).expect("it has passed in process")
    }

    pub fn failure(&self, fault: Fault) -> Failure {
        failure((self.index, self.seed), &self.generated, fault)
    }
}

/// It is only tried for some seeds. The text shows every part of the program.
pub fn reads_back(program: &ir::Program, seed: u64) -> bool {
    let is_same = || {
        let read = Specimen::new(Notation::Ir, ir::to_json(program), b"").ir();
        read.is_some_and(|read| read.to_string() == program.to_string())
    };
    !seed.is_multiple_of(REREAD_EVERY) || guarded(is_same) == Ok(true)
}
