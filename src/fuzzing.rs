//! The commands `gen`, `fuzz` and `reduce`.

use crate::commands::{Ended, load_with_syntax, print, print_before_verdict};
use crate::status::{Failure, Status, progress_bar, say};
use crate::target::{TargetFlags, duration};
use clap::builder::RangedU64ValueParser;
use clap::{Args, Subcommand};
use lozenge_differential::fuzz::{Campaign, Shard, State, merge};
use lozenge_differential::generate::{Generated, Settings};
use lozenge_differential::judge::{FUEL, Judgement, Target};
use lozenge_differential::reduce::{self, Effort, Predicate, nodes};
use lozenge_differential::surface::{HaskellProgram, generate_haskell, generate_haskell_in_place};
use lozenge_differential::{Error, Features, Language, read_source, write_whole};
use lozenge_spec::Source;
use lozenge_spec::syntax::Expr;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

/// For a program that a user gives, which may run for longer than a generated one.
const REPLAY_FUEL: u64 = 1000 * FUEL;

#[derive(Args)]
struct Shape {
    /// Roughly how many expressions a program has
    #[arg(long, value_name = "N", default_value_t = Settings::default().size)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(..=Settings::LARGEST as u64))]
    size: usize,
    /// What programs may use: names with commas, `all`, `paper`, or `-name` to leave one out
    #[arg(long, value_name = "LIST", default_value = "all", allow_hyphen_values = true)]
    features: Features,
    /// The features that every program has. Each turns some of the others off
    #[arg(long, value_name = "LIST", default_value = "none")]
    always: Features,
}

impl Shape {
    fn settings(&self) -> Settings {
        Settings { size: self.size, features: self.features, always: self.always }
    }
}

#[derive(Args)]
pub struct Gen {
    /// The same seed, size and features always give the same program
    #[arg(long, value_name = "S")]
    seed: u64,
    #[command(flatten)]
    shape: Shape,
    /// Print a Haskell program, which GHC can run too
    #[arg(long, conflicts_with_all = ["size", "features", "always"])]
    haskell: bool,
    /// With --haskell: a program that passes data in place through branches, closures and bindings
    #[arg(long, requires = "haskell")]
    in_place: bool,
    /// Print the input that goes with the program, instead of the program
    #[arg(long)]
    print_input: bool,
}

impl Gen {
    pub fn execute(&self) -> Ended {
        if self.haskell {
            let generate = if self.in_place { generate_haskell_in_place } else { generate_haskell };
            let HaskellProgram { text, input } = generate(self.seed);
            print(&if self.print_input { input } else { text.into() })?;
            return Ok(Status::Success);
        }
        let Generated { program, input } = Generated::from_seed(self.seed, self.shape.settings());
        print(&if self.print_input { input } else { lozenge_spec::print(&program).into() })?;
        Ok(Status::Success)
    }
}

#[derive(Args)]
#[command(args_conflicts_with_subcommands = true)]
pub struct Fuzz {
    #[command(subcommand)]
    other: Option<FuzzCommand>,
    /// Picks the programs [default: that of the campaign in --out, or one from the clock]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// How many programs, over all shards [default: 1000, unless --time is given]
    #[arg(long, value_name = "N")]
    count: Option<u64>,
    /// For how long, as in 90s, 10m or 8h
    #[arg(long, value_name = "TIME", value_parser = duration)]
    time: Option<Duration>,
    /// How many programs to work on at once [default: one for each core]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Keep findings, state and report.html here. The same command again resumes the campaign
    /// [default: findings alone, in ./findings]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Take only share I of N of the programs
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Print the results as one JSON object
    #[arg(long)]
    json: bool,
    /// Stop soon after the first disagreement
    #[arg(long)]
    fail_fast: bool,
    /// Save findings as they were generated
    #[arg(long)]
    no_reduce: bool,
    #[command(flatten)]
    shape: Shape,
    #[command(flatten)]
    target: TargetFlags,
}

#[derive(Subcommand)]
enum FuzzCommand {
    /// Add up campaigns, such as the shards of one
    Merge {
        /// The --out folders of the campaigns
        #[arg(required = true, value_name = "DIR")]
        folders: Vec<PathBuf>,
        /// Write the sum here, with its findings and report
        #[arg(long, value_name = "DIR")]
        out: Option<PathBuf>,
        /// Print the results as one JSON object
        #[arg(long)]
        json: bool,
    },
    /// Put one program through all that a campaign would
    Replay {
        #[command(flatten)]
        subject: Subject,
    },
}

impl Fuzz {
    pub fn execute(&self) -> Ended {
        match &self.other {
            Some(FuzzCommand::Merge { folders, out, json }) => {
                conclude(&merge(folders, out.as_deref())?, out.as_deref(), *json)
            }
            Some(FuzzCommand::Replay { subject }) => subject.replay(),
            None => self.target.with_target(self.shape.features.and(self.shape.always), |target| {
                self.campaign(target)
            }),
        }
    }

    fn campaign(&self, target: Target) -> Ended {
        let campaign = Campaign {
            settings: self.shape.settings(),
            target,
            target_flags: self.target.words(),
            count: self.count.or(self.time.is_none().then_some(1000)),
            time: self.time,
            jobs: self.jobs.map_or(0, usize::from),
            stop_at_first: self.fail_fast,
            reduce: !self.no_reduce,
            folder: self.out.as_deref().unwrap_or(Path::new(".")),
            keeps_state: self.out.is_some(),
        };
        let now = SystemTime::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_millis() as u64);
        let shard = self.shard.unwrap_or(Shard::WHOLE);
        let state = campaign.start(self.seed, shard, now)?;
        match state.tally.programs {
            0 => say(&state.command()),
            done => say(&format!("resuming after {done} programs: {}", state.command())),
        }
        let count = campaign.count.map(|count| shard.share_of(count));
        let bar = progress_bar(count.or(self.time.map(|time| time.as_secs())).unwrap_or(0));
        let mut announced = state.findings.len();
        let state = campaign.run(state, |state| {
            for finding in
                &state.findings[std::mem::replace(&mut announced, state.findings.len())..]
            {
                bar.suspend(|| say(&format!("found: {}", finding.signature)));
            }
            bar.set_message(format!(
                "{} programs, {} disagreed",
                state.tally.programs, state.tally.disagreed
            ));
            bar.set_position(if count.is_some() {
                state.tally.programs
            } else {
                state.seconds as u64
            });
        });
        bar.finish_and_clear();
        conclude(&state?, self.out.as_deref(), self.json)
    }
}

fn conclude(state: &State, out: Option<&Path>, json: bool) -> Ended {
    let tally = &state.tally;
    let text = if json { format!("{}\n", state.summary()) } else { describe(state, out) };
    print_before_verdict(text.as_bytes())?;
    if let count @ 1.. = tally.cut_short_elsewhere() {
        say(&format!(
            "warning: {count} programs that end in the oracle were unsupported or out of stack"
        ));
    }
    match (tally.disagreed, tally.agreed) {
        (0, 0) => Err(Status::Rejected.because("error: no program was compared to its end")),
        (0, _) => Ok(Status::Success),
        _ => Ok(Status::Rejected),
    }
}

fn describe(state: &State, out: Option<&Path>) -> String {
    let tally = &state.tally;
    let mut text = format!(
        "{} programs in {:.1} s: {} agreed, {} disagreed, {} inconclusive\n\
         {:.1}% of binders used, {:.1}% end within fuel, {:.1}% depend on their input, median {} nodes\n\
         {} of {} rules and primitives exercised; {} damaged copies, {} of them accepted\n",
        tally.programs,
        state.seconds,
        tally.agreed,
        tally.disagreed,
        tally.inconclusive,
        100.0 * tally.share_of_binders_used(),
        100.0 * tally.share_ending(),
        100.0 * tally.share_depending_on_input(),
        tally.median_size(),
        tally.coverage().len() - tally.not_exercised().len(),
        tally.coverage().len(),
        tally.damaged,
        tally.damaged_accepted,
    );
    if tally.agreed_with_cells > 0 {
        text += &format!("{} of those that agreed ran a `#put`\n", tally.agreed_with_cells);
    }
    for (name, batched, alone) in state.building.rates() {
        let (programs, gain) = (tally.compiled.get(name).unwrap_or(&0), batched / alone);
        text += &format!("{name}: {programs} programs, at {gain:.1}× the rate of one at a time\n");
    }
    for finding in &state.findings {
        let path = out
            .unwrap_or(Path::new("."))
            .join("findings")
            .join(&finding.name)
            .with_extension("core");
        let (times, nodes) = (finding.occurrences, finding.nodes);
        text += &format!(
            "{}: {} ({times} programs, {nodes} nodes)\n",
            path.display(),
            finding.signature
        );
    }
    text + &out
        .map(|out| format!("report: {}\n", State::report_in(out).display()))
        .unwrap_or_default()
}

#[derive(Args)]
struct Subject {
    /// The program, a .hs or .core file
    file: PathBuf,
    /// The program's input [default: the .in file beside it, or none]
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// Stop the oracle after this many steps
    #[arg(long, value_name = "N", default_value_t = REPLAY_FUEL)]
    fuel: u64,
    /// The features that the back end has. Reduction brings in no others
    #[arg(long, value_name = "LIST", default_value = "all", allow_hyphen_values = true)]
    features: Features,
    #[command(flatten)]
    target: TargetFlags,
}

impl Subject {
    fn input(&self) -> Result<Vec<u8>, Error> {
        let beside = Some(self.file.with_extension("in")).filter(|path| path.exists());
        let read = |path: PathBuf| std::fs::read(&path).map_err(Error::file("read", &path));
        self.input.clone().or(beside).map_or(Ok(Vec::new()), read)
    }

    fn judge<'a>(
        &self,
        source: &Source,
        target: Target<'a>,
    ) -> Result<(Judgement, Target<'a>), Failure> {
        let judged = target.judge(source, &self.input()?, self.fuel)?;
        judged.map_err(|rejection| Failure::of_source(&rejection, source))
    }

    fn replay(&self) -> Ended {
        let source = match Language::of(&self.file) {
            Some(Language::Haskell) => {
                Source::new("program.core", &lozenge_spec::print(&load_with_syntax(&self.file)?.0))
            }
            _ => read_source(&self.file)?,
        };
        self.target.with_target(self.features, |target| match self.judge(&source, target)?.0 {
            Judgement::Agreed => Err(Status::Success.because("agreed")),
            Judgement::Inconclusive => Err(Status::Exhausted.because("inconclusive")),
            Judgement::Failed(fault) => Err(Status::Rejected.because(format!(
                "error: {}\n{}",
                fault.signature,
                fault.detail.trim_end()
            ))),
        })
    }
}

#[derive(Args)]
pub struct Reduce {
    /// Keep whatever makes this shell command exit with 0, instead of a disagreement. The program's
    /// path replaces {src} or is added at the end, and its input is the command's standard input
    #[arg(long, value_name = "CMD", conflicts_with_all = ["backend", "in_process", "cc", "asan"])]
    test: Option<String>,
    /// Write the result here, and shrink the input too, into the .in file beside it
    /// [default: print it]
    #[arg(long, short, value_name = "FILE", visible_alias = "out")]
    output: Option<PathBuf>,
    #[command(flatten)]
    subject: Subject,
}

impl Reduce {
    pub fn execute(&self) -> Ended {
        if self.output.as_ref().is_some_and(|path| path.extension().is_none_or(|e| e != "core")) {
            return Err(Status::Usage.because("error: the name of the output must end in .core"));
        }
        let subject = &self.subject;
        let (syntax, _) = load_with_syntax(&subject.file)?;
        let printed = lozenge_spec::print(&syntax);
        if let Some(command) = &self.test {
            let mut predicate = reduce::shell(command, subject.target.other.timeout())?;
            if !predicate(&printed, &subject.input()?)? {
                let why = "error: the test command does not exit with 0 on the program, as `emit core` prints it";
                return Err(Status::Usage.because(why));
            }
            return self.shrink(&syntax, &mut predicate);
        }
        subject.target.with_target(subject.features, |target| {
            let (Judgement::Failed(fault), target) =
                subject.judge(&Source::new("program.core", &printed), target)?
            else {
                return Err(Status::Usage
                    .because("error: the program does not fail, so there is nothing to keep"));
            };
            say(&format!("keeping: {}", fault.signature));
            self.shrink(&syntax, &mut reduce::failing(target, &fault.signature, subject.fuel))
        })
    }

    fn shrink(&self, program: &Expr, predicate: &mut Predicate) -> Ended {
        let effort = Effort {
            attempts: usize::MAX,
            shrink_input: self.output.is_some(),
            features: self.subject.features,
        };
        let reduced = reduce::reduce(program, &self.subject.input()?, effort, predicate)?;
        let text = lozenge_spec::print(&reduced.program);
        match &self.output {
            Some(path) => write_whole(&path.with_extension("in"), &reduced.input)
                .and_then(|()| write_whole(path, text))?,
            None => print(text.as_bytes())?,
        }
        let (before, after, attempts) = (nodes(program), nodes(&reduced.program), reduced.attempts);
        say(&format!("reduced from {before} nodes to {after}, in {attempts} attempts"));
        Ok(Status::Success)
    }
}
