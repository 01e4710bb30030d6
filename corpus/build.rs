//! Builds the corpus into the library, and passes on the target triple that the `cc` crate needs.

use std::path::Path;

fn main() {
    let variable = |name| std::env::var(name).expect("Cargo sets this for build scripts");
    println!("cargo::rustc-env=LOZENGE_TARGET={}", variable("TARGET"));
    println!("cargo::rerun-if-changed=../corpus");

    let mut files = Vec::new();
    collect(Path::new("../corpus"), "", &mut files);
    files.sort();
    let entry = |name: &String| {
        format!(
            "({name:?}, include_bytes!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/../corpus/\", {name:?}))),\n"
        )
    };
    let table = format!("&[\n{}]", files.iter().map(entry).collect::<String>());
    std::fs::write(Path::new(&variable("OUT_DIR")).join("corpus.rs"), table)
        .expect("OUT_DIR is writable");
}

fn collect(folder: &Path, prefix: &str, files: &mut Vec<String>) {
    for entry in folder.read_dir().expect("the corpus is beside this crate").flatten() {
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        // Those cases are for a Haskell front end, and a back end is given core.
        if name == "haskell" {
            continue;
        }
        if entry.path().is_dir() {
            collect(&entry.path(), &format!("{name}/"), files);
        } else if [".core", ".in", ".out"].iter().any(|extension| name.ends_with(extension)) {
            files.push(name);
        }
    }
}
