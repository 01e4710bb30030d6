//! `eval --lazy`, `diff`, `fuzz --haskell` and `reduce` on Haskell, as a user runs them.

mod common;

use common::Folder;
use serde_json::Value;

fn with_haskell(text: &str) -> Folder {
    let folder = Folder::with("λ w. w");
    folder.write("p.hs", text);
    folder
}

#[test]
fn the_oracle_runs_what_needs_a_heap() {
    let folder = with_haskell(
        "go :: Int -> [Int] -> [Int]\ngo 0 done = done\ngo n done = go (n - 1) (n : done)\n\
         main = readLn >>= \\n -> print $! go n []",
    );
    folder.expect("echo 3 | lozenge eval p.hs", 1, "", "error");
    for mode in ["--lazy", "--eager", "--lazy --seed 7"] {
        folder.expect(&format!("echo 3 | lozenge eval {mode} p.hs"), 0, "[1,2,3]\n", "");
        folder.expect(&format!("echo x | lozenge eval {mode} p.hs"), 3, "", "trap: ");
        folder.expect(&format!("echo -1 | lozenge eval {mode} --fuel 9999 p.hs"), 4, "", "fuel");
    }
}

#[test]
fn the_modes_are_for_one_haskell_program() {
    let folder = with_haskell("main = print (1 + 'a')");
    folder.expect("lozenge eval --lazy p.core", 2, "", "are for Haskell");
    folder.expect("lozenge eval --lazy --eager p.hs", 2, "", "cannot be used with");
    folder.expect("lozenge eval --lazy p.hs", 1, "", "p.hs:1:");
    folder.write("p.hs", "x = 1");
    folder.expect("lozenge eval --eager p.hs", 1, "", "no `main`");
    folder.expect("lozenge fuzz replay p.core --ghc", 2, "", "are for Haskell");
}

#[test]
fn diff_says_what_was_evaluated_early() {
    let folder = with_haskell(
        "data P = P Int Int\n\
         go :: Int -> P -> Int\n\
         go 0 (P a _) = a\n\
         go n (P a b) = go (n - 1) (P (a + b) (100 `div` (n - 1)))\n\
         main = readLn >>= \\n -> print 0 >> print (go n (P 0 0))",
    );
    folder.expect("echo 3 | lozenge eval --lazy p.hs", 0, "0\n150\n", "");
    let (code, printed, said) = folder.shell("echo 3 | lozenge diff p.hs");
    assert_eq!((code, &*printed), (0, "0\n"), "{said}");
    assert!(
        said.starts_with("permitted early end: 2 bytes of output, then trap: division"),
        "{said}"
    );
    assert!(said.contains("p.hs:4:") && said.contains("a field, `(100 `div`"), "{said}");
}

#[test]
fn diff_names_the_stage_that_departs() {
    let folder = with_haskell("main = readLn >>= \\n -> print (n + 12345 :: Int)");
    folder.tampering_compiler("s/12345/12346/");
    folder.expect(
        "echo 1 | lozenge diff p.hs --cc ./cc",
        1,
        "",
        "departs is the compiler from core",
    );
}

fn results(folder: &Folder, line: &str) -> Value {
    let (_, mut summary) = folder.json(&format!("{line} --json"));
    summary.as_object_mut().unwrap().retain(|key, _| key != "seconds" && key != "parts");
    summary
}

#[test]
fn a_campaign_resumes_and_its_shards_add_up() {
    let folder = Folder::with("");
    let fuzz = "lozenge fuzz --haskell --seed 3 --in-process";
    let whole = results(&folder, &format!("{fuzz} --count 110 --jobs 1"));
    assert!(whole["agreed"].as_u64() > Some(80) && whole["disagreed"] == 0, "{whole}");

    folder.shell(&format!("{fuzz} --count 30 --out resumed"));
    assert_eq!(results(&folder, &format!("{fuzz} --count 110 --out resumed")), whole);
    assert!(folder.read("resumed/report.html").contains("H-Pull"));

    folder.shell(&format!("for i in 1 2; do {fuzz} --count 110 --shard $i/2 --out s$i; done"));
    assert_eq!(results(&folder, "lozenge fuzz merge s1 s2"), whole);
    let core = "lozenge fuzz --seed 3 --in-process --count 1";
    folder.expect(&format!("{core} --out resumed"), 2, "", "another campaign");
    folder.shell(&format!("{core} --out core"));
    folder.expect("lozenge fuzz merge s1 core", 2, "", "its language");
}

#[test]
fn a_finding_is_short_haskell_that_replays_and_survives_a_merge() {
    let folder = Folder::with("");
    // This back end rejects any core that divides.
    folder.script("picky", "grep -q -E '#(div|quot)\\[' \"$1\" && exit 1; exit 77");
    let fuzz = "lozenge fuzz --haskell --seed 1 --fail-fast --backend './picky {src}' --out out";
    let (code, summary) = folder.json(&format!("{fuzz} --json"));
    let finding = &summary["findings"][0];
    assert!(code == 1 && finding["lines"].as_u64() < Some(10), "{summary}");

    folder.shell("lozenge fuzz merge out --out all");
    let file = format!("all/{}", finding["file"].as_str().unwrap());
    let (case, stem) = (folder.read(&file), file.strip_suffix(".hs").unwrap());
    let replay = case.lines().find_map(|line| line.strip_prefix("-- Replay: ")).unwrap();
    folder.expect(replay, 1, "", "the back end rejects");
    let rerun = format!("lozenge eval --lazy {file} < {stem}.in 2> /dev/null | cmp - {stem}.out");
    folder.expect(&rerun, 0, "", "");
}

#[test]
fn reduce_shrinks_haskell_and_its_modules() {
    let folder = with_haskell(
        "import Sub.A\nunused :: Int\nunused = 3\nmain :: IO ()\nmain = do\n  putStrLn \"start\"\n  \
         print (sum (map halve [2, 1, 0]))\n  putStrLn \"end\"\n",
    );
    folder.shell("mkdir Sub small");
    folder.write("Sub/A.hs", "module Sub.A where\nhalve :: Int -> Int\nhalve n = 10 `div` n\n");
    let reduce = "lozenge reduce p.hs --test 'lozenge eval --lazy {src} 2>&1 | grep -q division'";
    folder.expect(&format!("{reduce} -o q.hs"), 2, "", "would overwrite Sub/A.hs");
    folder.expect(&format!("{reduce} -o small/q.hs"), 0, "", "reduced from 11 lines");
    let reduced = folder.read("small/q.hs");
    assert!(reduced.lines().count() < 4 && !reduced.contains("start"), "{reduced}");
    assert_eq!(folder.shell("lozenge eval --lazy small/q.hs").0, 3);
    folder.expect("lozenge reduce p.hs --test false -o small/r.hs", 2, "", "does not exit with 0");
    folder.expect("lozenge reduce p.hs --in-process", 2, "", "does not fail");
    folder.expect("lozenge reduce p.hs -o q.txt", 2, "", ".hs or .core");
}
