//! From failures to findings. Each is told apart from the others and saved at once, and only then
//! reduced, so that a kill loses nothing.

use crate::findings::{Failure, Unreduced};
use crate::{Campaign, Clock, Event, Examiner, Finding, Options, State, case_files};
use lozenge_driver::Error;
use lozenge_judge::property::Target;
use lozenge_judge::triage::{Notation, Specimen, stem};
use lozenge_reduce::{Effort, Progress, Search, shrink};
use rustc_hash::{FxHashMap, FxHashSet};
use std::time::{Duration, Instant};

/// Past this many new findings with one signature, more failures count as repeats of the first.
const MOST_ALIKE: usize = 10;
/// The same for one stem, in case every message of a back end is different.
const MOST_OF_A_STEM: usize = 50;
/// The failures that are kept whole behind an unreduced finding. More are only counted.
const MOST_WAITING: usize = 100;

pub struct Recorder<'a> {
    campaign: &'a Campaign<'a>,
    options: &'a Options,
    clock: Clock,
    pub state: State,
    observe: &'a mut dyn FnMut(&State, Event),
    saved: Instant,
    /// The findings whose reduction has had its first share of the campaign's time.
    deferred: FxHashSet<String>,
    /// By a finding's name and a way of building C: whether the finding shows with that way too.
    shows: FxHashMap<(String, String), bool>,
}

impl<'a> Recorder<'a> {
    pub fn new(
        (campaign, options, clock): (&'a Campaign<'a>, &'a Options, Clock),
        state: State,
        observe: &'a mut dyn FnMut(&State, Event),
    ) -> Recorder<'a> {
        let (deferred, shows) = Default::default();
        Recorder {
            campaign,
            options,
            clock,
            state,
            observe,
            saved: Instant::now(),
            deferred,
            shows,
        }
    }

    pub fn save(&mut self) -> Result<(), Error> {
        self.saved = Instant::now();
        if self.campaign.keeps_state { self.state.save(self.campaign.folder) } else { Ok(()) }
    }

    pub fn is_save_due(&self) -> bool {
        self.saved.elapsed() > Duration::from_secs(1)
    }

    pub fn announce(&mut self, event: Event) {
        (self.observe)(&self.state, event);
    }

    /// For the programs that failed in this way of building C, or anywhere if that is `None`.
    fn examiner(&self, configuration: Option<&str>) -> Examiner<'a> {
        let mut examiner = self.campaign.examiner(self.options, self.state.with_ghc());
        if let Target::C(matrix) = examiner.target
            && let Some(own) = matrix.chunks(1).find(|one| Some(&*one[0].name) == configuration)
        {
            examiner.target = Target::C(own);
        }
        examiner
    }

    /// The position of the reduced finding that `failure` repeats. A fault of one C compiler must not
    /// hide a fault of another, so that finding has to show with the failure's own compiler.
    fn repeated(&mut self, failure: &Failure) -> Result<Option<usize>, Error> {
        let (signature, ingredients) = (&failure.fault.signature, failure.specimen.ingredients());
        for (position, finding) in self.state.findings.iter().enumerate() {
            if !self.state.is_reduced(finding) || !finding.explains(signature, &ingredients) {
                continue;
            }
            let is_checked = self.campaign.reduce && !self.state.is_known(finding);
            let Some(way) = failure.configuration.as_ref().filter(|_| is_checked) else {
                return Ok(Some(position));
            };
            let key = (finding.name.clone(), way.clone());
            if !self.shows.contains_key(&key) {
                let shows = match self.state.specimen_of(self.campaign.folder, finding) {
                    Some(saved) => self.examiner(Some(way)).fails_with(signature, &saved)?,
                    None => true,
                };
                self.shows.insert(key.clone(), shows);
            }
            if self.shows[&key] {
                return Ok(Some(position));
            }
        }
        Ok(None)
    }

    /// The position of a new finding to count a failure under, if there are too many like it.
    fn overflow(&self, signature: &str) -> Option<usize> {
        let first_of = |most: usize, is_alike: &dyn Fn(&str) -> bool| {
            let is_counted = |it: &Finding| is_alike(&it.signature) && !self.state.is_known(it);
            let findings = &self.state.findings;
            let is_full = findings.iter().filter(|it| is_counted(it)).count() >= most;
            findings.iter().position(is_counted).filter(|_| is_full)
        };
        first_of(MOST_ALIKE, &|other| other == signature)
            .or_else(|| first_of(MOST_OF_A_STEM, &|other| stem(other) == stem(signature)))
    }

    /// Counts `failure` as a repeat, or saves it as a finding. Says whether it is one.
    pub fn admit(&mut self, failure: Failure) -> Result<bool, Error> {
        let mut finding = Finding::of(&failure);
        let expected = self.options.known.expecting(&finding.signature, &finding.primitives);
        let overflow = self.overflow(&finding.signature).filter(|_| expected.is_none());
        if let Some(position) = self.repeated(&failure)?.or(overflow) {
            self.state.findings[position].repeat(1, &[failure.seed]);
            return Ok(false);
        }
        let has_signature = |it: &&mut Unreduced| it.failure.fault.signature == finding.signature;
        if let Some(first) = self.state.triage.unreduced.iter_mut().find(has_signature)
            && expected.is_none()
        {
            let own = self.state.findings.iter_mut().filter(|own| own.name == first.name);
            own.for_each(|own| own.repeat(1, &[failure.seed]));
            first.alike.extend((first.alike.len() < MOST_WAITING).then_some(failure));
            return Ok(false);
        }
        let needs_reducing = self.campaign.reduce && expected.is_none();
        if !needs_reducing {
            finding.primitives = expected.cloned().unwrap_or_default();
        }
        self.write(&finding, &failure)?;
        if needs_reducing {
            let (name, seconds, alike) = (finding.name.clone(), 0.0, Vec::new());
            self.state.triage.unreduced.push(Unreduced { name, failure, seconds, alike });
        }
        self.state.findings.push(finding.clone());
        self.state.mark_known(&self.options.known);
        self.announce(Event::Found(&finding));
        Ok(true)
    }

    /// Replaces the files of `finding`.
    fn write(&mut self, finding: &Finding, failure: &Failure) -> Result<(), Error> {
        let (folder, mut stale) = (self.campaign.folder, self.state.files_of(finding));
        let modules: Vec<_> = failure.specimen.modules.iter().map(|it| it.0.clone()).collect();
        self.state.note_files(finding, failure.specimen.notation, &modules);
        case_files::save(&self.state, folder, (finding, failure), self.campaign.fuel())?;
        let current = self.state.files_of(finding);
        stale.retain(|file| !current.contains(file));
        case_files::remove(folder, stale);
        Ok(())
    }

    /// Reduces the findings that wait. With a time limit, one finding must not keep the campaign from
    /// the others: each has a tenth of the time at first, and they share the last third.
    pub fn reduce_waiting(&mut self, is_last_chance: bool) -> Result<(), Error> {
        while self.campaign.reduce && self.clock.left() != Some(Duration::ZERO) {
            let time = self.clock.limit.zip(self.clock.left());
            let is_late = is_last_chance || time.is_none_or(|(limit, left)| left < limit / 3);
            let waiting = &self.state.triage.unreduced;
            let is_due = |next: &Unreduced| is_late || !self.deferred.contains(&next.name);
            let Some(position) = waiting.iter().position(is_due) else { break };
            let share = time.map(|(limit, left)| match is_late {
                true => left / waiting.len() as u32,
                false => limit / 10,
            });
            self.reduce(position, share.unwrap_or(Duration::MAX))?;
            self.state.note_time(self.clock.seconds());
            self.save()?;
        }
        Ok(())
    }

    fn reduce(&mut self, position: usize, share: Duration) -> Result<(), Error> {
        let Unreduced { name, failure, seconds, .. } =
            self.state.triage.unreduced[position].clone();
        let spent = Duration::try_from_secs_f64(seconds).unwrap_or_default();
        let (start, budget) = (Instant::now(), self.options.reduce_time.saturating_sub(spent));
        let signature = &failure.fault.signature;
        let narrowed =
            self.examiner(failure.configuration.as_deref()).narrowed_to(&failure.specimen);
        let Some((_, examiner)) = narrowed?.filter(|(fault, _)| fault.signature == *signature)
        else {
            return self.settle(position);
        };
        let (effort, jobs) = (self.effort(&failure), self.campaign.jobs);
        let (mut unsaved, mut size) = (None, failure.specimen.size());
        let observe = |Progress { attempts, taken, .. }: Progress| {
            if let Some(smaller) = taken {
                (unsaved, size) = (Some(smaller.clone()), smaller.size());
            }
            if let Some(smaller) = unsaved.take_if(|_| self.is_save_due()) {
                self.improve(position, smaller)?;
                self.state.note_time(self.clock.seconds());
                self.save()?;
            }
            self.announce(Event::Reducing { name: &name, size, attempts });
            Ok(())
        };
        let search = Search::new(examiner.keeping(signature), jobs)?;
        let search = search.until(start.checked_add(share.min(budget))).observed(observe);
        let shrunk = shrink(&failure.specimen, effort, search)?;

        let waiting = &mut self.state.triage.unreduced[position];
        waiting.seconds += start.elapsed().as_secs_f64();
        if shrunk.specimen != failure.specimen {
            let verdict = examiner.judge(&shrunk.specimen)?.ok();
            let fault = verdict.as_ref().and_then(|verdict| verdict.fault());
            if let Some(fault) = fault.filter(|fault| fault.signature == *signature) {
                waiting.failure.fault = fault.clone();
            }
            self.improve(position, shrunk.specimen)?;
        }
        if !shrunk.is_cut_short || budget <= share {
            return self.settle(position);
        }
        self.state.triage.unreduced[position..].rotate_left(1);
        self.deferred.insert(name);
        Ok(())
    }

    fn effort(&self, Failure { fault, specimen, .. }: &Failure) -> Effort {
        // Every attempt at a hang that succeeds takes the whole time limit.
        let is_hang = fault.signature.ends_with("hangs") || fault.signature.contains("ends where");
        let attempts = match specimen.notation {
            Notation::Haskell if is_hang => 300,
            _ if is_hang => 150,
            _ => 5000,
        };
        let settings = self.campaign.settings;
        Effort { attempts, shrink_input: true, features: settings.features.and(settings.always) }
    }

    /// Gives an unreduced finding a smaller program.
    fn improve(&mut self, position: usize, smaller: Specimen) -> Result<(), Error> {
        let waiting = &mut self.state.triage.unreduced[position];
        waiting.failure.specimen = smaller;
        let failure = waiting.failure.clone();
        let Finding { name, detail, program, nodes, primitives, .. } = Finding::of(&failure);
        let Some(old) = self.state.findings.iter_mut().find(|own| own.name == name) else {
            return Ok(());
        };
        *old = Finding { detail, program, nodes, primitives, ..old.clone() };
        let finding = old.clone();
        self.write(&finding, &failure)
    }

    /// Ends a reduction. Only now can the finding be compared with others, and others with it.
    fn settle(&mut self, position: usize) -> Result<(), Error> {
        let failure = self.state.triage.unreduced[position].failure.clone();
        let earlier = self.repeated(&failure)?;
        let Unreduced { name, alike, .. } = self.state.triage.unreduced.remove(position);
        let Some(own) = self.state.findings.iter().position(|finding| finding.name == name) else {
            return Ok(());
        };
        let finding = &mut self.state.findings[own];
        finding.occurrences = finding.occurrences.saturating_sub(alike.len() as u64);
        finding.seeds.retain(|seed| alike.iter().all(|other| other.seed != *seed));
        let finding = finding.clone();
        if let Some(earlier) = earlier {
            self.state.findings[earlier].repeat(finding.occurrences, &finding.seeds);
            self.state.findings.remove(own);
            // The state must not name files that are gone.
            let files = self.state.files_of(&finding);
            alike.into_iter().try_for_each(|failure| self.admit(failure).map(drop))?;
            self.save()?;
            case_files::remove(self.campaign.folder, files);
            self.announce(Event::Withdrawn(&finding));
            return Ok(());
        }
        self.shows.extend(failure.configuration.map(|way| ((name, way), true)));
        self.state.mark_known(&self.options.known);
        self.announce(Event::Reduced(&finding));
        alike.into_iter().try_for_each(|failure| self.admit(failure).map(drop))
    }
}
