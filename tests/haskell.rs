//! Haskell programs through the command line.

mod common;

use common::Folder;

const ADDER: &str =
    "main :: IO ()\nmain = do\n  a <- readLn\n  b <- readLn\n  print (a + b :: Int)\n";

fn with(program: &str) -> Folder {
    let folder = Folder::with("");
    folder.write("p.hs", program);
    folder
}

fn c_of(program: &str) -> String {
    let (code, c, said) = with(program).shell("lozenge emit c p.hs");
    assert_eq!((code, said.as_str()), (0, ""));
    c
}

#[test]
fn every_command_takes_haskell() {
    let folder = with(ADDER);
    folder.write("p.in", "3\n4\n");
    folder.write("p.out", "7\n");
    folder.expect("rm p.core; lozenge check p.hs", 0, "", "");
    folder.expect("lozenge eval p.hs < p.in", 0, "7\n", "");
    folder.expect("lozenge run p.hs < p.in", 0, "7\n", "");
    folder.expect("lozenge build p.hs -o p && ./p < p.in", 0, "7\n", "");
    folder.expect("lozenge diff p.hs --input p.in", 0, "7\n", "agree");
    folder.expect("lozenge fuzz replay p.hs", 0, "", "agreed");
    let (code, table, _) =
        folder.shell("lozenge conform . --backend 'lozenge build {src} -o {out}'");
    assert!(code == 0 && table.contains('1'), "{table}");
    assert_eq!(folder.shell("lozenge conform . --backend 'cp {src} {out}'").0, 1);
    folder.expect("lozenge emit core p.hs > q.core && lozenge eval q.core < p.in", 0, "7\n", "");
    let (code, reduced, _) = folder.shell("lozenge reduce p.hs --test 'grep -q printInt {src}'");
    assert!(code == 0 && reduced.len() < 40, "{reduced}");
    folder.expect(
        "lozenge gen --haskell --seed 5 > g.hs && lozenge check g.hs 2> /dev/null",
        0,
        "",
        "",
    );
}

#[test]
fn modules_are_found_beside_the_program() {
    let folder = with("import qualified Shapes.Square as S\nmain = print (S.area 3)\n");
    folder.expect("lozenge check p.hs", 1, "", "put it in `Shapes/Square.hs`");
    folder.shell("mkdir Shapes");
    folder.write(
        "Shapes/Square.hs",
        "module Shapes.Square (area) where\nimport Shapes.Power\narea n = square n\n",
    );
    folder.write(
        "Shapes/Power.hs",
        "module Shapes.Power where\nsquare :: Int -> Int\nsquare n = n * True\n",
    );
    folder.expect("lozenge check p.hs", 1, "", "Shapes/Power.hs:3:16");
    folder.write("Shapes/Power.hs", "module Shapes.Power where\nsquare n = n * n\n");
    folder.expect("cd Shapes && lozenge eval ../p.hs", 0, "9\n", "");
    folder.expect("lozenge check Shapes/Square.hs", 0, "", "");
    folder.expect("lozenge run Shapes/Square.hs", 1, "", "has no `main`");
    folder.write("Shapes/Power.hs", "module Shapes.Power where\nimport Shapes.Square\n");
    folder.expect("lozenge check p.hs", 1, "", "imports itself");
}

#[test]
fn a_missing_case_warns_and_traps_with_its_place() {
    let folder = with(
        "f :: Maybe Int -> Int\nf (Just n) = n\nmain = print (f (Just 1)) >> print (f Nothing)\n",
    );
    folder.expect("lozenge check p.hs", 0, "", "warning: non-exhaustive patterns in `f`");
    folder.expect(
        "lozenge run p.hs",
        3,
        "1\n",
        "trap: error: p.hs:2:1: non-exhaustive patterns in `f`",
    );
}

#[test]
fn only_code_that_is_used_is_emitted() {
    let unused = "unused :: Int -> String\nunused n = \"never printed\" ++ show (n * 123456789)\n";
    assert_eq!(
        c_of(&format!("import Data.Char\nimport Data.List\n{ADDER}{unused}")),
        c_of(&format!("\n\n{ADDER}"))
    );
}

#[test]
fn the_monad_leaves_no_trace() {
    let (_, ir, _) = with(ADDER).shell("lozenge emit ir p.hs");
    let (main, reader) = ir.split_once("\n\n").unwrap();
    assert_eq!(main.lines().count(), 6, "two calls, an addition, a print and a return:\n{main}");
    assert_eq!(reader.matches("function ").count(), 1);
}

#[test]
fn pipelines_and_monadic_loops_need_no_stack() {
    let folder = with(include_str!("programs/pipelines.hs"));
    let line = "lozenge build p.hs -o p -O 0 && ulimit -s 64 && echo 2000000 | ./p | sort | uniq -c | tr -d ' '";
    folder.expect(line, 0, "14True\n", "");
    folder.write("p.hs", "main = readLn >>= \\n -> print (foldr (+) 0 [1 .. n :: Int])\n");
    folder.expect(line, 0, "", "stack overflow");
}

/// Each would take billions of steps if it were computed at each use.
#[test]
fn a_lazy_value_is_computed_once() {
    let folder = with(include_str!("programs/sharing.hs"));
    folder.expect("echo 2000 | lozenge eval p.hs --fuel 20000000 | uniq", 0, "True\n", "");
}

#[test]
fn code_grows_in_step_with_the_program() {
    let families: [fn(usize) -> String; 3] = [
        |i| format!("f{i} x = f{0} x + f{0} (x + 1)\n", i - 1),
        |i| format!("f{i} = twice f{}\n", i - 1),
        |i| format!("f{i} x = sum [f{} y | y <- [x, {i}] ++ [1 .. x], even y]\n", i - 1),
    ];
    for family in families {
        let [small, large] = [40, 80].map(|size| {
            let start = "twice f = f . f\nf0 :: Int -> Int\nf0 x = x * x + 1\n";
            c_of(&format!(
                "{start}{}main = readLn >>= print . f{size}\n",
                (1..=size).map(family).collect::<String>()
            ))
            .len()
        });
        assert!(large < small * 9 / 4, "{}: {small} then {large}", family(1));
    }
}

#[test]
fn showing_a_number_is_compiled_once() {
    let uses: String = (0..50).map(|i| format!("  putStrLn (show (n * {i} - 7))\n")).collect();
    let folder = with(&format!("main = do\n  n <- readLn :: IO Int\n{uses}"));
    let (code, core, _) = folder.shell("lozenge emit core p.hs");
    let copies = core.matches("#toWord64").count();
    assert!(code == 0 && (1..=3).contains(&copies), "{copies} copies in:\n{core}");
}

/// Each statement is inside the one before, and a short program may not nest as deep as this.
#[test]
fn length_alone_meets_no_limit() {
    let statements = lozenge_compiler::limits::elaboration_depth(0) + 1;
    let folder =
        with(&format!("main = do\n{}", "  return ()\n".repeat(statements) + "  print 7\n"));
    folder.expect("lozenge run p.hs", 0, "7\n", "");
}
