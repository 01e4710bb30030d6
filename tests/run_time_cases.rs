//! The conformance cases of `run-time`: Lozenge's C passes them, and faulty run-times do not.

mod common;

use common::Folder;

/// The cases that fail when the C is built from `hole` and changed by the `sed` command `edit`.
fn failures(hole: &str, edit: &str, filter: &str) -> Vec<String> {
    let folder = Folder::with("");
    folder.tampering_compiler(edit);
    let backend =
        format!("lozenge build {hole} -o {{out}} -O0 --cc {}/cc", folder.path().display());
    let flags = format!("--features all,foreign,run-time --filter {filter} --backend '{backend}'");
    let (_, report) = folder.json(&format!("lozenge conform --json - {flags}"));
    let cases = report["cases"].as_array().unwrap();
    assert!(!cases.is_empty());
    let failed = cases.iter().filter(|case| case["status"] != "passed");
    failed.map(|case| case["name"].as_str().unwrap().replace("newer/run-time/", "")).collect()
}

#[test]
fn the_c_passes_from_source_and_from_ir() {
    for hole in ["{src}", "{ir}"] {
        assert_eq!(failures(hole, "", "run-time/"), [""; 0]);
    }
}

#[test]
fn a_free_cell_that_does_nothing_fails() {
    let edit = "s/^  lz_free_cell(\\(.*\\));/  (void)\\1;/";
    assert_eq!(failures("{src}", edit, "pool"), ["freed_cells_go_back_to_the_pool"]);
    let from_ir = ["freed_cells_go_back_to_the_pool", "whole_pool_is_used_again"];
    assert_eq!(failures("{ir}", edit, "pool"), from_ir);
}

#[test]
fn a_pool_of_the_wrong_size_fails() {
    let resized =
        |by: &str| failures("{ir}", &format!("s/define LZ_CELLS 5/define LZ_CELLS {by}/"), "pool");
    assert_eq!(resized("6"), ["one_cell_more_than_the_pool"]);
    assert_eq!(resized("4"), ["one_cell_more_than_the_pool", "whole_pool_is_used_again"]);
}

#[test]
fn running_out_in_the_wrong_way_fails() {
    for (edit, case) in [
        ("s/lz_stop(4, \"error: stack overflow\")/lz_stop(1, \"\")/", "stack_runs_out"),
        ("s/error: out of cells/error: no room/", "cells_run_out"),
    ] {
        assert_eq!(failures("{src}", edit, case), [case]);
    }
}

#[test]
fn they_are_given_only_on_request() {
    let conform = "lozenge conform --filter run-time/ --backend 'false {src}' > /dev/null";
    let note = "13 cases of newer features are left out: `--features all,foreign,run-time,process,";
    Folder::with("").expect(conform, 1, "", note);
}
