//! The flags that say what the oracle is compared with.

use crate::status::warn_if_untrapped;
use clap::{Args, ValueEnum};
use lozenge_differential::judge::{Configuration, Target};
use lozenge_differential::triage::SignaturePattern;
use lozenge_differential::{Backend, BatchBackend, CommandBackend, Feature, Features, Harness};
use lozenge_driver::{Error, Inputs};
use std::time::Duration;

#[derive(Args)]
#[command(next_help_heading = "Another back end")]
pub struct BackendFlags {
    /// A command that builds {out} from {src} (core text) or {ir} (JSON). It is run without a
    /// shell, and exits with 0 for built, 1 for rejected or 77 for unsupported
    #[arg(long, value_name = "CMD")]
    pub backend: Option<String>,
    /// Start the command once for each job, and send it one request after another, for programs in
    /// this form. docs/backends.md has the protocol
    #[arg(long, value_name = "FORM")]
    batch: Option<Form>,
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

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Form {
    /// Core text
    Src,
    /// The IR as JSON
    Ir,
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

    /// As it would be typed.
    pub fn timeout_words(&self) -> Vec<String> {
        let words = |time: Duration| ["--timeout".to_owned(), time.as_secs_f64().to_string()];
        self.timeout.into_iter().flat_map(words).collect()
    }

    /// `single` makes it, unless it is to stay running.
    fn start(
        &self,
        command: &str,
        single: impl FnOnce() -> Result<CommandBackend, Error>,
    ) -> Result<Box<dyn Backend>, Error> {
        let runner = self.runner.as_deref();
        Ok(match self.batch {
            Some(form) => Box::new(BatchBackend::new(command, form == Form::Ir, runner)?),
            None => Box::new(single()?),
        })
    }

    /// The commands may name files, such as a script.
    pub fn add_to(&self, inputs: &mut Inputs) {
        self.backend.iter().chain(&self.runner).for_each(|command| inputs.add_command(command));
    }

    pub fn with_harness<T, E: From<Error>>(
        &self,
        command: &str,
        features: Features,
        inner: impl FnOnce(&Harness) -> Result<T, E>,
    ) -> Result<T, E> {
        let backend =
            self.start(command, || CommandBackend::new(command, self.runner.as_deref()))?;
        let harness = Harness::new(&*backend, self.timeout(), self.no_heap)?;
        inner(&harness.taking_tables(features.has(Feature::Tables)))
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
    /// Test a pass of your own: a command that turns {src} (core text) or {ir} (JSON) into {out}, a
    /// program with the same meaning. With no {out} it prints that
    #[arg(long, value_name = "CMD")]
    #[arg(conflicts_with_all = ["backend", "runner", "no_heap", "in_process", "cc", "asan"])]
    transform: Option<String>,
    /// Also give the back end programs that break the spec, which it must reject
    #[arg(long, requires = "backend")]
    pub damaged: bool,
    /// Tell failures apart by what this matches in their text, or by its groups if it has any
    #[arg(long, value_name = "REGEX", allow_hyphen_values = true)]
    pub signature: Option<SignaturePattern>,
    #[command(flatten)]
    pub other: BackendFlags,
}

impl TargetFlags {
    pub fn add_to(&self, inputs: &mut Inputs) {
        self.other.add_to(inputs);
        self.transform.iter().for_each(|command| inputs.add_command(command));
    }

    pub fn with_target<T, E: From<Error>>(
        &self,
        features: Features,
        inner: impl FnOnce(Target) -> Result<T, E>,
    ) -> Result<T, E> {
        let refuse = |why: &str| Err(Error::Usage(why.to_owned()).into());
        let with_traps = features.has(Feature::Traps);
        if let Some(command) = &self.transform {
            let pass = self.other.start(command, || CommandBackend::transform(command))?;
            let harness = Harness::of_transform(&*pass, self.other.timeout());
            let harness = harness.taking_tables(features.has(Feature::Tables));
            return inner(Target::Backend(&harness, with_traps));
        }
        match &self.other.backend {
            Some(_) if features.has(Feature::Foreign) => {
                refuse("another back end's calls of C cannot be compared: leave out `foreign`")
            }
            Some(_) if features.has(Feature::Process) => refuse(
                "another back end's standard error and exit code are not compared: leave out `process`",
            ),
            Some(command) => self.other.with_harness(command, features, |harness| {
                if self.damaged && harness.takes_ir() {
                    return refuse("`--damaged` needs a back end that starts from {src}");
                }
                inner(Target::Backend(harness, with_traps))
            }),
            None if self.other.batch.is_some() => {
                refuse("`--batch` needs `--backend` or `--transform`")
            }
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
        let BackendFlags { backend, batch, runner, no_heap, .. } = &self.other;
        let switches = [
            ("--in-process", self.in_process),
            ("--asan", self.asan),
            ("--no-heap", *no_heap),
            ("--damaged", self.damaged),
        ];
        let options = [
            ("--backend", backend.as_deref()),
            ("--transform", self.transform.as_deref()),
            ("--batch", batch.map(|form| if form == Form::Ir { "ir" } else { "src" })),
            ("--runner", runner.as_deref()),
            ("--signature", self.signature.as_ref().map(SignaturePattern::as_str)),
        ];
        let options = self.cc.iter().map(|cc| ("--cc", Some(&**cc))).chain(options);
        let options = options.filter_map(|(flag, value)| Some([flag, value?])).flatten();
        let switches = switches.into_iter().filter(|(_, on)| *on).map(|(flag, _)| flag);
        options.chain(switches).map(str::to_owned).collect()
    }
}
