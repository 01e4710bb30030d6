//! Untraced programs beside a driver in C.

use lozenge_compiler::{Environment, compile, emit_c_with, ir};
use lozenge_differential::driver::{Driven, can_drive};
use lozenge_differential::generate::{Generated, Settings};
use lozenge_differential::{Ending, Observation, Toolchain, ToolchainOptions};
use lozenge_spec::{Program, Source};
use std::time::Duration;

fn oracle(program: &Program, input: &[u8]) -> Observation {
    let run = lozenge_reference_interp::run(program, input, Some(10_000)).unwrap();
    Observation::new(run.output, run.outcome)
}

fn driven(
    code: &str,
    residual: &ir::Program,
    environment: Environment,
    input: &[u8],
    oracle: &Observation,
) -> Observation {
    let toolchain = Toolchain::find(&ToolchainOptions::strict(None, "0", &[])).unwrap();
    let built = Driven::build(&toolchain, code, Some(residual), environment);
    built
        .unwrap_or_else(|error| panic!("{error}"))
        .observe(input, oracle, Duration::from_secs(60))
        .unwrap()
}

#[test]
fn most_linked_programs_can_be_driven_and_agree_with_the_oracle() {
    let (mut drivable, mut returns) = (0, 0);
    for seed in 0..200 {
        let generated = Generated::linked_from_seed(seed, Settings::default());
        let source = Source::new("linked.core", &lozenge_spec::print(&generated.program));
        let program = lozenge_spec::load(&source)
            .unwrap_or_else(|error| panic!("{}", error.render(&source, false)));
        let (expected, residual) = (oracle(&program, &generated.input), compile(&program).unwrap());
        if !can_drive(&residual, &generated.input, &expected) {
            continue;
        }
        drivable += 1;
        returns += String::from_utf8_lossy(&expected.output).matches("return ").count();
        if drivable <= 12 {
            let environment = [Environment::Hosted, Environment::Freestanding][drivable % 2];
            let code = emit_c_with(&residual, environment);
            let found = driven(&code, &residual, environment, &generated.input, &expected);
            assert_eq!(found, expected, "{generated:?}");
        }
    }
    assert!(drivable >= 180 && returns >= 600, "{drivable} programs, {returns} returns");
}

#[test]
fn the_driver_sees_what_a_traced_build_cannot() {
    let text = r#"
        let e = #export["int16_t exported(int16_t)", λ x. λ w.
          let 1 w = #call["void device(int16_t)", x, #printInt[x, w]];
          (#printInt[1, w], #div[100i16, x])];
        unit"#;
    let program = lozenge_spec::load(&Source::new("library.core", text)).unwrap();
    let (input, residual) = (b"0 -7 0 0", compile(&program).unwrap());
    let (expected, code) = (oracle(&program, input), emit_c_with(&residual, Environment::Hosted));
    let run = |code: &str| driven(code, &residual, Environment::Hosted, input, &expected);
    assert_eq!(run(&code), expected);
    for (right, wrong) in [
        ("(int16_t)a0", "(uint8_t)a0"),
        ("bool had = lz_give_up_output();", "bool had = false;"),
        ("  return result;\n}", "  return 0;\n}"),
    ] {
        assert!(code.contains(right), "{right}");
        assert_ne!(run(&code.replace(right, wrong)).output, expected.output, "{wrong}");
    }
    let unflushed =
        code.replace("#define lz_flush_stdio() (void)", "#define lz_flush_stdio() (void)0 // ");
    assert!(matches!(run(&unflushed).ending, Ending::Crash(_)));
}
