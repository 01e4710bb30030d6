//! The programs in `bench/programs`, and the inputs that their first lines ask for.

use std::path::{Path, PathBuf};

pub fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("bench/programs")
}

pub struct Program {
    pub name: String,
    haskell: String,
}

/// Each Haskell file that has C beside it.
pub fn all() -> Vec<Program> {
    let files = folder().read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut programs: Vec<_> = files
        .filter(|file| file.extension().is_some_and(|extension| extension == "c"))
        .map(|file| Program {
            name: file.file_stem().unwrap().to_str().unwrap().to_owned(),
            haskell: std::fs::read_to_string(file.with_extension("hs")).unwrap(),
        })
        .collect();
    programs.sort_by(|a, b| a.name.cmp(&b.name));
    programs
}

impl Program {
    pub fn source(&self, extension: &str) -> PathBuf {
        folder().join(&self.name).with_extension(extension)
    }

    fn directive(&self, name: &str) -> Option<&str> {
        let prefix = format!("-- {name}: ");
        self.haskell.lines().find_map(|line| line.strip_prefix(&prefix))
    }

    /// What `lozenge` needs beside the source.
    pub fn flags(&self) -> Vec<&str> {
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
