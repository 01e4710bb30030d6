//! The notes name theorems and tests that exist, and the page of claims names every theorem.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(root().join(path)).unwrap()
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = root().join(folder).read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

fn texts(folder: &str, extension: &str) -> Vec<String> {
    let files = files_under(folder.as_ref()).into_iter();
    files.filter(|path| path.extension().is_some_and(|own| own == extension)).map(read).collect()
}

/// What is between backticks, outside the fenced blocks.
fn quotations(page: &str) -> impl Iterator<Item = &str> {
    page.split("```").step_by(2).flat_map(|prose| prose.split('`').skip(1).step_by(2))
}

fn is_theorem_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
        && text.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '_')
}

fn theorems(coq: &str) -> impl Iterator<Item = &str> {
    let stated = |line| ["Theorem ", "Example "].iter().find_map(|w| str::strip_prefix(line, w));
    coq.lines().filter_map(stated).filter_map(|rest| rest.split_whitespace().next())
}

/// Whether `cargo test --test` with these arguments has something to run.
fn selects_a_test(arguments: &str) -> bool {
    let (selection, wants_ignored) = match arguments.strip_suffix(" -- --ignored") {
        Some(selection) => (selection, true),
        None => (arguments, false),
    };
    let (target, filter) = selection.split_once(' ').unwrap_or((selection, ""));
    if target == "corpus" {
        let corpus = root().join("corpus");
        let is_selected =
            |path: &PathBuf| path.strip_prefix(&corpus).unwrap().to_str().unwrap().contains(filter);
        return files_under(&corpus).iter().any(is_selected);
    }
    let packages = [".", "spec", "reference-interp", "compiler", "compiler/passes", "differential"];
    let files = packages.into_iter().flat_map(|package| {
        [format!("{package}/tests/{target}.rs"), format!("{package}/tests/{target}/main.rs")]
    });
    files.filter(|file| root().join(file).exists()).map(read).any(|source| {
        let mut heads = source.split("#[test]").skip(1).filter_map(|test| test.split_once("fn "));
        heads.any(|(attributes, rest)| {
            attributes.contains("#[ignore") == wants_ignored
                && rest.split('(').next().unwrap().contains(filter)
        })
    })
}

#[test]
fn the_page_of_claims_names_the_theorems_and_no_others() {
    let (page, coq) = (read("proofs-notes/claims.md"), read("proofs-notes/coq/Theorems.v"));
    let proved = page.split("\n## ").find(|section| section.starts_with("Proved")).unwrap();
    let named: BTreeSet<_> = quotations(proved).filter(|text| is_theorem_name(text)).collect();
    assert!(!named.is_empty());
    assert_eq!(named, theorems(&coq).collect());
}

#[test]
fn the_notes_cite_only_what_exists() {
    let coq = texts("proofs-notes/coq", "v").concat();
    let theorems: BTreeSet<_> = theorems(&coq).collect();
    let (mut commands, mut names) = (0, 0);
    for page in texts("proofs-notes", "md") {
        for text in quotations(&page) {
            if let Some(arguments) = text.strip_prefix("cargo test --test ") {
                assert!(selects_a_test(arguments), "`{text}` runs nothing");
                commands += 1;
            } else if is_theorem_name(text) && text.contains('_') {
                assert!(theorems.contains(text), "`{text}` is no theorem");
                names += 1;
            }
        }
    }
    assert!(commands > 0 && names > 0);
}

#[test]
fn a_command_that_runs_nothing_is_noticed() {
    assert!(selects_a_test("runtime tail_calls"));
    for arguments in ["nowhere", "runtime nothing", "runtime -- --ignored", "corpus nothing_here"] {
        assert!(!selects_a_test(arguments), "{arguments}");
    }
}
