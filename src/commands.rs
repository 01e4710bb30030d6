//! What each command does.

use crate::admission::{accept, warn};
use crate::arguments::{Arguments, CCompiler, Command, Link};
use crate::messages::say;
use crate::program::{Compiled, IrFile, Recipe, load_source};
use crate::status::{Failure, Status, warn_if_untrapped};
use crate::{arena, explain, locate, stack};
use clap::CommandFactory;
use lozenge_compiler::haskell::{Core, Refusal};
use lozenge_compiler::{TrapNumber, ir};
use lozenge_driver::{
    Blocking, Error, Linked, Toolchain, end_by_signal, is_ir_file, is_request_to_stop,
    yield_to_interrupt,
};
use lozenge_spec::Program;
use lozenge_spec::syntax::Expr;
use std::io::{self, Write};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;

pub type Ended = Result<Status, Failure>;

pub fn execute(command: &Command) -> Ended {
    if !matches!(
        command,
        Command::Check { .. }
            | Command::Eval(_)
            | Command::Locate { .. }
            | Command::Gen(_)
            | Command::Completions { .. }
    ) {
        lozenge_driver::clean_up_when_interrupted().map_err(Error::io("watch for signals"))?;
    }
    match command {
        Command::Check { file, explain: false } => check(file),
        Command::Check { file, explain: true } if arena::size().is_some() => explain::stores(file),
        Command::Check { file, explain: true } => explain::recursions(file),
        Command::Eval(arguments) => arguments.execute(),
        Command::Run { file, link, pool, passes, c, stats, given } => {
            run(file, link, pool.recipe(passes), (c, *stats), &given.arguments())
        }
        Command::Build(arguments) => arguments.execute(),
        Command::Emit(arguments) => arguments.execute(),
        Command::Stack { file, max_stack, machine, passes, c } => {
            stack::report(file, *max_stack, machine.recipe(passes)?, c)
        }
        Command::Locate { file, number } => locate::execute(file, TrapNumber(*number)),
        Command::Gen(arguments) => arguments.execute(),
        Command::Fuzz(arguments) => arguments.execute(),
        Command::Reduce(arguments) => arguments.execute(),
        Command::Conform(arguments) => arguments.execute(),
        Command::Completions { shell } => completions(*shell),
        Command::Diff(arguments) => arguments.execute(),
    }
}

pub fn load(file: &Path) -> Result<Program, Failure> {
    Ok(load_with_syntax(file)?.1)
}

pub fn load_with_syntax(file: &Path) -> Result<(Expr, Program), Failure> {
    let Core { syntax, program } = accept(load_source(file)?)?;
    Ok((syntax, program))
}

fn check(file: &Path) -> Ended {
    if is_ir_file(file) {
        return IrFile::read(file, None).map(|_| Status::Success);
    }
    let loaded = load_source(file)?;
    if let Err(Refusal::NoMain(_)) = loaded.result {
        return warn(&loaded.warnings, loaded.files()).map(|()| Status::Success);
    }
    accept(loaded).map(|_| Status::Success)
}

fn completions(shell: clap_complete::Shell) -> Ended {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "lozenge", &mut script);
    print(&script)?;
    Ok(Status::Success)
}

pub fn print(bytes: &[u8]) -> Result<(), Error> {
    let mut stdout = Blocking(io::stdout());
    stdout.write_all(bytes).and_then(|()| stdout.flush()).map_err(Error::io("write output"))
}

/// The exit code matters whether or not anyone reads this.
pub fn print_before_verdict(bytes: &[u8]) -> Result<(), Error> {
    match print(bytes) {
        Err(Error::Io { cause, .. }) if cause.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        printed => printed,
    }
}

pub fn linked<'a>(program: &'a ir::Program, link: &'a Link) -> Result<Linked<'a>, Failure> {
    if program.is_library && link.inputs.is_empty() {
        return Err(Status::Usage.because(
            "error: the program has exports and no `main`\n\
             help: give a C file that has one with `--link`, or use `emit c` and `emit header`",
        ));
    }
    Ok(Linked::of(program, &link.inputs))
}

fn run(
    file: &Path,
    link: &Link,
    recipe: Recipe,
    (c, stats): (&CCompiler, bool),
    arguments: &[Vec<u8>],
) -> Ended {
    const SIGPIPE: i32 = 13;
    const OUT_OF_TIME_OR_ROOM: [i32; 2] = [24, 25];
    let compiled = Compiled::of(file, recipe)?;
    let program = &compiled.program;
    let switch = if stats { "#define LZ_STATS\n" } else { "" };
    let (code, linked) =
        (switch.to_owned() + &compiled.executable_code(None), linked(program, link)?);
    let toolchain = Toolchain::find(&c.options())?;
    let executable = toolchain.build_trapped_linked(&code, &linked)?;
    warn_if_untrapped(&toolchain);
    let name = file.file_stem().unwrap_or_default();
    let status = executable.named(name).with_arguments(arguments).run_attached()?;
    yield_to_interrupt();
    if stats && program.arena().is_none() {
        say("arena: peak 0 bytes, as the program stores nothing");
    }
    if let Some(code) =
        status.code().filter(|_| program.outsides().any(|op| op == ir::Outside::Exit))
    {
        return Ok(Status::Own(code as u8));
    }
    // IR that breaks a rule may crash, or reach what the run-time takes for a bug of ours.
    let may_be_misuse =
        is_ir_file(file) && status.code().is_none_or(|code| code == i32::from(Status::Bug.code()));
    if may_be_misuse && !status.signal().is_some_and(|s| s == SIGPIPE || is_request_to_stop(s)) {
        say("note: if the IR breaks one of its rules, `lozenge eval` shows where");
    }
    let known = [Status::Success, Status::Trapped, Status::Exhausted, Status::Bug];
    if let Some(known) = known.into_iter().find(|known| status.code() == Some(known.code().into()))
    {
        return Ok(known);
    }
    let blame = match status.signal() {
        Some(SIGPIPE) => return Ok(Status::Success),
        Some(signal) if OUT_OF_TIME_OR_ROOM.contains(&signal) => Status::Exhausted,
        // C may end it in any way, and so may a raw pointer.
        _ if ir::Neighbours::of(program).is_unchecked || !link.inputs.is_empty() => Status::Trapped,
        Some(signal) if is_request_to_stop(signal) => {
            end_by_signal(signal);
            Status::Usage
        }
        Some(_) if may_be_misuse => Status::Trapped,
        // A sanitizer has exit codes of its own.
        _ if toolchain.why_untrapped().is_some() => Status::Usage,
        _ => Status::Bug,
    };
    Err(blame.because(format!("error: the program ended with {status}")))
}
