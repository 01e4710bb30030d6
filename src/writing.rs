//! The commands `build` and `emit`, which write a program out.

use crate::admission::accept;
use crate::arguments::{CCompiler, Link, Machine, Pool};
use crate::commands::{Ended, linked, print};
use crate::outputs::{Depfile, kept_c};
use crate::passes::Passes;
use crate::program::{Compiled, Recipe, load_source};
use crate::status::{Failure, Status};
use crate::{explain, stack};
use clap::{Args, ValueEnum};
use lozenge_compiler::ir;
use lozenge_driver::{Inputs, Language, Toolchain, is_ir_file, write_whole};
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Build {
    /// The program, a .hs, .core or .json file
    file: PathBuf,
    /// Where to write the executable
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Build for a debugger, which then shows the program's own lines. The C is kept as OUT.c
    #[arg(short = 'g')]
    debug: bool,
    /// Refuse a program whose stack may be larger, or has no bound
    #[arg(long, value_name = "BYTES")]
    max_stack: Option<u64>,
    #[command(flatten)]
    depfile: Depfile,
    #[command(flatten)]
    link: Link,
    #[command(flatten)]
    pool: Pool,
    #[command(flatten)]
    passes: Passes,
    #[command(flatten)]
    c: CCompiler,
}

impl Build {
    pub fn execute(&self) -> Ended {
        let Build { file, output, link, .. } = self;
        let mut toolchain = Toolchain::find(&self.c.options())?;
        let kept = self.debug.then(|| kept_c(output)).transpose()?;
        if self.debug {
            toolchain = toolchain.for_a_debugger();
        }
        for written in kept.iter().chain([output]) {
            Inputs::of_build(file, &link.inputs, &toolchain, written).protect(written)?;
        }
        let all = || Inputs::all_of_build(file, &link.inputs, &toolchain);
        let write_rule = self.depfile.prepare(output, all)?;
        let recipe = Recipe { is_for_a_debugger: self.debug, ..self.pool.recipe(&self.passes) };
        let compiled = Compiled::of(file, recipe)?;
        let code = compiled.executable_code(kept.as_deref());
        match self.max_stack {
            Some(most) => stack::build_within(most, (&compiled, &code), link, &toolchain, output)?,
            None => toolchain.build_linked(&code, &linked(&compiled.program, link)?, output)?,
        }
        kept.iter().try_for_each(|path| write_whole(path, &code))?;
        write_rule().map(|()| Status::Success)
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Stage {
    /// The checked calculus of a Haskell program's own files, before it is specialised
    Code,
    /// The checked core program, as source text
    Core,
    /// The first-order IR
    Ir,
    /// The same IR as JSON, for other back ends
    Json,
    /// A whole C program in one file
    C,
    /// A header for C and C++ that declares the exports
    Header,
    /// A whole no_std Rust program in one file
    Rust,
}

#[derive(Args)]
pub struct Emit {
    stage: Stage,
    /// The program, a .hs, .core or .json file
    file: PathBuf,
    /// Write it to this file, whole or not at all [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// For `c`: write it for a debugger, with a #line for each statement
    #[arg(short = 'g')]
    debug: bool,
    #[command(flatten)]
    depfile: Depfile,
    /// For `core` and `json` of Haskell: keep its tables, which an older back end cannot read
    #[arg(long)]
    tables: bool,
    /// The same for the parts of error messages that come at run time
    #[arg(long)]
    messages: bool,
    #[command(flatten)]
    machine: Machine,
    #[command(flatten)]
    passes: Passes,
}

impl Emit {
    pub fn execute(&self) -> Ended {
        self.check_flags()?;
        let Some(output) = &self.output else {
            print(self.text()?.as_bytes())?;
            return Ok(Status::Success);
        };
        let mut inputs = Inputs::default();
        inputs.add_program(&self.file);
        inputs.protect(output)?;
        let write_rule = self.depfile.prepare(output, || inputs)?;
        write_whole(output, self.text()?)?;
        write_rule().map(|()| Status::Success)
    }

    fn check_flags(&self) -> Result<(), Failure> {
        let for_c = [
            ("--freestanding", self.machine.freestanding),
            ("--traps", self.machine.traps.is_some()),
            ("-g", self.debug),
        ];
        if let Some((flag, _)) =
            for_c.iter().find(|(_, is_given)| *is_given && self.stage != Stage::C)
        {
            return Err(Status::Usage.because(format!("error: `{flag}` is only for `emit c`")));
        }
        let is_early = matches!(self.stage, Stage::Code | Stage::Core);
        if is_early && (self.passes.are_chosen() || is_ir_file(&self.file)) {
            let why = "error: this stage comes before the IR: it takes neither a .json file nor \
                       `--unoptimised`, `--without` or `--print-after`";
            return Err(Status::Usage.because(why));
        }
        Ok(())
    }

    fn text(&self) -> Result<String, Failure> {
        let file = &self.file;
        let recipe = Recipe { is_for_a_debugger: self.debug, ..self.machine.recipe(&self.passes)? };
        let is_haskell = Language::of(file) == Some(Language::Haskell);
        let core = || {
            let core = accept(load_source(file)?)?;
            let core = if self.messages || !is_haskell { core } else { core.without_messages() };
            Ok::<_, Failure>(if self.tables || !is_haskell { core } else { core.without_tables() })
        };
        let program = || Compiled::of(file, recipe).map(|compiled| compiled.program);
        Ok(match self.stage {
            Stage::Code => explain::code(file)?,
            Stage::Core => lozenge_spec::print(&core()?.syntax),
            Stage::Json if is_haskell => ir::to_json(&recipe.follow(&core()?.program)?),
            Stage::Json => ir::to_json(&program()?),
            Stage::Ir => program()?.to_string(),
            Stage::Header => lozenge_compiler::emit_header(&program()?),
            Stage::Rust => lozenge_compiler::emit_rust(&program()?),
            Stage::C => {
                let usual = Path::new(file.file_name().unwrap_or_default()).with_extension("c");
                let name = self.debug.then(|| self.output.as_deref().unwrap_or(&usual));
                Compiled::of(file, recipe)?.code(name)
            }
        })
    }
}
