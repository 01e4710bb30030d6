//! The commands `gen` and `fuzz`.

use crate::campaign_text::conclude;
use crate::commands::{Ended, print};
use crate::messages::say;
use crate::progress::ReductionLine;
use crate::status::{Status, progress_bar};
use crate::subject::Subject;
use crate::target::{TargetFlags, duration};
use clap::builder::RangedU64ValueParser;
use clap::{Args, Subcommand};
use lozenge_compiler::ArenaSize;
use lozenge_differential::fuzz::{
    Campaign, Event, KnownFailures, MergeOptions, Options, Shard, State, merge_with,
};
use lozenge_differential::generate::{Generated, GeneratedIr, Settings};
use lozenge_differential::judge::Target;
use lozenge_differential::surface::{
    generate_haskell, generate_haskell_case_with, generate_haskell_in_place,
};
use lozenge_differential::{Feature, Features};
use lozenge_driver::{Error, Inputs};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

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
        Settings {
            size: self.size,
            features: crate::arena::among(self.features),
            always: self.always,
        }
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
    #[arg(long, conflicts_with = "size")]
    haskell: bool,
    /// With --haskell: a program that passes data in place through branches, closures and bindings
    #[arg(long, requires = "haskell")]
    in_place: bool,
    /// With --haskell: a program as `fuzz --haskell` makes them, which may trap or need a heap
    #[arg(long, requires = "haskell", conflicts_with = "in_place")]
    mixed: bool,
    /// Print a program in the IR, as JSON
    #[arg(long, conflicts_with_all = ["haskell", "always"])]
    ir: bool,
    /// Print a core program with exports or imports, as `fuzz` links with C
    #[arg(long, conflicts_with_all = ["haskell", "ir"])]
    linked: bool,
    /// Print the input that goes with the program, instead of the program
    #[arg(long)]
    print_input: bool,
}

impl Gen {
    pub fn execute(&self) -> Ended {
        let settings = self.shape.settings();
        if self.haskell {
            let case = match (self.mixed, self.in_place) {
                (true, _) => generate_haskell_case_with(self.seed, settings),
                _ if settings != Settings::default() => {
                    return Err(Status::Usage.because("error: only `--mixed` Haskell has features"));
                }
                (_, true) => generate_haskell_in_place(self.seed).into(),
                _ => generate_haskell(self.seed).into(),
            };
            print(&if self.print_input { case.input } else { case.listing().into() })?;
            return Ok(Status::Success);
        }
        if (self.ir && !GeneratedIr::suits(settings))
            || (self.linked && !Generated::may_be_linked(settings))
        {
            return Err(Status::Usage
                .because("error: such a program needs features that `--features` leaves out"));
        }
        if self.ir {
            let GeneratedIr { program, input } = GeneratedIr::from_seed(self.seed, settings);
            print(&if self.print_input {
                input
            } else {
                lozenge_compiler::ir::to_json(&program).into()
            })?;
            return Ok(Status::Success);
        }
        let generate = if self.linked { Generated::linked_from_seed } else { Generated::from_seed };
        let Generated { program, input } = generate(self.seed, settings);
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
    /// The most time for reducing one finding [default: 2m]
    #[arg(long, value_name = "TIME", value_parser = duration, conflicts_with = "no_reduce")]
    reduce_time: Option<Duration>,
    #[command(flatten)]
    passing: Passing,
    /// Make Haskell programs, and compare every stage with the Haskell oracle. Of the features,
    /// only `floats`, `libm` and `tables` change them. With --arena, each is compiled for an arena
    /// in two ways, and must do just what the lazy mode does
    #[arg(long, conflicts_with_all = ["size", "damaged"])]
    haskell: bool,
    /// With --haskell: also compare the Haskell oracle with GHC
    #[arg(long, requires = "haskell")]
    ghc: bool,
    #[command(flatten)]
    shape: Shape,
    #[command(flatten)]
    target: TargetFlags,
}

/// What it takes for a campaign to pass.
#[derive(Args)]
struct Passing {
    /// Fail only for other failures than these: a list of signatures, such as the signatures.txt of
    /// a campaign, or that campaign's folder
    #[arg(long, value_name = "FILE")]
    known_failures: Option<PathBuf>,
    /// Fail if under this percentage of the programs is compared to its end [default: 50]
    #[arg(long, value_name = "PERCENT", value_parser = clap::value_parser!(u8).range(..=100))]
    min_compared: Option<u8>,
}

impl Passing {
    fn known(&self, out: Option<&Path>) -> Result<Option<KnownFailures>, Error> {
        let Some(path) = &self.known_failures else { return Ok(None) };
        let mut inputs = Inputs::default();
        inputs.add(path);
        out.iter().try_for_each(|out| inputs.protect(&State::signatures_in(out)))?;
        KnownFailures::read(path).map(Some)
    }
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
        #[command(flatten)]
        passing: Passing,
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
            Some(FuzzCommand::Merge { folders, out, json, passing }) => {
                let (out, mut options) = (out.as_deref(), MergeOptions::default());
                (options.known, options.least_compared) =
                    (passing.known(out)?, passing.min_compared);
                conclude(&merge_with(folders, out, &options)?, out, options.known.as_ref(), *json)
            }
            Some(FuzzCommand::Replay { subject }) => subject.replay(),
            None => self.target.with_target(self.shape.features.and(self.shape.always), |target| {
                self.campaign(target)
            }),
        }
    }

    fn options(&self) -> Result<Options, Error> {
        let mut options = Options::default();
        options.known = self.passing.known(self.out.as_deref())?.unwrap_or_default();
        options.least_compared = self.passing.min_compared.unwrap_or(options.least_compared);
        options.reduce_time = self.reduce_time.unwrap_or(options.reduce_time);
        options.pattern = self.target.signature.clone();
        options.tests_rejection = self.target.damaged;
        options.replay_flags = self.target.other.timeout_words();
        Ok(options)
    }

    fn campaign(&self, target: Target) -> Ended {
        let options = self.options()?;
        let mut target_flags = self.target.words();
        target_flags.extend(self.ghc.then(|| "--ghc".to_owned()));
        if self.haskell && self.shape.settings().features.has(Feature::Arena) {
            target_flags.extend(["--arena".to_owned(), ArenaSize::DEFAULT.to_string()]);
        }
        let campaign = Campaign {
            settings: self.shape.settings(),
            target,
            target_flags,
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
        let state = match self.haskell {
            true => campaign.start_haskell(self.ghc, self.seed, shard, now)?,
            false => campaign.start(self.seed, shard, now)?,
        };
        match state.tally.programs {
            0 => say(&state.command()),
            done => say(&format!("resuming after {done} programs: {}", state.command())),
        }
        let count = campaign.count.map(|count| shard.share_of(count));
        let bar = progress_bar(count.or(self.time.map(|time| time.as_secs())).unwrap_or(0));
        let mut line = ReductionLine::on(&bar);
        let state = campaign.run_with(state, &options, |state, event| {
            let (programs, unit) = (state.tally.programs, state.unit());
            let tell = |news: String| bar.suspend(|| say(&news));
            match event {
                Event::Found(it) if state.is_known(it) => tell(format!("known: {}", it.signature)),
                Event::Found(it) => tell(format!("found: {}", it.signature)),
                Event::Reducing { name, size, attempts } => line.show(name, (size, unit), attempts),
                Event::Reduced(it) => tell(format!(
                    "reduced {} from {} {unit} to {}",
                    it.name, it.nodes_before, it.nodes
                )),
                Event::Withdrawn(it) => tell(format!("{} is a repeat", it.name)),
                _ => bar.set_message(format!(
                    "{programs} programs, {} disagreed",
                    state.tally.disagreed
                )),
            }
            bar.set_position(if count.is_some() { programs } else { state.seconds as u64 });
        });
        bar.finish_and_clear();
        conclude(&state?, self.out.as_deref(), Some(&options.known), self.json)
    }
}
