//! The flags that say what the oracle is compared with.

use crate::status::warn_if_untrapped;
use clap::Args;
use lozenge_differential::judge::{Configuration, Target};
use lozenge_differential::{CommandBackend, Error, Feature, Features, Harness, Inputs};
use std::time::Duration;

#[derive(Args)]
#[command(next_help_heading = "Another back end")]
pub struct BackendFlags {
    /// A command that builds {out} from {src} (core text) or {ir} (JSON). It is run without a
    /// shell, and exits with 0 for built, 1 for rejected or 77 for unsupported
    #[arg(long, value_name = "CMD")]
    pub backend: Option<String>,
    /// A command that runs {out}, such as an emulator or an interpreter
    #[arg(long, value_name = "CMD", requires = "backend")]
    runner: Option<String>,
    /// Fail any executable of the back end's that uses the heap
    #[arg(long, requires = "backend")]
    no_heap: bool,
    /// How long one build, one run or one test command may take [default: 20s]
    #[arg(long, value_name = "TIME", value_parser = duration)]
    timeout: Option<Duration>,
}

/// A number of seconds, or a time with units such as `8h` or `1m30s`.
pub fn duration(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds
        .map_or_else(|| humantime::parse_duration(text).map_err(|problem| problem.to_string()), Ok)
}

impl BackendFlags {
    pub fn timeout(&self) -> Duration {
        self.timeout.unwrap_or(Harness::DEFAULT_TIME)
    }

    /// The commands may name files, such as a script.
    pub fn add_to(&self, inputs: &mut Inputs) {
        self.backend.iter().chain(&self.runner).for_each(|command| inputs.add_command(command));
    }

    pub fn with_harness<T, E: From<Error>>(
        &self,
        command: &str,
        inner: impl FnOnce(&Harness) -> Result<T, E>,
    ) -> Result<T, E> {
        let backend = CommandBackend::new(command, self.runner.as_deref())?;
        inner(&Harness::new(&backend, self.timeout(), self.no_heap)?)
    }
}

#[derive(Args)]
pub struct TargetFlags {
    /// Stop at the IR interpreter: build no C
    #[arg(long, conflicts_with_all = ["backend", "runner", "no_heap", "cc"])]
    in_process: bool,
    /// A C compiler to use. May be repeated [default: $CC, or gcc and clang]
    #[arg(long, value_name = "CC", conflicts_with_all = ["backend", "runner", "no_heap"])]
    cc: Vec<String>,
    /// Build all C at -O0 under AddressSanitizer and UBSan, which need their libraries
    #[arg(long, conflicts_with_all = ["backend", "runner", "no_heap", "in_process"])]
    asan: bool,
    #[command(flatten)]
    pub other: BackendFlags,
}

impl TargetFlags {
    pub fn with_target<T, E: From<Error>>(
        &self,
        features: Features,
        inner: impl FnOnce(Target) -> Result<T, E>,
    ) -> Result<T, E> {
        match &self.other.backend {
            Some(_) if features.has(Feature::Foreign) => Err(Error::Usage(
                "another back end's calls of C cannot be compared: leave out `foreign`".to_owned(),
            )
            .into()),
            Some(command) => self.other.with_harness(command, |harness| {
                inner(Target::Backend(harness, features.has(Feature::Traps)))
            }),
            None if self.in_process => inner(Target::InProcess),
            None => {
                let each = if self.asan { Configuration::with_asan } else { Configuration::matrix };
                let matrix = each(&self.cc)?;
                let result = inner(Target::C(&matrix));
                let mut toolchains = matrix.iter().map(|one| &one.toolchain);
                if let Some(untrapped) = toolchains.find(|one| one.why_untrapped().is_some()) {
                    warn_if_untrapped(untrapped);
                }
                result
            }
        }
    }

    /// As they would be typed.
    pub fn words(&self) -> Vec<String> {
        let BackendFlags { backend, runner, no_heap, .. } = &self.other;
        let switches =
            [("--in-process", self.in_process), ("--asan", self.asan), ("--no-heap", *no_heap)];
        let values = self.cc.iter().map(|cc| ("--cc", cc));
        let values = values
            .chain(backend.iter().map(|b| ("--backend", b)))
            .chain(runner.iter().map(|r| ("--runner", r)));
        let values = values.flat_map(|(flag, value)| [flag.to_owned(), value.clone()]);
        values
            .chain(switches.iter().filter(|(_, on)| *on).map(|(flag, _)| (*flag).to_owned()))
            .collect()
    }
}
