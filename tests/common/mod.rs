//! A scratch folder in which to run the binary. Each test file uses only some of this.
#![allow(dead_code)]

pub mod boards;

use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::{Command, Output};
use tempfile::TempDir;

/// The flag for a back end's share of the suite: all of it, or one part in `LOZENGE_SHARDS`.
/// Back ends that are alike have different turns, so that between them they leave out no case.
pub fn shard(turn: usize) -> String {
    let parts = std::env::var("LOZENGE_SHARDS").map_or(1, |parts| parts.parse().unwrap());
    format!("--shard {}/{parts}", turn % parts)
}

pub struct Folder(TempDir);

impl Folder {
    pub fn with(program: &str) -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        folder.write("p.core", program);
        folder
    }

    pub fn write(&self, name: &str, content: &str) {
        std::fs::write(self.0.path().join(name), content).unwrap();
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path().join(name)).unwrap()
    }

    pub fn script(&self, name: &str, body: &str) {
        self.write(name, &format!("#!/bin/sh\n{body}\n"));
        std::fs::set_permissions(self.path().join(name), PermissionsExt::from_mode(0o755)).unwrap();
    }

    /// The exit code, and the JSON on standard output.
    pub fn json(&self, line: &str) -> (i32, serde_json::Value) {
        let (code, stdout, stderr) = self.shell(line);
        (
            code,
            serde_json::from_str(&stdout).unwrap_or_else(|_| panic!("`{line}`: {stdout}{stderr}")),
        )
    }

    /// A C compiler called `./cc` that first applies a `sed` command to the generated code.
    pub fn tampering_compiler(&self, edit: &str) {
        let tamper = format!(
            "for a; do case $a in */unit.c|*/program.c) sed -i.old '{edit}' \"$a\";; esac; done"
        );
        self.script("cc", &format!("{tamper}\nexec cc \"$@\""));
    }

    /// A shell command in which `lozenge` is the binary under test.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new("sh");
        let binaries = Path::new(env!("CARGO_BIN_EXE_lozenge")).parent().unwrap().display();
        command.env("PATH", format!("{binaries}:{}", std::env::var("PATH").unwrap()));
        command.arg("-c").arg(line).current_dir(self.path());
        command
    }

    /// Its exit code, standard output and standard error.
    pub fn shell(&self, line: &str) -> (i32, String, String) {
        let Output { status, stdout, stderr } = self.command(line).output().unwrap();
        (
            status.code().unwrap(),
            String::from_utf8(stdout).unwrap(),
            String::from_utf8(stderr).unwrap(),
        )
    }

    #[track_caller]
    pub fn expect(&self, line: &str, code: i32, stdout: &str, said: &str) {
        let found = self.shell(line);
        let stderr_fits = found.2.contains(said) && found.2.is_empty() == said.is_empty();
        assert!(found.0 == code && found.1 == stdout && stderr_fits, "`{line}` gave {found:?}");
    }
}
