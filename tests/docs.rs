//! The examples in the documentation do what it says.
//!
//! A `core` or `haskell` block is a corpus case, with its input and output in the `input` and `output` blocks
//! after it. In a `console` block each `$` line is run, and must print the lines below it.

mod common;

use common::Folder;
use std::path::{Path, PathBuf};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn pages() -> Vec<(PathBuf, String)> {
    let folders = [".", "spec", "docs", "corpus", "proofs-notes"]
        .map(|folder| root().join(folder).read_dir().unwrap());
    let files = folders.into_iter().flatten().map(|entry| entry.unwrap().path());
    let pages = files.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}

/// The language and text of each fenced block.
fn blocks(page: &str) -> Vec<(&str, &str)> {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n')).collect()
}

/// Runs a line in `folder`, and gives its exit code and all that it prints.
fn shell(line: &str, folder: &Folder) -> (i32, String) {
    let line = line.replace("cargo run -q --release --", "lozenge");
    let (code, printed, _) = folder.shell(&format!("exec 2>&1; {line}"));
    (code, printed)
}

#[test]
fn programs_give_their_output() {
    let folder = Folder::with("");
    let mut count = 0;
    for (_, page) in pages() {
        let blocks = blocks(&page);
        for (i, (language, program)) in blocks.iter().enumerate() {
            let file = match *language {
                "core" => "p.core",
                "haskell" => "p.hs",
                _ => continue,
            };
            let following =
                blocks[i + 1..].iter().take_while(|b| ["input", "output"].contains(&b.0));
            let part =
                |name| following.clone().find(|block| block.0 == name).map_or("", |block| block.1);
            folder.write(file, program);
            folder.write("in", part("input"));
            let (code, printed) = shell(&format!("lozenge diff {file} --input in"), &folder);
            let expectation =
                program.lines().next().and_then(|line| Some(line.split_once(" expect: ")?.1));
            if let Some(title) = expectation.and_then(|text| text.strip_prefix("reject: ")) {
                assert!(code == 1 && printed.contains(title), "{program}{printed}");
            } else {
                let (output, ending) = (part("output"), expectation.unwrap_or("exit"));
                let verdict = format!("agree: {} bytes of output, then {ending}\n", output.len());
                assert_eq!(printed, format!("{output}{verdict}"), "{program}");
            }
            count += 1;
        }
    }
    assert!(count > 0);
}

#[test]
fn commands_print_what_is_shown() {
    let mut count = 0;
    for (path, page) in pages() {
        let folder = Folder::with("");
        for shared in ["examples", "corpus"] {
            std::os::unix::fs::symlink(root().join(shared), folder.path().join(shared)).unwrap();
        }
        for (_, block) in blocks(&page).into_iter().filter(|block| block.0 == "console") {
            for exchange in block.strip_prefix("$ ").unwrap().split("\n$ ") {
                let (line, shown) = exchange.split_once('\n').unwrap_or((exchange, ""));
                let (_, printed) = shell(line, &folder);
                assert_eq!(printed.trim_end(), shown.trim_end(), "`{line}` in {}", path.display());
                count += 1;
            }
        }
    }
    assert!(count > 0);
}

#[test]
fn the_example_that_builds_its_own_io_runs() {
    let example = root().join("examples/print_k");
    let line =
        format!("lozenge diff '{0}.hs' --input '{0}.in' | cmp - '{0}.out'", example.display());
    Folder::with("").expect(&line, 0, "", "agree");
}

#[test]
fn links_lead_somewhere() {
    for (path, page) in pages() {
        let targets = page.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.contains(':') && !target.contains(' ')) {
            assert!(path.with_file_name(target).exists(), "{target} in {}", path.display());
        }
    }
}
