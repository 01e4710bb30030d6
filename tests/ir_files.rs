//! The commands on the IR as JSON, and `diff` on two programs.

mod common;

use common::Folder;

const SQUARE: &str =
    "λ w. let 1 (w, n) = #readInt[w]; let 1 w = #printInt[n, w]; #printInt[#mulChecked[n, n], w]";
const FOREVER: &str = "let rec go : World -o World = λ w. go (#printInt[7, w]); go";
const TWO_CELLS: &str =
    "λ w. let 1 (w, a) = #newDia[w]; let 1 (w, b) = #newDia[w]; #printInt[2, w]";

/// With the program's IR in `p.json`.
fn folder_with(program: &str) -> Folder {
    let folder = Folder::with(program);
    folder.expect("lozenge emit json p.core > p.json", 0, "", "");
    folder
}

#[test]
fn every_command_takes_the_ir() {
    let folder = folder_with(SQUARE);
    folder.expect("lozenge check p.json && lozenge build p.json -o built -O0", 0, "", "");
    for run in ["lozenge eval p.json", "lozenge run p.json -O0", "./built"] {
        folder.expect(&format!("echo 12 | {run}"), 0, "12\n144\n", "");
        folder.expect(&format!("echo 4000000000 | {run}"), 3, "4000000000\n", "trap: overflow\n");
    }
    folder.expect("echo 3 | lozenge diff p.json -O0", 0, "3\n9\n", "agree: 4 bytes");
    for command in [
        "emit ir",
        "emit json",
        "emit c --traps kind",
        "emit rust",
        "emit header",
        "stack --traps kind",
    ] {
        let [source, ir] = ["core", "json"].map(|kind| format!("lozenge {command} p.{kind}"));
        folder.expect(&format!("{source} > a && {ir} > b && cmp a b"), 0, "", "");
    }
    folder.expect("lozenge emit core p.json", 2, "", "takes neither");
    folder.expect("lozenge build p.json -o p.json", 2, "", "overwrite");
    folder.expect("echo 3 | lozenge eval p.json --fuel 2", 4, "3\n", "out of fuel");
}

#[test]
fn bad_ir_is_exit_1_for_every_command() {
    let folder = folder_with(SQUARE);
    folder.write("p.json", &folder.read("p.json").replace("mulChecked", "lt"));
    for command in
        ["check", "eval", "run", "build -o built", "emit c", "stack", "diff", "diff p.core"]
    {
        folder.expect(&format!("lozenge {command} p.json"), 1, "", "block 0, instruction 2");
    }
}

#[test]
fn a_misuse_is_the_fault_of_the_program() {
    let folder = folder_with(SQUARE);
    let (good, bad) = (r#"{"kind":"return","results":[]}"#, r#"{"kind":"unreachable"}"#);
    folder.write("p.json", &folder.read("p.json").replace(good, bad));
    for command in ["eval", "diff -O0", "diff p.core"] {
        folder.expect(&format!("echo 2 | lozenge {command} p.json"), 3, "2\n4\n", "p.json:3:11");
    }
    folder.expect("echo 2 | lozenge run p.json -O0", 5, "2\n4\n", "`lozenge eval` shows where");
}

#[test]
fn eval_streams() {
    folder_with(FOREVER).expect("lozenge eval p.json | head -n 2", 0, "7\n7\n", "");
    // The answer is written only once the prompt has been read.
    let folder = folder_with("λ w. let 1 (w, n) = #readInt[#printInt[1, w]]; #printInt[n, w]");
    let converse =
        "mkfifo in; lozenge eval p.json < in | { exec 3> in; read p; echo \"$p$p\" >&3; cat; }";
    folder.expect(converse, 0, "11\n", "");
}

#[test]
fn the_ir_is_optimised_unless_asked_not_to_be() {
    let folder = Folder::with("λ w. let 1 (w, n) = #readInt[w]; let unused = n * 3; w");
    folder.expect("lozenge emit json --unoptimised p.core > p.json", 0, "", "");
    for file in ["p.core", "p.json"] {
        folder.expect(&format!("lozenge emit ir {file} | grep -c mul"), 1, "0\n", "");
        folder.expect(&format!("lozenge emit ir --unoptimised {file} | grep -c mul"), 0, "1\n", "");
    }
}

#[test]
fn tail_calls_take_no_stack_in_any_ir() {
    let folder = Folder::with(
        "let rec even : Int -> Int = λ n. if n == 0 then 1 else odd (n - 1)
         and odd : Int -> Int = λ n. if n == 0 then 0 else even (n - 1);
         λ w. let 1 (w, n) = #readInt[w]; #printInt[even n, w]",
    );
    let program = lozenge_spec::load(&lozenge_spec::Source::new("", &folder.read("p.core")));
    let with_calls =
        lozenge_compiler::partially_evaluate(&program.unwrap(), 0, &Default::default());
    folder.write("calls.json", &lozenge_compiler::ir::to_json(&with_calls.unwrap()));
    let count = "grep -o '\"call\"' | wc -l | tr -d ' '";
    folder.expect(&format!("cat calls.json | {count}"), 0, "3\n", "");
    folder.expect(&format!("lozenge emit json --unoptimised p.core | {count}"), 0, "1\n", "");
    for file in ["p.core", "calls.json"] {
        let build = format!("lozenge build --unoptimised {file} -o built -O0 --max-stack 4096");
        folder.expect(&format!("{build} && echo 50000001 | ./built"), 0, "0\n", "");
    }
    // More calls than the interpreter has frames for.
    folder.expect("echo 4400001 | lozenge eval calls.json", 0, "0\n", "");
}

#[test]
fn the_pool_is_the_files_unless_another_is_given() {
    let folder = Folder::with(TWO_CELLS);
    folder.expect("lozenge emit json p.core --cells 1 > p.json", 0, "", "");
    folder.expect("lozenge eval p.json", 4, "", "out of cells");
    folder.expect("lozenge run p.json -O0", 4, "", "the pool has 1");
    folder.expect("lozenge run p.json -O0 --cells 2", 0, "2\n", "");
    let freestanding = "lozenge emit c --freestanding p.json | grep 'define LZ_CELLS'";
    folder.expect(freestanding, 0, "#define LZ_CELLS 1\n", "");
    folder.expect("lozenge emit c p.json --cells 4000000000", 4, "", "too large");
    folder.expect("lozenge diff p.core p.json", 4, "", "then in p.json: out of cells");
    folder.expect("lozenge diff p.core p.json --cells 2", 0, "2\n", "agree");
}

#[test]
fn stack_points_at_a_recursion_in_the_ir() {
    let folder = folder_with(
        "let rec f : Int -> Int = λ n. if n < 2 then n else f (n - 1) + f (n - 2);
         λ w. let 1 (w, n) = #readInt[w]; #printInt[f n, w]",
    );
    folder.expect("lozenge build p.json -o built --max-stack 9999", 4, "", "--> p.json:");
}

#[test]
fn diff_compares_two_programs_in_any_languages() {
    let folder = folder_with(SQUARE);
    folder.write("p.hs", "main = do { n <- readLn; print n; print (n * n :: Int) }");
    folder.write("sum.core", &SQUARE.replace("mulChecked", "add"));
    for files in ["p.core p.json", "p.json p.hs", "p.hs p.core", "p.hs p.json --lazy"] {
        folder.expect(&format!("echo 3 | lozenge diff {files}"), 0, "3\n9\n", "agree: 4 bytes");
    }
    folder.expect("echo 2 | lozenge diff p.json sum.core", 0, "2\n4\n", "agree");
    folder.expect("echo 3 | lozenge diff p.json sum.core", 1, "", "+++ sum.core\n 3\n-9\n+6\n");
    folder.expect("lozenge diff p.core p.json", 0, "", "then trap: end of input");
    // The output is the same as far as the trap.
    folder.expect("echo 4000000000 | lozenge diff p.hs p.core", 1, "", "p.core: trap: overflow");
    for wrong in ["p.core p.json --cc gcc", "p.core p.json --lazy", "p.hs --lazy", "p.core p.txt"] {
        folder.expect(&format!("lozenge diff {wrong}"), 2, "", "error");
    }
}

#[test]
fn a_program_that_is_cut_short_agrees_only_as_far_as_it_went() {
    let folder = folder_with(FOREVER);
    folder.write("one.core", "λ w. #printInt[7, w]");
    folder.write("stuck.core", "let rec go : World -o World = λ w. go w; go");
    for (files, code, said) in [
        ("p.core p.json", 0, "agree so far"),
        ("one.core stuck.core", 0, "0 bytes of output, then in stuck.core: out of fuel"),
        ("stuck.core one.core", 0, "0 bytes of output, then in stuck.core: out of fuel"),
        ("one.core p.json", 1, "disagree"),
        ("p.json one.core", 1, "disagree"),
    ] {
        folder.expect(&format!("lozenge diff {files} --fuel 100 > /dev/null"), code, "", said);
    }
}

#[test]
fn lazy_compares_what_haskell_means() {
    let folder = Folder::with("λ w. #printInt[2, w]");
    folder.write("big.hs", "main = print (2 ^ 70 `div` 2 ^ 69)");
    folder.expect("lozenge diff big.hs p.core", 1, "", "big.hs: trap: overflow");
    folder.expect("lozenge diff big.hs p.core --lazy", 0, "2\n", "agree");
}
