//! Puts one program through all that a campaign would, and tests the candidates of its reduction.

use lozenge_compiler::ir;
use lozenge_driver::Error;
use lozenge_judge::backend::judge_rejection;
use lozenge_judge::haskell::{self, Trial};
use lozenge_judge::property::of_ir::ExaminedIr;
use lozenge_judge::property::{FUEL, Fault, Judgement, Target, examine_with_seed};
use lozenge_judge::triage::{Notation, SignaturePattern, Specimen};
use lozenge_reduce::Test;

/// How programs are judged.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Examiner<'a> {
    pub target: Target<'a>,
    /// Steps of the oracle.
    pub fuel: u64,
    /// Whether Haskell is compared with GHC too.
    pub with_ghc: bool,
    /// Whether Haskell is compiled for an arena.
    pub with_arena: bool,
    /// Whether a back end is given the core programs that it must reject.
    pub tests_rejection: bool,
    pub pattern: Option<&'a SignaturePattern>,
    /// Whether a core program that does not end in the oracle is passed over.
    must_end: bool,
}

#[non_exhaustive]
pub struct Verdict<'a> {
    pub judgement: Judgement,
    /// The part of the target that is enough to repeat the judgement.
    pub target: Target<'a>,
    /// Those of the core oracle, if its run ended.
    steps: Option<u64>,
}

impl Verdict<'_> {
    pub fn fault(&self) -> Option<&Fault> {
        if let Judgement::Failed(fault) = &self.judgement { Some(fault) } else { None }
    }
}

impl<'a> Examiner<'a> {
    pub fn new(target: Target<'a>) -> Examiner<'a> {
        let (with_ghc, with_arena, tests_rejection, must_end) = Default::default();
        Examiner {
            target,
            fuel: FUEL,
            with_ghc,
            with_arena,
            tests_rejection,
            pattern: None,
            must_end,
        }
    }

    /// `Err` inside is the checker's refusal, as text.
    pub fn judge(&self, specimen: &Specimen) -> Result<Result<Verdict<'a>, String>, Error> {
        let mut verdict = match specimen.notation {
            Notation::Core => self.judge_core(specimen)?,
            Notation::Haskell => {
                let mut trial = Trial::default();
                (trial.seed, trial.fuel, trial.with_ghc) =
                    (specimen.seed, self.fuel, self.with_ghc);
                trial.with_arena = self.with_arena;
                haskell::judge(&specimen.haskell(), trial, self.target)?
                    .map(|(judgement, target)| Verdict { judgement, target, steps: None })
            }
            Notation::Ir => self.judge_ir(specimen)?,
        };
        if let (Ok(Verdict { judgement: Judgement::Failed(fault), .. }), Some(pattern)) =
            (&mut verdict, self.pattern)
        {
            pattern.rename(fault);
        }
        Ok(verdict)
    }

    fn judge_core(&self, specimen: &Specimen) -> Result<Result<Verdict<'a>, String>, Error> {
        let (source, input, mut steps) = (specimen.source(), &specimen.input, 0);
        let seed = specimen.seed.filter(|_| !matches!(self.target, Target::Backend(..)));
        let examined = examine_with_seed(&source, input, self.fuel, seed, |_| steps += 1);
        let mut steps = Some(steps).filter(|steps| *steps < self.fuel);
        let (judgement, target) = match (examined, self.target) {
            (Err(fault), _) => (Judgement::Failed(fault), Target::InProcess),
            (Ok(Err(rejection)), Target::Backend(harness, _)) if self.tests_rejection => {
                steps = None;
                (judge_rejection(harness, specimen, &rejection)?, self.target)
            }
            (Ok(Err(rejection)), _) => return Ok(Err(rejection.render(&source, false))),
            (Ok(Ok(examined)), target) if self.must_end && !examined.oracle.ending.is_final() => {
                (Judgement::Inconclusive, target)
            }
            (Ok(Ok(examined)), Target::Backend(..)) => {
                self.target.judge_examined(&source, input, &examined)?
            }
            (Ok(Ok(examined)), own) => {
                own.judge_own(examined.judgement(), examined.expected(input, seed))?
            }
        };
        Ok(Ok(Verdict { judgement, target, steps }))
    }

    fn judge_ir(&self, specimen: &Specimen) -> Result<Result<Verdict<'a>, String>, Error> {
        if let Target::Backend(..) = self.target {
            return Err(Error::Usage(
                "a back end or a transform is judged on core or Haskell, and this program is IR"
                    .to_owned(),
            ));
        }
        let (source, input) = (specimen.source(), &specimen.input);
        let program = match ir::from_json(&source) {
            Ok(program) => program,
            Err(error) => return Ok(Err(error.render(&source, false))),
        };
        let mut steps = None;
        let examined =
            ExaminedIr::of(&program, input, self.fuel, specimen.seed, |fuel| steps = Some(fuel));
        let (judgement, target) = match examined {
            Err(fault) => (Judgement::Failed(fault), Target::InProcess),
            Ok(Err(misuse)) => return Ok(Err(format!("error: {misuse}"))),
            Ok(Ok(examined)) if self.must_end && !examined.reference.ending.is_final() => {
                (Judgement::Inconclusive, self.target)
            }
            Ok(Ok(examined)) => {
                self.target.judge_own(examined.judgement(), examined.expected(input))?
            }
        };
        Ok(Ok(Verdict { judgement, target, steps }))
    }

    /// If `specimen` fails, its fault, and the cheapest examiner that finds that fault. Edits often
    /// make a loop endless, so that examiner has little more fuel than the fault needs.
    pub fn narrowed_to(&self, specimen: &Specimen) -> Result<Option<(Fault, Self)>, Error> {
        let Ok(Verdict { judgement: Judgement::Failed(fault), target, steps }) =
            self.judge(specimen)?
        else {
            return Ok(None);
        };
        let is_of_ghc = fault.signature.contains("GHC") || self.pattern.is_some();
        let narrow = Examiner { target, with_ghc: self.with_ghc && is_of_ghc, ..*self };
        let narrow = match (steps, specimen.notation) {
            (Some(steps), _) => {
                Examiner { fuel: self.fuel.min(4 * steps + 1000), must_end: true, ..narrow }
            }
            (None, Notation::Haskell) if self.fuel > haskell::FUEL => {
                let brief = Examiner { fuel: haskell::FUEL, ..narrow };
                if brief.fails_with(&fault.signature, specimen)? { brief } else { narrow }
            }
            _ => narrow,
        };
        Ok(Some((fault, narrow)))
    }

    pub fn fails_with(&self, signature: &str, specimen: &Specimen) -> Result<bool, Error> {
        let verdict = self.judge(specimen)?.ok();
        Ok(verdict.as_ref().and_then(Verdict::fault).is_some_and(|it| it.signature == signature))
    }

    /// The test of a reduction that keeps `signature`.
    pub fn keeping(self, signature: &'a str) -> Box<Test<'a>> {
        Box::new(move |candidate| self.fails_with(signature, candidate))
    }
}
