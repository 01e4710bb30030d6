//! The Haskell oracle against the corpus, the specialiser and GHC.

mod common;

use common::{event_cases, haskell_corpus, strict};
use lozenge_compiler::haskell::{Thresholds, to_core};
use lozenge_differential::conform::{Case, Expectation};
use lozenge_differential::fuzz::{Campaign, Shard, State};
use lozenge_differential::haskell::{
    HaskellCase, HaskellReport, Relation, Trial, diff, evaluate, examine, relate,
};
use lozenge_differential::judge::{Configuration, Target};
use lozenge_differential::{Bounds, Ending, Language, Observation, explain};
use lozenge_haskell_interp::{Mode, Options};
use lozenge_spec::{Outcome, Trap};
use rayon::prelude::*;

/// A few cases take far longer than this, and are compared as far as it goes.
const CORPUS_FUEL: u64 = 400_000;

fn as_haskell(case: &Case) -> HaskellCase {
    let text = |bytes: &[u8]| lozenge_spec::Source::from_bytes("", bytes).text().to_owned();
    let module = |(path, bytes): &(String, Vec<u8>)| {
        let module = path.strip_suffix(".hs").map(|path| path.replace('/', "."));
        (module.unwrap_or(format!("{}{path}", lozenge_haskell::INCLUDE)), text(bytes))
    };
    let modules = case.modules.iter().map(module).collect();
    HaskellCase { main: text(&case.text), modules, input: case.input.clone() }
}

/// The corpus test holds the compiled program to the same expectation.
fn relation_of(case: &Case, seed: u64) -> Result<Relation, String> {
    let program = as_haskell(case).check().result.map_err(|error| error.summary())?;
    let run = |mode, seed| {
        let options = Options::new(mode).fuel(Some(CORPUS_FUEL)).seed(seed);
        let evaluation = evaluate(&program, &mut &case.input[..], options, usize::MAX);
        let seen = evaluation.map_err(|failure| failure.to_string())?.observation;
        Ok::<_, String>(Observation { output: case.output_for(seen.output), ..seen })
    };
    let (lazy, eager) = (run(Mode::Lazy, None)?, run(Mode::Eager, Some(seed))?);
    let outcome = match case.expectation {
        Expectation::Exit => Outcome::Exit,
        _ => Outcome::Trap(Trap::Overflow),
    };
    let expected = Observation::new(case.output.clone().unwrap_or_default(), outcome);
    for (name, found) in [("the expectation", &expected), ("the eager mode", &eager)] {
        if let Relation::Departs(how) = relate(&lazy, &eager, found) {
            return Err(format!(
                "{name} {how}\n{}",
                explain(["the lazy mode", name], &lazy, found)
            ));
        }
    }
    Ok(relate(&lazy, &eager, &expected))
}

#[test]
fn the_corpus_has_the_property() {
    let mut cases = haskell_corpus().0;
    cases.extend(event_cases().0.into_iter().filter(|case| case.language == Language::Haskell));
    cases.retain(|case| !case.is_rejected());
    let relations: Vec<_> =
        cases.par_iter().enumerate().map(|(i, case)| relation_of(case, i as u64)).collect();
    let wrong = cases.iter().zip(&relations).filter(|(case, relation)| match relation {
        Ok(Relation::EarlyEnd) => case.section() != "differences",
        Ok(_) => case.section() == "differences",
        Err(_) => true,
    });
    let wrong: Vec<_> =
        wrong.map(|(case, relation)| format!("{}: {relation:?}", case.name)).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    let cut_short = relations.iter().filter(|relation| **relation == Ok(Relation::SoFar)).count();
    assert!(cut_short * 10 < cases.len(), "{cut_short} ran out of fuel");
}

/// `diff` of one program, with the core of another.
fn diff_against(text: &str, other: &str) -> HaskellReport {
    let check = |text: &str| {
        HaskellCase { main: text.to_owned(), ..Default::default() }.check().result.ok().unwrap()
    };
    let core = to_core(&check(other), &Thresholds::default(), &mut Vec::new()).ok().unwrap();
    let bounds = Bounds { fuel: 100_000, ..Bounds::default() };
    diff(
        (&check(text), &core.program, &[]),
        (&[], &mut &b"5 6"[..]),
        &strict(None, "0", &[]),
        bounds,
        16,
    )
    .unwrap()
}

#[test]
fn a_wrong_specialiser_is_noticed() {
    let (prints, traps) = ("main = print 1", "main = print 1 >> undefined");
    assert_eq!(diff_against(prints, prints).relation, Relation::Agree);
    for (text, other) in [(prints, "main = print 2"), (prints, traps), (traps, prints)] {
        let report = diff_against(text, other);
        assert!(matches!(report.relation, Relation::Departs(_)), "{text} as {other}");
    }
    let import = "foreign import ccall f :: Int -> Int\nmain = ";
    let [one, two] = [1, 2].map(|n| format!("{import}print {n} >> print (f 1)"));
    assert!(matches!(diff_against(&one, &two).relation, Relation::Departs(_)));
}

#[test]
fn the_time_of_a_pure_call_is_left_open() {
    let import = "foreign import ccall f :: Int -> Int\nmain = ";
    let report = diff_against(
        &format!("{import}let x = f 1 in print 0 >> print x"),
        &format!("{import}let !x = f 1 in print 0 >> print x"),
    );
    assert_eq!((report.relation, report.pure_call.as_deref()), (Relation::Agree, Some("f")));
}

#[test]
fn an_early_loop_is_an_early_end() {
    let spin = "spin :: Int -> Int\nspin n = spin (n + 1)\nsecond _ y = y\nmain = ";
    let report =
        diff_against(&format!("{spin}print (second (spin 0) 1)"), &format!("{spin}print (spin 0)"));
    assert_eq!(report.lazy.ending, Ending::Outcome(Outcome::Exit));
    assert_eq!(report.cause.unwrap(), "Main.hs:4:22: an argument, `(spin 0)`, was evaluated early");
}

#[test]
fn a_core_that_is_slow_does_not_hang() {
    // Under this seed's thresholds each append finds its left side again for every element.
    let main = "main = print (a 5)\na 0 = \"abc\"\na n = a (n - 1) ++ a (n `div` 2)".to_owned();
    let mut trial = Trial::default();
    trial.seed = Some(2_416_760_081_469_823);
    let examined = examine(&HaskellCase { main, ..Default::default() }, trial);
    assert_eq!(examined.err(), None);
}

#[test]
fn a_lazy_cell_that_was_moved_is_not_taken_for_a_number() {
    let main = include_str!("findings/moved_lazy_cell.hs").to_owned();
    let case = HaskellCase { main, ..Default::default() };
    // The thresholds of about one seed in fifty move it.
    (0..300u64).into_par_iter().for_each(|seed| {
        let mut trial = Trial::default();
        trial.seed = Some(seed);
        assert_eq!(examine(&case, trial).unwrap().unwrap().relation, Relation::Agree, "{seed}");
    });
}

#[test]
fn a_generated_module_has_the_superclass_that_it_derives_from() {
    let case = lozenge_differential::surface::generate_haskell_case(6_733_623_133_720_464);
    assert_eq!(case.check().result.err().map(|error| error.summary()), None);
}

#[track_caller]
fn campaign(target: Target, with_ghc: bool, seed: u64, count: u64) -> State {
    let folder = tempfile::tempdir().unwrap();
    let campaign = Campaign {
        settings: Default::default(),
        target,
        target_flags: Vec::new(),
        count: Some(count),
        time: None,
        jobs: 0,
        stop_at_first: true,
        reduce: true,
        folder: folder.path(),
        keeps_state: false,
    };
    let state = campaign.start_haskell(with_ghc, Some(seed), Shard::WHOLE, 0).unwrap();
    let state = campaign.run(state, |_| {}).unwrap();
    if let Some(finding) = state.findings.first() {
        panic!("{}\n{}\n{}", finding.signature, finding.program, finding.detail);
    }
    assert!(state.tally.agreed * 4 > count * 3, "{}", state.summary());
    state
}

#[test]
fn generated_programs_have_the_property() {
    let state = campaign(Target::InProcess, false, 1, 1000);
    let haskell = state.haskell().unwrap();
    assert!(haskell.ended_early > 0 && haskell.refused > 0 && haskell.with_drawn_thresholds > 400);
}

#[test]
fn generated_programs_have_the_property_as_c() {
    let toolchain = strict(None, "0", &[]);
    campaign(Target::C(&[Configuration { name: "cc".into(), toolchain }]), false, 2, 100);
}

#[test]
#[ignore = "needs GHC"]
fn the_lazy_mode_does_what_ghc_does() {
    assert!(campaign(Target::InProcess, true, 3, 600).haskell().unwrap().agreed_with_ghc > 550);
}
