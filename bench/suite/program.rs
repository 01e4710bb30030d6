//! The programs in `bench/programs` and `bench/storing`, and the inputs that their first lines ask for.

use std::path::{Path, PathBuf};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/bench/programs");

pub fn folder() -> PathBuf {
    FOLDER.into()
}

pub struct Program {
    pub name: String,
    path: PathBuf,
    haskell: String,
}

/// Each Haskell file that has C beside it.
pub fn all() -> Vec<Program> {
    programs_in(&folder()).filter(|program| program.source("c").exists()).collect()
}

/// Those that need an arena.
pub fn storing() -> Vec<Program> {
    programs_in(&folder().with_file_name("storing")).collect()
}

/// In the order of their names. A file with no input is a module.
fn programs_in(folder: &Path) -> impl Iterator<Item = Program> + use<> {
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "hs"));
    paths.sort();
    let programs = paths.into_iter().map(|path| Program {
        name: path.file_stem().unwrap().to_str().unwrap().to_owned(),
        haskell: std::fs::read_to_string(&path).unwrap(),
        path,
    });
    programs.filter(|program| program.directive("input").is_some())
}

impl Program {
    pub fn source(&self, extension: &str) -> PathBuf {
        self.path.with_extension(extension)
    }

    fn directive(&self, name: &str) -> Option<&str> {
        let prefix = format!("-- {name}: ");
        self.haskell.lines().find_map(|line| line.strip_prefix(&prefix))
    }

    /// What `lozenge` needs beside the source.
    pub fn flags(&self) -> Vec<&str> {
        if !self.path.starts_with(FOLDER) {
            return vec!["--arena", "1G", "-I", FOLDER];
        }
        self.directive("cells").into_iter().flat_map(|cells| ["--cells", cells]).collect()
    }

    /// `size` is `input` for timing, `counted` for callgrind, or `small` for the oracle.
    pub fn input(&self, size: &str) -> Vec<u8> {
        let line = self.directive(size).unwrap();
        match line.strip_suffix(" bytes") {
            Some(length) => source_text(length.parse().unwrap()),
            None => format!("{line}\n").into_bytes(),
        }
    }
}

/// Tokens of a small language, in an order that a branch predictor cannot learn.
fn source_text(length: usize) -> Vec<u8> {
    const TOKENS: [&str; 11] = [
        "alpha ",
        "x1 ",
        "beta2 ",
        "(count) ",
        "= ",
        "+ ",
        "42 ",
        "65536 ",
        "\"a \\\" b\" ",
        "# note here\n",
        "\n",
    ];
    let randoms = std::iter::successors(Some(1u64), |x| {
        Some(x.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1))
    });
    randoms.flat_map(|x| TOKENS[(x >> 33) as usize % TOKENS.len()].bytes()).take(length).collect()
}
