//! Building a program with the heap trap, where the trap can work.

use super::{Linked, Toolchain};
use crate::loader::files::{scratch_folder, write};
use crate::toolchain::symbols::Symbols;
use crate::{Error, Executable, process};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::Duration;
use tempfile::TempDir;

const SOURCE: &str = include_str!("../../c/heap_trap.c");

/// What the trap defines or calls, beside the names that no export may have.
const ITS_SYMBOLS: &str = "malloc calloc realloc aligned_alloc memalign valloc pvalloc free \
    posix_memalign brk sbrk mmap mmap64 munmap execv prctl setrlimit syscall";

/// What one toolchain has found out about the trap, each part on first use.
#[derive(Default)]
pub struct HeapTrap {
    /// The folder of its object.
    folder: Mutex<Option<TempDir>>,
    /// Whether even an empty program fails it, under the user's flags.
    lets_nothing_pass: OnceLock<bool>,
    /// Why a program was built without it.
    left_out: OnceLock<String>,
}

impl Toolchain {
    /// Builds `code` with the heap trap, and checks the symbols that it refers to.
    pub fn build_trapped(&self, code: &str) -> Result<Executable, Error> {
        self.build_trapped_linked(code, &Linked::default())
    }

    /// As [`Self::build_trapped`], for a program that calls C.
    pub fn build_trapped_linked(&self, code: &str, linked: &Linked) -> Result<Executable, Error> {
        let folder = scratch_folder()?;
        let object = self.object(code, &folder)?;
        let Some(obstacle) = self.obstacle(code, &Symbols::of(&object)?, linked)? else {
            return self.link_with_trap(&object, code, linked, folder);
        };
        _ = self.trap.left_out.set(obstacle);
        let path = folder.path().join("program");
        self.link(self.command().arg(object), code, linked, &path)?;
        Ok(Executable::untrapped(folder, path))
    }

    /// Why a program that was to have the heap trap has had only its symbols checked, if one has.
    pub fn why_untrapped(&self) -> Option<&str> {
        self.trap.left_out.get().map(String::as_str)
    }

    /// Checks the symbols, and says why the trap would fire or fail through no fault of the program.
    fn obstacle(
        &self,
        code: &str,
        symbols: &Symbols,
        linked: &Linked,
    ) -> Result<Option<String>, Error> {
        let mut is_instrumented = symbols.is_instrumented();
        if let Err(forbidden) = symbols.check(&linked.imports) {
            let Some(plain) = self.plain() else { return Err(forbidden) };
            let folder = scratch_folder()?;
            Symbols::of(&plain.object(code, &folder)?)?.check(&linked.imports)?;
            is_instrumented = true;
        }
        if let Some(name) = ITS_SYMBOLS.split(' ').find(|name| symbols.defines(name)) {
            return Ok(Some(format!("the program exports `{name}`, which the trap needs")));
        }
        let is_in_the_way = is_instrumented
            || self.line.plain().is_some()
                && *self.trap.lets_nothing_pass.get_or_init(|| !self.passes_an_empty_program());
        Ok(is_in_the_way.then(|| "the C compiler's flags add code that may allocate".to_owned()))
    }

    fn passes_an_empty_program(&self) -> bool {
        let Ok(empty) = self.build_trapped_unchecked("int main(void) { return 0; }\n") else {
            return false;
        };
        // A profiler writes where it runs.
        let mut command = Command::new(empty.path());
        command.current_dir(empty.path().with_file_name(""));
        process::run(&mut command, b"", 1 << 20, Duration::from_secs(60))
            .is_ok_and(|finished| finished.end.is_ok_and(|status| status.success()))
    }

    /// Builds `code` with the heap trap, whatever it refers to.
    pub fn build_trapped_unchecked(&self, code: &str) -> Result<Executable, Error> {
        let folder = scratch_folder()?;
        self.link_with_trap(&self.object(code, &folder)?, code, &Linked::default(), folder)
    }

    /// Builds the heap trap in `folder` as a library for `LD_PRELOAD`.
    #[doc(hidden)]
    pub fn build_preloaded_trap(&self, folder: &Path) -> Result<PathBuf, Error> {
        let library = folder.join("heap_trap.so");
        // It goes into other people's executables, which have none of the user's instrumentation.
        let plain = self.plain();
        plain
            .as_ref()
            .unwrap_or(self)
            .compile_trap(&["-shared", "-fPIC", "-DKEEP_STACK"], &library)?;
        Ok(library)
    }

    fn link_with_trap(
        &self,
        object: &Path,
        code: &str,
        linked: &Linked,
        folder: TempDir,
    ) -> Result<Executable, Error> {
        let path = folder.path().join("program");
        self.link(self.command().arg(object).arg(self.trap_object()?), code, linked, &path)?;
        Ok(Executable::new(folder, path))
    }

    fn trap_object(&self) -> Result<PathBuf, Error> {
        let mut kept = self.trap.folder.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(folder) = &*kept {
            return Ok(folder.path().join("trap.o"));
        }
        let folder = scratch_folder()?;
        let object = folder.path().join("trap.o");
        self.compile_trap(&["-c"], &object)?;
        *kept = Some(folder);
        Ok(object)
    }

    fn compile_trap(&self, flags: &[&str], output: &Path) -> Result<(), Error> {
        let source = output.with_extension("c");
        write(&source, SOURCE)?;
        // The flags meant for the program must not instrument or reject its allocator.
        let plain = ["-O0", "-w", "-fno-lto", "-fno-builtin"];
        self.compile(self.command().args(plain).args(flags).arg(&source).arg("-o").arg(output))
    }
}
