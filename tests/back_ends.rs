//! The real back ends against the whole suite. All but the first few need more than a C compiler.

mod common;

use common::{Folder, shard};

const EXAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples");

/// Every case that is run must pass.
fn assert_conforms(flags: &str) {
    let (code, report) =
        Folder::with("").json(&format!("lozenge conform --json - --timeout 2m {flags}"));
    let wrong =
        |case: &&serde_json::Value| !matches!(case["status"].as_str(), Some("passed" | "skipped"));
    let wrong: Vec<_> = report["cases"].as_array().unwrap().iter().filter(wrong).take(5).collect();
    assert!(code == 0 && wrong.is_empty(), "{wrong:#?}");
    println!("{}", report["total"]);
}

fn rust(flags: &str) -> String {
    format!("--backend '\"{EXAMPLES}/rust-backend.sh\" {{src}} {{out}} {flags}' --no-heap")
}

#[test]
fn rust_passes_a_sample_when_optimised() {
    assert_conforms(&format!(
        "{} --filter tables/int8 --filter tail_calls --filter strings/ --filter in-place/arrays/own --filter in-place/constructors/swapped",
        rust("-O --edition 2024")
    ));
}

#[test]
fn rust_reports_a_stack_overflow_and_flushes_before_a_loop() {
    let build = format!("'{EXAMPLES}/rust-backend.sh' p.core p");
    let deep = Folder::with(
        "let rec n : Int = #div[7, n]; λ w. let 1 w = #printInt[1, w]; #printInt[n, w]",
    );
    deep.expect(&format!("{build} && ./p"), 4, "1\n", "error: stack overflow");
    let endless =
        Folder::with("let rec go : World -o World = λ w. go w; λ w. go (#printInt[1, w])");
    endless.expect(
        &format!("{build} && mkfifo pipe && {{ ./p > pipe & head -n 1 pipe; kill $!; }}"),
        0,
        "1\n",
        "",
    );
}

#[test]
#[ignore = "runs rustc 50 times"]
fn rust_passes_the_newer_cases() {
    assert_conforms(&format!(
        "{} --filter newer/ --features all,foreign,aligned,run-time,floats,tables,\
         full-arrays,window,statics,process,addresses,arena,messages",
        rust("")
    ));
}

#[test]
#[ignore = "runs rustc 500 times"]
fn rust_passes_the_suite() {
    assert_conforms(&format!("{} {}", rust(""), shard(1)));
}

#[test]
#[ignore = "runs rustc 200 times"]
fn rust_agrees_on_generated_programs() {
    let (code, summary) = Folder::with("").json(&format!(
        "lozenge fuzz --seed 1 --count 200 --features all,floats,tables,libm,full-arrays,window,statics,arena --json {}",
        rust("")
    ));
    assert_eq!(code, 0, "{summary}");
}

#[test]
#[ignore = "needs Python 3.10"]
fn python_passes_the_suite() {
    assert_conforms(&format!(
        "--backend 'python3 -S \"{EXAMPLES}/python-backend/backend.py\" {{ir}} {{out}}' \
         --features all,run-time"
    ));
}

#[test]
#[ignore = "needs gcc and tcc"]
fn c_passes_the_suite_with_no_heap() {
    // The corpus test covers clang, and both it and gcc at -O2, under the heap trap.
    for (compiler, shard) in [("gcc", shard(0)), ("tcc", String::new())] {
        assert_conforms(&format!(
            "--backend 'lozenge build {{src}} -o {{out}} --cc {compiler} -O0' --no-heap {shard}"
        ));
    }
}

fn assert_conforms_emulated(triple: &str, emulator: &str, shard: &str) {
    let compiler = format!("{triple}-gcc -std=c99 -Wall -Wextra -pedantic -Werror");
    assert_conforms(&format!(
        "--backend 'lozenge build {{src}} -o {{out}} --cc \"{compiler}\"' --runner '{emulator} -L /usr/{triple} {{out}}' --no-heap {shard}"
    ));
}

#[test]
#[ignore = "needs qemu-user and a cross compiler"]
fn c_passes_the_suite_on_32_bit_arm() {
    assert_conforms_emulated("arm-linux-gnueabihf", "qemu-arm", &shard(0));
}

#[test]
#[ignore = "needs qemu-user and a cross compiler"]
fn c_passes_the_suite_on_big_endian_s390x() {
    assert_conforms_emulated("s390x-linux-gnu", "qemu-s390x", &shard(1));
}

#[test]
#[ignore = "needs clang 22"]
fn the_newest_clang_gets_recursions_right() {
    let backend = "lozenge build {src} -o {out} --cc clang-22";
    let line = format!("lozenge conform --filter recursi --json - --backend '{backend}'");
    let (code, report) = common::Folder::with("").json(&line);
    assert_eq!(code, 0, "{report}");
}
