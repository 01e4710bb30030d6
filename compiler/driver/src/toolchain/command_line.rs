//! Which C compiler runs, and with what flags. `docs/commands.md` gives the order.
//!
//! The `cc` crate is not used: it also obeys variables that are meant for Cargo's build scripts.

use super::starts;
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

#[derive(Clone, Debug, Default)]
pub struct ToolchainOptions {
    /// A program, or a program and its first arguments. By default `CC`, or else `cc`.
    pub compiler: Option<String>,
    /// What follows `-O`. By default 2, unless `CFLAGS` or the compiler's arguments say otherwise.
    pub optimisation: Option<String>,
    /// These follow `CFLAGS`.
    pub flags: Vec<String>,
}

impl ToolchainOptions {
    /// Standard C99 with every warning an error, and then `flags`.
    pub fn strict(compiler: Option<&str>, optimisation: &str, flags: &[&str]) -> ToolchainOptions {
        let strict = ["-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror"];
        ToolchainOptions {
            compiler: compiler.map(str::to_owned),
            optimisation: Some(optimisation.to_owned()),
            flags: strict.iter().chain(flags).map(|flag| (*flag).to_owned()).collect(),
        }
    }
}

#[derive(Clone)]
pub struct CommandLine {
    pub program: OsString,
    /// The compiler's first arguments, and then `CFLAGS`.
    users: Vec<OsString>,
    /// Those of the options.
    own: Vec<OsString>,
    /// Whether the first of those is a level that no one has asked for.
    has_default_level: bool,
}

fn split(text: &OsStr) -> Vec<OsString> {
    let words = text.as_bytes().split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
    words.map(|word| OsStr::from_bytes(word).to_owned()).collect()
}

impl CommandLine {
    pub fn of(
        options: &ToolchainOptions,
        variable: impl Fn(&str) -> Option<OsString>,
    ) -> CommandLine {
        let compiler = options.compiler.as_ref().map(OsString::from).or_else(|| variable("CC"));
        let mut users = match compiler.unwrap_or_default() {
            // A path may have spaces in it.
            path if Path::new(&path).is_file() => vec![path],
            text => split(&text),
        };
        let program = if users.is_empty() { "cc".into() } else { users.remove(0) };
        users.extend(split(&variable("CFLAGS").unwrap_or_default()));
        // After `-Xlinker` and its kin, a word is for another program.
        let is_level =
            |i: usize| starts(&users[i], "-O") && (i == 0 || !starts(&users[i - 1], "-X"));
        let default = (!(0..users.len()).any(is_level)).then_some("2");
        let level = options.optimisation.as_deref().or(default).map(|level| format!("-O{level}"));
        let own = level.iter().chain(&options.flags).map(OsString::from).collect();
        let has_default_level = default.is_some() && options.optimisation.is_none();
        CommandLine { program, users, own, has_default_level }
    }

    pub fn for_a_debugger(mut self) -> CommandLine {
        if self.has_default_level {
            self.own[0] = "-O0".into();
        }
        self.own.push("-g".into());
        self
    }

    pub fn words(&self) -> impl Iterator<Item = &OsStr> {
        [&self.program].into_iter().chain(&self.users).chain(&self.own).map(OsString::as_os_str)
    }

    /// Without the user's flags, but for those that pick the compiler, the machine and the level of
    /// optimisation. `None` if there are no others.
    pub fn plain(&self) -> Option<CommandLine> {
        let commands = self.users.iter().take_while(|word| !starts(word, "-")).count();
        let is_kept = |i: &usize| {
            let kinds = ["-O", "-m", "-target", "--target", "--sysroot"];
            *i < commands
                || kinds.iter().any(|kind| starts(&self.users[*i], kind))
                || *i > 0
                    && ["-target", "--sysroot", "-mllvm"].iter().any(|o| self.users[i - 1] == *o)
        };
        let users: Vec<_> =
            (0..self.users.len()).filter(is_kept).map(|i| self.users[i].clone()).collect();
        (users.len() < self.users.len()).then(|| CommandLine { users, ..self.clone() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line(compiler: Option<&str>, variables: &[(&str, &str)]) -> CommandLine {
        let options =
            ToolchainOptions { compiler: compiler.map(str::to_owned), ..Default::default() };
        let find = |name: &str| variables.iter().find(|(own, _)| *own == name);
        CommandLine::of(&options, |name| find(name).map(|(_, value)| value.into()))
    }

    fn text(line: &CommandLine) -> String {
        line.words().map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn the_default_level_gives_way_to_any_other() {
        assert_eq!(text(&line(None, &[("CC", " ")])), "cc -O2");
        assert_eq!(text(&line(Some("ccache  gcc -O0"), &[("CC", "tcc")])), "ccache gcc -O0");
        assert_eq!(text(&line(None, &[("CC", "tcc -O0"), ("CFLAGS", "-O1")])), "tcc -O0 -O1");
        assert_eq!(text(&line(None, &[("CFLAGS", "-Xlinker -O1")])), "cc -Xlinker -O1 -O2");
    }

    #[test]
    fn the_plain_line_keeps_the_machine() {
        let full = line(Some("ccache clang -target arm-linux -pg -mthumb"), &[("CFLAGS", "-I x")]);
        let plain = full.plain().unwrap();
        assert_eq!(text(&plain), "ccache clang -target arm-linux -mthumb -O2");
        assert!(plain.plain().is_none());
    }
}
