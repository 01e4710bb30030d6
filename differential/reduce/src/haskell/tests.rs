use super::{print, read, reduce_haskell};
use lozenge_driver::{HaskellCase, Language};
use lozenge_generate_haskell::generate_haskell_case;
use lozenge_judge::{Bounds, observe_oracle};
use lozenge_spec::Source;

fn case(main: &str, modules: &[(&str, &str)], input: &str) -> HaskellCase {
    let modules = modules.iter().map(|(name, text)| (name.to_string(), text.to_string()));
    HaskellCase { main: main.to_owned(), modules: modules.collect(), input: input.into() }
}

/// What it writes, if it compiles.
fn output(case: &HaskellCase) -> Option<String> {
    let loaded = Language::Haskell.load(Source::new("Main.hs", &case.main), &mut |wanted| {
        let (name, text) = case.modules.iter().find(|(name, _)| name == wanted)?;
        Some(Source::new(name, text))
    });
    let (core, bounds) = (loaded.into_core().ok()?, Bounds { fuel: 100_000, ..Bounds::default() });
    let run = observe_oracle(&core.program, &mut &case.input[..], bounds).ok()?;
    Some(String::from_utf8_lossy(&run.output).into_owned())
}

fn reprinted(case: &HaskellCase) -> Option<HaskellCase> {
    Some(print::case(&read::program(case)?, &case.input))
}

#[test]
fn printing_keeps_the_meaning_of_generated_programs() {
    for case in (0..20).map(generate_haskell_case) {
        let printed = reprinted(&case).unwrap();
        assert_eq!(output(&printed), output(&case), "{}", printed.main);
    }
}

#[test]
fn printing_keeps_the_tree_of_every_program_in_the_corpus() {
    let mut folders = vec![std::path::PathBuf::from(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../corpus/haskell"
    ))];
    let (mut count, mut changed) = (0, Vec::new());
    while let Some(folder) = folders.pop() {
        for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|extension| extension == "hs")
                && let Ok(text) = std::fs::read_to_string(&path)
                && let Some(tree) = read::program(&case(&text, &[], ""))
            {
                let printed = print::case(&tree, &[]);
                if read::program(&printed) != Some(tree) {
                    changed.push(format!("{path:?}:\n{}", printed.main));
                }
                count += 1;
            }
        }
    }
    assert!(count > 100 && changed.is_empty(), "{}", changed.join("\n"));
}

#[test]
fn modules_are_merged_and_definitions_inlined() {
    let main = "import qualified Sub.C as C\nimport A (twice)\n\
        main :: IO ()\nmain = do\n  m <- readLn :: IO Int\n  n <- readLn :: IO Int\n  \
        print (twice (+ m) 3) -- unwanted\n  print (C.area (C.Box n 7 True))\n";
    let a = "module A where\ntwice :: (a -> a) -> a -> a\ntwice f = f . f\n";
    let c = "module Sub.C (Shape (..), area) where\n\
        data Shape = Dot | Box Int Int Bool deriving (Eq, Show)\n\
        area Dot = 0\narea (Box w h _) | w > 0 = w * h\n                | otherwise = 0\n";
    let start = case(main, &[("A", a), ("Sub.C", c)], "100\n6\n");
    let reduced = reduce_haskell(&start, &mut |case| {
        assert!(case.check().result.unwrap().entry.is_some());
        output(case).is_some_and(|output| output.ends_with("42\n"))
    });
    assert_eq!(reduced, case("main = print (6 * 7)\n", &[], ""));
}

#[test]
fn what_depends_on_a_comment_is_shrunk_as_text() {
    let start = case("f = 1 -- spare\ng = 2\nmain = print f {- wanted -}\n", &[], "3\n");
    let reduced = reduce_haskell(&start, &mut |case| case.main.contains("wanted"));
    assert_eq!(reduced, case("f = 1\nmain = print f {- wanted -}\n", &[], ""));
}

#[test]
fn input_that_is_needed_is_shrunk() {
    let start = case("main = getLine >> readLn >>= \\n -> print (n > 5)\n", &[], "abc\n900\n7\n");
    let is_interesting = |case: &HaskellCase| {
        case.main.contains("> 5")
            && case.main.contains("getLine")
            && case.main.contains("readLn")
            && output(case).is_some_and(|output| output == "True\n")
    };
    assert_eq!(reduce_haskell(&start, &mut |case| is_interesting(case)).input, b"\n6\n");
}

/// Each stands for a fault that needs one construct to run.
const PREDICATES: [fn(&HaskellCase) -> bool; 4] = [
    |case| output(case).is_some_and(|output| output.contains('-')),
    |case| case.main.contains("case") && output(case).is_some_and(|output| output.contains('3')),
    |case| {
        case.main.contains("let") && output(case).is_some_and(|output| output.lines().count() > 1)
    },
    |case| {
        let other = HaskellCase { input: b"1\n2\n3\n4\n".to_vec(), ..case.clone() };
        output(case)
            .is_some_and(|own| !own.is_empty() && output(&other).is_some_and(|its| its != own))
    },
];

/// The lines that are left, and the calls of the predicate.
fn reduce_generated(seed: u64, predicate: fn(&HaskellCase) -> bool) -> Option<(usize, usize)> {
    let (start, mut calls) = (Some(generate_haskell_case(seed)).filter(predicate)?, 0);
    let reduced = reduce_haskell(&start, &mut |case| {
        calls += 1;
        predicate(case)
    });
    assert!(predicate(&reduced));
    Some((reduced.lines(), calls))
}

#[test]
fn findings_end_under_ten_lines() {
    for (first, predicate) in (0..).step_by(100).zip(PREDICATES) {
        let (lines, calls) = (first..).find_map(|seed| reduce_generated(seed, predicate)).unwrap();
        assert!(lines < 10 && calls < 3000, "from seed {first}: {lines} lines, {calls} calls");
    }
}
