//! The benchmarks stay true: on a small input, each prints the same in the oracle, compiled, and as
//! hand-written C.

mod common;
#[path = "../bench/suite/program.rs"]
mod program;

use common::Folder;

#[test]
fn each_program_prints_what_its_c_prints() {
    let programs = program::all();
    assert!(programs.len() >= 14);
    for program in programs {
        let folder = Folder::with("");
        std::fs::write(folder.path().join("in"), program.input("small")).unwrap();
        let [c, haskell] = ["c", "hs"].map(|language| program.source(language));
        let (code, expected, said) =
            folder.shell(&format!("cc '{}' -lm && ./a.out < in", c.display()));
        assert!(code == 0 && !expected.is_empty(), "{}: {said}", program.name);
        let flags = program.flags().join(" ");
        let diff = format!("lozenge diff '{}' {flags} --input in", haskell.display());
        folder.expect(&diff, 0, &expected, "then exit");
    }
}

#[test]
fn each_program_that_stores_agrees_with_the_oracle() {
    let programs = program::storing();
    assert!(programs.len() >= 8);
    for program in programs {
        let folder = Folder::with("");
        std::fs::write(folder.path().join("in"), program.input("small")).unwrap();
        let (source, flags) = (program.source("hs"), program.flags().join("' '"));
        let (code, printed, said) =
            folder.shell(&format!("lozenge diff '{}' '{flags}' --input in", source.display()));
        let has_agreed = code == 0 && !printed.is_empty() && said.contains("then exit");
        assert!(has_agreed, "{}: {said}", program.name);
    }
}
