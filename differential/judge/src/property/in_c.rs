//! Builds optimised IR as C, by itself or in a batch, and compares its run with the reference.

use crate::observe_executable;
use crate::property::c_driver::{Driven, can_drive};
use crate::property::{Configuration, Fault, Judgement, TIME, guarded, variation};
use lozenge_compiler::{Environment, emit_c_batch_tuned, emit_c_tuned, ir};
use lozenge_driver::{Error, Executable, Observation};

/// A program that has passed every check in process, with the run that its C must have.
#[derive(Clone, Copy)]
pub struct Expected<'a> {
    pub residual: &'a ir::Program,
    pub input: &'a [u8],
    pub run: &'a Observation,
    /// For [`variation`].
    pub seed: Option<u64>,
}

impl Expected<'_> {
    /// Where it runs beside a driver, unless it is traced.
    pub fn environment(&self) -> Option<Environment> {
        let wanted = variation::environment(self.seed, !self.residual.prototypes.is_empty());
        // On a host, standard error and the exit code pass through no hook that could make them events.
        let has_process = || self.residual.outsides().any(ir::Outside::is_of_the_process);
        let wanted = wanted.filter(|place| *place != Environment::Hosted || !has_process());
        wanted.filter(|_| can_drive(self.residual, self.input, self.run))
    }

    /// Whether it has real imports or exports.
    pub fn is_linked(&self) -> bool {
        !self.residual.prototypes.is_empty() && self.environment().is_some()
    }

    pub fn fits_in_a_batch(&self) -> bool {
        !self.residual.is_library && !self.is_linked()
    }
}

enum Build {
    Traced(Executable),
    Driven(Driven),
}

impl Configuration {
    /// The inner `Err` is the fault of the code.
    fn build(
        &self,
        emit: impl FnOnce() -> String,
        program: Option<&ir::Program>,
        environment: Option<Environment>,
    ) -> Result<Result<Build, Fault>, Error> {
        let built = guarded(|| match environment {
            Some(environment) => {
                Driven::build(&self.toolchain, &emit(), program, environment).map(Build::Driven)
            }
            None => self.toolchain.build_trapped(&emit()).map(Build::Traced),
        });
        Ok(match built {
            Ok(Ok(build)) => Ok(build),
            Ok(Err(Error::BadC(said))) => {
                Err(Fault::saying("the C does not compile cleanly", said, ""))
            }
            Ok(Err(error @ Error::ForbiddenSymbols(_))) => {
                Err(Fault::new("the C uses the heap", error))
            }
            Ok(Err(error)) => return Err(error),
            Err(panic) => Err(panic),
        })
    }

    fn compare(
        &self,
        build: &Build,
        input: &[u8],
        expected: &Expected,
    ) -> Result<Judgement, Error> {
        let found = match build {
            Build::Traced(executable) => observe_executable(executable, input, expected.run, TIME)?,
            Build::Driven(driven) => driven.observe(input, expected.run, TIME)?,
        };
        Ok(self.attribute(Judgement::of("the C", expected.run, &found), expected))
    }

    fn attribute(&self, mut judgement: Judgement, expected: &Expected) -> Judgement {
        if let Judgement::Failed(fault) = &mut judgement {
            let how = match expected.environment() {
                None => "",
                Some(Environment::Hosted) => ", and linked with a driver",
                Some(Environment::Freestanding) => ", freestanding, and linked with a driver",
            };
            fault.detail = format!("built with {}{how}\n{}", self.name, fault.detail);
        }
        judgement
    }

    #[doc(hidden)]
    pub fn judge_alone(&self, expected: &Expected) -> Result<Judgement, Error> {
        let (environment, tuning) = (expected.environment(), variation::tuning(expected.seed));
        let emit = || match environment {
            Some(environment) => emit_c_tuned(expected.residual, environment, &tuning),
            None => emit_c_tuned(&expected.residual.clone().traced(), Environment::Hosted, &tuning),
        };
        match self.build(emit, Some(expected.residual), environment)? {
            Ok(build) => self.compare(&build, expected.input, expected),
            Err(fault) => Ok(self.attribute(Judgement::Failed(fault), expected)),
        }
    }

    /// One judgement for each. They must all fit in a batch, and have one environment.
    #[doc(hidden)]
    pub fn judge_together(&self, batch: &[Expected]) -> Result<Vec<Judgement>, Error> {
        let alone = || batch.iter().map(|one| self.judge_alone(one)).collect::<Result<Vec<_>, _>>();
        let [first, _, ..] = batch else { return alone() };
        let environment = first.environment();
        let programs = batch.iter().map(|one| (one.residual.clone(), variation::tuning(one.seed)));
        let emit = || emit_c_batch_tuned(programs.collect(), environment.unwrap_or_default());
        let build = match self.build(emit, None, environment)? {
            Ok(build) => build,
            Err(fault) => {
                // Find out which of them is to blame.
                let mut judgements = alone()?;
                if !judgements.iter().any(|judgement| matches!(judgement, Judgement::Failed(_))) {
                    let signature = "a batch does not build, though its programs do";
                    judgements[0] = Judgement::Failed(Fault::new(signature, fault.detail));
                }
                return Ok(judgements);
            }
        };
        let judge = |(position, one): (usize, &Expected)| {
            self.compare(&build, &[format!("{position}\n").as_bytes(), one.input].concat(), one)
        };
        batch.iter().enumerate().map(judge).collect()
    }
}
