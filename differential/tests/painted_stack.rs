//! The stack bound against the stack that programs really use.
#![cfg(target_arch = "x86_64")]

mod common;

use common::{haskell_corpus, load, strict};
use lozenge_compiler::ir::FunctionId;
use lozenge_compiler::{Environment, compile, emit_c_with};
use lozenge_differential::conform::Suite;
use lozenge_differential::generate::{Generated, Settings};
use lozenge_differential::stack::{Depth, measure};
use lozenge_differential::{Bounds, observe_oracle};
use lozenge_spec::Program;
use rayon::iter::{IntoParallelIterator, ParallelIterator};
use std::fs::File;
use std::process::Command;
use tempfile::TempDir;

/// A C compiler and its optimisation level.
type Build = (&'static str, &'static str);

const BUILDS: [Build; 7] = [
    ("gcc", "2"),
    ("clang", "2"),
    ("gcc", "0"),
    ("gcc", "s"),
    ("clang", "0"),
    ("gcc", "3"),
    ("clang", "s"),
];

/// What each hook in `painted_stack.c` takes: its return address.
const HOOK: u64 = 8;

#[derive(Debug)]
struct Trial {
    /// With the hooks.
    bound: u64,
    used: u64,
}

impl Trial {
    fn is_sound(&self) -> bool {
        self.used <= self.bound
    }
}

struct Painter(TempDir);

impl Painter {
    fn new() -> Painter {
        let folder = TempDir::new().unwrap();
        let source = concat!(env!("CARGO_MANIFEST_DIR"), "/c/painted_stack.c");
        let flags = ["-O2", "-fno-builtin", "-fno-stack-protector", "-c", source];
        assert!(Command::new("cc").args(flags).current_dir(&folder).status().unwrap().success());
        Painter(folder)
    }

    /// `None` if the program has no bound, or does not end. What runs is `edit` of its C, built as
    /// a user would build it: with none of the flags that measuring adds.
    fn trial(
        &self,
        program: &Program,
        mut input: &[u8],
        (compiler, level): Build,
        edit: fn(String) -> String,
    ) -> Option<Trial> {
        let residual = compile(program).ok()?;
        if !residual.recursions_from(FunctionId(0)).is_empty() {
            return None;
        }
        let folder = TempDir::new().unwrap();
        let (input_file, built) = (folder.path().join("input"), folder.path().join("built"));
        std::fs::write(&input_file, input).unwrap();
        let bounds = Bounds { fuel: 300_000, ..Bounds::default() };
        let oracle = observe_oracle(program, &mut input, bounds).unwrap();
        if !oracle.ending.is_final() {
            return None;
        }
        let toolchain = strict(Some(compiler), level, &[]);
        let measured = measure(&residual, Environment::Freestanding, &toolchain).unwrap();
        let Depth::Bounded(bound) = &measured.entries[0].depth else { panic!("it has a bound") };

        let painter = self.0.path().join("painted_stack.o");
        let toolchain = strict(Some(compiler), level, &["-ffreestanding", painter.to_str()?]);
        toolchain.build(&edit(emit_c_with(&residual, Environment::Freestanding)), &built).unwrap();
        let run = run(Command::new(built).stdin(File::open(input_file).unwrap()));
        assert!(run.status.success() && run.stdout == oracle.output, "{run:?}");
        Some(Trial {
            bound: bound.unseen.values().map(|depth| depth + HOOK).fold(bound.bytes, u64::max),
            used: String::from_utf8(run.stderr).unwrap().parse().unwrap(),
        })
    }
}

/// A file that was just written is busy while a child of another thread still has it open.
fn run(command: &mut Command) -> std::process::Output {
    loop {
        match command.output() {
            Err(error) if error.kind() == std::io::ErrorKind::ExecutableFileBusy => {}
            finished => return finished.unwrap(),
        }
    }
}

#[test]
#[ignore = "runs gcc and clang 500 times"]
fn the_bound_is_never_passed_and_is_close() {
    let painter = Painter::new();
    let cases = Suite::built_in().0.into_iter().step_by(4);
    let cases: Vec<_> = cases.chain(haskell_corpus().0.into_iter().step_by(16)).collect();
    let trial = |i: usize| {
        let (name, program, input) = match cases.get(i) {
            Some(case) => (case.name.clone(), case.load().result.ok()?.program, case.input.clone()),
            None => {
                let seed = (i - cases.len()) as u64;
                let Generated { program, input } = Generated::from_seed(seed, Settings::default());
                (format!("seed {seed}"), lozenge_spec::check(&program).unwrap(), input)
            }
        };
        let build = BUILDS[i % BUILDS.len()];
        let trial = painter.trial(&program, &input, build, |code| code)?;
        assert!(trial.is_sound(), "{name} with {build:?}: {trial:?}");
        Some(trial.bound as f64 / trial.used as f64)
    };
    let mut ratios: Vec<_> = (0..cases.len() + 150).into_par_iter().filter_map(trial).collect();
    ratios.sort_by(f64::total_cmp);
    let count = ratios.len();
    let [median, ninth_decile, worst] = [count / 2, count * 9 / 10, count - 1].map(|i| ratios[i]);
    println!("{count} programs: median {median:.2}, 90% {ninth_decile:.2}, worst {worst:.2}");
    assert!(count >= 200 && median <= 1.25);
}

/// clang leaves pushed arguments out of a frame's size.
#[test]
#[ignore = "needs gcc and clang"]
fn the_bound_holds_for_a_call_with_many_arguments() {
    let each = |part: fn(usize) -> String| (0..24).map(part).collect::<String>();
    let text = format!(
        "λ w. {} let rec go : Int -> Int -> Int = λ n. λ s. \
           if n < 1 then s else go (n - 1) ({} s); \
         #printInt[go x1 (go x0 x2) + go x3 x4, w]",
        each(|i| format!("let 1 (w, x{i}) = #readInt[w]; ")),
        each(|i| format!("#xor[s + n, x{i}] * x{i} + ")),
    );
    let (painter, input) = (Painter::new(), each(|i| format!("{} ", i + 3)));
    // With an export, the functions have other names.
    for export in ["", "let _ = #export[\"void other(void)\", λ w. w];"] {
        let program = load(&format!("{export} {text}"));
        for build in BUILDS {
            let trial = painter.trial(&program, input.as_bytes(), build, |code| code).unwrap();
            assert!(trial.is_sound(), "{export} {build:?}: {trial:?}");
        }
    }
}

#[test]
fn painting_finds_a_frame_that_was_not_measured() {
    const ENTRY: &str = "void lozenge_main(void) {";
    let (painter, program) = (Painter::new(), load("λ w. #printInt[1, w]"));
    let is_sound = |edit| painter.trial(&program, b"", ("cc", "0"), edit).unwrap().is_sound();
    assert!(is_sound(|code| code));
    assert!(!is_sound(
        |code| code.replace(ENTRY, &format!("{ENTRY} volatile char more[32] = {{1}}; (void)more;"))
    ));
}
