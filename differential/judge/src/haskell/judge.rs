//! The property for one Haskell program: both modes of its oracle, its core, each stage of the IR,
//! and then C, another back end or GHC.

use super::property::{EXIT, relate_runs};
use super::{Evaluation, Relation, against_ghc, evaluate, relate, warning_of_eagerness};
use crate::explain;
use crate::property::{self as judge, Fault, Judgement, Target, examine_checked, guarded};
use lozenge_compiler::haskell::{Core, Refusal, Thresholds, require_entry, to_core};
use lozenge_driver::{Error, HaskellCase, Observation};
use lozenge_haskell::Program;
use lozenge_haskell_interp::{Mode, Options};
use lozenge_spec::syntax::Expr;
use lozenge_spec::{Diagnostic, Source};

/// Steps of the Haskell oracle for a generated program.
pub const FUEL: u64 = 300_000;
/// A side that has not ended with this many times the fuel, where the other ends, is taken to loop.
const PATIENCE: u64 = 16;
/// For one seed in this many the IR is run after every pass, and the eager mode is run although the
/// core has exited as the lazy mode does. Neither can change whether the property holds.
const THOROUGH_EVERY: u64 = 5;
/// Under drawn thresholds, a program that takes the specialiser longer is nearly always refused.
const DRAWN_STEPS: usize = 150_000;
const MOST_OUTPUT: usize = 16 << 20;

/// How a program is tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trial {
    /// Draws the specialiser's thresholds and the oracle's answers. `None` takes the usual ones.
    pub seed: Option<u64>,
    pub fuel: u64,
    pub with_ghc: bool,
    /// Whether the core may have tables. If not, they are written as comparisons.
    pub with_tables: bool,
    /// Whether the core may compute the message of a trap as it runs.
    pub with_messages: bool,
    /// Whether it is compiled for an arena, and so must do just what the lazy mode does.
    pub with_arena: bool,
}

impl Default for Trial {
    fn default() -> Trial {
        Trial {
            seed: None,
            fuel: FUEL,
            with_ghc: false,
            with_tables: true,
            with_messages: true,
            with_arena: false,
        }
    }
}

impl Trial {
    pub fn seeded(seed: u64) -> Trial {
        Trial { seed: Some(seed), ..Trial::default() }
    }

    /// Another back end gets tables only if it has asked for them.
    pub fn for_target(self, target: Target) -> Trial {
        let lacks_them = matches!(target, Target::Backend(harness, _) if !harness.takes_tables());
        let with_messages = self.with_messages && !matches!(target, Target::Backend(..));
        Trial { with_tables: self.with_tables && !lacks_them, with_messages, ..self }
    }

    /// `core` without the forms that the back end on trial need not have.
    pub(super) fn lowered(self, core: Core) -> Core {
        let core = if self.with_messages { core } else { core.without_messages() };
        if self.with_tables { core } else { core.without_tables() }
    }
}

/// A program that has passed every check that needs no other process.
#[non_exhaustive]
pub struct Examined {
    pub lazy: Evaluation,
    /// How the core stands to the Haskell oracle. It is `SoFar` if there is no core.
    pub relation: Relation,
    /// `None` if the specialiser refuses the program, as it may one that needs a heap.
    pub core: Option<(Expr, judge::Examined)>,
    /// With an arena: the second compilation, which optimises nothing away.
    pub storing_everything: Option<(Expr, judge::Examined)>,
    /// Whether the core was made under thresholds that were drawn.
    pub has_drawn_thresholds: bool,
}

impl Examined {
    pub fn judgement(&self) -> Judgement {
        match (&self.core, self.relation) {
            (Some((_, core)), Relation::Agree | Relation::EarlyEnd) => core.judgement(),
            _ => Judgement::Inconclusive,
        }
    }

    pub fn cores(&self) -> impl Iterator<Item = &(Expr, judge::Examined)> {
        self.core.iter().chain(&self.storing_everything)
    }

    /// The core as text, which only another back end reads.
    #[doc(hidden)]
    pub fn source_for(core: &Expr, target: Target) -> Source {
        let is_read = matches!(target, Target::Backend(..));
        let text = if is_read { lozenge_spec::print(core) } else { String::new() };
        Source::new("program.core", &text)
    }
}

/// `Err` inside is the checker's refusal, as text.
pub fn examine(case: &HaskellCase, trial: Trial) -> Result<Result<Examined, String>, Fault> {
    guarded(|| {
        let checked = case.check();
        let render = |error: &Diagnostic| checked.sources.render(error, false, false);
        match checked.result.as_ref().map(|program| (program, require_entry(program))) {
            Ok((program, Ok(()))) => examine_program(program, &case.input, trial).map(Ok),
            Ok((_, Err(refusal))) => Ok(Err(render(refusal.diagnostic()))),
            Err(error) => Ok(Err(render(error))),
        }
    })?
}

fn examine_program(program: &Program, input: &[u8], trial: Trial) -> Result<Examined, Fault> {
    let runs = Runs { program, input, trial };
    if trial.with_arena {
        return super::with_arena::examine(&runs);
    }
    let mut lazy = runs.oracle(Mode::Lazy, trial.fuel)?;
    let Some(Specialised { core, has_drawn_thresholds, is_warned }) =
        specialise(program, trial.seed)?
    else {
        runs.eager(&lazy)?;
        let relation = Relation::SoFar;
        return Ok(Examined {
            lazy,
            relation,
            core: None,
            storing_everything: None,
            has_drawn_thresholds: false,
        });
    };
    let core = trial.lowered(core);
    let mut examined = runs.core(core.program, runs.brief(&lazy))?;
    let mut relation = Relation::Agree;
    if runs.is_thorough() || examined.oracle.ending != EXIT || examined.oracle != lazy.observation {
        let eager = runs.eager(&lazy)?;
        let hangs;
        (examined, hangs) = runs.wait_for_core(examined, &eager, is_warned)?;
        let (found, exits) = (&examined.oracle, examined.oracle.ending == EXIT);
        if exits && !lazy.observation.ending.is_final() {
            lazy = runs.oracle(Mode::Lazy, runs.patient())?;
        }
        let departs = |how| Err(departure("the core", how, [&lazy, &eager], found));
        relation = match relate_runs([&lazy, &eager], found, is_warned) {
            Some(Relation::Departs(how)) => return departs(how),
            Some(Relation::SoFar) if exits => return departs("ends where the lazy mode does not"),
            Some(Relation::SoFar) if hangs => return departs("hangs"),
            related => related.unwrap_or(Relation::SoFar),
        };
    }
    Ok(Examined {
        lazy,
        relation,
        core: Some((core.syntax, examined)),
        storing_everything: None,
        has_drawn_thresholds,
    })
}

/// The runs of one program on one input, and the fuel that each gets.
pub(super) struct Runs<'a> {
    pub program: &'a Program,
    input: &'a [u8],
    pub trial: Trial,
}

impl Runs<'_> {
    fn is_thorough(&self) -> bool {
        self.trial.seed.is_none_or(|seed| seed % THOROUGH_EVERY == 0)
    }

    /// An eager run that is far longer than the lazy one is nearly always in an endless loop.
    pub fn brief(&self, lazy: &Evaluation) -> u64 {
        match lazy.observation.ending.is_final() {
            true => self.trial.fuel.min(32 * lazy.steps() + self.trial.fuel / 32),
            false => self.trial.fuel,
        }
    }

    pub fn patient(&self) -> u64 {
        self.trial.fuel.saturating_mul(PATIENCE)
    }

    pub fn oracle(&self, mode: Mode, fuel: u64) -> Result<Evaluation, Fault> {
        let options = Options::new(mode).fuel(Some(fuel)).seed(self.trial.seed);
        evaluate(self.program, &mut { self.input }, options, MOST_OUTPUT)
            .map_err(|failure| Fault::new("the Haskell oracle gets stuck", failure))
    }

    /// The eager mode must itself have the property.
    fn eager(&self, lazy: &Evaluation) -> Result<Evaluation, Fault> {
        let eager = self.oracle(Mode::Eager, self.brief(lazy))?;
        match relate(&lazy.observation, &eager.observation, &eager.observation) {
            Relation::Departs(how) => {
                Err(departure("the eager mode", how, [lazy, &eager], &eager.observation))
            }
            _ => Ok(eager),
        }
    }

    pub fn core(&self, core: lozenge_spec::Program, fuel: u64) -> Result<judge::Examined, Fault> {
        examine_checked(core, self.input, fuel, self.is_thorough(), |_| {})
    }

    /// Gives more fuel to a core that has not ended where the eager mode has. The flag says
    /// whether running out of that fuel too means that the core hangs.
    fn wait_for_core(
        &self,
        core: judge::Examined,
        eager: &Evaluation,
        is_warned: bool,
    ) -> Result<(judge::Examined, bool), Fault> {
        let must_end = !is_warned && eager.observation.ending == EXIT;
        if core.oracle.ending.is_final() || !eager.observation.ending.is_final() {
            return Ok((core, must_end));
        }
        // Compiled code may compute a list many times, so it may take far more steps than the oracle.
        let fuel = if must_end { self.patient().max(200 * eager.steps()) } else { self.trial.fuel };
        let core = self.core(core.program, fuel)?;
        if !must_end || core.oracle.ending.is_final() {
            return Ok((core, must_end));
        }
        // One that goes on writing is slow, and not stuck.
        let written = core.oracle.output.len();
        let core = self.core(core.program, fuel.saturating_mul(4))?;
        let is_stuck = core.oracle.output.len() == written;
        Ok((core, is_stuck))
    }
}

struct Specialised {
    core: Core,
    has_drawn_thresholds: bool,
    /// Whether it has a [`warning_of_eagerness`].
    is_warned: bool,
}

/// Under thresholds that are drawn, for three seeds in four. Small ones may get a program refused,
/// which is then tried under the usual ones. A refusal uses up the budgets for unrolling, which
/// takes a second, so only one seed in 32 has all of those.
fn specialise(program: &Program, seed: Option<u64>) -> Result<Option<Specialised>, Fault> {
    let is_frugal = seed.is_some_and(|seed| seed % 32 != 0);
    let budgeted = |all: Thresholds| if is_frugal { all.frugal() } else { all };
    let drawn = seed.filter(|seed| seed % 4 != 0).map(Thresholds::drawn);
    let drawn = drawn.map(|all| (if is_frugal { all.within(DRAWN_STEPS) } else { all }, true));
    for (thresholds, has_drawn_thresholds) in
        drawn.into_iter().chain([(Thresholds::default(), false)])
    {
        let mut warnings = Vec::new();
        match to_core(program, &budgeted(thresholds), &mut warnings) {
            Ok(core) => {
                let is_warned = warning_of_eagerness(&warnings).is_some();
                return Ok(Some(Specialised { core, has_drawn_thresholds, is_warned }));
            }
            Err(Refusal::Internal(error)) => {
                return Err(Fault::new("the core is ill typed", error.summary()));
            }
            Err(_) => {}
        }
    }
    Ok(None)
}

fn departure(
    stage: &str,
    how: &str,
    [lazy, eager]: [&Evaluation; 2],
    found: &Observation,
) -> Fault {
    let Observation { output, ending } = &eager.observation;
    let difference = explain(["the lazy mode", stage], &lazy.observation, found);
    let detail = format!("the eager mode: {ending}, after {} bytes\n{difference}", output.len());
    Fault::new(format!("{stage} {how}"), detail)
}

/// The judgement of a program, with the part of the target that is enough to repeat it.
pub fn judge<'a>(
    case: &HaskellCase,
    trial: Trial,
    target: Target<'a>,
) -> Result<Result<(Judgement, Target<'a>), String>, Error> {
    let examined = match examine(case, trial.for_target(target)) {
        Err(fault) => return Ok(Ok((Judgement::Failed(fault), Target::InProcess))),
        Ok(Err(refusal)) => return Ok(Err(refusal)),
        Ok(Ok(examined)) => examined,
    };
    if trial.with_ghc
        && let [failed @ Judgement::Failed(_)] = &against_ghc(&[(case, &examined.lazy)])?[..]
    {
        return Ok(Ok((failed.clone(), Target::InProcess)));
    }
    for (core, checked) in examined.cores() {
        match target.judge_examined(&Examined::source_for(core, target), &case.input, checked)? {
            (Judgement::Agreed, _) => {}
            other => return Ok(Ok(other)),
        }
    }
    Ok(Ok((examined.judgement(), target)))
}
