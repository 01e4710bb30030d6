//! What a campaign counts: verdicts, and how much its programs exercise.

use lozenge_generate::binders::binders;
use lozenge_generate::{Feature, Features, Generated};
use lozenge_judge::property::{Examined, Judgement};
use lozenge_reference_interp::Rule;
use lozenge_spec::StaticRule;
use lozenge_spec::syntax::Expr;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::time::Duration;

/// The dearer measures are taken of one program in this many, and of all the first few.
const SAMPLE_EVERY: u64 = 8;
const ALWAYS_SAMPLED: u64 = 100;
const OF_THE_ARENA: [StaticRule; 5] = {
    use StaticRule::*;
    [KLazy, TShared, TLazy, TOnce, TMutable]
};
pub const SIZE_BUCKET: u64 = 10;

/// The same for the same programs, on any machine and with any number of jobs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub programs: u64,
    pub agreed: u64,
    /// Those of them that ran a `#put`.
    #[serde(default)]
    pub agreed_with_cells: u64,
    pub disagreed: u64,
    pub inconclusive: u64,
    pub ended_within_fuel: u64,
    pub damaged: u64,
    pub damaged_accepted: u64,
    /// The next three are counted over these.
    pub sampled: u64,
    pub depend_on_input: u64,
    pub binders: u64,
    pub binders_used: u64,
    /// Programs by their number of expressions, rounded down.
    pub sizes: BTreeMap<u64, u64>,
    /// For a static rule, the programs that use it. For a step or a `#primitive`, its firings. Only
    /// the programs that agreed count: no other is known to have run to its end.
    pub rules: BTreeMap<String, u64>,
    /// Programs by the way that their C was built.
    pub compiled: BTreeMap<String, u64>,
}

/// More that a campaign of core programs counts. [`Tally`] cannot grow, as its fields are all public.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct ExtraTally {
    /// Damaged copies that another back end was given, as they break the spec.
    pub damaged_given: u64,
    /// Those of them that it rejected.
    pub damaged_rejected: u64,
    /// Programs that were generated in the IR, and not in the core.
    pub generated_in_ir: u64,
    /// Programs whose exports or imports were called through a driver in C.
    pub linked_with_c: u64,
}

impl ExtraTally {
    pub(super) fn add(&mut self, more: &ExtraTally) {
        self.damaged_given += more.damaged_given;
        self.damaged_rejected += more.damaged_rejected;
        self.generated_in_ir += more.generated_in_ir;
        self.linked_with_c += more.linked_with_c;
    }
}

fn add_counts<K: Ord + Clone>(to: &mut BTreeMap<K, u64>, more: &BTreeMap<K, u64>) {
    more.iter().for_each(|(key, count)| *to.entry(key.clone()).or_default() += count);
}

fn share(part: u64, whole: u64) -> f64 {
    if whole == 0 { 0.0 } else { part as f64 / whole as f64 }
}

impl Tally {
    pub(super) fn count(&mut self, judgement: &Judgement) {
        self.programs += 1;
        *match judgement {
            Judgement::Agreed => &mut self.agreed,
            Judgement::Inconclusive => &mut self.inconclusive,
            Judgement::Failed(_) => &mut self.disagreed,
        } += 1;
    }

    pub(super) fn add(&mut self, more: &Tally) {
        macro_rules! add {
            ($($field:ident),*) => { $(self.$field += more.$field;)* };
        }
        add!(
            programs,
            agreed,
            agreed_with_cells,
            disagreed,
            inconclusive,
            ended_within_fuel,
            damaged,
            damaged_accepted
        );
        add!(sampled, depend_on_input, binders, binders_used);
        add_counts(&mut self.sizes, &more.sizes);
        add_counts(&mut self.rules, &more.rules);
        add_counts(&mut self.compiled, &more.compiled);
    }

    /// The inconclusive programs that the oracle is not to blame for.
    pub fn cut_short_elsewhere(&self) -> u64 {
        self.inconclusive.saturating_sub(self.sizes.values().sum::<u64>() - self.ended_within_fuel)
    }

    pub fn share_of_binders_used(&self) -> f64 {
        share(self.binders_used, self.binders)
    }

    pub fn share_ending(&self) -> f64 {
        share(self.ended_within_fuel, self.sizes.values().sum())
    }

    pub fn share_depending_on_input(&self) -> f64 {
        share(self.depend_on_input, self.sampled)
    }

    /// Rounded down to a bucket.
    pub fn median_size(&self) -> u64 {
        let (half, mut seen) = (self.sizes.values().sum::<u64>().div_ceil(2), 0);
        let middle = self.sizes.iter().find(|(_, count)| {
            seen += **count;
            seen >= half
        });
        middle.map_or(0, |(size, _)| *size)
    }

    /// Every rule and primitive of the spec but for the newer features, with its count.
    pub fn coverage(&self) -> Vec<(String, u64)> {
        self.coverage_with(Features::NONE)
    }

    /// The same, with those of the newer features that are among `asked`.
    pub(super) fn coverage_with(&self, asked: Features) -> Vec<(String, u64)> {
        let left_out = Features::NEWER.without(asked.with_needs());
        let counts = |rule: &Rule| match *rule {
            Rule::Prim(prim) => !Feature::of(prim).is_some_and(|own| left_out.has(own)),
            Rule::InPlace(op) => !left_out.has(Feature::of_in_place(op)),
            _ => true,
        };
        let names = StaticRule::ALL
            .iter()
            .filter(|rule| !(left_out.has(Feature::Arena) && OF_THE_ARENA.contains(rule)))
            .map(|rule| rule.name().to_owned())
            .chain(Rule::all().filter(counts).map(name_of));
        names.map(|name| (name.clone(), self.rules.get(&name).copied().unwrap_or(0))).collect()
    }

    pub fn not_exercised(&self) -> Vec<String> {
        self.coverage().into_iter().filter(|(_, count)| *count == 0).map(|(name, _)| name).collect()
    }
}

fn name_of(rule: Rule) -> String {
    match rule {
        Rule::Prim(prim) => format!("#{}", prim.name()),
        Rule::InPlace(op) => format!("#{}", op.name()),
        _ => rule.name(),
    }
}

/// How often the oracle took each step.
pub(super) type Steps = FxHashMap<Rule, u64>;

/// A tally in the making, with cheaper keys.
#[derive(Default)]
pub(super) struct Counter {
    pub tally: Tally,
    steps: Steps,
    static_rules: FxHashMap<&'static str, u64>,
}

impl Counter {
    pub fn count(&mut self, judgement: &Judgement, examined: &Examined, steps: &Steps) {
        self.tally.count(judgement);
        if *judgement == Judgement::Agreed {
            self.tally.agreed_with_cells += u64::from(examined.cells.were_filled);
            steps.iter().for_each(|(rule, count)| *self.steps.entry(*rule).or_default() += count);
            for rule in examined.program.rules() {
                *self.static_rules.entry(rule.name()).or_default() += 1;
            }
        }
    }

    pub fn measure(
        &mut self,
        (index, seed): (u64, u64),
        fuel: u64,
        syntax: &mut Expr,
        Examined { program, oracle, .. }: &Examined,
    ) {
        let tally = &mut self.tally;
        *tally.sizes.entry(program.size() as u64 / SIZE_BUCKET * SIZE_BUCKET).or_default() += 1;
        tally.ended_within_fuel += u64::from(oracle.ending.is_final());
        if index >= ALWAYS_SAMPLED && seed % SAMPLE_EVERY != 1 {
            return;
        }
        let binders = binders(syntax);
        let other =
            lozenge_reference_interp::run(program, &Generated::other_input(seed), Some(fuel));
        tally.sampled += 1;
        tally.depend_on_input += u64::from(other.is_ok_and(|other| other.output != oracle.output));
        tally.binders += binders.len() as u64;
        tally.binders_used +=
            binders.iter().filter(|binder| binder.last_use.is_some()).count() as u64;
    }

    pub fn finish(mut self) -> Tally {
        let steps = self.steps.into_iter().map(|(rule, count)| (name_of(rule), count));
        self.tally.rules.extend(
            steps.chain(self.static_rules.into_iter().map(|(name, count)| (name.into(), count))),
        );
        self.tally
    }
}

/// The time taken to build and run C, by configuration.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Building(BTreeMap<String, Timing>);

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Timing {
    batched: u64,
    batched_seconds: f64,
    alone: u64,
    alone_seconds: f64,
}

impl Building {
    pub(super) fn record(
        &mut self,
        name: &str,
        (count, batched): (usize, Duration),
        alone: Duration,
    ) {
        let (batched_seconds, alone_seconds) = (batched.as_secs_f64(), alone.as_secs_f64());
        self.0.insert(
            name.to_owned(),
            Timing { batched: count as u64, batched_seconds, alone: 1, alone_seconds },
        );
    }

    pub(super) fn add(&mut self, more: &Building) {
        for (name, more) in &more.0 {
            let sum = self.0.entry(name.clone()).or_default();
            (sum.batched, sum.batched_seconds) =
                (sum.batched + more.batched, sum.batched_seconds + more.batched_seconds);
            (sum.alone, sum.alone_seconds) =
                (sum.alone + more.alone, sum.alone_seconds + more.alone_seconds);
        }
    }

    /// For each configuration: programs a second for one job, in batches and one at a time.
    pub fn rates(&self) -> impl Iterator<Item = (&str, f64, f64)> {
        let rates =
            |t: &Timing| (t.batched as f64 / t.batched_seconds, t.alone as f64 / t.alone_seconds);
        self.0.iter().map(move |(name, timing)| (name.as_str(), rates(timing).0, rates(timing).1))
    }
}
