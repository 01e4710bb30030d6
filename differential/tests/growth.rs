//! Programs that explode a naive partial evaluator stay right, and their C stays small.

mod common;

use common::{c_of, load, strict};
use lozenge_differential::growth::{FAMILIES, Family};
use lozenge_differential::{
    Bounds, Comparison, Language, Observation, Toolchain, compile_checked, observe_oracle,
};
use lozenge_spec::{Outcome, Source};

fn assert_right(family: &Family, size: i64, toolchains: &[Toolchain]) {
    let program = load(&family.program(size));
    let code = lozenge_compiler::emit_c(&lozenge_compiler::compile(&program).unwrap());
    let executables: Vec<_> =
        toolchains.iter().map(|cc| cc.build_trapped(&code).unwrap()).collect();
    for number in [0, 1, size / 2, size, -5] {
        let (name, input, bounds) = (family.name, number.to_string(), Bounds::default());
        let expected = Observation::new(family.output(size, number).into(), Outcome::Exit);
        assert_eq!(
            observe_oracle(&program, &mut input.as_bytes(), bounds).unwrap(),
            expected,
            "{name}"
        );
        let (_, comparison) =
            compile_checked(&program, input.as_bytes(), &expected, bounds.fuel).unwrap();
        assert_eq!(comparison, Comparison::Agree, "{name}");
        for executable in &executables {
            assert_eq!(
                executable.run(input.as_bytes(), bounds.output, bounds.time).unwrap(),
                expected,
                "{name}"
            );
        }
    }
}

#[test]
fn every_family_is_right_on_both_sides() {
    let toolchain = [strict(None, "0", &[])];
    for family in &FAMILIES {
        // Long enough for functions to be split, and for parameters to go in a struct.
        assert_right(family, if family.name == "chosen_functions" { 140 } else { 600 }, &toolchain);
    }
}

#[test]
fn the_c_grows_in_step_with_the_program() {
    for family in &FAMILIES {
        let (size, most) = if family.name == "chosen_functions" { (100, 4.5) } else { (500, 2.3) };
        let [small, large] = [size, 2 * size].map(|size| c_of(&family.program(size)).len() as f64);
        assert!(large / small <= most, "{}: from {small} to {large} bytes", family.name);
    }
}

/// The bytes of C for one comparison at a type of this many constructors.
fn c_for_constructors(count: usize, compared: &str) -> usize {
    let each = |line: &dyn Fn(usize) -> String| (0..count).map(line).collect::<String>();
    let text = format!(
        "data E = Z{} deriving (Eq, Ord)\nmake :: Int -> E\n{}make _ = Z\n\
         main = readLn >>= \\n -> print ({compared} (make n) (make (2 * n)))",
        each(&|i| format!(" | C{i} Int")),
        each(&|i| format!("make {i} = C{i} {i}\n")),
    );
    let loaded = Language::Haskell.load(Source::new("Main.hs", &text), &mut |_| None);
    let program = lozenge_compiler::compile(&loaded.into_core().unwrap().program).unwrap();
    lozenge_compiler::emit_c(&program).len()
}

#[test]
fn comparisons_grow_in_step_with_the_constructors() {
    for compared in ["(==)", "(<)"] {
        let [small, large] = [100, 200].map(|count| c_for_constructors(count, compared));
        assert!(large < 2 * small && large < 400_000, "{compared}: from {small} to {large} bytes");
    }
}

#[test]
#[ignore = "needs gcc, clang and tcc"]
fn long_programs_build_with_every_compiler() {
    let toolchains = ["gcc", "clang", "tcc"].map(|compiler| strict(Some(compiler), "2", &[]));
    for name in ["long_sequence", "else_chain", "conditional_actions"] {
        assert_right(Family::named(name).unwrap(), 10_000, &toolchains);
    }
    assert_right(Family::named("chosen_functions").unwrap(), 300, &toolchains[2..]);
}
