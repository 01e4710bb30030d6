//! Every case in `corpus/`: in the oracle, in the IR interpreter after each pass, and as C.

mod common;

use common::{UBSAN, event_cases, haskell_corpus, strict};
use libtest_mimic::{Arguments, Failed, Trial};
use lozenge_compiler::haskell::{Core, Refusal};
use lozenge_compiler::{compile_with_cells, limits::DEFAULT_CELLS};
use lozenge_differential::conform::{Case, Expectation, Suite};
use lozenge_differential::{
    Bounds, Comparison, Feature, Features, Observation, Toolchain, compare, compile_checked,
    explain, observe_executable, observe_oracle,
};
use lozenge_spec::syntax::Expr;
use lozenge_spec::{Program, Resource, Source, Verdict};
use std::sync::Arc;

fn main() {
    let own = Arc::new(vec![strict(None, "2", &[])]);
    let sanitized =
        Arc::new(vec![strict(Some("gcc"), "0", UBSAN), strict(Some("clang"), "2", UBSAN)]);
    let mut trials = Vec::new();
    // Haskell makes longer C, which an optimising compiler would take minutes over.
    let quick = Arc::new(vec![strict(None, "0", &[])]);
    for case in haskell_corpus().0 {
        let quick = quick.clone();
        trials.push(Trial::test(format!("haskell/{}", case.name), move || check(&case, &quick)));
    }
    for case in Suite::built_in_with_newer().0.into_iter().chain(event_cases().0) {
        let trial = |suffix: &str, toolchains: &Arc<Vec<Toolchain>>| {
            let (case, toolchains) = (case.clone(), toolchains.clone());
            Trial::test(format!("{}{suffix}", case.name), move || check(&case, &toolchains))
        };
        trials.push(trial("", &own));
        if !case.is_rejected() {
            trials.push(trial(" under UBSan", &sanitized).with_ignored_flag(true));
        }
    }
    trials.push(Trial::test("a wrong expectation fails", move || wrong_expectations_fail(&own)));
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn check(case: &Case, toolchains: &[Toolchain]) -> Result<(), Failed> {
    let loaded = case.load();
    let Core { syntax, program } = match (&loaded.result, &case.expectation) {
        (Ok(_), Expectation::Reject(_)) => return Err("it was accepted".into()),
        (Ok(core), _) => core,
        (Err(refusal), expectation) => {
            let error = refusal.diagnostic();
            let is_wanted = matches!(refusal, Refusal::Program(_))
                && error.verdict() == Verdict::Rejected
                && matches!(expectation, Expectation::Reject(title)
                    if title.iter().all(|part| error.title().contains(part)));
            return if is_wanted { Ok(()) } else { Err(loaded.render(error, false, false).into()) };
        }
    };
    // A back end must not be given what it has not asked for. Tables can be written without
    // it, and messages left out.
    let is_untagged = |one: &Feature| {
        !case.features().has(*one) && ![Feature::Tables, Feature::Messages].contains(one)
    };
    let newer = Features::of(syntax).shared_with(Features::NEWER);
    if let Some(feature) = newer.iter().find(is_untagged) {
        return Err(format!("it needs a line `-- needs: {}`", feature.name()).into());
    }
    let bounds = Bounds::default();
    let oracle = observe_oracle(program, &mut case.input.as_slice(), bounds)?;
    let output = case.output_for(oracle.output.clone());
    if !case.expectation.allows(&oracle.ending) || Some(&output) != case.output.as_ref() {
        let expected =
            Observation { output: case.output.clone().unwrap_or_default(), ..oracle.clone() };
        let difference = explain(["expected output", "oracle"], &expected, &oracle);
        return Err(format!("expected {:?}\n{difference}", case.expectation).into());
    }
    if case.may_run_out_of().is_some() || case.cells() != DEFAULT_CELLS {
        return check_limits(case, program, &oracle, toolchains);
    }
    check_printing(case, syntax, &oracle)?;

    let (residual, comparison) = compile_checked(program, &case.input, &oracle, bounds.fuel)?;
    assert_eq!(comparison, Comparison::Agree);
    let code = lozenge_compiler::emit_c(&residual.traced());
    for toolchain in toolchains {
        let executable = toolchain.build_trapped(&code)?;
        let compiled = observe_executable(&executable, &case.input, &oracle, bounds.time)?;
        if compare(&oracle, &compiled) != Comparison::Agree {
            return Err(explain(["oracle", "compiled"], &oracle, &compiled).into());
        }
    }
    Ok(())
}

/// The C runs out of just what the case says. These runs are too long to repeat after each pass.
fn check_limits(
    case: &Case,
    program: &Program,
    oracle: &Observation,
    toolchains: &[Toolchain],
) -> Result<(), Failed> {
    let code = lozenge_compiler::emit_c(&compile_with_cells(program, case.cells(), |_, _| {})?);
    // The heap trap gives a program so much stack that it need not run out.
    let expected = case.cut_short().filter(|_| case.may_run_out_of() == Some(Resource::Cells));
    let expected = expected.as_ref().unwrap_or(oracle);
    for toolchain in toolchains {
        let executable = toolchain.build_trapped(&code)?;
        let compiled =
            observe_executable(&executable, &case.input, oracle, Bounds::default().time)?;
        if compiled != *expected && Some(&compiled) != case.cut_short().as_ref() {
            return Err(explain(["expected", "compiled"], expected, &compiled).into());
        }
    }
    Ok(())
}

/// The printed program parses back, prints the same again, and means the same.
fn check_printing(case: &Case, syntax: &Expr, oracle: &Observation) -> Result<(), Failed> {
    let printed = lozenge_spec::print(syntax);
    let again = lozenge_spec::parse(&Source::new("printed", &printed))?;
    assert_eq!(lozenge_spec::print(&again), printed);
    let program = lozenge_spec::check(&again)?;
    assert_eq!(&observe_oracle(&program, &mut case.input.as_slice(), Bounds::default())?, oracle);
    Ok(())
}

fn wrong_expectations_fail(toolchains: &[Toolchain]) -> Result<(), Failed> {
    let passes = |text: &str, output: &str, expectation| {
        let (name, input, output) = ("case".to_owned(), Vec::new(), Some(output.into()));
        let (language, modules) = (Default::default(), Vec::new());
        check(
            &Case { name, text: text.into(), language, modules, input, output, expectation },
            toolchains,
        )
        .is_ok()
    };
    let (prints, traps) = ("λ w. #printInt[1, w]", "λ w. #printInt[#div[1, 0], w]");
    assert!(passes(prints, "1\n", Expectation::Exit));
    assert!(!passes(prints, "2\n", Expectation::Exit));
    assert!(!passes(prints, "1\n", Expectation::Trap(None)));
    assert!(!passes(prints, "", Expectation::Reject(None)));
    assert!(!passes(traps, "", Expectation::Exit));
    assert!(!passes(traps, "", Expectation::Trap(Some("overflow".into()))));
    assert!(!passes("3", "", Expectation::Exit));
    assert!(!passes("3", "", Expectation::Reject(Some("linear".into()))));
    Ok(())
}
