//! No stage imports one that uses it.

use std::path::Path;

/// Each may import only those before it.
const STAGES: [&str; 15] = [
    "limits",
    "thresholds",
    "steps",
    "rollback",
    "types",
    "call_graph",
    "strictness",
    "indexing",
    "values",
    "growth",
    "retry",
    "residual",
    "report",
    "emit",
    "evaluate",
];

/// The later stages that the text of a file of `stage` names, outside comments.
fn imports_from_later(stage: &str, text: &str) -> Vec<&'static str> {
    let position = STAGES.iter().position(|own| *own == stage).expect(stage);
    let code: String = text.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    assert!(!code.contains("crate::{"), "{stage} must name one stage in each import");
    let is_named = |later: &&str| code.contains(&format!("crate::{later}"));
    STAGES[position + 1..].iter().copied().filter(is_named).collect()
}

fn check(stage: &str, path: &Path) {
    if path.is_dir() {
        return path.read_dir().unwrap().for_each(|entry| check(stage, &entry.unwrap().path()));
    }
    let later = imports_from_later(stage, &std::fs::read_to_string(path).unwrap());
    assert!(later.is_empty(), "{} imports {later:?}", path.display());
}

#[test]
fn each_stage_imports_only_earlier_ones() {
    assert_eq!(imports_from_later("values", "use crate::types;\nuse crate::growth;"), ["growth"]);
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("src").read_dir().unwrap() {
        let path = entry.unwrap().path();
        match path.file_stem().unwrap().to_str().unwrap() {
            "lib" => {}
            stage => check(stage, &path),
        }
    }
}
