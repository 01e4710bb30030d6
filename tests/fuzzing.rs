//! `gen`, `fuzz` and `reduce`, as a user runs them.

mod common;

use common::Folder;
use serde_json::Value;
use std::process::{Command, Stdio};

/// Makes `#complement` compute a negation.
const WRONG_COMPLEMENT: &str = "s/_t)~v/_t)-v/";

fn results(folder: &Folder, line: &str) -> Value {
    let (_, mut summary) = folder.json(&format!("{line} --json"));
    summary.as_object_mut().unwrap().retain(|key, _| key != "seconds" && key != "parts");
    summary
}

#[test]
fn six_hundred_programs_agree_through_c() {
    let (code, summary) = Folder::with("").json("lozenge fuzz --seed 1 --count 600 --cc cc --json");
    assert_eq!(
        (code, &summary["programs"], &summary["disagreed"]),
        (0, &600.into(), &0.into()),
        "{summary}"
    );
    assert!(summary["agreed"].as_u64() >= Some(550));
    assert_eq!(summary["compiled"]["cc -O0 with UBSan"], 200);
}

#[test]
fn generated_programs_do_something_and_reach_every_rule() {
    let (code, summary) =
        Folder::with("").json("lozenge fuzz --seed 2 --count 6000 --in-process --json");
    assert_eq!((code, &summary["not_exercised"]), (0, &Value::Array(vec![])), "{summary}");
    for (measure, least) in [
        ("binders_used", 0.85),
        ("ended_within_fuel", 0.9),
        ("depend_on_input", 0.8),
        ("median_nodes", 100.0),
        ("damaged_accepted", 100.0),
    ] {
        assert!(summary[measure].as_f64() >= Some(least), "{measure}: {summary}");
    }
}

#[test]
fn programs_with_lasting_state_agree() {
    let core = "--features all,foreign,addresses --always full-arrays,window,statics,process";
    let haskell = "--haskell --always statics,full-arrays --in-process";
    for (flags, count) in
        [(format!("{core} --in-process"), 1000), (core.into(), 40), (haskell.into(), 150)]
    {
        let (code, summary) = Folder::with("")
            .json(&format!("CC=cc lozenge fuzz --seed 1 --count {count} {flags} --json"));
        assert!(code == 0 && summary["agreed"].as_u64() > Some(count * 9 / 10), "{summary}");
    }
}

#[test]
fn programs_with_an_arena_agree() {
    let haskell = "--haskell --arena 1M --in-process";
    for (flags, count) in
        [("--always arena --in-process", 1000), ("--always arena", 40), (haskell, 80)]
    {
        let (code, summary) = Folder::with("")
            .json(&format!("CC=cc lozenge fuzz --seed 1 --count {count} {flags} --json"));
        assert!(code == 0 && summary["agreed"].as_u64() > Some(count * 9 / 10), "{summary}");
    }
}

#[test]
fn the_rules_of_a_newer_feature_count_only_if_it_is_asked_for() {
    let unused = |count: u32| {
        let flags =
            "--features libm,tables,division --always floats,libm,tables --in-process --json";
        let (code, summary) =
            Folder::with("").json(&format!("lozenge fuzz --seed 2 --count {count} {flags}"));
        assert_eq!(code, 0, "{summary}");
        let names = summary["not_exercised"].as_array().unwrap().iter();
        let prims = names.filter_map(|name| lozenge_spec::Prim::from_name(&name.as_str()?[1..]));
        prims.filter(|prim| prim.is_of_floats()).count()
    };
    assert!(unused(1) > 0 && unused(1500) == 0);
}

#[test]
#[ignore = "needs clang and its sanitizers' libraries"]
fn programs_with_cells_agree_under_asan() {
    let fuzz = "lozenge fuzz --seed 1 --count 200 --always cells --asan --cc clang --json";
    let (code, summary) = Folder::with("").json(fuzz);
    assert_eq!(
        (code, &summary["compiled"]["clang -O0 with ASan and UBSan"]),
        (0, &200.into()),
        "{summary}"
    );
    assert!(summary["agreed_with_cells"].as_u64() >= Some(160), "{summary}");
}

#[test]
fn a_pool_that_loses_cells_is_a_finding() {
    let folder = Folder::with("");
    folder.tampering_compiler("s/cell->next = lz_returned/cell->next = NULL/");
    let flags = "--features none --always cells --size 20 --cc ./cc --no-reduce";
    let (code, summary) = folder.json(&format!("lozenge fuzz --seed 1 --count 30 {flags} --json"));
    assert_eq!(
        (code, &summary["findings"][0]["signature"]),
        (1, &"the C runs out of cells".into())
    );
}

#[test]
fn a_campaign_from_before_a_feature_resumes_without_it() {
    let folder = Folder::with("");
    let (fuzz, older) =
        ("lozenge fuzz --seed 3 --in-process", "--features -cells,-arrays,-pointers");
    folder.shell(&format!("{fuzz} {older} --count 100 --out old"));
    let mut state: Value = serde_json::from_str(&folder.read("old/campaign.json")).unwrap();
    state["settings"] = serde_json::json!({"size": 110, "features": "all"});
    state.as_object_mut().unwrap().remove("known_features");
    state["tally"].as_object_mut().unwrap().remove("agreed_with_cells");
    folder.write("old/campaign.json", &state.to_string());
    folder.shell(&format!("{fuzz} --count 200 --out old"));
    let resumed = results(&folder, &format!("{fuzz} --count 300 --out old"));
    assert_eq!(resumed, results(&folder, &format!("{fuzz} {older} --count 300")));
}

#[test]
fn gen_depends_on_its_arguments_alone() {
    let folder = Folder::with("");
    let program = |arguments: &str| folder.shell(&format!("lozenge gen {arguments}")).1;
    assert_eq!(program("--seed 5"), program("--seed 5"));
    assert_ne!(program("--seed 5"), program("--seed 6"));
    assert!(program("--seed 5 --size 2000").len() > 5 * program("--seed 5 --size 50").len());
    folder.expect("lozenge gen --seed 5 > g.core && lozenge check g.core", 0, "", "");
    folder.expect("lozenge gen --seed 5 --features summs", 2, "", "unknown feature `summs`");
}

#[test]
fn results_do_not_depend_on_jobs_shards_or_interruptions() {
    let folder = Folder::with("");
    let fuzz = "lozenge fuzz --seed 3 --in-process";
    let whole = results(&folder, &format!("{fuzz} --count 1050 --jobs 1"));
    assert_eq!(results(&folder, &format!("{fuzz} --count 1050 --jobs 5")), whole);

    folder.shell(&format!("{fuzz} --count 130 --out resumed"));
    assert_eq!(results(&folder, &format!("{fuzz} --count 1050 --out resumed")), whole);

    folder.shell(&format!("for i in 1 2 3; do {fuzz} --count 1050 --shard $i/3 --out s$i; done"));
    assert_eq!(results(&folder, "lozenge fuzz merge s1 s2 s3 --out all"), whole);
    folder.expect("lozenge fuzz merge all s2", 2, "", "an earlier folder has too");
    folder.expect("lozenge fuzz merge s1 s2 --out resumed", 2, "", "not among those merged");
    folder.expect("lozenge fuzz --seed 4 --in-process --out resumed", 2, "", "another campaign");
}

#[test]
fn a_run_that_compares_nothing_fails() {
    let folder = Folder::with("");
    folder.script("unsupported", "exit 77");
    for flags in ["--count 0 --in-process", "--count 5 --backend './unsupported {src}'"] {
        let (code, _, said) = folder.shell(&format!("lozenge fuzz --seed 1 {flags}"));
        assert!(code == 1 && said.contains("no program was compared"), "{said}");
    }
}

#[test]
fn state_that_is_damaged_or_from_the_future_is_refused() {
    let folder = Folder::with("");
    for (state, said) in [
        ("{", "EOF"),
        ("{\"version\": 2}", "its version is 2"),
        ("{\"version\": 1}", "missing field"),
    ] {
        folder.write("campaign.json", state);
        folder.expect("lozenge fuzz --in-process --out .", 2, "", said);
        assert_eq!(folder.read("campaign.json"), state);
    }
}

#[test]
fn a_fault_is_found_once_reduced_replayed_and_kept_through_a_kill() {
    let folder = Folder::with("");
    folder.tampering_compiler(WRONG_COMPLEMENT);
    let flags = "fuzz --seed 1 --cc ./cc --features bits --out out";
    let mut command = Command::new(env!("CARGO_BIN_EXE_lozenge"));
    command.args(flags.split(' ')).args(["--time", "1h"]).current_dir(folder.path());
    let mut campaign = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    let state = folder.path().join("out/campaign.json");
    while !std::fs::read_to_string(&state).is_ok_and(|state| state.contains("finding_")) {
        assert!(campaign.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    folder.expect(&format!("lozenge {flags}"), 2, "", "running in out already");
    campaign.kill().unwrap();
    campaign.wait().unwrap();

    let (code, summary) = folder.json(&format!("lozenge {flags} --count 200 --json"));
    let [finding] = &summary["findings"].as_array().unwrap()[..] else { panic!("{summary}") };
    assert_eq!((code, &finding["occurrences"]), (1, &summary["disagreed"]));
    assert!(
        finding["occurrences"].as_u64() > Some(1) && finding["nodes"].as_u64() < Some(25),
        "{finding}"
    );

    let file = format!("out/{}", finding["file"].as_str().unwrap());
    let case = folder.read(&file);
    let replay = case.lines().find_map(|line| line.strip_prefix("// Replay: ")).unwrap();
    folder.expect(replay, 1, "", "the C disagrees");
    folder.expect(&format!("lozenge fuzz replay {file} --cc cc"), 0, "", "agreed");
    let stem = file.trim_end_matches(".core");
    folder.expect(
        &format!("lozenge eval {file} < {stem}.in 2> /dev/null | cmp - {stem}.out"),
        0,
        "",
        "",
    );
    let report = folder.read("out/report.html");
    assert!(
        report.contains("#complement[") && !report.contains("src=") && !report.contains("href=")
    );
}

#[test]
fn what_a_back_end_says_stays_text_in_the_report() {
    let folder = Folder::with("");
    folder.script("rude", "echo '<script>alert(1)</script>' >&2; exit 9");
    folder.shell(
        "lozenge fuzz --seed 1 --count 1 --no-reduce --backend './rude {src} <b>' --out out",
    );
    let report = folder.read("out/report.html");
    assert!(
        report.contains("&lt;script&gt;")
            && report.contains("&lt;b&gt;")
            && !report.contains("<script")
    );
}

#[test]
fn reduce_keeps_what_a_test_command_wants() {
    let folder = Folder::with("");
    folder.shell(
        "lozenge gen --seed 11 --size 600 --features functions,pairs,recursion,division > p.core",
    );
    folder.expect(
        "lozenge reduce p.core --test 'grep -q no-such-text'",
        2,
        "",
        "does not exit with 0",
    );
    let (code, reduced, _) = folder
        .shell("lozenge reduce p.core --test 'grep -E \"#(div|mod|quot|rem)\" {src} | grep -q .'");
    assert!(code == 0 && reduced.len() < 60 && reduced.matches('#').count() == 2, "{reduced}");
    folder.write("r.core", &reduced);
    folder.expect("lozenge check r.core", 0, "", "");
    folder.expect("lozenge reduce r.core --in-process", 2, "", "does not fail");
}
