//! Fuzzing campaigns: many generated programs, in parallel, with state that survives a kill.
//!
//! Programs are judged in chunks and taken into the state in order, so the results do not depend on
//! the number of jobs.

mod batch;
mod case_files;
mod chunk;
mod examiner;
mod findings;
mod haskell;
mod ir;
mod known;
mod merge;
mod options;
mod recorder;
mod report;
mod state;
mod summary;
mod tally;

pub use examiner::{Examiner, Verdict};
pub use findings::Finding;
pub use haskell::HaskellTally;
pub use known::KnownFailures;
pub use merge::{MergeOptions, merge, merge_with};
pub use options::{Event, Options};
pub use state::{Part, Shard, State};
pub use summary::Conclusion;
pub use tally::{ExtraTally, Tally};

use chunk::Judged;
use lozenge_driver::Error;
use lozenge_generate::Settings;
use lozenge_judge::property::{FUEL, Target};
use rayon::iter::{ParallelBridge, ParallelIterator};
use recorder::Recorder;
use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

pub struct Campaign<'a> {
    pub settings: Settings,
    pub target: Target<'a>,
    /// The flags that select `target`, for the commands that replay findings.
    pub target_flags: Vec<String>,
    /// Across all shards.
    pub count: Option<u64>,
    /// Including the runs that this one resumes.
    pub time: Option<Duration>,
    /// 0 is one for each core.
    pub jobs: usize,
    pub stop_at_first: bool,
    pub reduce: bool,
    /// Where findings go.
    pub folder: &'a Path,
    /// Whether the state and the report go there too.
    pub keeps_state: bool,
}

/// A campaign's time, with that of the runs that this one resumes.
#[derive(Clone, Copy)]
struct Clock {
    start: Instant,
    earlier_seconds: f64,
    limit: Option<Duration>,
}

impl Clock {
    fn seconds(self) -> f64 {
        self.earlier_seconds + self.start.elapsed().as_secs_f64()
    }

    fn left(self) -> Option<Duration> {
        let spent = Duration::try_from_secs_f64(self.seconds()).unwrap_or_default();
        self.limit.map(|limit| limit.saturating_sub(spent))
    }
}

impl Campaign<'_> {
    /// The state to start from: what is in the folder, if that is an earlier run of this campaign.
    /// With no `seed`, it is that run's, or else `fresh_seed`.
    pub fn start(&self, seed: Option<u64>, shard: Shard, fresh_seed: u64) -> Result<State, Error> {
        self.start_as(None, seed, shard, fresh_seed)
    }

    /// As [`Self::start`], for a campaign of Haskell programs, to which `settings` do not apply.
    pub fn start_haskell(
        &self,
        with_ghc: bool,
        seed: Option<u64>,
        shard: Shard,
        fresh_seed: u64,
    ) -> Result<State, Error> {
        self.start_as(Some(with_ghc), seed, shard, fresh_seed)
    }

    /// `with_ghc` is `None` for core programs.
    fn start_as(
        &self,
        with_ghc: Option<bool>,
        seed: Option<u64>,
        shard: Shard,
        fresh_seed: u64,
    ) -> Result<State, Error> {
        let earlier = if self.keeps_state { State::load_if_there(self.folder)? } else { None };
        let seed = seed.or(earlier.as_ref().map(|state| state.parts[0].seed)).unwrap_or(fresh_seed);
        let settings =
            earlier.as_ref().map_or(self.settings, |state| state.meaning_of(self.settings));
        // Among the flags, it keeps a release that knows only core from resuming the campaign.
        let language = with_ghc.map(|_| "--haskell".to_owned());
        let flags = language.into_iter().chain(self.target_flags.iter().cloned()).collect();
        let fresh = State::new(Part { seed, shard, done: 0 }, settings, flags, with_ghc);
        let Some(earlier) = earlier else { return Ok(fresh) };
        if earlier.command() != fresh.command() {
            return Err(Error::Usage(format!(
                "{} holds another campaign, `{}`\nhelp: resume it with those flags, or choose another --out",
                self.folder.display(),
                earlier.command()
            )));
        }
        Ok(earlier)
    }

    /// Runs until the count or the time is reached. `progress` sees the state as it advances.
    pub fn run(&self, state: State, mut progress: impl FnMut(&State)) -> Result<State, Error> {
        self.run_with(state, &Options::default(), |state, event| {
            if let Event::Advanced = event {
                progress(state);
            }
        })
    }

    /// As [`Self::run`], telling `observe` about findings too.
    pub fn run_with(
        &self,
        mut state: State,
        options: &Options,
        mut observe: impl FnMut(&State, Event),
    ) -> Result<State, Error> {
        let _lock = self.keeps_state.then(|| state::lock(self.folder)).transpose()?;
        let (settings, target_flags) = (state.settings, self.target_flags.clone());
        let campaign = Campaign { settings, target_flags, ..*self };
        let clock =
            Clock { start: Instant::now(), earlier_seconds: state.seconds, limit: self.time };
        state.mark_known(&options.known);
        state.triage.releases.insert(state::RELEASE.to_owned());
        state.triage.least_compared = options.least_compared;
        state.triage.replay_flags = options.replay_flags.clone();
        state.triage.is_sum = false;
        let mut recorder = Recorder::new((&campaign, options, clock), state, &mut observe);
        recorder.save()?;
        recorder.reduce_waiting(false)?;
        campaign.advance(options, clock, &mut recorder)?;
        recorder.reduce_waiting(true)?;
        recorder.save()?;
        Ok(recorder.state)
    }

    fn advance(&self, options: &Options, clock: Clock, into: &mut Recorder) -> Result<(), Error> {
        let part = into.state.parts[0];
        let (with_ghc, is_stopped) = (into.state.with_ghc(), AtomicBool::new(false));
        let goes_on =
            |_: &_| !is_stopped.load(Ordering::Relaxed) && clock.left() != Some(Duration::ZERO);
        let chunks = self.chunks(part).take_while(goes_on);
        let pool = lozenge_driver::process::pool(self.jobs)?;
        // Bounded, so that the jobs wait while a finding is reduced.
        let (sender, receiver) = std::sync::mpsc::sync_channel(2 * pool.current_num_threads());
        std::thread::scope(|scope| {
            scope.spawn(|| {
                let judge = move |range: Range<u64>| {
                    let judged = match with_ghc {
                        Some(with_ghc) => haskell::judge(self, with_ghc, part, range.clone()),
                        None => chunk::judge(self, options, part, range.clone()),
                    };
                    _ = sender.send((range, judged))
                };
                pool.install(|| chunks.par_bridge().for_each(judge));
            });
            let mut waiting = BTreeMap::new();
            let taken = receiver.into_iter().try_for_each(|(range, judged)| {
                waiting.insert(range.start, (range.end, judged));
                while let Some((end, judged)) = waiting.remove(&into.state.parts[0].done) {
                    if is_stopped.load(Ordering::Relaxed) {
                        break;
                    }
                    into.state.parts[0].done = end;
                    let has_findings = self.take(options, judged?, into)?;
                    into.state.note_time(clock.seconds());
                    is_stopped.store(self.has_found_enough(&into.state), Ordering::Relaxed);
                    if has_findings || into.is_save_due() {
                        into.save()?;
                    }
                    into.reduce_waiting(false)?;
                    into.announce(Event::Advanced);
                }
                Ok(())
            });
            is_stopped.store(true, Ordering::Relaxed);
            taken
        })
    }

    fn has_found_enough(&self, state: &State) -> bool {
        self.stop_at_first && state.new_findings().next().is_some()
    }

    /// Whether Haskell is compiled for an arena.
    fn has_arena(&self) -> bool {
        self.settings.features.has(lozenge_generate::Feature::Arena)
    }

    fn fuel(&self) -> u64 {
        FUEL.max(90 * self.settings.size as u64)
    }

    /// Positions within the shard. They are cut at fixed places, so that resuming changes nothing.
    fn chunks(&self, part: Part) -> impl Iterator<Item = Range<u64>> + Send + use<> {
        let length = if matches!(self.target, Target::Backend(..)) { 1 } else { chunk::BATCH };
        let end = self.count.map_or(u64::MAX, |count| part.shard.share_of(count));
        let from = move |start: u64| {
            (start < end).then(|| start..(start - start % length).saturating_add(length).min(end))
        };
        std::iter::successors(from(part.done), move |range| from(range.end))
    }

    /// Says whether that made any findings.
    fn take(&self, options: &Options, judged: Judged, into: &mut Recorder) -> Result<bool, Error> {
        into.state.tally.add(&judged.tally);
        into.state.extra.add(&judged.extra);
        into.state.building.add(&judged.building);
        into.state.add_haskell(&judged.haskell);
        let mut has_findings = false;
        for mut failure in judged.failures {
            options.pattern.iter().for_each(|pattern| pattern.rename(&mut failure.fault));
            has_findings |= into.admit(failure)?;
            if self.has_found_enough(&into.state) {
                break;
            }
        }
        Ok(has_findings)
    }
}

impl<'a> Campaign<'a> {
    /// `with_ghc` is `None` for core programs.
    fn examiner(&self, options: &'a Options, with_ghc: Option<bool>) -> Examiner<'a> {
        let mut examiner = Examiner::new(self.target);
        examiner.fuel = if with_ghc.is_some() { lozenge_judge::haskell::FUEL } else { self.fuel() };
        examiner.with_ghc = with_ghc == Some(true);
        examiner.with_arena = self.has_arena();
        examiner.tests_rejection = options.tests_rejection;
        examiner.pattern = options.pattern.as_ref();
        examiner
    }
}
