//! Lists the cases for `lib.rs`.

use std::path::Path;

fn main() {
    let mut files = Vec::new();
    collect(Path::new("."), "", &mut files);
    files.sort();
    let entry = |name: &String| {
        format!(
            "({name:?}, include_bytes!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {name:?}))),\n"
        )
    };
    let table = format!("&[\n{}]", files.iter().map(entry).collect::<String>());
    let folder = std::env::var("OUT_DIR").expect("Cargo sets this for build scripts");
    std::fs::write(Path::new(&folder).join("files.rs"), table).expect("OUT_DIR is writable");
}

fn collect(folder: &Path, prefix: &str, files: &mut Vec<String>) {
    for entry in folder.read_dir().expect("the cases are in this package").flatten() {
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        // The cases in `haskell` are for a front end, and a back end is given core.
        if name == "haskell" || name == "target" {
            continue;
        }
        if entry.path().is_dir() {
            collect(&entry.path(), &format!("{name}/"), files);
        } else if [".core", ".in", ".out"].iter().any(|extension| name.ends_with(extension)) {
            files.push(name);
        }
    }
}
