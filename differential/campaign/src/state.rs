//! A campaign's state: what it has done, as one JSON file that is replaced whole.

use crate::findings::{Finding, Unreduced};
use crate::haskell::HaskellTally;
use crate::tally::{Building, ExtraTally, Tally};
use crate::{KnownFailures, Options};
use lozenge_driver::Error;
use lozenge_driver::loader::files::{make_folder, write_whole};
use lozenge_generate::{Feature, Features, Settings, scramble};
use lozenge_haskell_interp::Rule;
use rustix::fs::{FlockOperation, flock};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

const STATE_FILE: &str = "campaign.json";
const REPORT_FILE: &str = "report.html";
const SIGNATURES_FILE: &str = "signatures.txt";
pub(super) const VERSION: u64 = 1;
pub(super) const RELEASE: &str = env!("CARGO_PKG_VERSION");
/// The timeline is thinned to this many points, so that the state does not grow with time.
const MOST_POINTS: usize = 240;

/// Every `count`th program, from the one at `index`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    pub index: u64,
    pub count: u64,
}

impl Shard {
    pub const WHOLE: Shard = Shard { index: 0, count: 1 };

    pub(super) fn index_at(self, position: u64) -> u64 {
        position.wrapping_mul(self.count).wrapping_add(self.index)
    }

    /// How many of the first `programs` are in it.
    pub fn share_of(self, programs: u64) -> u64 {
        programs.saturating_sub(self.index).div_ceil(self.count)
    }
}

/// `I/N`. Shards may be counted from 0 or from 1, as `N/N` is `0/N`.
impl std::str::FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Shard, String> {
        let numbers =
            text.split_once('/').and_then(|(i, n)| Some((i.parse::<u64>().ok()?, n.parse().ok()?)));
        let (index, count) = numbers
            .filter(|(i, n)| i <= n && *n > 0)
            .ok_or("expected I/N with I at most N, as in 2/8")?;
        Ok(Shard { index: index % count, count })
    }
}

/// The first `done` programs of one shard of one seed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Part {
    pub seed: u64,
    pub shard: Shard,
    pub done: u64,
}

impl Part {
    /// The seed for `lozenge gen`. Campaigns with neighbouring seeds share no programs.
    pub(super) fn seed_at(self, index: u64) -> u64 {
        scramble(scramble(self.seed).wrapping_add(index)) >> 11
    }

    pub(super) fn overlaps(self, other: Part) -> bool {
        let (a, b) = (self.shard, other.shard);
        self.seed == other.seed && (a.count != b.count || a.index == b.index)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct State {
    version: u64,
    /// One, unless this was merged.
    pub parts: Vec<Part>,
    pub settings: Settings,
    /// How many features there were when it began. It never takes on a later one, even under `all`.
    #[serde(default = "features_before_they_were_counted")]
    known_features: usize,
    pub target_flags: Vec<String>,
    /// Summed over the parts.
    pub seconds: f64,
    /// (seconds, programs by then)
    pub timeline: Vec<(f64, u64)>,
    pub tally: Tally,
    pub building: Building,
    pub findings: Vec<Finding>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) haskell: Option<HaskellState>,
    #[serde(default)]
    pub extra: ExtraTally,
    #[serde(default)]
    pub(super) triage: Triage,
}

/// How the findings stand, and how the campaign was last run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Triage {
    /// In the order in which they will be reduced.
    pub unreduced: Vec<Unreduced>,
    /// The names of the findings that are known failures.
    pub known: BTreeSet<String>,
    /// The names of those whose programs are IR.
    pub in_ir: BTreeSet<String>,
    /// Those of Lozenge that have run it.
    pub releases: BTreeSet<String>,
    pub least_compared: u8,
    pub replay_flags: Vec<String>,
    pub is_sum: bool,
}

impl Default for Triage {
    fn default() -> Triage {
        let (unreduced, known, in_ir, releases, replay_flags, is_sum) = Default::default();
        let least_compared = Options::default().least_compared;
        Triage { unreduced, known, in_ir, releases, least_compared, replay_flags, is_sum }
    }
}

/// What only a campaign of Haskell has.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct HaskellState {
    with_ghc: bool,
    tally: HaskellTally,
    /// By the name of a finding, the modules besides its first file, if there are any.
    pub modules: BTreeMap<String, Vec<String>>,
}

fn features_before_they_were_counted() -> usize {
    Feature::Cells as usize
}

impl State {
    /// `with_ghc` is `None` for core programs.
    pub(super) fn new(
        part: Part,
        settings: Settings,
        target_flags: Vec<String>,
        with_ghc: Option<bool>,
    ) -> State {
        let (tally, building, findings) = Default::default();
        State {
            version: VERSION,
            parts: vec![part],
            settings,
            known_features: Feature::ALL.len(),
            target_flags,
            seconds: 0.0,
            timeline: vec![(0.0, 0)],
            tally,
            building,
            findings,
            haskell: with_ghc.map(|with_ghc| HaskellState { with_ghc, ..Default::default() }),
            extra: ExtraTally::default(),
            triage: Triage::default(),
        }
    }

    /// `None` if its programs are core.
    pub fn haskell(&self) -> Option<&HaskellTally> {
        self.haskell.as_ref().map(|haskell| &haskell.tally)
    }

    pub(super) fn with_ghc(&self) -> Option<bool> {
        self.haskell.as_ref().map(|haskell| haskell.with_ghc)
    }

    pub(super) fn add_haskell(&mut self, more: &HaskellTally) {
        self.haskell.iter_mut().for_each(|haskell| haskell.tally.add(more));
    }

    /// What the size of a program is counted in.
    pub fn unit(&self) -> &'static str {
        if self.haskell.is_some() { "lines" } else { "nodes" }
    }

    /// Every rule of its language's spec, with its count.
    pub fn coverage(&self) -> Vec<(String, u64)> {
        let counted = |name| (self.tally.rules.get(&name).copied().unwrap_or(0), name);
        let of_haskell = Rule::ALL.iter().map(|rule| counted(rule.name()));
        match self.haskell {
            Some(_) => of_haskell.map(|(count, name)| (name, count)).collect(),
            None => self.tally.coverage_with(self.settings.features.and(self.settings.always)),
        }
    }

    pub fn not_exercised(&self) -> Vec<String> {
        self.coverage().into_iter().filter(|(_, count)| *count == 0).map(|(name, _)| name).collect()
    }

    /// What `settings` meant when this campaign began.
    pub(super) fn meaning_of(&self, settings: Settings) -> Settings {
        let features = settings.features.shared_with(Features::first(self.known_features));
        Settings { features, ..settings }
    }

    /// The command that runs it, without its limits: one for each part.
    pub fn command(&self) -> String {
        let settings = match self.haskell {
            None => Some(self.settings.flags()),
            Some(_) => self.settings.flags_for_haskell(),
        };
        let flags = shlex::try_join(self.target_flags.iter().map(String::as_str)).ok();
        let flags = settings.into_iter().chain(flags).collect::<Vec<_>>().join(" ");
        let command = |Part { seed, shard, .. }: &Part| {
            let shard = if *shard == Shard::WHOLE {
                String::new()
            } else {
                format!(" --shard {}/{}", shard.index, shard.count)
            };
            format!("lozenge fuzz --seed {seed}{shard} {flags}").trim_end().to_owned()
        };
        self.parts.iter().map(command).collect::<Vec<_>>().join("\n")
    }

    pub(super) fn note_time(&mut self, seconds: f64) {
        self.seconds = seconds;
        self.timeline.push((seconds, self.tally.programs));
        if self.timeline.len() > 2 * MOST_POINTS {
            let (step, mut next) = (seconds / MOST_POINTS as f64, 0.0);
            self.timeline.retain(|(time, _)| (*time >= next).then(|| next = time + step).is_some());
        }
    }

    pub fn report_in(folder: &Path) -> PathBuf {
        folder.join(REPORT_FILE)
    }

    /// A list of its findings that [`KnownFailures::read`] takes.
    pub fn signatures_in(folder: &Path) -> PathBuf {
        folder.join(SIGNATURES_FILE)
    }

    pub(super) fn save(&self, folder: &Path) -> Result<(), Error> {
        let json = serde_json::to_string_pretty(self).expect("the state has only plain data");
        write_whole(&folder.join(STATE_FILE), json + "\n")?;
        write_whole(&State::signatures_in(folder), KnownFailures::of(&self.findings).to_string())?;
        write_whole(&State::report_in(folder), super::report::html(self, folder))
    }

    pub(super) fn load_if_there(folder: &Path) -> Result<Option<State>, Error> {
        folder.join(STATE_FILE).exists().then(|| State::load(folder)).transpose()
    }

    pub fn load(folder: &Path) -> Result<State, Error> {
        let path = folder.join(STATE_FILE);
        let bytes = std::fs::read(&path).map_err(Error::file("read", &path))?;
        let unusable = |why: &dyn std::fmt::Display| {
            Error::Usage(format!("cannot use {}: {why}", path.display()))
        };
        let value: serde_json::Value =
            serde_json::from_slice(&bytes).map_err(|why| unusable(&why))?;
        if value["version"] != VERSION {
            return Err(unusable(&format!(
                "its version is {}, and this Lozenge reads {VERSION}",
                value["version"]
            )));
        }
        let mut state: State = serde_json::from_value(value).map_err(|why| unusable(&why))?;
        state.settings = state.meaning_of(state.settings);
        let is_plain = |name: &str| name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let is_module = |name: &String| name.split('.').all(|it| !it.is_empty() && is_plain(it));
        let is_waiting = |Unreduced { name, failure, alike, .. }: &Unreduced| {
            let mut modules = alike.iter().chain([failure]).flat_map(|it| &it.specimen.modules);
            *name == failure.name()
                && state.findings.iter().any(|finding| finding.name == *name)
                && modules.all(|(module, _)| is_module(module))
        };
        let is_sound = !state.parts.is_empty()
            && state.parts.iter().all(|part| part.shard.index < part.shard.count)
            && state.findings.iter().all(|finding| is_plain(&finding.name))
            && state.findings.iter().flat_map(|it| state.modules_of(it)).all(is_module)
            && state.triage.unreduced.iter().all(is_waiting);
        if is_sound { Ok(state) } else { Err(unusable(&"its parts or findings make no sense")) }
    }

    /// Adds all but the findings.
    pub(super) fn absorb(&mut self, other: &State) {
        let (seconds, programs) = (self.seconds, self.tally.programs);
        self.timeline.extend(
            other.timeline.iter().skip(1).map(|(time, done)| (seconds + time, programs + done)),
        );
        self.tally.add(&other.tally);
        self.note_time(seconds + other.seconds);
        self.building.add(&other.building);
        self.extra.add(&other.extra);
        self.parts.extend(&other.parts);
        self.triage.releases.extend(other.triage.releases.iter().cloned());
        other.haskell().into_iter().for_each(|more| self.add_haskell(more));
    }
}

/// Keeps a second campaign out of `folder` for as long as the result lives.
pub(super) fn lock(folder: &Path) -> Result<std::fs::File, Error> {
    make_folder(folder)?;
    let handle = std::fs::File::open(folder).map_err(Error::file("open", folder))?;
    match flock(&handle, FlockOperation::NonBlockingLockExclusive) {
        Err(rustix::io::Errno::WOULDBLOCK) => {
            Err(Error::Usage(format!("a campaign is running in {} already", folder.display())))
        }
        // A file system with no locks is no reason to refuse.
        _ => Ok(handle),
    }
}
