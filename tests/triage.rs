//! What a campaign does with the failures of someone else's back end, and how `reduce` keeps one.

mod common;

use common::Folder;
use serde_json::Value;
use std::process::{Child, Stdio};
use std::time::Duration;

/// Runs core in the oracle, so it is right wherever the lines before it let it be.
const RIGHT: &str = r#"printf '#!/bin/sh\nexec lozenge eval %s\n' "$1" > "$2"; chmod +x "$2""#;
const FUZZ: &str = "lozenge fuzz --seed 1 --size 25 --features bits,arithmetic";
const BACKEND: &str = "--backend './mycc {src} {out}'";

/// A folder with the back end `./mycc`, which starts with `faults`.
fn with_faults(faults: &str) -> Folder {
    let folder = Folder::with("");
    folder.script("mycc", &format!("{faults}\n{RIGHT}"));
    folder
}

/// Two faults, whose messages have a path and numbers that change from one run to the next.
fn with_two_faults() -> Folder {
    with_faults(
        "grep -q '#xor' \"$1\" && { echo \"$1:$$: error: no register for xor\" >&2; exit 9; }\n\
         grep -q '#and' \"$1\" && { echo \"$1:$$: error: no rule at 0x$$\" >&2; exit 9; }",
    )
}

const XOR: &str = "the back end fails to build: exit status 9: _: error: no register for xor";
const AND: &str = "the back end fails to build: exit status 9: _: error: no rule at _";

fn findings(summary: &Value) -> Vec<&Value> {
    let mut findings: Vec<_> = summary["findings"].as_array().unwrap().iter().collect();
    findings.sort_by_key(|finding| finding["signature"].as_str());
    findings
}

fn signatures(summary: &Value) -> Vec<&str> {
    findings(summary).iter().map(|finding| finding["signature"].as_str().unwrap()).collect()
}

fn file_in(out: &str, finding: &Value) -> String {
    format!("{out}/{}", finding["file"].as_str().unwrap())
}

fn replay_line(case: &str) -> &str {
    case.lines().find_map(|line| line.strip_prefix("// Replay: ")).unwrap()
}

fn start(folder: &Folder, line: &str) -> Child {
    let mut command = folder.command(&format!("exec {line}"));
    command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
}

fn kill_when(mut child: Child, is_due: impl Fn() -> bool) {
    while !is_due() {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(10));
    }
    child.kill().unwrap();
    child.wait().unwrap();
}

#[test]
fn faults_with_different_messages_are_separate_findings_and_each_is_reduced_to_its_own() {
    let folder = with_two_faults();
    let (code, summary) = folder.json(&format!("{FUZZ} {BACKEND} --count 40 --out out --json"));
    assert_eq!((code, signatures(&summary)), (1, vec![XOR, AND]), "{summary}");
    for (finding, [own, other]) in
        findings(&summary).iter().zip([["#xor", "#and"], ["#and", "#xor"]])
    {
        let case = folder.read(&file_in("out", finding));
        assert!(case.contains(own) && !case.contains(other), "{case}");
        assert!(finding["nodes"].as_u64() < Some(12), "{case}");
    }
    let occurrences = findings(&summary).into_iter().filter_map(|it| it["occurrences"].as_u64());
    assert_eq!(summary["disagreed"], occurrences.sum::<u64>());

    let by_pattern = format!("{FUZZ} {BACKEND} --count 40 --no-reduce --json --signature");
    let (_, summary) = folder.json(&format!("{by_pattern} 'error: (no) r'"));
    assert_eq!(signatures(&summary), ["no"]);
    let (_, summary) = folder.json(&format!("{by_pattern} 'for \\w+'"));
    assert_eq!(signatures(&summary), ["for xor", AND]);
    folder.expect(&format!("{by_pattern} '('"), 2, "", "--signature");
}

#[test]
fn reduction_does_not_slide_to_another_crash() {
    // Nearly every smaller program has the second crash.
    let folder = with_faults(
        "grep -q '#xor.*#and' \"$1\" && { echo 'first' >&2; exit 9; }; echo 'second' >&2; exit 9",
    );
    folder.write("p.core", "λ w. #printInt[#xor[1 + 2, #and[3, 4 * 5]], w]");
    let (_, reduced, said) = folder.shell(&format!("lozenge reduce p.core {BACKEND}"));
    assert!(reduced.contains("#xor[1, #and[3, 4]]") && said.contains(": first"), "{reduced}{said}");
    let (_, reduced, _) =
        folder.shell(&format!("lozenge reduce p.core {BACKEND} --signature status"));
    assert_eq!(reduced, "λ a. a\n");
}

#[test]
fn only_new_failures_fail_a_campaign() {
    let folder = with_two_faults();
    let fuzz = format!("{FUZZ} {BACKEND} --count 40");
    let (_, first) = folder.json(&format!("{fuzz} --out first --json"));
    let files: Vec<_> = findings(&first).iter().map(|it| file_in("first", it) + "\n").collect();
    folder.write("files", &files.concat());
    folder.write("both", &format!("\u{feff}# Ours\r\n{XOR}  # soon\r\n\r\n{AND}\r\nmended\r\n"));
    for known in ["first", "first/signatures.txt", "files", "both"] {
        let other_seed = fuzz.replace("--seed 1", "--seed 3");
        let (code, summary) = folder.json(&format!("{other_seed} --known-failures {known} --json"));
        assert_eq!((code, signatures(&summary)), (0, vec![XOR, AND]), "{known}: {summary}");
    }
    let (_, _, said) = folder.shell(&format!("{fuzz} --known-failures both --fail-fast"));
    assert!(said.contains("was not seen: mended") && !said.contains("reducing"), "{said}");

    folder.write("one", &format!("{XOR}\n{AND} | uses: never\n"));
    let (code, summary) = folder.json(&format!("{fuzz} --known-failures one --out next --json"));
    let known: Vec<_> = findings(&summary).iter().map(|finding| &finding["known"]).collect();
    assert!(code == 1 && known == [true, false], "{summary}");
    assert_eq!(folder.shell("lozenge fuzz merge next").0, 1);
    assert_eq!(folder.shell("lozenge fuzz merge next --known-failures both").0, 0);

    let own_list = format!("{fuzz} --known-failures first/signatures.txt --out first");
    folder.expect(&own_list, 2, "", "overwrite");
    folder.write("future", "# Lozenge signatures, version 2\n");
    folder.expect(
        &format!("{fuzz} --known-failures future"),
        2,
        "",
        "future:1: the list has version 2",
    );
}

#[test]
fn a_finding_is_saved_before_it_is_reduced_and_its_reduction_is_resumed() {
    // The second program that it sees is the start of the reduction, and waits for the kill.
    let folder = with_faults(
        "[ -e seen ] && [ ! -e go ] && { touch reducing; while [ ! -e go ]; do sleep 0.1; done; }\n\
         touch seen; grep -q '#printInt' \"$1\" && exit 9",
    );
    let fuzz = format!("{FUZZ} {BACKEND} --count 1 --out out");
    kill_when(start(&folder, &fuzz), || folder.path().join("reducing").exists());
    folder.write("go", "");
    let (code, saved) = folder.json("lozenge fuzz merge out --json");
    let finding = &saved["findings"][0];
    assert!(code == 1 && finding["reduction_pending"] == true, "{saved}");
    folder.expect(replay_line(&folder.read(&file_in("out", finding))), 1, "", "exit status 9");

    // The time is used up already, so nothing is tried.
    let (_, unchanged) = folder.json(&format!("{fuzz} --time 0 --json"));
    assert_eq!(unchanged["findings"], saved["findings"]);
    let (_, resumed) = folder.json(&format!("{fuzz} --json"));
    let reduced = &resumed["findings"][0];
    assert!(
        reduced["reduction_pending"] == false && reduced["nodes"].as_u64() < Some(6),
        "{resumed}"
    );
    assert_eq!((&resumed["programs"], &reduced["occurrences"]), (&1.into(), &1.into()));
}

#[test]
fn a_budget_ends_a_reduction() {
    let folder = with_faults("exit 9");
    let (_, summary) = folder.json(&format!("{FUZZ} {BACKEND} --count 1 --reduce-time 0 --json"));
    let finding = &summary["findings"][0];
    assert!(finding["nodes"] == finding["nodes_before"] && finding["reduction_pending"] == false);
    let file = file_in(".", finding);
    let (code, _, said) = folder.shell(&format!("lozenge reduce {file} {BACKEND} --time 0"));
    assert!(code == 0 && said.contains("in 0 attempts, when the time ran out"), "{said}");
}

#[test]
fn reduce_writes_each_smaller_program_as_it_goes() {
    let folder = Folder::with("");
    folder.shell("lozenge gen --seed 11 --size 300 --features bits > p.core");
    let half = folder.read("p.core").len() / 2;
    folder.script(
        "test",
        &format!(
            "[ -e q.core ] && [ $(wc -c < q.core) -lt {half} ] && \
             {{ touch halved; while [ ! -e go ] && [ -e halved ]; do sleep 0.1; done; }}\n\
             grep -q '#printInt' \"$1\""
        ),
    );
    let reducer = start(&folder, "lozenge reduce p.core --test ./test -o q.core");
    kill_when(reducer, || folder.path().join("halved").exists());
    folder.write("go", "");
    assert!(folder.read("q.core").len() < half);
    folder.expect("lozenge check q.core && grep -q '#printInt' q.core", 0, "", "");
}

#[test]
fn candidates_are_tried_at_once_and_the_result_is_the_same() {
    let folder = Folder::with("");
    folder.shell("lozenge gen --seed 11 --size 60 --features bits > p.core");
    // From its third run on, it waits until it has once been running twice at the same time.
    folder.script(
        "test",
        "echo >> runs; mkdir busy 2> /dev/null || touch overlapped\n\
         [ $(wc -l < runs) -gt 2 ] && for _ in $(seq 50); do [ -e overlapped ] || sleep 0.1; done\n\
         rmdir busy 2> /dev/null; grep -q '#printInt' \"$1\"",
    );
    let parallel = folder.shell("lozenge reduce p.core --test ./test --jobs 3");
    assert!(folder.path().join("overlapped").exists());
    let serial = folder.shell("lozenge reduce p.core --test ./test");
    assert_eq!((parallel.1, parallel.2.lines().last()), (serial.1, serial.2.lines().last()));
}

#[test]
fn a_campaign_that_compares_too_little_fails_and_counts_only_what_ran() {
    let overflows = r#"printf '#!/bin/sh\nexit 4\n' > "$2"; chmod +x "$2"; exit"#;
    let folder = with_faults(&format!("grep -q '#xor\\|#and\\|#or' \"$1\" && {{ {overflows}; }}"));
    let fuzz = format!("{FUZZ} {BACKEND} --always bits --size 60 --count 30 --json");
    let fuzz = fuzz.replace("--size 25 ", "");
    let (code, output, said) = folder.shell(&fuzz);
    assert!(code == 1 && said.contains("which is under 50%"), "{output}{said}");
    let (code, summary) = folder.json(&format!("{fuzz} --min-compared 0"));
    let unused = summary["not_exercised"].as_array().unwrap();
    assert!(code == 0 && unused.contains(&"#xor".into()), "{summary}");
    assert!(!unused.contains(&"#printInt".into()), "{summary}");
}

#[test]
fn a_merge_names_missing_shards_and_its_findings_replay_without_them() {
    let folder = with_two_faults();
    let fuzz = format!("{FUZZ} {BACKEND} --count 40 --no-reduce --timeout 19");
    folder.shell(&format!("for i in 1 3; do {fuzz} --shard $i/4 --out s$i; done"));
    let (code, output, said) = folder.shell("lozenge fuzz merge s1 s3 --out 'all of it' --json");
    let missing = "missing: 0/4 (which is also 4/4), 2/4 of seed 1";
    assert!(code == 1 && said.contains(missing), "{said}");
    let summary: Value = serde_json::from_str(&output).unwrap();
    assert_eq!(summary["missing_shards"][1]["shard"]["index"], 2);

    folder.shell("rm -r s1 s3");
    let file = file_in("all of it", &summary["findings"][0]);
    let case = folder.read(&file);
    assert!(replay_line(&case).ends_with("--timeout 19"), "{case}");
    folder.expect(replay_line(&case), 1, "", "fails to build");

    let (report, input) = (folder.read("all of it/report.html"), file.replace(".core", ".in"));
    let longest_word =
        folder.read(&input).split_whitespace().max_by_key(|it| it.len()).unwrap().to_owned();
    for part in [missing, &longest_word, concat!("Lozenge ", env!("CARGO_PKG_VERSION"))] {
        assert!(report.contains(part), "{part}");
    }
}

#[test]
fn a_fault_of_one_c_compiler_does_not_hide_a_fault_of_another() {
    let folder = Folder::with("");
    folder.tampering_compiler("s/_t)~v/_t)-v/");
    folder.shell("mv cc first");
    folder.tampering_compiler("/ v[0-9a-z_]* = /s/ ^ / | /");
    let fuzz = "lozenge fuzz --seed 1 --features bits --size 60 --cc ./first --cc ./cc --out out";
    // Each takes 100 programs. Many of those that show the second fault have a complement too.
    let (_, first) = folder.json(&format!("{fuzz} --count 100 --json"));
    let (_, both) = folder.json(&format!("{fuzz} --count 200 --json"));
    let [one, other] = &both["findings"].as_array().unwrap()[..] else { panic!("{both}") };
    assert_eq!((one, &one["signature"]), (&first["findings"][0], &other["signature"]));
    assert!(folder.read(&file_in("out", other)).contains("#xor"));
}

#[test]
fn damaged_programs_test_the_checker_of_a_back_end() {
    let checked = "lozenge check \"$1\" 2> \"$2.said\" ||";
    let fuzz = format!("{FUZZ} {BACKEND} --count 25 --json");
    let (code, summary) =
        with_faults(&format!("{checked} exit 1")).json(&format!("{fuzz} --damaged"));
    assert!(code == 0 && summary["damaged_rejected"].as_u64() > Some(10), "{summary}");

    let folder = with_faults(&format!("{checked} grep -q 'is used twice' \"$2.said\" || exit 1"));
    let (code, summary) = folder.json(&fuzz);
    assert!(code == 0 && summary["damaged_given"] == 0, "{summary}");
    let (code, summary) = folder.json(&format!("{fuzz} --damaged"));
    let accepts =
        "the back end accepts a program that breaks the spec: linear variable _ is used twice";
    assert_eq!((code, signatures(&summary)), (1, vec![accepts]), "{summary}");
    let finding = &summary["findings"][0];
    let case = folder.read(&file_in(".", finding));
    assert!(
        case.starts_with("// expect: reject\n") && finding["nodes"].as_u64() < Some(15),
        "{case}"
    );
    folder.expect(replay_line(&case), 1, "", accepts);
    folder.expect("lozenge fuzz --backend 'true {ir}' --damaged", 2, "", "starts from {src}");
}

#[test]
fn a_campaign_stored_before_signatures_had_messages_opens_whole() {
    let folder = with_faults("grep -q '#xor' \"$1\" && exit 9; exit 77");
    folder.shell(concat!("cp -r '", env!("CARGO_MANIFEST_DIR"), "/tests/stored/campaign-1' old"));
    let fuzz = "lozenge fuzz --size 30 --features bits --always bits --backend './mycc {src}'";
    let (_, resumed) = folder.json(&format!("{fuzz} --count 13 --no-reduce --out old --json"));
    let (code, merged) = folder.json("lozenge fuzz merge old --out new --json");
    let finding = &merged["findings"][0];
    assert_eq!((code, &merged["programs"], finding), (1, &13.into(), &resumed["findings"][0]));
    assert_eq!(
        (&finding["signature"], &finding["nodes"]),
        (&"the back end fails to build".into(), &6.into())
    );
    folder.shell("rm -r old");
    folder.expect(replay_line(&folder.read(&file_in("new", finding))), 1, "", "exit status 9");
}
