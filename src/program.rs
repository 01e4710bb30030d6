//! The file that a command is given: Haskell, core, or the IR as JSON.

use crate::arena;
use crate::passes::Passes;
use crate::status::{Failure, Status, admit, wants_colour};
use lozenge_compiler::ir::{self, Fault, Places};
use lozenge_compiler::{Tuning, partially_evaluate};
use lozenge_driver::{Language, Loaded, is_ir_file, read_ir_source};
use lozenge_spec::{Diagnostic, Program, Source};
use std::path::Path;

/// How to come by the IR that a back end is given.
#[derive(Clone, Copy)]
pub struct Recipe<'a> {
    /// The pool that the user asked for. It overrides that of an IR file.
    pub cells: Option<u32>,
    /// The pool for a source file otherwise.
    pub default_cells: u32,
    pub passes: &'a Passes,
}

impl Recipe<'_> {
    pub fn follow(self, core: &Program) -> Result<ir::Program, Failure> {
        let cells = self.cells.unwrap_or(self.default_cells);
        let mut residual = partially_evaluate(core, cells, &Tuning::default())?;
        arena::resize(&mut residual);
        let program = self.passes.run(residual)?;
        arena::require_consent(&program).map(|()| program)
    }
}

pub struct IrFile {
    /// As it was read: no pass has changed it.
    pub program: ir::Program,
    source: Source,
    places: Places,
}

pub enum ProgramFile {
    Source(Box<Loaded>),
    Ir(Box<IrFile>),
}

impl IrFile {
    pub fn read(path: &Path, cells: Option<u32>) -> Result<IrFile, Failure> {
        let source = read_ir_source(path)?;
        let (mut program, places) = ir::from_json_with_places(&source)
            .map_err(|error| Failure::of_source(&error, &source))?;
        program.cells = cells.unwrap_or(program.cells);
        arena::resize(&mut program);
        Ok(IrFile { program, source, places })
    }

    pub fn describe(&self, place: ir::Place) -> String {
        self.places.describe(place)
    }

    /// A rule that a run has broken is the program's error, as the misuse of a pointer is.
    pub fn misuse(&self, fault: &Fault) -> Failure {
        let error = self.places.explain(fault).note("compiled code may do anything from here on");
        Status::Trapped.because(error.render(&self.source, wants_colour()))
    }
}

/// A source file, with any error still in it.
pub fn load_source(path: &Path) -> Result<Loaded, Failure> {
    if Language::of(path).is_none() && !is_ir_file(path) {
        return Err(Status::Usage.because(format!(
            "error: cannot tell the language of {}: its name must end in .core, .hs or .json",
            path.display()
        )));
    }
    let load =
        if arena::size().is_some() { Loaded::from_file_with_arena } else { Loaded::from_file };
    Ok(load(path)?)
}

impl ProgramFile {
    /// Reads and compiles, showing any warnings.
    pub fn compile(path: &Path, recipe: Recipe) -> Result<(ProgramFile, ir::Program), Failure> {
        if is_ir_file(path) {
            let file = IrFile::read(path, recipe.cells)?;
            let program = recipe.passes.run(file.program.clone())?;
            return Ok((ProgramFile::Ir(file.into()), program));
        }
        let loaded = load_source(path)?;
        let program = recipe.follow(&admit(&loaded)?.program)?;
        Ok((ProgramFile::Source(loaded.into()), program))
    }

    pub fn render(&self, diagnostic: &Diagnostic, is_warning: bool) -> String {
        match self {
            ProgramFile::Source(loaded) => loaded.render(diagnostic, is_warning, wants_colour()),
            ProgramFile::Ir(file) => {
                let locate = |span| Some((&file.source, span));
                diagnostic.render_among(locate, is_warning, wants_colour())
            }
        }
    }
}
