//! The conformance kit catches back ends that are wrong on purpose, and survives rude ones.

mod common;

use common::Folder;

const GOOD: &str = "lozenge build {src} -o {out} -O0";

/// A folder with three cases in `cases`: one that exits, one that traps and one that is rejected.
fn with_cases() -> Folder {
    let folder = Folder::with("");
    folder.shell("mkdir -p cases/run cases/check");
    folder.write("cases/run/exits.core", "λ w. let 1 (w, n) = #readInt[w]; #printInt[n * 2, w]");
    folder.write("cases/run/exits.in", "4");
    folder.write("cases/run/exits.out", "8\n");
    folder.write(
        "cases/run/traps.core",
        "// expect: trap\nλ w. let 1 v = #printInt[1, w]; #printInt[#div[1, 0], v]",
    );
    folder.write("cases/run/traps.out", "1\n");
    folder.write("cases/check/rejected.core", "// expect: reject\nλ w. let v = w; v");
    folder
}

/// The exit code, and the names of the cases that failed.
fn failures(folder: &Folder, flags: &str) -> (i32, Vec<String>) {
    let (code, report) = folder.json(&format!("lozenge conform cases --json - {flags}"));
    let failed =
        report["cases"].as_array().unwrap().iter().filter(|case| case["status"] == "failed");
    (code, failed.map(|case| case["name"].as_str().unwrap().to_owned()).collect())
}

#[test]
fn a_right_back_end_passes() {
    let table = "section  passed  failed\ncheck         1       0\nrun           2       0\ntotal         3       0\n";
    with_cases().expect(
        &format!("lozenge conform cases --backend '{GOOD}' --no-heap"),
        0,
        table,
        "",
    );
}

#[test]
fn wrong_output_a_missed_trap_the_wrong_trap_and_one_malloc_are_caught() {
    let folder = with_cases();
    let allocate =
        "s/^  lz_start();/{ void *malloc(size_t); void *volatile p = malloc(1); (void)p; } &/";
    let through_libc = "s/^  lz_start();/{ void *opendir(const char *); opendir(\".\"); } &/";
    for (edit, flags, caught, said) in [
        ("s/number % 10/number % 8/", "", vec!["run/exits"], "-8\n  +0"),
        ("s/lz_trap_at(\"division by zero\".*)/return/", "", vec!["run/traps"], "back end: exit"),
        ("s/division by zero/overflow/", "", vec!["run/traps"], "back end: trap: overflow"),
        (allocate, "", vec![], "total"),
        (allocate, "--no-heap", vec!["run/exits", "run/traps"], "refers to `malloc`"),
        (through_libc, "--no-heap", vec!["run/exits", "run/traps"], "the program called malloc"),
    ] {
        folder.tampering_compiler(edit);
        let flags = format!("--backend '{GOOD} --cc ./cc' {flags}");
        let (code, failed) = failures(&folder, &flags);
        assert!(failed == caught && code == i32::from(!caught.is_empty()), "{edit}: {failed:?}");
        let (_, text, _) = folder.shell(&format!("lozenge conform cases {flags}"));
        assert!(text.contains(said), "{edit}: {text}");
    }
}

#[test]
fn tail_calls_that_take_stack_are_caught() {
    let folder = Folder::with("");
    let loop_c = "#include <unistd.h>\nstatic void go(int n) { if (n) go(n - 1); }\n\
                  int main(void) { go(COUNT); return write(1, \"500000500000\\n\", 13) != 13; }";
    folder.write("loop.c", loop_c);
    for (count, code) in [(1000, 0), (1_000_000, 1)] {
        let backend = format!(
            "--backend 'cc -O0 -DCOUNT={count} -DUNUSED={{src}} loop.c -o {{out}}' --no-heap"
        );
        let line = format!("ulimit -S -s 8192; lozenge conform --filter a_million_self {backend}");
        assert_eq!(folder.shell(&line).0, code);
    }
}

#[test]
fn accepting_an_ill_typed_program_is_caught() {
    let folder = with_cases();
    folder.script("lax", "lozenge build \"$1\" -o \"$2\" -O0 || touch \"$2\"");
    assert_eq!(
        failures(&folder, "--backend './lax {src} {out}'"),
        (1, vec!["check/rejected".into()])
    );
}

#[test]
fn a_rude_back_end_fails_that_case_only() {
    let folder = with_cases();
    let leave_a_child = "sleep 1000 > /dev/null 2>&1 & echo $! > child";
    for rudeness in ["sleep 1000", "kill -SEGV $$", "yes", "yes >&2", "sleep 1000 &", leave_a_child]
    {
        // Once while building, and once while running.
        folder.script("build", &format!("if grep -q readInt \"$1\"; then {rudeness}\nfi; lozenge check \"$1\" && cp \"$1\" \"$2\""));
        folder.script(
            "run",
            &format!("if grep -q readInt \"$1\"; then {rudeness}\nfi; lozenge eval \"$2\""),
        );
        folder.script("copy", "lozenge check \"$1\" && cp \"$1\" \"$2\"");
        for flags in [
            "'./build {src} {out}' --runner 'lozenge eval {src}'",
            "'./copy {src} {out}' --runner './run {out} {src}'",
        ] {
            let found = failures(&folder, &format!("--timeout 2 --backend {flags}"));
            assert_eq!(found, (1, vec!["run/exits".into()]), "{rudeness}: {flags}");
        }
    }
    assert_child_is_gone(&folder);
}

/// Waits for the process whose id is in the file `child` to end. It would sleep far longer.
fn assert_child_is_gone(folder: &Folder) {
    let wait = "for i in $(seq 3000); do grep -qs ') [^Z]' /proc/$(cat child)/stat || exit 0; sleep 0.01; done; exit 1";
    folder.expect(wait, 0, "", "");
}

#[test]
fn an_interrupt_leaves_no_process_and_no_file() {
    let folder = with_cases();
    folder.script("hang", "echo $$ > child; exec sleep 1000");
    let interrupted = "mkdir tmp; TMPDIR=tmp lozenge conform cases -j1 --backend './hang {src}' & \
        until [ -s child ]; do sleep 0.01; done; kill $!; wait $! 2> /dev/null; echo $?; ls tmp";
    folder.expect(interrupted, 0, "143\n", "");
    assert_child_is_gone(&folder);
}

#[test]
fn a_run_in_which_nothing_passes_fails() {
    let folder = with_cases();
    folder.script("unsupported", "exit 77");
    for flags in
        ["--backend './unsupported {src}'", &format!("--backend '{GOOD}' --filter nothing")]
    {
        let (code, text, _) = folder.shell(&format!("lozenge conform cases {flags}"));
        assert!(code == 1 && text.ends_with("no case passed\n"), "{text}");
    }
    folder.script("checker", "lozenge check \"$1\" && exit 77");
    let (code, text, _) = folder.shell("lozenge conform cases --backend './checker {src}'");
    assert!(code == 1 && text.ends_with("no case that runs a program passed\n"), "{text}");
}

#[test]
fn the_shards_make_up_the_suite() {
    let folder = with_cases();
    let shards = "for k in 1 2 3; do lozenge conform --list --shard $k/3; done | sort";
    folder.expect(shards, 0, &folder.shell("lozenge conform --list | sort").1, "");
    folder.expect("lozenge conform cases --list --shard 1/2 | cut -f 1", 0, "run/exits\n", "");
    for wrong in ["3/2", "1/0", "2", "a/b"] {
        folder.expect(&format!("lozenge conform --list --shard {wrong}"), 2, "", "I at most N");
    }
}

#[test]
fn known_failures_must_fail() {
    let folder = with_cases();
    folder.write("known", "\u{feff}# Not yet.\r\nrun/traps.core\r\n");
    folder.tampering_compiler("s/division by zero/overflow/");
    assert_eq!(
        failures(&folder, &format!("--backend '{GOOD} --cc ./cc' --known-failures known")),
        (0, vec![])
    );
    let (code, text, _) =
        folder.shell(&format!("lozenge conform cases --backend '{GOOD}' --known-failures known"));
    assert!(code == 1 && text.contains("FAILED run/traps\n  it passes, but is listed"), "{text}");
}

#[test]
fn a_back_end_that_takes_ir_gets_no_rejected_case() {
    let folder = with_cases();
    folder.script("inspect", "grep -q '\"format\":\"lozenge-ir\",\"version\":1' \"$1\" && lozenge build \"$2\" -o \"$3\" -O0");
    let (code, report) =
        folder.json("lozenge conform cases --json - --backend './inspect {ir} {src} {out}'");
    assert_eq!(
        (code, &report["total"]["passed"], &report["total"]["skipped"]),
        (0, &2.into(), &1.into())
    );
}

#[test]
fn templates_see_no_shell_and_reports_escape_what_they_quote() {
    let folder = with_cases();
    folder.script("echo", "printf '%s\\033' \"$1\" >&2; exit 9");
    folder.shell("lozenge conform cases --junit r.xml --json r.json --backend './echo \"<a&b>$(touch x);\" {src}'");
    let xml = folder.read("r.xml");
    assert!(
        xml.contains("&lt;a&amp;b&gt;$(touch x);\\u{1b}</failure>")
            && xml.contains("failures=\"3\""),
        "{xml}"
    );
    assert!(
        folder.read("r.json").contains("<a&b>$(touch x);\\u001b")
            && !folder.path().join("x").exists()
    );
    folder.expect(
        "lozenge conform cases --backend 'no-such-command {src}'",
        2,
        "",
        "cannot run the back end",
    );
    folder.expect("lozenge conform cases --backend 'cc'", 2, "", "neither {src} nor {ir}");
}

#[test]
fn features_and_filters_select_cases() {
    let folder = with_cases();
    folder.expect(
        "lozenge conform cases --list --features -traps --filter run/",
        0,
        "run/exits\tarithmetic,sugar\n",
        "",
    );
    folder.expect("lozenge conform cases --list --features paper", 0, "check/rejected\tnone\n", "");
}

#[test]
fn only_bless_rewrites_an_expected_file() {
    let folder = with_cases();
    folder.write("cases/run/exits.out", "9\n");
    assert_eq!(failures(&folder, &format!("--backend '{GOOD}'")), (1, vec!["run/exits".into()]));
    assert_eq!(folder.read("cases/run/exits.out"), "9\n");
    folder.expect("lozenge conform cases --bless", 0, "", "rewrote run/exits.out");
    assert_eq!(folder.read("cases/run/exits.out"), "8\n");
    folder.write("cases/run/exits.in", "");
    folder.expect("lozenge conform cases --bless", 1, "", "does not end as its first line says");
    assert_eq!(folder.read("cases/run/exits.out"), "8\n");
}

#[test]
fn the_export_is_the_corpus() {
    const EVERY_FEATURE: &str = "all,foreign,aligned,run-time,floats,libm,tables,\
                                 full-arrays,window,statics,process,addresses,arena,messages";
    let folder = Folder::with("");
    let corpus = format!("{}/corpus", env!("CARGO_MANIFEST_DIR"));
    folder.expect(
        &format!("lozenge conform --export out --features {EVERY_FEATURE}"),
        0,
        "",
        "wrote",
    );
    folder.expect(
        &format!("lozenge conform '{corpus}/haskell' --export hs --features {EVERY_FEATURE}"),
        0,
        "",
        "wrote",
    );
    // The Haskell cases are a suite of their own, which is not built in.
    let compare = "find . -path ./haskell -prune -o \\( -name '*.core' -o -name '*.hs' \
                   -o -name '*.out' -o -name '*.in' -size +0 \\) -print | sort | xargs cat | cksum";
    for (exported, original) in [("out", ""), ("hs", "haskell")] {
        assert_eq!(
            folder.shell(&format!("cd {exported}; {compare}")),
            folder.shell(&format!("cd '{corpus}/{original}'; {compare}"))
        );
    }
    let (_, manifest) = folder.json("cat out/manifest.json");
    assert!(manifest["version"] == 1 && manifest["cases"].as_array().unwrap().len() >= 500);
    folder.write("out/manifest.json", "{\"format\": \"lozenge-corpus\", \"version\": 2}");
    folder.expect("lozenge conform out --list", 2, "", "has version 2");
}

#[test]
fn fuzz_and_reduce_take_a_back_end() {
    let folder = Folder::with("");
    folder.script("oracle", "sed 's/ - / + /' \"$1\" > \"$2.core\" && touch \"$2\"");
    let flags =
        "--features paper --backend './oracle {src} {out}' --runner 'lozenge eval {out}.core'";
    let (code, summary) = folder
        .json(&format!("lozenge fuzz --seed 1 --count 20 --fail-fast --no-reduce --json {flags}"));
    let file = summary["findings"][0]["file"].as_str().unwrap();
    let (reduced, program, _) = folder.shell(&format!("lozenge reduce {file} {flags}"));
    assert!(
        (code, reduced) == (1, 0) && program.contains(" - ") && program.len() < 120,
        "{program}"
    );
}

/// Each element of the schema that Jenkins's xUnit plugin checks reports with (`junit-10.xsd`): its
/// attributes, with `!` after those that it must have, and the elements that may be in it.
const JUNIT: [(&str, &str, &str); 5] = [
    ("testsuites", "name time tests failures errors", "testsuite"),
    (
        "testsuite",
        "name! tests! failures! errors! time skipped group timestamp hostname id package file log url",
        "testsuite properties testcase system-out system-err",
    ),
    ("testcase", "name! time classname group", "skipped error failure system-out system-err"),
    ("failure", "type message", ""),
    ("skipped", "type message", ""),
];

fn validate_junit(xml: &str) -> Result<(), String> {
    let document = roxmltree::Document::parse(xml).map_err(|problem| problem.to_string())?;
    for element in document.descendants().filter(roxmltree::Node::is_element) {
        let name = element.tag_name().name();
        let (_, attributes, children) = JUNIT.iter().find(|(own, ..)| *own == name).ok_or(name)?;
        let mut required = attributes.split(' ').filter_map(|own| own.strip_suffix('!'));
        let mut wrong = required.find(|own| !element.has_attribute(*own));
        for attribute in element.attributes() {
            let (key, value) = (attribute.name(), attribute.value());
            let is_well_formed = match key {
                "tests" | "failures" | "errors" | "skipped" => value.parse::<u32>().is_ok(),
                "time" => value.split_once('.').is_some_and(|(whole, thousandths)| {
                    whole.parse::<u32>().is_ok() && thousandths.len() <= 3
                }),
                _ => true,
            };
            let is_known = attributes.split(' ').any(|own| own.trim_end_matches('!') == key);
            wrong = wrong.or((!is_known || !is_well_formed).then_some(key));
        }
        let mut inside = element
            .children()
            .filter(|child| child.is_element())
            .map(|child| child.tag_name().name());
        if let Some(wrong) =
            wrong.or(inside.find(|own| !children.split(' ').any(|child| child == *own)))
        {
            return Err(format!("{wrong} in {name}"));
        }
    }
    Ok(())
}

#[test]
fn the_junit_report_fits_its_schema() {
    let folder = Folder::with("");
    folder.shell("mkdir cases");
    for name in ["passes", "fails", "unsupported"] {
        folder.write(&format!("cases/{name}.core"), &format!("// {name}\nλ w. w"));
    }
    folder.script(
        "back",
        "grep -q fails \"$1\" && printf '<&\\001\"' && exit 9\ngrep -q unsupported \"$1\" && exit 77\n\
         printf '#!/bin/sh\\n' > \"$2\" && chmod +x \"$2\"",
    );
    let xml = folder.shell("lozenge conform cases --junit - --backend './back {src} {out}'").1;
    assert!(xml.contains("failures=\"1\"") && xml.contains("skipped=\"1\""), "{xml}");
    assert_eq!(validate_junit(&xml), Ok(()));
    for (old, new, wrong) in [
        ("<testsuites ", "<testsuites skipped=\"1\" ", "skipped in testsuites"),
        ("<testsuite name", "<testsuite id", "name in testsuite"),
        ("errors=\"0\"", "errors=\"none\"", "errors in testsuites"),
        ("</testsuites>", "<skipped/></testsuites>", "skipped in testsuites"),
    ] {
        assert_eq!(validate_junit(&xml.replace(old, new)), Err(wrong.to_owned()));
    }
    let empty =
        folder.shell("lozenge conform cases --filter absent --junit - --backend './back {src}'").1;
    assert_eq!(validate_junit(&empty), Ok(()));
}

#[test]
fn a_newer_feature_is_given_only_on_request() {
    let folder = Folder::with("");
    let conform = "lozenge conform --filter alignment_of --json - --backend 'false {src}'";
    let (_, report, said) = folder.shell(conform);
    assert!(said.contains("2 cases of newer features") && said.contains("all,aligned"), "{said}");
    assert!(!report.contains("alignment_of"), "{report}");
    let (code, report) = folder.json(&format!("{conform} --features all,aligned"));
    assert!(code == 0 && report["total"]["passed"] == 2, "{report}");
}
