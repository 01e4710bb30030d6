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
                .args([
                    "-O2",
                    "-v0",
                    "-i.:../storing:../ghc:../../differential/judge/ghc",
                    "-outputdir",
                ])
                .args([scratch, &program.source("hs")]),
            Side::OCaml => {
                // It writes its objects beside the sources.
                let main = std::fs::read_to_string(program.source("ml")).unwrap();
                command.current_dir(scratch).args(["-inline", "200"]);
                for module in main.lines().filter_map(|line| line.strip_prefix("open ")) {
                    let file = module.to_lowercase() + ".ml";
                    std::fs::copy(program::folder().join(&file), scratch.join(&file)).unwrap();
                    command.arg(file);
                }
                std::fs::write(scratch.join("main.ml"), main).unwrap();
                command.arg("main.ml")
            }
        };
        command.arg("-o").arg(out);
        command
    }
}
