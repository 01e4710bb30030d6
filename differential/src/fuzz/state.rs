//! A campaign's state: what it has done, as one JSON file that is replaced whole.

use super::findings::{FOLDER, Finding};
use super::tally::{Building, Tally};
use crate::files::{make_folder, write_whole};
use crate::generate::{Settings, scramble};
use crate::{Error, Feature, Features};
use rustix::fs::{FlockOperation, flock};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

const STATE_FILE: &str = "campaign.json";
const REPORT_FILE: &str = "report.html";
const VERSION: u64 = 1;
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

    fn overlaps(self, other: Part) -> bool {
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
}

fn features_before_they_were_counted() -> usize {
    Feature::Cells as usize
}

impl State {
    pub(super) fn new(part: Part, settings: Settings, target_flags: Vec<String>) -> State {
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
        }
    }

    /// What `settings` meant when this campaign began.
    pub(super) fn meaning_of(&self, settings: Settings) -> Settings {
        let features = settings.features.shared_with(Features::first(self.known_features));
        Settings { features, ..settings }
    }

    /// The command that runs it, without its limits: one for each part.
    pub fn command(&self) -> String {
        let settings = self.settings.flags();
        let flags =
            shlex::try_join(self.target_flags.iter().map(String::as_str)).unwrap_or_default();
        let command = |Part { seed, shard, .. }: &Part| {
            let shard = if *shard == Shard::WHOLE {
                String::new()
            } else {
                format!(" --shard {}/{}", shard.index, shard.count)
            };
            format!("lozenge fuzz --seed {seed}{shard} {settings} {flags}").trim_end().to_owned()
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

    /// The results, which but for `seconds` are the same whenever the same programs are run.
    pub fn summary(&self) -> serde_json::Value {
        let tally = &self.tally;
        let findings = self.findings.iter().map(
            |Finding { name, signature, index, nodes_before, nodes, occurrences, .. }| {
                serde_json::json!({
                    "file": format!("{FOLDER}/{name}.core"), "signature": signature, "index": index,
                    "nodes_before": nodes_before, "nodes": nodes, "occurrences": occurrences,
                })
            },
        );
        serde_json::json!({
            "version": VERSION,
            "programs": tally.programs,
            "agreed": tally.agreed,
            "agreed_with_cells": tally.agreed_with_cells,
            "disagreed": tally.disagreed,
            "inconclusive": tally.inconclusive,
            "seconds": self.seconds,
            "parts": self.parts,
            "findings": findings.collect::<Vec<_>>(),
            "compiled": tally.compiled,
            "damaged": tally.damaged,
            "damaged_accepted": tally.damaged_accepted,
            "binders_used": tally.share_of_binders_used(),
            "ended_within_fuel": tally.share_ending(),
            "depend_on_input": tally.share_depending_on_input(),
            "median_nodes": tally.median_size(),
            "not_exercised": tally.not_exercised(),
        })
    }

    pub fn report_in(folder: &Path) -> PathBuf {
        folder.join(REPORT_FILE)
    }

    pub(super) fn save(&self, folder: &Path) -> Result<(), Error> {
        let json = serde_json::to_string_pretty(self).expect("the state has only plain data");
        write_whole(&folder.join(STATE_FILE), json + "\n")?;
        write_whole(&State::report_in(folder), super::report::html(self))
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
        let is_sound = !state.parts.is_empty()
            && state.parts.iter().all(|part| part.shard.index < part.shard.count)
            && state.findings.iter().all(|finding| is_plain(&finding.name));
        if is_sound { Ok(state) } else { Err(unusable(&"its parts or findings make no sense")) }
    }

    fn absorb(&mut self, other: State) -> Vec<String> {
        let (seconds, programs) = (self.seconds, self.tally.programs);
        self.timeline.extend(
            other.timeline.iter().skip(1).map(|(time, done)| (seconds + time, programs + done)),
        );
        self.tally.add(&other.tally);
        self.note_time(seconds + other.seconds);
        self.building.add(&other.building);
        self.parts.extend(other.parts);
        let mut kept = Vec::new();
        for finding in other.findings {
            match self
                .findings
                .iter_mut()
                .find(|known| known.explains(&finding.signature, &finding.primitives))
            {
                Some(known) => known.repeat(finding.occurrences, &finding.seeds),
                None => {
                    kept.push(finding.name.clone());
                    self.findings.push(finding);
                }
            }
        }
        kept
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

/// Adds up the campaigns in `folders`, and writes the sum with its findings to `out` if there is one.
pub fn merge(folders: &[PathBuf], out: Option<&Path>) -> Result<State, Error> {
    let states = folders.iter().map(|folder| State::load(folder)).collect::<Result<Vec<_>, _>>()?;
    let first =
        states.first().ok_or_else(|| Error::Usage("there is nothing to merge".to_owned()))?;
    let mut merged = State {
        parts: Vec::new(),
        ..State::new(first.parts[0], first.settings, first.target_flags.clone())
    };
    let mut cases = Vec::new();
    for (folder, state) in folders.iter().zip(states) {
        let refuse =
            |why: &str| Err(Error::Usage(format!("cannot merge {}: {why}", folder.display())));
        if (state.settings, &state.target_flags) != (merged.settings, &merged.target_flags) {
            return refuse("its size, features or back end differ from the others'");
        }
        if state.parts.iter().any(|part| merged.parts.iter().any(|known| known.overlaps(*part))) {
            return refuse("it has programs that an earlier folder has too");
        }
        cases.extend(merged.absorb(state).into_iter().map(|name| (folder, name)));
    }
    let Some(out) = out else { return Ok(merged) };
    let _lock = lock(out)?;
    let is_kept = |old: &Part| {
        merged
            .parts
            .iter()
            .any(|new| (new.seed, new.shard) == (old.seed, old.shard) && new.done >= old.done)
    };
    if State::load_if_there(out)?.is_some_and(|there| !there.parts.iter().all(is_kept)) {
        return Err(Error::Usage(format!(
            "{} holds a campaign that is not among those merged",
            out.display()
        )));
    }
    for (folder, name) in cases {
        make_folder(&out.join(FOLDER))?;
        for extension in ["in", "out", "core"] {
            let [from, to] =
                [folder, out].map(|root| root.join(FOLDER).join(&name).with_extension(extension));
            write_whole(&to, std::fs::read(&from).map_err(Error::file("read", &from))?)?;
        }
    }
    merged.save(out)?;
    Ok(merged)
}
