//! The command `eval`: a program in one of the oracles.

use crate::admission::{admit, admit_checked};
use crate::commands::Ended;
use crate::messages::Message;
use crate::program::check_file;
use crate::program::{IrFile, load_source};
use crate::status::{Failure, Status};
use clap::{ArgGroup, Args};
use lozenge_compiler::ir;
use lozenge_driver::{Blocking, Error, Language, is_ir_file};
use lozenge_haskell_interp::{Mode, Options, Process};
use lozenge_spec::{Location, Outcome, Span, Trap};
use std::io::{self, BufWriter, Read, Write};
use std::path::PathBuf;

#[derive(Args)]
#[command(group = ArgGroup::new("mode"))]
pub struct Eval {
    /// The program, a .hs, .core or .json file
    file: PathBuf,
    /// Stop after this many steps [default: no limit]
    #[arg(long, value_name = "N")]
    fuel: Option<u64>,
    /// Run Haskell as Haskell defines it, before any specialising. It may need a heap
    #[arg(long, group = "mode")]
    lazy: bool,
    /// As --lazy, but evaluate early wherever compiled code may
    #[arg(long, group = "mode")]
    eager: bool,
    /// Answer the library's questions to the compiler at random [default: answer no]
    #[arg(long, value_name = "S", requires = "mode")]
    seed: Option<u64>,
    /// Write each step's rule and redex to standard error
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    given: crate::arguments::Given,
}

impl Eval {
    pub fn execute(&self) -> Ended {
        let (input, stdout) = (&mut Blocking(io::stdin().lock()), Blocking(io::stdout().lock()));
        // With a trace, output appears between the steps that wrote it.
        let output = &mut BufWriter::with_capacity(if self.trace { 0 } else { 8192 }, stdout);
        let (arguments, errors) = (self.given.arguments(), &mut Blocking(io::stderr()));
        let name = self.file.file_stem().unwrap_or_default().as_encoded_bytes();
        let process = Process::with_arguments(&arguments).attached(name, errors);
        let mut steps = Blocking(io::stderr());
        let trace = self.trace.then_some(&mut steps as &mut dyn Write);
        let (outcome, status, place) = if self.lazy || self.eager {
            self.haskell(process, (input, output), trace)?
        } else if is_ir_file(&self.file) {
            (self.ir(input, output)?, 0, None)
        } else {
            let loaded = load_source(&self.file)?;
            let ended = lozenge_reference_interp::stream_in(
                process,
                &admit(&loaded)?.program,
                (input, output),
                self.fuel,
                trace,
            );
            let lozenge_reference_interp::Ended { outcome, status, site, .. } =
                ended.map_err(Error::from)?;
            (outcome, status, loaded.files().locate(site).filter(|_| site != Span::default()))
        };
        let help = crate::arena::help_for_overflow(&self.file)
            .filter(|_| !self.lazy && outcome == Outcome::Trap(Trap::Overflow));
        let help = help.map(|help| format!("\n{help}")).unwrap_or_default();
        let place = place.map(|at| format!("at {at}\n")).unwrap_or_default();
        match outcome {
            Outcome::Exit => Ok(Status::Own(status)),
            trap @ Outcome::Trap(_) => {
                Err(Status::Trapped.with(Message::of_the_program(format!("{place}{trap}{help}"))))
            }
            misuse @ Outcome::Misuse(_) => {
                Err(Status::Trapped
                    .with(Message::of_the_program(format!("{place}error: {misuse}"))))
            }
            exhausted => Err(Status::Exhausted.because(format!("error: {exhausted}"))),
        }
    }

    fn haskell<'a>(
        &self,
        process: Process<'a>,
        streams: (&'a mut dyn Read, &'a mut dyn Write),
        trace: Option<&'a mut dyn Write>,
    ) -> Result<(Outcome, u8, Option<Location>), Failure> {
        if Language::of(&self.file) != Some(Language::Haskell) {
            let why = "error: `--lazy` and `--eager` are for Haskell: the file must end in .hs";
            return Err(Status::Usage.because(why));
        }
        let checked = check_file(&self.file)?;
        let mode = if self.lazy { Mode::Lazy } else { Mode::Eager };
        let options = Options::new(mode).fuel(self.fuel).seed(self.seed);
        let program = admit_checked(&checked)?;
        let run = lozenge_haskell_interp::stream_in(process, program, streams, options, trace)?;
        Ok((run.outcome, run.status, checked.sources.locate(run.site, run.site.start)))
    }

    fn ir(&self, input: &mut dyn Read, output: &mut dyn Write) -> Result<Outcome, Failure> {
        let (file, mut steps) = (IrFile::read(&self.file, None)?, 0u64);
        let trace = |step: &ir::Step| {
            steps += 1;
            let line = format!("{steps:>5} {}: {step}\n", file.describe(step.place));
            Blocking(io::stderr()).write_all(line.as_bytes())
        };
        let ended = match self.trace {
            true => ir::stream_traced(&file.program, input, output, self.fuel, trace),
            false => ir::stream(&file.program, input, output, self.fuel),
        };
        ended.map_err(|failure| match failure {
            ir::Failure::Io(cause) => Error::io("read or write")(cause).into(),
            ir::Failure::Misuse(fault) => file.misuse(&fault),
        })
    }
}
