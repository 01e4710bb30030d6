//! Finding and driving the C compiler.

use crate::files::{scratch_folder, write};
use crate::{Error, Executable, symbols};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Mutex;
use tempfile::TempDir;

const HEAP_TRAP: &str = include_str!("../c/heap_trap.c");
const TARGET: &str = env!("LOZENGE_TARGET");

#[derive(Clone, Debug, Default)]
pub struct ToolchainOptions {
    /// A program, or a program and its first arguments. By default `CC`, or else `cc`.
    pub compiler: Option<String>,
    /// What follows `-O`. By default 2, unless `CFLAGS` says otherwise.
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
        let imports = program.imports().into_iter().map(|id| &*program.prototypes[id.index()].name);
        Linked { imports: imports.collect(), inputs }
    }

    fn is_empty(&self) -> bool {
        self.imports.is_empty() && self.inputs.is_empty()
    }
}

pub struct Toolchain {
    program: OsString,
    arguments: Vec<OsString>,
    /// The folder of the heap trap's object, which is compiled on first use.
    trap: Mutex<Option<TempDir>>,
}

impl Toolchain {
    pub fn find(options: &ToolchainOptions) -> Result<Toolchain, Error> {
        let mut build = cc::Build::new();
        build.target(TARGET).host(TARGET).opt_level(2).debug(false).no_default_flags(true);
        build
            .cargo_metadata(false)
            .cargo_warnings(false)
            .cargo_debug(false)
            .inherit_rustflags(false);
        let mut arguments = Vec::new();
        if let Some(compiler) = &options.compiler {
            let is_path = Path::new(compiler).is_file();
            let mut words =
                compiler.split(|c| c == ' ' && !is_path).filter(|word| !word.is_empty());
            build.compiler(words.next().unwrap_or_default());
            arguments.extend(words.map(OsString::from));
        }
        // The crate puts `CFLAGS` after this.
        build.flag("-O2");
        let tool = build.try_get_compiler().map_err(|problem| missing(&problem))?;
        let mut command = tool.to_command();
        command
            .args(options.optimisation.iter().map(|level| format!("-O{level}")))
            .args(&options.flags);
        arguments.extend(command.get_args().map(OsString::from));
        Ok(Toolchain { program: command.get_program().into(), arguments, trap: Mutex::new(None) })
    }

    /// Whether it takes gcc's options seriously. Others, such as tcc, ignore what they do not know.
    pub(crate) fn is_like_gcc(&self) -> bool {
        self.macros().is_ok_and(|macros| macros.contains("__GNUC__"))
    }

    pub(crate) fn name(&self) -> impl std::fmt::Display {
        self.program.display()
    }

    /// The `#define` of each macro that it has from the start.
    pub(crate) fn macros(&self) -> Result<String, Error> {
        let name = self.name();
        let listed = self.command().args(["-E", "-dM", "-x", "c", "-"]).output();
        let listed = listed.map_err(|cause| missing(&format!("`{name}`: {cause}")))?;
        if !listed.status.success() {
            let (said, status) = (String::from_utf8_lossy(&listed.stderr), listed.status);
            return Err(Error::Toolchain(format!(
                "the C compiler `{name}` cannot build anything:\n{said}({status})"
            )));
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
        self.build_file(&input, linked, output)
    }

    /// The same from a file of C, or an object, in a scratch folder.
    pub(crate) fn build_file(
        &self,
        input: &Path,
        linked: &Linked,
        output: &Path,
    ) -> Result<(), Error> {
        let built = input.with_file_name("program");
        self.link(self.command().arg(input), linked, &built)?;
        install(&built, output).map_err(Error::file("write", output))
    }

    /// Builds `code` with the heap trap, and checks the symbols that it refers to.
    pub fn build_trapped(&self, code: &str) -> Result<Executable, Error> {
        self.build_trapped_linked(code, &Linked::default())
    }

    /// As [`Self::build_trapped`], for a program that calls C.
    pub fn build_trapped_linked(&self, code: &str, linked: &Linked) -> Result<Executable, Error> {
        let folder = scratch_folder()?;
        let object = self.object(code, &folder)?;
        symbols::check(&object, &linked.imports)?;
        self.link_with_trap(&object, linked, folder)
    }

    /// Builds `code` with the heap trap, whatever it refers to.
    pub fn build_trapped_unchecked(&self, code: &str) -> Result<Executable, Error> {
        let folder = scratch_folder()?;
        self.link_with_trap(&self.object(code, &folder)?, &Linked::default(), folder)
    }

    /// Builds the heap trap in `folder` as a library for `LD_PRELOAD`.
    pub(crate) fn build_preloaded_trap(&self, folder: &Path) -> Result<PathBuf, Error> {
        let library = folder.join("heap_trap.so");
        self.compile_trap(&["-shared", "-fPIC", "-DKEEP_STACK"], &library)?;
        Ok(library)
    }

    fn object(&self, code: &str, folder: &TempDir) -> Result<PathBuf, Error> {
        let (source, object) = (folder.path().join("unit.c"), folder.path().join("unit.o"));
        write(&source, code)?;
        // With link-time optimisation there would be no symbols to check.
        self.compile(self.command().args(["-fno-lto", "-c"]).arg(&source).arg("-o").arg(&object))?;
        Ok(object)
    }

    fn link_with_trap(
        &self,
        object: &Path,
        linked: &Linked,
        folder: TempDir,
    ) -> Result<Executable, Error> {
        let path = folder.path().join("program");
        self.link(self.command().arg(object).arg(self.trap_object()?), linked, &path)?;
        Ok(Executable::new(folder, path))
    }

    /// With the user's own C in it, a failure is no fault of ours.
    fn link(&self, command: &mut Command, linked: &Linked, output: &Path) -> Result<(), Error> {
        match self.compile(command.args(linked.inputs).arg("-o").arg(output)) {
            Err(Error::BadC(said)) if !linked.is_empty() => Err(Error::Usage(format!(
                "cannot link the program with its C:\n{said}\n\
                 help: name each file or library with `--link`"
            ))),
            linked => linked,
        }
    }

    fn trap_object(&self) -> Result<PathBuf, Error> {
        let mut trap = self.trap.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        if let Some(folder) = &*trap {
            return Ok(folder.path().join("trap.o"));
        }
        let folder = scratch_folder()?;
        let object = folder.path().join("trap.o");
        self.compile_trap(&["-c"], &object)?;
        *trap = Some(folder);
        Ok(object)
    }

    fn compile_trap(&self, flags: &[&str], output: &Path) -> Result<(), Error> {
        let source = output.with_extension("c");
        write(&source, HEAP_TRAP)?;
        // The flags meant for the program must not instrument or reject its allocator.
        let plain = ["-O0", "-w", "-fno-lto", "-fno-builtin"];
        self.compile(self.command().args(plain).args(flags).arg(&source).arg("-o").arg(output))
    }

    pub(crate) fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.args(&self.arguments).stdin(Stdio::null());
        command
    }

    /// Runs the compiler. If it fails, finds out whether the code or the toolchain is at fault.
    fn compile(&self, command: &mut Command) -> Result<(), Error> {
        let Some(complaint) = self.complaint(command)? else { return Ok(()) };
        let folder = scratch_folder()?;
        let (source, built) = (folder.path().join("empty.c"), folder.path().join("empty"));
        write(&source, "int main(void) { return 0; }\n")?;
        Err(match self.complaint(self.command().arg(&source).arg("-o").arg(&built))? {
            Some(basic) => {
                let name = self.program.display();
                Error::Toolchain(format!("the C compiler `{name}` cannot build anything:\n{basic}"))
            }
            None => Error::BadC(complaint),
        })
    }

    /// What the compiler said, if it did not write the file that its last argument names.
    pub(crate) fn complaint(&self, command: &mut Command) -> Result<Option<String>, Error> {
        const SHOWN_LINES: usize = 30;
        let name = self.program.display();
        let result = command.output().map_err(|cause| missing(&format!("`{name}`: {cause}")))?;
        let written = command.get_args().last().is_some_and(|output| Path::new(output).exists());
        let said = String::from_utf8_lossy(&result.stderr);
        let said: String = said.split_inclusive('\n').take(SHOWN_LINES).collect();
        Ok((!(result.status.success() && written)).then(|| format!("{said}({})", result.status)))
    }
}

fn missing(problem: &dyn std::fmt::Display) -> Error {
    Error::Toolchain(format!(
        "cannot run the C compiler {problem}\nhelp: install gcc or clang, or name one in `CC`"
    ))
}

/// Copies beside `output` and renames, so that nobody sees half an executable.
fn install(built: &Path, output: &Path) -> std::io::Result<()> {
    // A rename would replace a device such as /dev/null.
    if output.metadata().is_ok_and(|existing| !existing.is_file()) {
        return std::fs::write(output, std::fs::read(built)?);
    }
    let beside =
        output.parent().filter(|parent| parent.as_os_str() != "").unwrap_or(Path::new("."));
    beside.metadata()?;
    let staged = tempfile::NamedTempFile::with_prefix_in(".lozenge-", beside)?.into_temp_path();
    std::fs::copy(built, &staged)?;
    Ok(staged.persist(output)?)
}
