//! What a campaign on Lozenge's own compiler has besides ordinary programs: IR, drawn thresholds, and
//! a driver in C.

mod common;

use common::Folder;
use serde_json::Value;

/// The findings of a short campaign whose C compiler first applies this `sed` script.
fn findings(folder: &Folder, script: &str, flags: &str) -> Vec<Value> {
    folder.tampering_compiler(script);
    let (code, summary) = folder.json(&format!("lozenge fuzz --cc ./cc --out out {flags} --json"));
    assert_eq!(code, 1, "{summary}");
    summary["findings"].as_array().unwrap().clone()
}

#[test]
fn a_finding_in_the_ir_is_saved_reduced_and_replayed() {
    let folder = Folder::with("");
    // Only generated IR has a function of this name.
    let script = r"s/^\(static void f[0-9]*_probe(.*) {\)$/\1 lz_print_signed(7);/";
    let found = findings(&folder, script, "--seed 1 --count 12 --size 20 --reduce-time 3s");
    let file = format!("out/{}", found[0]["file"].as_str().unwrap());
    assert!(
        file.ends_with(".json") && found[0]["nodes"].as_u64() < found[0]["nodes_before"].as_u64(),
        "{found:?}"
    );
    let notes = folder.read(&file.replace(".json", ".txt"));
    let replay = notes.lines().find_map(|line| line.split_once("Replay: ")).unwrap().1;
    folder.expect(replay, 1, "", "the C disagrees");
    folder.expect(&format!("lozenge fuzz replay {file} --in-process"), 0, "", "agreed");
    folder.expect(
        &format!("lozenge fuzz replay {file} --backend 'true {{src}}'"),
        2,
        "",
        "this program is IR",
    );
}

#[test]
fn a_fault_at_the_real_boundary_is_found_and_its_program_can_be_generated_again() {
    let folder = Folder::with("");
    let found = findings(
        &folder,
        "s/^  return result;$/  return 0;/",
        "--seed 5 --count 50 --size 20 --features -checked --no-reduce",
    );
    let file = format!("out/{}", found[0]["file"].as_str().unwrap());
    let case = folder.read(&file);
    let line = |start: &str| case.lines().find_map(|line| line.strip_prefix(start)).unwrap();
    folder.expect(line("// Replay: "), 1, "", "linked with a driver");
    let (_, program, _) = folder.shell(line("// From: "));
    assert!(program.contains("#export") && case.ends_with(&program), "{case}");
}

#[test]
fn other_back_ends_and_the_paper_get_only_ordinary_programs() {
    let folder = Folder::with("");
    let in_ir = |flags: &str| {
        folder.json(&format!("lozenge fuzz --seed 1 --count 60 {flags} --json")).1["generated_in_ir"].as_u64()
    };
    folder.script("keep", "cat \"$1\" >> given; exit 77");
    assert!(in_ir("--in-process") > Some(5));
    assert_eq!(in_ir("--in-process --features paper"), Some(0));
    assert_eq!(in_ir("--backend './keep {src}' --jobs 1"), Some(0));
    assert!(folder.read("given").contains("#readInt") && !folder.read("given").contains("#call"));
    folder.expect("lozenge gen --seed 1 --ir --features paper", 2, "", "leaves out");
}
