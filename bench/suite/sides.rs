//! The four ways to build a program.

use crate::program::{self, Program};
use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    Lozenge,
    C,
    Ghc,
    OCaml,
}

impl Side {
    pub const ALL: [Side; 4] = [Side::Lozenge, Side::C, Side::Ghc, Side::OCaml];

    pub fn has(self, program: &Program) -> bool {
        self != Side::OCaml || program.source("ml").exists()
    }

    /// What adds an object file to a build.
    pub fn link(self, object: &Path) -> Vec<&OsStr> {
        let flag = (self == Side::Lozenge).then_some("--link".as_ref());
        flag.into_iter().chain([object.as_os_str()]).collect()
    }

    /// The command that builds `out`. The folder of `out` is empty, and takes any other files.
    pub fn build(self, program: &Program, out: &Path) -> Command {
        let scratch = out.parent().unwrap();
        let mut command = Command::new(match self {
            Side::Lozenge => env!("CARGO_BIN_EXE_lozenge"),
            Side::C => "cc",
            Side::Ghc => "ghc",
            Side::OCaml => "ocamlopt",
        });
        // Both use `cc -O2`, and nothing else.
        command.env_remove("CC").env_remove("CFLAGS");
        match self {
            Side::Lozenge => command.arg("build").arg(program.source("hs")).args(program.flags()),
            Side::C => command.arg("-O2").arg(program.source("c")).arg("-lm"),
            Side::Ghc => command
                .current_dir(program::folder())
                .args(["-O2", "-v0", "-i.:../ghc:../../differential/judge/ghc", "-outputdir"])
                .args([scratch, &program.source("hs")]),
            Side::OCaml => {
                // It writes its objects beside the sources.
                std::fs::copy(program::folder().join("common.ml"), scratch.join("common.ml"))
                    .unwrap();
                std::fs::copy(program.source("ml"), scratch.join("main.ml")).unwrap();
                command.current_dir(scratch).args(["-inline", "200", "common.ml", "main.ml"])
            }
        };
        command.arg("-o").arg(out);
        command
    }
}
