//! Driving the C compiler, and deciding whose fault it is when that fails.

mod command_line;
pub mod executable;
mod heap_trap;
pub mod symbols;

pub use command_line::ToolchainOptions;

use crate::loader::files::{replace_whole, scratch_folder, write};
use crate::{Error, process};
use command_line::CommandLine;
use lozenge_compiler::linkage::needs_libm;
use std::ffi::{OsStr, OsString};
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use tempfile::TempDir;

/// What a program needs of C.
#[derive(Clone, Debug, Default)]
pub struct Linked<'a> {
    /// The names of the functions that it calls.
    pub imports: Vec<&'a str>,
    /// Sources, objects and `-l` options, for the C compiler.
    pub inputs: &'a [OsString],
}

impl<'a> Linked<'a> {
    pub fn of(program: &'a lozenge_compiler::ir::Program, inputs: &'a [OsString]) -> Linked<'a> {
        let imports = program
            .imports()
            .into_iter()
            .chain(program.addresses())
            .map(|id| &*program.prototypes[id.index()].name);
        Linked { imports: imports.collect(), inputs }
    }

    fn is_empty(&self) -> bool {
        self.imports.is_empty() && self.inputs.is_empty()
    }
}

pub struct Toolchain {
    line: CommandLine,
    trap: heap_trap::HeapTrap,
}

impl Toolchain {
    /// A compiler that is missing is an error only once it is needed.
    pub fn find(options: &ToolchainOptions) -> Result<Toolchain, Error> {
        let line = CommandLine::of(options, |name| std::env::var_os(name));
        Ok(Toolchain { line, trap: Default::default() })
    }

    /// The same with `-g`, and with no optimisation unless the user has asked for some.
    pub fn for_a_debugger(self) -> Toolchain {
        Toolchain { line: self.line.for_a_debugger(), ..self }
    }

    /// The same compiler for the same machine without the user's other flags, if there are any.
    fn plain(&self) -> Option<Toolchain> {
        self.line.plain().map(|line| Toolchain { line, trap: Default::default() })
    }

    /// Whether it takes gcc's options seriously. Others, such as tcc, ignore what they do not know.
    #[doc(hidden)]
    pub fn is_like_gcc(&self) -> bool {
        self.macros().is_ok_and(|macros| macros.contains("__GNUC__"))
    }

    /// Whether its flags ask for link-time optimisation.
    pub fn optimises_at_link_time(&self) -> bool {
        let about =
            |word: &&OsStr| *word == "-fno-lto" || *word == "-flto" || starts(word, "-flto=");
        self.words().filter(about).last().is_some_and(|last| last != "-fno-lto")
    }

    pub(crate) fn name(&self) -> impl std::fmt::Display {
        self.line.program.display()
    }

    /// The program, and the arguments that it always gets.
    pub(crate) fn words(&self) -> impl Iterator<Item = &OsStr> {
        self.line.words()
    }

    /// The `#define` of each macro that it has from the start.
    pub(crate) fn macros(&self) -> Result<String, Error> {
        let listed = self.output(self.command().args(["-E", "-dM", "-x", "c", "-"]))?;
        if !listed.status.success() {
            let (said, status) = (String::from_utf8_lossy(&listed.stderr), listed.status);
            return Err(self.cannot_build(&format!("{said}({status})")));
        }
        Ok(String::from_utf8_lossy(&listed.stdout).into_owned())
    }

    /// Builds `code` as it would ship. `output` is written whole or not at all.
    pub fn build(&self, code: &str, output: &Path) -> Result<(), Error> {
        self.build_linked(code, &Linked::default(), output)
    }

    /// As [`Self::build`], for a program that calls C.
    pub fn build_linked(&self, code: &str, linked: &Linked, output: &Path) -> Result<(), Error> {
        let folder = scratch_folder()?;
        let source = folder.path().join("program.c");
        write(&source, code)?;
        let input = if linked.is_empty() { source } else { self.object(code, &folder)? };
        self.build_file(&input, code, linked, output).map_err(|error| self.blame_flags(error, code))
    }

    /// The same from a file of that C, or its object, in a scratch folder.
    pub(crate) fn build_file(
        &self,
        input: &Path,
        code: &str,
        linked: &Linked,
        output: &Path,
    ) -> Result<(), Error> {
        let built = input.with_file_name("program");
        self.link(self.command().arg(input), code, linked, &built)?;
        let executable = std::fs::read(&built).map_err(Error::file("read", &built))?;
        replace_whole(output, &executable, 0o777)
    }

    fn object(&self, code: &str, folder: &TempDir) -> Result<PathBuf, Error> {
        let (source, object) = (folder.path().join("unit.c"), folder.path().join("unit.o"));
        write(&source, code)?;
        // With link-time optimisation there would be no symbols to check.
        self.compile(self.command().args(["-fno-lto", "-c"]).arg(&source).arg("-o").arg(&object))
            .map_err(|error| self.blame_flags(error, code))?;
        Ok(object)
    }

    /// Code that builds without the user's flags has been rejected for them, and not for a bug.
    pub(crate) fn blame_flags(&self, error: Error, code: &str) -> Error {
        let (Error::BadC(said), Some(plain)) = (&error, self.plain()) else { return error };
        if scratch_folder().and_then(|folder| plain.object(code, &folder)).is_err() {
            return error;
        }
        Error::Toolchain(format!(
            "the C compiler rejects the generated code with the flags in `--cc`, `CC` or `CFLAGS`, \
             and accepts it without them:\n{said}"
        ))
    }

    /// With the user's own C in it, a failure is no fault of ours.
    fn link(
        &self,
        command: &mut Command,
        code: &str,
        linked: &Linked,
        output: &Path,
    ) -> Result<(), Error> {
        let libm = needs_libm(code).then_some("-lm");
        match self.compile(command.args(linked.inputs).args(libm).arg("-o").arg(output)) {
            Err(Error::BadC(said)) if !linked.is_empty() => Err(Error::Usage(format!(
                "cannot link the program with its C:\n{said}\n\
                 help: name each file or library with `--link`"
            ))),
            linked => linked,
        }
    }

    pub(crate) fn command(&self) -> Command {
        let mut command = Command::new(&self.line.program);
        command.args(self.words().skip(1));
        command
    }

    /// Runs the compiler. If it fails, finds out whether the code or the toolchain is at fault.
    fn compile(&self, command: &mut Command) -> Result<(), Error> {
        let Some(complaint) = self.complaint(command)? else { return Ok(()) };
        let folder = scratch_folder()?;
        let (source, built) = (folder.path().join("empty.c"), folder.path().join("empty"));
        write(&source, "int main(void) { return 0; }\n")?;
        let basic = self.complaint(self.command().arg(&source).arg("-o").arg(&built))?;
        Err(basic.map_or_else(|| rejection(complaint), |basic| self.cannot_build(&basic)))
    }

    fn cannot_build(&self, said: &str) -> Error {
        Error::Toolchain(format!("the C compiler `{}` cannot build anything:\n{said}", self.name()))
    }

    /// What the compiler said, if it did not write the file that its last argument names.
    pub(crate) fn complaint(&self, command: &mut Command) -> Result<Option<String>, Error> {
        const SHOWN_LINES: usize = 30;
        let result = self.output(command)?;
        let written = command.get_args().last().is_some_and(|output| Path::new(output).exists());
        if result.status.success() && written {
            return Ok(None);
        }
        let said = String::from_utf8_lossy(&result.stderr);
        let shown: String = said.split_inclusive('\n').take(SHOWN_LINES).collect();
        let complaint = format!("{shown}({})", result.status);
        if result.status.signal().is_some_and(crate::is_request_to_stop)
            || STOPPED.iter().any(|words| said.contains(words))
        {
            let name = self.name();
            return Err(Error::Toolchain(format!(
                "the C compiler `{name}` was stopped:\n{complaint}"
            )));
        }
        Ok(Some(complaint))
    }

    pub(crate) fn output(&self, command: &mut Command) -> Result<Output, Error> {
        process::output(command).map_err(|cause| {
            Error::Toolchain(format!(
                "cannot run the C compiler `{}`: {cause}\n\
                 help: install gcc or clang, or name one in `CC`",
                self.name()
            ))
        })
    }
}

/// What gcc and clang say when a part of them is killed, or has no room.
const STOPPED: [&str; 5] = [
    "Killed signal terminated",
    "Terminated signal terminated",
    "unable to execute command: Killed",
    "unable to execute command: Terminated",
    "No space left on device",
];

/// Our own symbols are `static`, so one that an assembler or a linker meets twice is an export.
pub(crate) fn rejection(complaint: String) -> Error {
    const TWICE: [&str; 5] = [
        "multiple definition of",
        "duplicate symbol",
        "defined twice",
        "is already defined",
        "definition with same mangled name",
    ];
    if !TWICE.iter().any(|words| complaint.contains(words)) {
        return Error::BadC(complaint);
    }
    Error::Usage(format!(
        "a symbol is defined twice:\n{complaint}\nhelp: give the export another name, in quotes"
    ))
}

fn starts(word: &OsStr, prefix: &str) -> bool {
    word.as_encoded_bytes().starts_with(prefix.as_bytes())
}
