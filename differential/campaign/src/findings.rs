//! A failure, which is one program's, and a finding, which stands for all the failures of one fault.

use crate::{KnownFailures, State};
use lozenge_driver::HaskellCase;
use lozenge_driver::loader::language::module_file;
use lozenge_judge::property::Fault;
use lozenge_judge::triage::{Notation, Specimen};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

const FOLDER: &str = "findings";
const MOST_SEEDS: usize = 20;

/// A generated program that failed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Failure {
    pub index: u64,
    pub seed: u64,
    pub is_damaged: bool,
    pub specimen: Specimen,
    pub fault: Fault,
    /// The name of the way of building C that it failed with, if it got that far.
    pub configuration: Option<String>,
}

impl Failure {
    pub fn new((index, seed): (u64, u64), specimen: Specimen, fault: Fault) -> Failure {
        Failure { index, seed, is_damaged: false, specimen, fault, configuration: None }
    }

    /// That of its finding, if it becomes one.
    pub fn name(&self) -> String {
        format!("finding_{:016x}", self.seed)
    }
}

/// A finding whose reduction has not ended.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Unreduced {
    pub name: String,
    /// With the smallest program so far.
    pub failure: Failure,
    /// Spent on it so far.
    pub seconds: f64,
    /// Later failures with its signature. They count as its own until it shows what it needs.
    pub alike: Vec<Failure>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    /// [`State::file_of`] gives its program's file, which has a `.in` and a `.out` beside it.
    pub name: String,
    pub signature: String,
    pub detail: String,
    pub program: String,
    /// The position in the campaign of the first program that had it.
    pub index: u64,
    /// This and the next are lines, for Haskell.
    pub nodes_before: usize,
    pub nodes: usize,
    /// Those that the reduced program cannot do without. For Haskell, its telling words.
    pub primitives: BTreeSet<String>,
    pub occurrences: u64,
    /// For `lozenge gen`: the first few programs that had it.
    pub seeds: Vec<u64>,
}

impl Finding {
    pub(super) fn of(failure: &Failure) -> Finding {
        let size = failure.specimen.size();
        Finding {
            name: failure.name(),
            signature: failure.fault.signature.clone(),
            detail: failure.fault.detail.clone(),
            program: failure.specimen.listing(),
            index: failure.index,
            nodes_before: size,
            nodes: size,
            primitives: failure.specimen.ingredients(),
            occurrences: 1,
            seeds: vec![failure.seed],
        }
    }

    /// A failure is a repeat if it fails in the same way and has all that this one needs.
    pub(super) fn explains(&self, signature: &str, primitives: &BTreeSet<String>) -> bool {
        self.signature == signature && self.primitives.is_subset(primitives)
    }

    pub(super) fn repeat(&mut self, occurrences: u64, seeds: &[u64]) {
        self.occurrences += occurrences;
        self.seeds.extend(seeds);
        self.seeds.truncate(MOST_SEEDS);
    }
}

impl State {
    /// Whether it matched the known failures when the campaign was last run or merged.
    pub fn is_known(&self, finding: &Finding) -> bool {
        self.triage.known.contains(&finding.name)
    }

    pub(super) fn mark_known(&mut self, known: &KnownFailures) {
        let covered = self.findings.iter().filter(|finding| known.covers(finding));
        self.triage.known = covered.map(|finding| finding.name.clone()).collect();
    }

    /// False if resuming the campaign would go on with its reduction.
    pub fn is_reduced(&self, finding: &Finding) -> bool {
        self.triage.unreduced.iter().all(|waiting| waiting.name != finding.name)
    }

    pub(super) fn notation_of(&self, finding: &Finding) -> Notation {
        match self.haskell {
            Some(_) => Notation::Haskell,
            None if self.triage.in_ir.contains(&finding.name) => Notation::Ir,
            None => Notation::Core,
        }
    }

    pub(super) fn modules_of(&self, finding: &Finding) -> &[String] {
        let modules = self.haskell.as_ref().and_then(|own| own.modules.get(&finding.name));
        modules.map_or(&[], Vec::as_slice)
    }

    /// Notes what the names of a finding's files depend on.
    pub(super) fn note_files(&mut self, finding: &Finding, notation: Notation, modules: &[String]) {
        self.triage.in_ir.extend((notation == Notation::Ir).then(|| finding.name.clone()));
        if let Some(haskell) = &mut self.haskell {
            haskell.modules.insert(finding.name.clone(), modules.to_vec());
            haskell.modules.retain(|_, modules| !modules.is_empty());
        }
    }

    /// A finding's program, from the campaign's folder. One of several modules has its own folder.
    pub fn file_of(&self, finding: &Finding) -> PathBuf {
        let mut path = PathBuf::from(FOLDER);
        path.extend((!self.modules_of(finding).is_empty()).then_some(&finding.name));
        path.join(&finding.name).with_extension(self.notation_of(finding).extension())
    }

    /// All its files, with its program last.
    pub(super) fn files_of(&self, finding: &Finding) -> Vec<PathBuf> {
        let file = self.file_of(finding);
        let notes = self.notation_of(finding).comment().is_none().then_some("txt");
        let beside = ["in", "out"].into_iter().chain(notes).map(|it| file.with_extension(it));
        let modules =
            self.modules_of(finding).iter().map(|it| file.with_file_name(module_file(it)));
        beside.chain(modules).chain([file.clone()]).collect()
    }

    /// Its program as it was saved in `folder`, unless that is gone.
    pub(super) fn specimen_of(&self, folder: &Path, finding: &Finding) -> Option<Specimen> {
        let path = folder.join(self.file_of(finding));
        let input = std::fs::read(path.with_extension("in")).ok()?;
        let specimen = match self.notation_of(finding) {
            Notation::Haskell => HaskellCase::read(&path, input).ok()?.into(),
            notation => Specimen::read(notation, &path, &input).ok()?,
        };
        let seed = specimen.stated_seed().or(self.seed_flag_of(finding));
        Some(specimen.with_seed(seed))
    }

    /// JSON has no comment in which to give its seed.
    fn seed_flag_of(&self, finding: &Finding) -> Option<u64> {
        finding.seeds.first().copied().filter(|_| self.notation_of(finding) == Notation::Ir)
    }

    /// For the campaign in `folder`. It is on one line, so that it fits in a comment.
    pub fn replay_command(&self, folder: &Path, finding: &Finding) -> String {
        let file = folder.join(self.file_of(finding)).to_string_lossy().into_owned();
        let target = self.target_flags.iter().skip(usize::from(self.haskell.is_some()));
        let seed = self.seed_flag_of(finding).map(|seed| format!("--seed={seed}"));
        let flags = target.chain(&self.triage.replay_flags).chain(&seed);
        let words = ["lozenge", "fuzz", "replay", &file].into_iter().chain(flags.map(|it| &**it));
        shlex::try_join(words).unwrap_or_default().replace(['\n', '\r'], " ")
    }
}
