//! The library under call by need, against what GHC's base does.
//!
//! A program in `tests/lazy` is a table of checks, many of which fail on purpose. Lozenge
//! cannot catch a failure, so the program is started again after each one, at the next check.

mod common;

use common::{event_cases, haskell_corpus};
use lozenge_differential::conform::{Case, Expectation};
use lozenge_differential::ghc::{GhcEnding, GhcProgram, run_in_ghc};
use lozenge_driver::loader::language::module_file;
use lozenge_haskell::Program;
use lozenge_haskell::entities::ValueId;
use lozenge_haskell_interp::{Coverage, Mode, Options, run};
use lozenge_spec::{Outcome, Source};
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

const TABLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/lazy");
/// Too little for any check in `large.hs` to take quadratic time.
const FUEL: Option<u64> = Some(50_000_000);

/// A value's module and name.
type Name = (String, String);

fn read(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn files_in(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> =
        paths.filter(|path| path.extension() == Some(extension.as_ref())).collect();
    paths.sort();
    assert!(!paths.is_empty());
    paths
}

fn check(main: Source, find: lozenge_haskell::Finder) -> Program {
    let checked = lozenge_haskell::check(main, find);
    checked
        .result
        .unwrap_or_else(|error| panic!("{}", checked.sources.render(&error, false, false)))
}

fn check_table(path: &Path) -> Program {
    let source = |path: &Path| Source::new(&path.display().to_string(), &read(path));
    check(source(path), &mut |module| {
        let included = module.strip_prefix(lozenge_haskell::INCLUDE).map(PathBuf::from);
        let path = included.unwrap_or_else(|| Path::new(TABLES).join(format!("{module}.hs")));
        path.exists().then(|| source(&path))
    })
}

fn check_case(case: &Case) -> Program {
    check(case.source(), &mut |module| {
        let wanted = module_file(module);
        let (path, text) = case.modules.iter().find(|(path, _)| *path == wanted)?;
        Some(Source::from_bytes(path, text))
    })
}

/// All that a table writes, with `⊥` for each failure, and the values that it runs.
fn run_table(program: &Program, seed: Option<u64>) -> (String, BTreeSet<Name>) {
    let (mut text, mut ran) = (String::new(), BTreeSet::new());
    loop {
        let last_row = text.rsplit('\n').next().unwrap_or_default();
        let place = format!("{}\n{}\n", text.matches('\n').count(), last_row.matches('|').count());
        let options = Options::new(Mode::Lazy).fuel(FUEL).seed(seed);
        let (output, ended) = run(program, place.as_bytes(), options).unwrap();
        text += std::str::from_utf8(&output).unwrap();
        ran.extend(values_in(program, &ended.coverage));
        match ended.outcome {
            Outcome::Exit => {
                return (text, ran.into_iter().map(|id| name_of(program, id)).collect());
            }
            Outcome::Trap(_) => text += "⊥|",
            other => panic!("{other:?} after {:?}", text.lines().last()),
        }
        assert!(text.len() < 1 << 20, "a failure outside any check: {:?}", &text.lines().next());
    }
}

/// The checks that differ, each with the name of its row.
fn differences(ghc: &str, ours: &str) -> Vec<String> {
    let mut found = Vec::new();
    for (theirs, ours) in ghc.lines().zip(ours.lines()).filter(|(a, b)| a != b) {
        let name = theirs.split_once(": ").map_or(theirs, |(name, _)| name);
        let cells = theirs.split('|').zip(ours.split('|')).enumerate();
        let differing = cells.filter(|(_, (a, b))| a != b).take(3);
        found.extend(differing.map(|(i, (a, b))| format!("{name}, check {i}: GHC {a}, ours {b}")));
    }
    if found.is_empty() && ghc != ours {
        found.push("one has more checks than the other".to_owned());
    }
    found
}

#[track_caller]
fn assert_none(failures: Vec<String>) {
    assert!(failures.is_empty(), "{} failed:\n{}", failures.len(), failures.join("\n"));
}

/// For each table, the checks that differ from GHC's and the values that it runs.
static TABLE_RUNS: LazyLock<Vec<(Vec<String>, BTreeSet<Name>)>> = LazyLock::new(|| {
    let run = |expected: PathBuf| {
        let program = check_table(&expected.with_extension("hs"));
        // Some answers to the library's questions make an append quadratic, so only the tables
        // that are about lists draw them.
        let seed = expected.to_string_lossy().ends_with("lists.out").then_some(1);
        let (text, ran) = run_table(&program, seed);
        (differences(&read(&expected), &text), ran)
    };
    files_in(TABLES.as_ref(), "out").into_par_iter().map(run).collect()
});

#[test]
fn the_lazy_oracle_prints_each_table_as_ghc_does() {
    assert_none(TABLE_RUNS.iter().flat_map(|(differing, _)| differing.clone()).collect());
}

#[test]
fn a_check_that_differs_is_noticed() {
    assert_eq!(differences("f: 1|⊥|\n", "f: 1|2|\n"), ["f, check 1: GHC ⊥, ours 2"]);
    assert_eq!(differences("f: 1|\n", "f: 1|\ng: 2|\n").len(), 1);
}

/// With `LOZENGE_BLESS=1` it writes what GHC prints instead.
#[test]
#[ignore = "needs GHC"]
fn the_tables_expect_what_ghc_prints() {
    let (tables, folder) = (Path::new(TABLES), tempfile::tempdir().unwrap());
    for file in [files_in(tables, "hs"), files_in(&tables.join("ghc"), "hs")].concat() {
        std::fs::copy(&file, folder.path().join(file.file_name().unwrap())).unwrap();
    }
    let expected = files_in(tables, "out");
    let program = |expected: &PathBuf| GhcProgram {
        main: folder.path().join(expected.with_extension("hs").file_name().unwrap()),
        input: b"0\n0\n".to_vec(),
    };
    let runs = run_in_ghc(&expected.iter().map(program).collect::<Vec<_>>()).unwrap();
    let failures = expected.iter().zip(runs).flat_map(|(expected, ghc)| {
        if ghc.ending != GhcEnding::Exit {
            return vec![format!("{}: {:?}", expected.display(), ghc.ending)];
        }
        if std::env::var_os("LOZENGE_BLESS").is_some() {
            std::fs::write(expected, &ghc.output).unwrap();
        }
        differences(&String::from_utf8_lossy(&ghc.output), &read(expected))
    });
    assert_none(failures.collect());
}

/// The library's values that a case runs, if it prints what it should.
fn values_run_by(case: &Case) -> Result<BTreeSet<Name>, String> {
    let program = check_case(case);
    let (output, ended) = run(&program, &case.input, Options::new(Mode::Lazy).fuel(FUEL)).unwrap();
    let output = case.output_for(output);
    let ends_alike = matches!(
        (&case.expectation, &ended.outcome),
        (Expectation::Exit, Outcome::Exit) | (Expectation::Trap(_), Outcome::Trap(_))
    );
    if !ends_alike || Some(&output) != case.output.as_ref() {
        let output = String::from_utf8_lossy(&output);
        return Err(format!("{}: {:?} after\n{output}", case.name, ended.outcome));
    }
    Ok(values_in(&program, &ended.coverage).map(|id| name_of(&program, id)).collect())
}

fn values_in(program: &Program, coverage: &Coverage) -> impl Iterator<Item = ValueId> {
    program.values.since(ValueId(0)).filter(|id| coverage.has_run(program, *id))
}

fn name_of(program: &Program, value: ValueId) -> Name {
    let value = &program.values[value];
    (program.module_names[value.module].to_string(), value.name.to_string())
}

/// Each function and method that the library exports, under the module that defines it. A program
/// that names them all shows which definition each export stands for.
fn exported() -> BTreeSet<Name> {
    let mut exports = lozenge_haskell::library_exports().unwrap();
    let is_constructor = |name: &str| name.starts_with(|c: char| c.is_uppercase() || c == ':');
    // `Lozenge` has the bare `World`, which GHC has not.
    exports.retain(|(module, name)| module != "Lozenge" && !is_constructor(name));
    let modules: BTreeSet<_> = exports.iter().map(|(module, _)| module).collect();
    let mut text = String::from("{-# LANGUAGE NoMonomorphismRestriction #-}\n");
    text.extend(modules.iter().map(|module| format!("import qualified {module}\n")));
    for (i, (module, name)) in exports.iter().enumerate() {
        // A function that takes a `forall` cannot stand alone.
        let argument = if name.starts_with("runST") { " Prelude.undefined" } else { "" };
        text += &format!("export'{i} = ({module}.{name}){argument}\n");
    }
    let program =
        check(Source::new("Main.hs", &(text + "main = Prelude.return ()\n")), &mut |_| None);
    let aliases = program.values.iter().filter(|value| value.name.starts_with("export'"));
    let target = |alias: &lozenge_haskell::entities::Value| {
        let mut calls = program.code(alias.code.unwrap()).uses.calls.iter();
        let global = calls.find_map(|callee| match callee {
            lozenge_haskell::code::Callee::Global(value) => Some(*value),
            _ => None,
        });
        name_of(&program, global.unwrap_or_else(|| panic!("{} names no definition", alias.name)))
    };
    aliases.map(target).collect()
}

fn needs_arena(module: &str) -> bool {
    ["Map", "Set", "IntMap", "IntSet", "Sequence", "Natural"]
        .iter()
        .any(|part| module.split('.').any(|word| word == *part))
        && !module.starts_with("Lozenge")
}

/// The corpus and the tables are held against GHC, so this makes every library function compared with GHC's.
#[test]
fn the_corpus_runs_all_that_the_library_exports() {
    let library = haskell_corpus()
        .0
        .into_iter()
        .filter(|case| ["library", "floats", "everyday"].contains(&case.section()));
    // GHC has no device registers, and a case of the corpus cannot exit with a failure.
    let has_events = |case: &Case| ["registers", "dies"].contains(&&*case.name);
    let events = event_cases().0.into_iter().filter(has_events);
    let runs: Vec<_> =
        library.chain(events).collect::<Vec<_>>().par_iter().map(values_run_by).collect();
    let mut ran: BTreeSet<_> = runs.iter().flatten().flatten().cloned().collect();
    // What only works with an arena has no case in the corpus.
    let by_tables = TABLE_RUNS.iter().flat_map(|(_, ran)| ran);
    ran.extend(by_tables.filter(|(module, _)| needs_arena(module)).cloned());
    let mut failures: Vec<_> = runs.into_iter().filter_map(Result::err).collect();
    failures.extend(exported().difference(&ran).map(|name| format!("{name:?} never runs")));
    assert_none(failures);
}

#[test]
fn a_function_that_is_named_but_not_run_does_not_count() {
    let text = "import Data.List\nmain = print (fst (nub \"aa\", sort \"ba\"))";
    let case = Case {
        name: "unused".to_owned(),
        text: text.into(),
        output: Some(b"\"a\"\n".to_vec()),
        input: Vec::new(),
        expectation: Expectation::Exit,
        ..haskell_corpus().0.swap_remove(0)
    };
    let (exported, ran) = (exported(), values_run_by(&case).unwrap());
    let missing = exported.difference(&ran).filter(|(module, _)| module != "Data.List.NonEmpty");
    let missing: Vec<_> = missing.map(|(_, name)| &**name).collect();
    assert!(missing.contains(&"sort") && !missing.contains(&"nub"));
}
