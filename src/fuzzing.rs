//! The commands `gen` and `fuzz`.

use crate::commands::{Ended, print, print_before_verdict};
use crate::status::{Status, progress_bar, say};
use crate::subject::Subject;
use crate::target::{TargetFlags, duration};
use clap::builder::RangedU64ValueParser;
use clap::{Args, Subcommand};
use lozenge_differential::Features;
use lozenge_differential::fuzz::{Campaign, HaskellTally, Shard, State, merge};
use lozenge_differential::generate::{Generated, Settings};
use lozenge_differential::judge::Target;
use lozenge_differential::surface::{
    generate_haskell, generate_haskell_case, generate_haskell_in_place,
};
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
    /// With --haskell: a program as `fuzz --haskell` makes them, which may trap or need a heap
    #[arg(long, requires = "haskell", conflicts_with = "in_place")]
    mixed: bool,
    /// Print the input that goes with the program, instead of the program
    #[arg(long)]
    print_input: bool,
}

impl Gen {
    pub fn execute(&self) -> Ended {
        if self.haskell {
            let case = match (self.mixed, self.in_place) {
                (true, _) => generate_haskell_case(self.seed),
                (_, true) => generate_haskell_in_place(self.seed).into(),
                _ => generate_haskell(self.seed).into(),
            };
            print(&if self.print_input { case.input } else { case.listing().into() })?;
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
    /// Make Haskell programs, and compare every stage with the Haskell oracle
    #[arg(long, conflicts_with_all = ["size", "features", "always"])]
    haskell: bool,
    /// With --haskell: also compare the Haskell oracle with GHC
    #[arg(long, requires = "haskell")]
    ghc: bool,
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
        let mut target_flags = self.target.words();
        target_flags.extend(self.ghc.then(|| "--ghc".to_owned()));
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
    if let (count @ 1.., None) = (tally.cut_short_elsewhere(), state.haskell()) {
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

fn describe_core(state: &State) -> String {
    let tally = &state.tally;
    let mut text = format!(
        "{:.1}% of binders used, {:.1}% end within fuel, {:.1}% depend on their input, median {} nodes\n\
         {} of {} rules and primitives exercised; {} damaged copies, {} of them accepted\n",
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
    text
}

fn describe_haskell(state: &State, haskell: &HaskellTally) -> String {
    let mut text = format!(
        "{} permitted early ends, {} refused, {} compiled under random thresholds\n\
         {:.1}% end within fuel, median {} lines, {} of {} rules exercised\n",
        haskell.ended_early,
        haskell.refused,
        haskell.with_drawn_thresholds,
        100.0 * state.tally.share_ending(),
        state.tally.median_size(),
        state.coverage().len() - state.not_exercised().len(),
        state.coverage().len(),
    );
    if haskell.agreed_with_ghc > 0 {
        text += &format!("{} agreed with GHC\n", haskell.agreed_with_ghc);
    }
    text
}

fn describe(state: &State, out: Option<&Path>) -> String {
    let tally = &state.tally;
    let mut text = format!(
        "{} programs in {:.1} s: {} agreed, {} disagreed, {} inconclusive\n",
        tally.programs, state.seconds, tally.agreed, tally.disagreed, tally.inconclusive,
    );
    text +=
        &state.haskell().map_or_else(|| describe_core(state), |own| describe_haskell(state, own));
    for (name, batched, alone) in state.building.rates() {
        let (programs, gain) = (tally.compiled.get(name).unwrap_or(&0), batched / alone);
        text += &format!("{name}: {programs} programs, at {gain:.1}× the rate of one at a time\n");
    }
    for finding in &state.findings {
        let path = out.unwrap_or(Path::new(".")).join(state.file_of(finding));
        let (times, size, unit) = (finding.occurrences, finding.nodes, state.unit());
        text += &format!(
            "{}: {} ({times} programs, {size} {unit})\n",
            path.display(),
            finding.signature
        );
    }
    text + &out
        .map(|out| format!("report: {}\n", State::report_in(out).display()))
        .unwrap_or_default()
}
