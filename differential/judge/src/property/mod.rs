//! The differential property, for one program: from its text, through the oracle, each stage of
//! the IR, and then C or another back end.

#[doc(hidden)]
pub mod c_driver;
#[doc(hidden)]
pub mod in_c;
#[doc(hidden)]
pub mod of_ir;
pub(crate) mod stages;
mod tail_calls;
#[doc(hidden)]
pub mod variation;

use crate::backend::judge_backend;
use crate::comparison::cells::{CellCount, runs_out_early};
use crate::property::in_c::Expected;
use crate::property::stages::compile_checked_at_the_end;
use crate::triage::digest;
use crate::{Comparison, Harness, StageFault, compare, compile_checked_tuned, explain};
use lozenge_compiler::{Tuning, ir};
use lozenge_driver::{Ending, Error, Observation, Toolchain, ToolchainOptions};
use lozenge_reference_interp::Rule;
use lozenge_spec::{Diagnostic, Outcome, Program, Source, Trap};
use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;
use std::time::Duration;

/// Steps of the oracle for a generated program.
pub const FUEL: u64 = 10_000;
/// Compiled code that takes this much longer than the oracle's fuel allows is hanging.
pub(crate) const TIME: Duration = Duration::from_secs(5);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, serde::Serialize, serde::Deserialize)]
#[error("{signature}\n{detail}")]
pub struct Fault {
    /// What went wrong, without the particulars. Two faults with the same one are "the same way".
    pub signature: String,
    pub detail: String,
}

impl Fault {
    #[doc(hidden)]
    pub fn new(signature: impl Into<String>, detail: impl ToString) -> Fault {
        Fault { signature: signature.into(), detail: detail.to_string() }
    }

    /// Its signature is `stem` and the gist of what was `said` about `program`.
    pub(crate) fn saying(stem: &str, said: impl ToString, program: &str) -> Fault {
        let detail = said.to_string();
        Fault { signature: digest(stem, &detail, program), detail }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Judgement {
    Agreed,
    /// Fuel, stack or a size limit cut the comparison short, or the back end does not support it.
    Inconclusive,
    Failed(Fault),
}

impl Judgement {
    /// `side` names what was compared with the oracle. Its pool is as large as the oracle's run needs.
    pub(crate) fn of(side: &str, oracle: &Observation, found: &Observation) -> Judgement {
        Judgement::of_program("", side, oracle, found)
    }

    /// As [`Self::of`], for a side that may quote the names in `program`.
    pub(crate) fn of_program(
        program: &str,
        side: &str,
        oracle: &Observation,
        found: &Observation,
    ) -> Judgement {
        let disagrees = format!("{side} disagrees with the oracle");
        let signature = match (compare(oracle, found), &found.ending) {
            (Comparison::Agree, _) => return Judgement::Agreed,
            _ if runs_out_early(oracle, found) => format!("{side} runs out of cells"),
            (Comparison::AgreeSoFar, _) => return Judgement::Inconclusive,
            (_, Ending::Crash(said)) => digest(&format!("{side} crashes"), said, program),
            (_, Ending::HeapTrap(_)) => format!("{side} uses the heap"),
            (_, Ending::TimeLimit) => format!("{side} hangs"),
            // After wrong output, how the run ends says nothing more about the fault.
            (_, Ending::Outcome(Outcome::Trap(trap)))
                if found.ending != oracle.ending && oracle.output.starts_with(&found.output) =>
            {
                match trap {
                    Trap::Error(_) => format!("{disagrees}: trap: error"),
                    _ => format!("{disagrees}: trap: {trap}"),
                }
            }
            _ => disagrees,
        };
        Judgement::Failed(Fault::new(signature, explain(["oracle", side], oracle, found)))
    }
}

thread_local! {
    /// `Some` while this thread is in [`guarded`], holding the panic once there is one.
    static CAUGHT: RefCell<Option<Option<Fault>>> = const { RefCell::new(None) };
}

/// A source file's path from its crate's folder on, so that a signature is the same on any machine.
fn portable(file: &str) -> &str {
    let before_crate = file.rfind("/src/").and_then(|src| file[..src].rfind('/'));
    before_crate.map_or(file, |slash| &file[slash + 1..])
}

/// Turns a panic in `inner` into a fault, and keeps it off standard error.
#[doc(hidden)]
pub fn guarded<T>(inner: impl FnOnce() -> T) -> Result<T, Fault> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            CAUGHT.with_borrow_mut(|caught| match caught {
                Some(caught) => {
                    let place =
                        info.location().map(|at| format!("{}:{}", portable(at.file()), at.line()));
                    *caught =
                        Some(Fault::new(format!("panic at {}", place.unwrap_or_default()), info));
                }
                None => usual(info),
            });
        }));
    });
    let outer = CAUGHT.replace(Some(None));
    let result = panic::catch_unwind(AssertUnwindSafe(inner));
    let caught = CAUGHT.replace(outer).flatten();
    result.map_err(|_| caught.unwrap_or_else(|| Fault::new("panic", "")))
}

/// A program that has passed every check that needs no other process.
pub struct Examined {
    pub program: Program,
    pub oracle: Observation,
    pub cells: CellCount,
    /// Its pool has just the cells that the oracle's run needs. `None` if it is past a size limit.
    pub residual: Option<ir::Program>,
    pub comparison: Comparison,
}

impl Examined {
    pub fn judgement(&self) -> Judgement {
        if self.comparison == Comparison::Agree {
            Judgement::Agreed
        } else {
            Judgement::Inconclusive
        }
    }

    #[doc(hidden)]
    pub fn expected<'a>(&'a self, input: &'a [u8], seed: Option<u64>) -> Option<Expected<'a>> {
        Some(Expected { residual: self.residual.as_ref()?, input, run: &self.oracle, seed })
    }
}

pub const STUCK: &str = "a checked program gets stuck";

/// Checks that nothing panics, and that if the checker accepts the text, it does not get stuck,
/// it compiles, and each stage of its IR is valid and agrees with the oracle.
pub fn examine(
    source: &Source,
    input: &[u8],
    fuel: u64,
    observe: impl FnMut(Rule),
) -> Result<Result<Examined, Diagnostic>, Fault> {
    examine_with_seed(source, input, fuel, None, observe)
}

/// As [`examine`], under the thresholds that a finding with this seed has.
#[doc(hidden)]
pub fn examine_with_seed(
    source: &Source,
    input: &[u8],
    fuel: u64,
    seed: Option<u64>,
    observe: impl FnMut(Rule),
) -> Result<Result<Examined, Diagnostic>, Fault> {
    match guarded(|| lozenge_spec::load(source))? {
        Ok(program) => {
            examine_tuned(program, input, fuel, Some(variation::tuning(seed)), observe).map(Ok)
        }
        Err(error) => Ok(Err(error)),
    }
}

pub(crate) fn examine_checked(
    program: Program,
    input: &[u8],
    fuel: u64,
    at_every_stage: bool,
    observe: impl FnMut(Rule),
) -> Result<Examined, Fault> {
    examine_tuned(program, input, fuel, at_every_stage.then(Tuning::default), observe)
}

/// With no `tuning` it takes the usual one, and looks at the early stages only if the last is wrong.
fn examine_tuned(
    program: Program,
    input: &[u8],
    fuel: u64,
    tuning: Option<Tuning>,
    mut observe: impl FnMut(Rule),
) -> Result<Examined, Fault> {
    guarded(|| {
        let (mut output, mut steps, mut cells) = (Vec::new(), 0u64, CellCount::default());
        let outcome = lozenge_reference_interp::stream(
            &program,
            &mut { input },
            &mut output,
            Some(fuel),
            |rule| {
                steps += 1;
                cells.observe(rule);
                observe(rule);
            },
        );
        let oracle = Observation::new(output, outcome.map_err(|stuck| Fault::new(STUCK, stuck))?);
        // Branching on which closure it has can cost the IR many steps for one of the oracle's.
        let ample = if oracle.ending.is_final() { 100 * steps + 100_000 } else { steps };
        let (residual, comparison) = stage_fault(match tuning {
            Some(tuning) => {
                compile_checked_tuned(&program, input, &oracle, ample, cells.peak, &tuning)
            }
            None => compile_checked_at_the_end(&program, input, &oracle, ample, cells.peak),
        })?;
        Ok(Examined { program, oracle, cells, residual, comparison })
    })?
}

/// A size limit is no fault, but leaves no IR.
pub(crate) fn stage_fault(
    compiled: Result<(ir::Program, Comparison), StageFault>,
) -> Result<(Option<ir::Program>, Comparison), Fault> {
    match compiled {
        Ok((residual, comparison)) => Ok((Some(residual), comparison)),
        Err(StageFault::TooLarge(_)) => Ok((None, Comparison::AgreeSoFar)),
        Err(fault @ StageFault::Invalid { stage, .. }) => {
            Err(Fault::new(format!("invalid IR after {stage}"), fault))
        }
        Err(fault @ StageFault::Disagrees { stage, .. }) => {
            Err(Fault::new(format!("the IR disagrees with the oracle after {stage}"), fault))
        }
    }
}

/// One way of building C, with every warning an error.
pub struct Configuration {
    pub name: String,
    pub toolchain: Toolchain,
}

impl Configuration {
    /// Each of `compilers` at `-O0` and `-O2` under UBSan, and at `-O2` as it would ship.
    pub fn matrix(compilers: &[String]) -> Result<Vec<Configuration>, Error> {
        // Trapping needs no run-time library, which clang often lacks.
        const UBSAN: &[&str] = &["-fsanitize=undefined", "-fsanitize-undefined-trap-on-error"];
        let ways = [("2", UBSAN, " with UBSan"), ("0", UBSAN, " with UBSan"), ("2", &[], "")];
        Configuration::each(compilers, &ways)
    }

    /// Each of `compilers` under ASan and UBSan, at `-O0` so that no access is optimised away.
    pub fn with_asan(compilers: &[String]) -> Result<Vec<Configuration>, Error> {
        let flags = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"];
        let matrix = Configuration::each(compilers, &[("0", &flags, " with ASan and UBSan")])?;
        if matrix.is_empty() {
            return Err(Error::Toolchain("ASan needs a C compiler like gcc or clang".to_owned()));
        }
        Ok(matrix)
    }

    /// A way is a level of optimisation, flags, and a note for its name. With no `compilers`, they
    /// are `CC` if that is set, or else whichever of gcc and clang there are, or else `cc`.
    fn each(
        compilers: &[String],
        ways: &[(&str, &[&str], &str)],
    ) -> Result<Vec<Configuration>, Error> {
        let is_there =
            |name: &&str| std::process::Command::new(name).arg("--version").output().is_ok();
        let installed =
            || ["gcc", "clang"].into_iter().filter(is_there).map(str::to_owned).collect();
        let from_environment =
            || std::env::var("CC").into_iter().filter(|cc| !cc.is_empty()).collect();
        let candidates: [&dyn Fn() -> Vec<String>; 3] =
            [&|| compilers.to_vec(), &from_environment, &installed];
        let compilers = candidates.iter().map(|list| list()).find(|list| !list.is_empty());
        let compilers = compilers.unwrap_or_else(|| vec!["cc".to_owned()]);
        let mut matrix = Vec::new();
        for &(level, flags, note) in ways {
            for compiler in &compilers {
                let toolchain =
                    Toolchain::find(&ToolchainOptions::strict(Some(compiler), level, flags))?;
                if flags.is_empty() || toolchain.is_like_gcc() {
                    matrix.push(Configuration {
                        name: format!("{compiler} -O{level}{note}"),
                        toolchain,
                    });
                }
            }
        }
        Ok(matrix)
    }
}

/// What a program is compared with, after the IR.
#[derive(Clone, Copy)]
pub enum Target<'a> {
    InProcess,
    C(&'a [Configuration]),
    /// With whether it must get traps right. If not, a run that traps is not given to it.
    Backend(&'a Harness<'a>, bool),
}

impl<'a> Target<'a> {
    /// The judgement of a program, with the part of the target that is enough to repeat it.
    /// `Err` inside means that the checker rejects it.
    pub fn judge(
        self,
        source: &Source,
        input: &[u8],
        fuel: u64,
    ) -> Result<Result<(Judgement, Target<'a>), Diagnostic>, Error> {
        match examine(source, input, fuel, |_| {}) {
            Err(fault) => Ok(Ok((Judgement::Failed(fault), Target::InProcess))),
            Ok(Err(rejection)) => Ok(Err(rejection)),
            Ok(Ok(examined)) => self.judge_examined(source, input, &examined).map(Ok),
        }
    }

    #[doc(hidden)]
    pub fn judge_examined(
        self,
        source: &Source,
        input: &[u8],
        examined: &Examined,
    ) -> Result<(Judgement, Target<'a>), Error> {
        let Target::Backend(harness, with_traps) = self else {
            return self.judge_own(examined.judgement(), examined.expected(input, None));
        };
        let traps = matches!(examined.oracle.ending, Ending::Outcome(Outcome::Trap(_)));
        if examined.residual.is_none() || (traps && !with_traps) {
            return Ok((Judgement::Inconclusive, self));
        }
        Ok((judge_backend(harness, source, input, examined)?, self))
    }

    /// Goes on from the `judgement` in process, through each way of building C that this has.
    #[doc(hidden)]
    pub fn judge_own(
        self,
        mut judgement: Judgement,
        expected: Option<Expected>,
    ) -> Result<(Judgement, Target<'a>), Error> {
        if let (Target::C(configurations), Some(expected)) = (self, expected) {
            for configuration in configurations.chunks(1) {
                match configuration[0].judge_alone(&expected)? {
                    Judgement::Agreed => {}
                    Judgement::Inconclusive => judgement = Judgement::Inconclusive,
                    failed => return Ok((failed, Target::C(configuration))),
                }
            }
        }
        Ok((judgement, self))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_named_without_the_folders_of_the_machine() {
        assert_eq!(
            portable("/home/a/src/cache/smallvec-1.1/src/lib.rs"),
            "smallvec-1.1/src/lib.rs"
        );
        assert_eq!(portable("/rustc/0f/library/core/src/num/mod.rs"), "core/src/num/mod.rs");
        let fault = guarded(|| panic!("on purpose")).unwrap_err();
        assert!(fault.signature.starts_with("panic at judge/src/property/mod.rs:"), "{fault}");
    }
}
