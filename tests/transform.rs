//! `fuzz --transform`, on passes that are right and on passes that are not.

mod common;

use common::Folder;

/// The exit code, and each finding's signature with its text.
fn fuzz(transform: &str, flags: &str) -> (i32, Vec<(String, String)>) {
    let folder = Folder::with("");
    folder.write("pass", transform);
    let line =
        format!("lozenge fuzz --seed 1 --count 25 --transform \"$(cat pass)\" --json {flags}");
    let (code, summary) = folder.json(&line);
    let findings = summary["findings"].as_array().unwrap().iter().map(|finding| {
        let case = folder.read(finding["file"].as_str().unwrap());
        let replay = case.lines().find_map(|line| line.strip_prefix("// Replay: ")).unwrap();
        let signature = finding["signature"].as_str().unwrap().to_owned();
        folder.expect(replay, 1, "", &signature);
        (signature, case)
    });
    (code, findings.collect())
}

#[test]
fn a_pass_that_keeps_the_meaning_passes() {
    for pass in
        ["cat", "cp {src} {out}", "cat {ir}", "lozenge emit json {src}", "lozenge emit json {ir}"]
    {
        assert_eq!(fuzz(pass, "--min-compared 90"), (0, vec![]), "{pass}");
    }
}

#[test]
fn a_pass_that_changes_the_meaning_is_a_small_finding() {
    for pass in ["sed 's/#xor/#or/' {src}", r#"sed 's/"xor"/"or"/' {ir}"#] {
        let (code, findings) = fuzz(pass, "--features none --always bits --size 60");
        let (signature, case) = &findings[0];
        assert_eq!((code, &**signature), (1, "the transformed program disagrees with the oracle"));
        let code = case.lines().filter(|line| !line.starts_with("//")).collect::<String>();
        assert!(code.contains("#xor") && code.len() < 150, "{case}");
    }
}

#[test]
fn each_way_of_going_wrong_has_its_own_signature() {
    let endless = "echo 'λ w. let rec f : Int -> Int = λ n. f n; #printInt[f 0, w]'";
    for (pass, start) in [
        ("echo 'λ w. 3'", "the transformed program is not valid: mismatched types"),
        ("head -c 70 {ir}", "the transformed program is not valid"),
        (endless, "the transformed program hangs"),
        ("false {src}", "the transform rejects a well-typed program"),
        ("sh -c 'kill -SEGV $$'", "the transform fails: signal 11"),
        ("true {src} {out}", "the transform fails: it exited with _ but did not write {out}"),
    ] {
        let flags = "--features none --size 10 --no-reduce --fail-fast --jobs 1";
        let (code, findings) = fuzz(pass, flags);
        assert!(code == 1 && findings[0].0.starts_with(start), "{pass}: {findings:?}");
    }
}
