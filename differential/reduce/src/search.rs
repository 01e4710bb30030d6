//! The search that every reducer shares: the first candidate that passes a test, within a budget.
//!
//! Several candidates are tested at once, but only the first that passes is taken, and the work on
//! later ones is forgotten. So the result is the same with any number of jobs.

use lozenge_driver::{Error, process};
use lozenge_judge::triage::Specimen;
use rayon::iter::{IntoParallelRefIterator, ParallelIterator};
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::hash::BuildHasher;
use std::time::Instant;

/// Whether a program is still interesting. It is called from several threads at once.
pub type Test<'a> = dyn Fn(&Specimen) -> Result<bool, Error> + Sync + 'a;

type SerialTest<'a> = dyn FnMut(&Specimen) -> Result<bool, Error> + 'a;
type Observer<'a> = dyn FnMut(Progress) -> Result<(), Error> + 'a;

enum Tester<'a> {
    Serial(Box<SerialTest<'a>>),
    Parallel(Box<Test<'a>>, rayon::ThreadPool),
}

#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Progress<'a> {
    pub attempts: usize,
    /// The candidate that has just been taken, if one has.
    pub taken: Option<&'a Specimen>,
}

pub struct Search<'a> {
    tester: Tester<'a>,
    observe: Box<Observer<'a>>,
    most_attempts: usize,
    deadline: Option<Instant>,
    /// Given to every candidate.
    pub(super) seed: Option<u64>,
    attempts: usize,
    /// Hashes of the candidates so far.
    tried: FxHashSet<u64>,
    is_cut_short: bool,
    error: Option<Error>,
}

impl<'a> Search<'a> {
    /// `jobs` candidates at once, or one for each core if that is 0.
    pub fn new(test: Box<Test<'a>>, jobs: usize) -> Result<Search<'a>, Error> {
        Ok(Search::with(Tester::Parallel(test, process::pool(jobs)?)))
    }

    pub(super) fn serial(test: impl FnMut(&Specimen) -> Result<bool, Error> + 'a) -> Search<'a> {
        Search::with(Tester::Serial(Box::new(test)))
    }

    fn with(tester: Tester<'a>) -> Search<'a> {
        Search {
            tester,
            observe: Box::new(|_| Ok(())),
            most_attempts: usize::MAX,
            deadline: None,
            seed: None,
            attempts: 0,
            tried: FxHashSet::default(),
            is_cut_short: false,
            error: None,
        }
    }

    pub fn most_attempts(self, most_attempts: usize) -> Search<'a> {
        Search { most_attempts, ..self }
    }

    /// No test starts after `deadline`.
    pub fn until(self, deadline: Option<Instant>) -> Search<'a> {
        Search { deadline, ..self }
    }

    /// `observe` is called after each round of tests.
    pub fn observed(self, observe: impl FnMut(Progress) -> Result<(), Error> + 'a) -> Search<'a> {
        Search { observe: Box::new(observe), ..self }
    }

    /// Whether nothing more will be tested. A reducer then takes no further edit, and so ends.
    pub(super) fn is_spent(&mut self) -> bool {
        self.is_cut_short |= self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        self.is_cut_short || self.attempts >= self.most_attempts || self.error.is_some()
    }

    /// The first of `edits` whose candidate is new and passes. `prepare` gives the candidate, unless
    /// the edit is not worth a test, with whatever the reducer wants back.
    pub(super) fn first<E, T>(
        &mut self,
        edits: impl IntoIterator<Item = E>,
        mut prepare: impl FnMut(E) -> Option<(T, Specimen)>,
    ) -> Option<(T, Specimen)> {
        let mut edits = edits.into_iter().fuse();
        loop {
            let mut round: Vec<(u64, T, Specimen)> = Vec::new();
            while round.len() < self.width() && !self.is_spent() {
                let Some(edit) = edits.next() else { break };
                let Some((kept, candidate)) = prepare(edit) else { continue };
                let hash = FxBuildHasher.hash_one(&candidate);
                if !self.tried.contains(&hash) && round.iter().all(|earlier| earlier.0 != hash) {
                    round.push((hash, kept, candidate.with_seed(self.seed)));
                }
            }
            if round.is_empty() {
                return None;
            }
            match self.test(&round.iter().map(|entry| (entry.0, &entry.2)).collect::<Vec<_>>()) {
                Ok(None) => {}
                Ok(Some(position)) => {
                    let (_, kept, candidate) = round.swap_remove(position);
                    return Some((kept, candidate));
                }
                Err(error) => self.error = Some(error),
            }
        }
    }

    fn width(&self) -> usize {
        let jobs = match &self.tester {
            Tester::Serial(_) => 1,
            Tester::Parallel(_, pool) => pool.current_num_threads(),
        };
        jobs.min(self.most_attempts - self.attempts)
    }

    fn test(&mut self, round: &[(u64, &Specimen)]) -> Result<Option<usize>, Error> {
        let results: Vec<_> = match &mut self.tester {
            Tester::Serial(test) => round.iter().map(|(_, candidate)| test(candidate)).collect(),
            Tester::Parallel(test, pool) => {
                pool.install(|| round.par_iter().map(|(_, candidate)| test(candidate)).collect())
            }
        };
        let mut passed = None;
        for (position, result) in results.into_iter().enumerate() {
            self.attempts += 1;
            self.tried.insert(round[position].0);
            if result? {
                passed = Some(position);
                break;
            }
        }
        let taken = passed.map(|position| round[position].1);
        (self.observe)(Progress { attempts: self.attempts, taken }).map(|()| passed)
    }

    /// The number of tests that counted, and whether the deadline came first.
    pub(super) fn finish(self) -> Result<(usize, bool), Error> {
        self.error.map_or(Ok((self.attempts, self.is_cut_short)), Err)
    }
}
