//! `lozenge stack` and `--max-stack`. `differential/tests/painted_stack.rs` tests the figures.

mod common;

use common::Folder;

const PRINTS: &str = "λ w. let 1 (w, n) = #readInt[w]; #printInt[n, w]";
const USE_F: &str = "λ w. let 1 (w, n) = #readInt[w]; #printInt[f n, w]";

/// The number before `name` in a report, or after it in a heading.
fn figure(report: &str, name: &str) -> u64 {
    let line = report.lines().find(|line| line.contains(name)).expect(report);
    line.split(' ').find_map(|word| word.parse().ok()).expect(report)
}

/// The source text that each message underlines.
fn underlined(messages: &str) -> Vec<String> {
    let lines: Vec<_> = messages.lines().collect();
    let marked = |pair: &[&str]| {
        let marks = pair[0].chars().zip(pair[1].chars()).filter(|(_, mark)| *mark == '^');
        marks.map(|(letter, _)| letter).collect::<String>()
    };
    lines.windows(2).map(marked).filter(|text| !text.is_empty()).collect()
}

#[track_caller]
fn assert_blames(file: &str, program: &str, calls: &[&str]) {
    let folder = Folder::with("");
    folder.write(file, program);
    let (code, report, said) = folder.shell(&format!("lozenge stack -O0 {file}"));
    assert_eq!(code, 0, "{said}");
    assert_eq!(report.contains("stack of main: unbounded"), !calls.is_empty(), "{report}");
    assert_eq!(underlined(&said), calls, "{said}");
}

#[test]
fn the_path_adds_up_and_the_hooks_are_named() {
    let (_, report, _) = Folder::with(PRINTS).shell("lozenge stack --freestanding -O0 p.core");
    let (path, unseen) = report.split_once("not counted").expect(&report);
    let frames = path.lines().skip(1).map(|line| figure(line, ""));
    assert_eq!(frames.sum::<u64>(), figure(path, "stack of lozenge_main"));
    assert!(path.contains("f0_main") && path.contains("lz_"), "{report}");
    assert!(figure(unseen, "lozenge_write_byte") > figure(path, "f0_main"));
}

#[test]
fn static_memory_is_cells_and_arrays() {
    let folder = Folder::with("");
    let sieve = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/inplace/sieve.hs");
    let (_, report, _) = folder.shell(&format!("lozenge stack --freestanding '{sieve}'"));
    assert!((10_000..10_100).contains(&figure(&report, "arrays")), "{report}");
    let reverse = sieve.replace("sieve", "reverse");
    let (_, report, _) = folder.shell(&format!("lozenge stack --cells 10 '{reverse}'"));
    assert_eq!(figure(&report, "cells"), 160);
}

#[test]
fn recursion_in_core_is_blamed_on_its_call() {
    let blames = |group: &str, calls: &[&str]| {
        assert_blames("p.core", &format!("let rec f : Int -> Int = {group};\n{USE_F}"), calls)
    };
    blames("λ n. if n < 1 then 0 else f (n - 1)", &[]);
    blames("λ n. if n < 1 then 0 else 1 + f (n - 1)", &["f (n - 1)"]);
    blames("λ n. if n < 1 then 0 else if n < 9 then f (n - 2) else 1 + f (n - 1)", &["f (n - 1)"]);
    blames("λ n. if n < 1 then 0 else 1 + g n\nand g : Int -> Int = λ n. f (n - 1)", &["g n"]);
    blames(
        "λ n. if n < 1 then 0 else g n\nand g : Int -> Int = λ n. 1 + f (n - 1)",
        &["f (n - 1)"],
    );
    assert_blames("p.core", "let rec n : Int = #div[7, n]; λ w. #printInt[n, w]", &["n"]);
}

#[test]
fn recursion_in_haskell_is_blamed_on_its_call() {
    let blames = |body: &str, calls: &[&str]| {
        let program =
            format!("f :: Int -> Int\nf 0 = 1\nf n = {body}\nmain = readLn >>= print . f");
        assert_blames("p.hs", &program, calls)
    };
    blames("f (n - 1)", &[]);
    blames("n * f (n - 1)", &["f (n - 1)"]);
    blames("foldr (-) 0 [1 .. n]", &["foldr (-) 0 [1 .. n]"]);
}

#[test]
fn max_stack_allows_the_bound_and_no_less() {
    let folder = Folder::with(PRINTS);
    let bound = figure(&folder.shell("lozenge stack p.core").1, "stack of main");
    let build = |most| format!("lozenge build p.core -o p --max-stack {most}");
    folder.expect(&build(bound - 1), 4, "", &format!("stack of main: {bound} bytes"));
    assert!(!folder.path().join("p").exists());
    folder.expect(&format!("{} && echo 5 | ./p", build(bound)), 0, "5\n", "");
}

#[test]
fn max_stack_refuses_recursion() {
    let folder = Folder::with(&format!("let rec f : Int -> Int = λ n. 1 + f n;\n{USE_F}"));
    let line = "lozenge build p.core -o p --max-stack 1000000";
    folder.expect(line, 4, "", "error: the stack of `main` is unbounded\n --> p.core:1:35");
    assert!(!folder.path().join("p").exists());
}

#[test]
fn a_compiler_with_no_frame_sizes_is_refused() {
    let folder = Folder::with(PRINTS);
    folder.script("other", "exec cc -U__GNUC__ \"$@\"");
    folder.script(
        "forgets",
        "cc \"$@\" || exit; for a; do case $a in *.o) rm \"${a%o}su\";; esac; done",
    );
    folder.script(
        "omits",
        "cc \"$@\" || exit; for a; do case $a in *.o) sed -i /f0_/d \"${a%o}su\";; esac; done",
    );
    for compiler in ["other", "forgets", "omits"] {
        folder.expect(
            &format!("lozenge stack p.core --cc ./{compiler}"),
            2,
            "",
            "gives no frame size",
        );
    }
    folder.expect("lozenge stack p.core --cc ./absent", 2, "", "cannot run the C compiler");
}

#[test]
fn link_time_optimisation_is_refused() {
    let folder = Folder::with(PRINTS);
    folder.expect("lozenge stack p.core --cc 'cc -flto'", 2, "", "link-time optimisation");
    assert_eq!(folder.shell("CFLAGS=-fno-lto lozenge stack p.core --cc 'cc -flto'").0, 0);
}

#[test]
fn an_array_that_is_held_across_an_import_is_counted() {
    let folder = Folder::with(
        "let _ = #export[\"void again(void)\", λ w. w];
         λ w. let 1 (w, a) : (1 World, 1 #Array[500, Int]) = #newArray[w];
           let 1 (w, n) = #readInt[w];
           let 1 (table, _) = #freeze[#push[a, n]];
           let 1 w = #call[\"void outside(void)\", w];
           #printInt[#at[table, n], w]",
    );
    let (code, report, said) = folder.shell("lozenge stack --freestanding p.core");
    assert!(code == 0 && (4000..5000).contains(&figure(&report, "outside")), "{report}{said}");
}

#[test]
#[ignore = "needs clang 16"]
fn registers_that_a_helper_saves_are_counted() {
    let folder = Folder::with(PRINTS);
    let stack =
        |target: &str| format!("lozenge stack --freestanding -Os p.core --cc 'clang-16 {target}'");
    for target in [
        "--target=riscv64-unknown-elf -march=rv64imac",
        "--target=riscv32-unknown-elf -march=rv32imac",
    ] {
        let (_, plain, _) = folder.shell(&stack(target));
        let (_, helped, said) = folder.shell(&stack(&format!("{target} -msave-restore")));
        // The same registers are saved either way.
        for name in ["stack of lozenge_main", "lozenge_read_byte"] {
            assert!(figure(&helped, name) >= figure(&plain, name), "{plain}{helped}{said}");
        }
    }
    folder.expect(
        &stack("--target=aarch64-none-elf -march=armv8-a+sve"),
        2,
        "",
        "leave out vectors",
    );
}
