//! The file that a command is given: Haskell, core, or the IR as JSON.

use crate::admission::admit;
use crate::arena;
use crate::messages::Message;
use crate::passes::Passes;
use crate::status::{Failure, Status};
use lozenge_compiler::haskell::{Settings, Thresholds};
use lozenge_compiler::ir::{self, Fault, Places};
use lozenge_compiler::{Environment, Options, Traps, Tuning, emit_c_as, partially_evaluate};
use lozenge_driver::{Error, Files, Language, Loaded, is_ir_file, read_ir_source};
use lozenge_haskell::Checked;
use lozenge_spec::Program;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static IS_ASCII: AtomicBool = AtomicBool::new(false);

pub fn assume_ascii(is_ascii: bool) {
    IS_ASCII.store(is_ascii, Relaxed);
}

/// How to come by the IR that a back end is given.
#[derive(Clone, Copy)]
pub struct Recipe<'a> {
    /// The pool that the user asked for. It overrides that of an IR file.
    pub cells: Option<u32>,
    pub environment: Environment,
    pub traps: Traps,
    /// If so, the user's functions stay functions.
    pub is_for_a_debugger: bool,
    pub passes: &'a Passes,
}

impl Recipe<'_> {
    pub fn follow(self, core: &Program) -> Result<ir::Program, Failure> {
        let cells = self.cells.unwrap_or(self.environment.default_cells());
        let mut residual = partially_evaluate(core, cells, &self.tuning())?;
        arena::resize(&mut residual);
        let program = self.optimise(residual, &self.tuning())?;
        arena::require_consent(&program).map(|()| program)
    }

    fn optimise(self, program: ir::Program, tuning: &Tuning) -> Result<ir::Program, Failure> {
        self.passes.run_tuned(
            program,
            tuning,
            if self.is_for_a_debugger { &["inlining"] } else { &[] },
        )
    }

    fn tuning(self) -> Tuning {
        let is_hosted = self.environment == Environment::Hosted;
        let mut tuning = if is_hosted { Tuning::default() } else { Tuning::for_size() };
        let has_places = matches!(self.traps, Traps::Place | Traps::Number);
        tuning.locates_traps = usize::from(has_places || self.is_for_a_debugger);
        tuning
    }

    fn thresholds(self) -> Thresholds {
        let usual = Thresholds::default();
        let own = if self.is_for_a_debugger { usual.for_a_debugger() } else { usual };
        if matches!(self.traps, Traps::Number | Traps::Nothing) {
            own.without_messages()
        } else {
            own
        }
    }
}

pub struct IrFile {
    /// As it was read: no pass has changed it.
    pub program: ir::Program,
    files: Files,
    places: Places,
}

/// A program as optimised IR, with the files that it came from.
pub struct Compiled {
    pub program: ir::Program,
    pub files: Files,
    path: PathBuf,
    environment: Environment,
    traps: Traps,
}

impl IrFile {
    pub fn read(path: &Path, cells: Option<u32>) -> Result<IrFile, Failure> {
        let source = read_ir_source(path)?;
        let (read, files) = (ir::from_json_with_places(&source), Files::of_core(source));
        let (mut program, places) = read.map_err(|error| Failure::of_source(&error, &files))?;
        program.cells = cells.unwrap_or(program.cells);
        arena::resize(&mut program);
        Ok(IrFile { program, files, places })
    }

    pub fn describe(&self, place: ir::Place) -> String {
        self.places.describe(place)
    }

    /// A rule that a run has broken is the program's error, as the misuse of a pointer is.
    pub fn misuse(&self, fault: &Fault) -> Failure {
        let error = self.places.explain(fault).note("compiled code may do anything from here on");
        Status::Trapped.with(Message::of(&error, &self.files, false))
    }
}

/// A source file, with any error still in it.
pub fn load_source(path: &Path) -> Result<Loaded, Failure> {
    load_with(path, Thresholds::default())
}

/// Parses and checks Haskell.
pub fn check_file(path: &Path) -> Result<Checked, Error> {
    let mut checked = lozenge_driver::check_file(path)?;
    let programs = checked.result.iter_mut().filter(|_| IS_ASCII.load(Relaxed));
    programs.for_each(lozenge_haskell::Program::assume_ascii);
    Ok(checked)
}

fn load_with(path: &Path, thresholds: Thresholds) -> Result<Loaded, Failure> {
    if Language::of(path).is_none() && !is_ir_file(path) {
        return Err(Status::Usage.because(format!(
            "error: cannot tell the language of {}: its name must end in .core, .hs or .json",
            path.display()
        )));
    }
    let mut settings = Settings::default();
    (settings.has_arena, settings.is_ascii) = (arena::size().is_some(), IS_ASCII.load(Relaxed));
    settings.thresholds = thresholds;
    Ok(Loaded::from_file_as(path, &settings)?)
}

impl Compiled {
    /// Reads and compiles, showing any warnings.
    pub fn of(path: &Path, mut recipe: Recipe) -> Result<Compiled, Failure> {
        let (program, files) = if is_ir_file(path) {
            // A trap of the IR has no place.
            recipe.traps = if recipe.traps == Traps::Place { Traps::Kind } else { recipe.traps };
            let file = IrFile::read(path, recipe.cells)?;
            (recipe.optimise(file.program, &recipe.tuning())?, file.files)
        } else {
            let loaded = load_with(path, recipe.thresholds())?;
            (recipe.follow(&admit(&loaded)?.program)?, loaded.files().clone())
        };
        let Recipe { environment, traps, .. } = recipe;
        Ok(Compiled { program, files, path: path.to_owned(), environment, traps })
    }

    pub fn environment(&self) -> Environment {
        self.environment
    }

    /// Its C. If that is for a debugger, `debugged_as` is the name of its file.
    pub fn code(&self, debugged_as: Option<&Path>) -> String {
        self.code_with(debugged_as, None)
    }

    /// The same for an executable, which may say what to do about an overflow.
    pub fn executable_code(&self, debugged_as: Option<&Path>) -> String {
        self.code_with(debugged_as, arena::help_for_overflow(&self.path))
    }

    fn code_with(&self, debugged_as: Option<&Path>, help: Option<&str>) -> String {
        let (locate, name) =
            (|span| self.files.locate(span), debugged_as.map(Path::to_string_lossy));
        let mut options = Options::new(self.environment);
        options.traps = self.traps;
        options.locator = Some(&locate);
        options.debugged_as = name.as_deref();
        options.after_overflow = help;
        emit_c_as(&self.program, &options)
    }
}
