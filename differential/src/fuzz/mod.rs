//! Fuzzing campaigns: many generated programs, in parallel, with state that survives a kill.
//!
//! Programs are judged in chunks and taken into the state in order, so the results do not depend on
//! the number of jobs.

mod batch;
mod chunk;
mod findings;
mod haskell;
mod haskell_findings;
mod merge;
mod report;
mod state;
mod tally;

pub use findings::Finding;
pub use haskell::HaskellTally;
pub use merge::merge;
pub use state::{Part, Shard, State};
pub use tally::Tally;

use crate::Error;
use crate::generate::Settings;
use crate::judge::{FUEL, Target};
use rayon::iter::{ParallelBridge, ParallelIterator};
use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// How often the state is saved, if there is no new finding to save at once.
const SAVE_EVERY: Duration = Duration::from_secs(1);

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
    pub fn run(&self, state: State, progress: impl FnMut(&State)) -> Result<State, Error> {
        let (settings, target_flags) = (state.settings, self.target_flags.clone());
        Campaign { settings, target_flags, ..*self }.advance(state, progress)
    }

    fn advance(&self, mut state: State, mut progress: impl FnMut(&State)) -> Result<State, Error> {
        let _lock = self.keeps_state.then(|| state::lock(self.folder)).transpose()?;
        let (part, with_ghc) = (state.parts[0], state.with_ghc());
        let (start, earlier_seconds) = (Instant::now(), state.seconds);
        let seconds = || earlier_seconds + start.elapsed().as_secs_f64();
        let is_stopped = AtomicBool::new(false);
        let goes_on = |_: &_| {
            !is_stopped.load(Ordering::Relaxed)
                && self.time.is_none_or(|t| seconds() < t.as_secs_f64())
        };
        let chunks = self.chunks(part).take_while(goes_on);
        let pool = crate::process::pool(self.jobs)?;
        // Bounded, so that the jobs wait while a finding is reduced.
        let (sender, receiver) = std::sync::mpsc::sync_channel(2 * pool.current_num_threads());
        self.save(&state)?;
        std::thread::scope(|scope| {
            scope.spawn(|| {
                let judge = move |range: Range<u64>| {
                    let judged = match with_ghc {
                        Some(with_ghc) => haskell::judge(self, with_ghc, part, range.clone()),
                        None => chunk::judge(self, part, range.clone()),
                    };
                    _ = sender.send((range, judged))
                };
                pool.install(|| chunks.par_bridge().for_each(judge));
            });
            let (mut waiting, mut saved) = (BTreeMap::new(), Instant::now());
            let taken = receiver.into_iter().try_for_each(|(range, judged)| {
                waiting.insert(range.start, (range.end, judged));
                while let Some((end, judged)) = waiting.remove(&state.parts[0].done) {
                    if is_stopped.load(Ordering::Relaxed) {
                        break;
                    }
                    let known = state.findings.len();
                    self.take(&mut state, judged?)?;
                    state.parts[0].done = end;
                    state.note_time(seconds());
                    is_stopped
                        .store(self.stop_at_first && state.tally.disagreed > 0, Ordering::Relaxed);
                    if state.findings.len() > known || saved.elapsed() > SAVE_EVERY {
                        self.save(&state)?;
                        saved = Instant::now();
                    }
                    progress(&state);
                }
                Ok(())
            });
            is_stopped.store(true, Ordering::Relaxed);
            taken
        })
        .and_then(|()| self.save(&state))?;
        Ok(state)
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

    fn take(&self, state: &mut State, judged: chunk::Judged) -> Result<(), Error> {
        state.tally.add(&judged.tally);
        state.building.add(&judged.building);
        state.add_haskell(&judged.haskell);
        let record =
            if state.haskell().is_some() { haskell_findings::record } else { findings::record };
        let wanted = if self.stop_at_first { 1 } else { usize::MAX };
        judged
            .failures
            .into_iter()
            .take(wanted)
            .try_for_each(|failure| record(self, state, failure))
    }

    fn save(&self, state: &State) -> Result<(), Error> {
        if self.keeps_state { state.save(self.folder) } else { Ok(()) }
    }
}
