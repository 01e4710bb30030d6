//! The `lozenge` command: arguments in, terminal output and an exit code out.

mod admission;
mod arena;
mod arguments;
mod campaign_text;
mod commands;
mod conform;
mod diff;
mod diff_pair;
mod eval;
mod explain;
mod fuzzing;
mod locate;
mod messages;
mod outputs;
mod passes;
mod program;
mod progress;
mod reduce;
mod stack;
mod status;
mod subject;
mod target;
mod transcript;
mod writing;

use clap::Parser;
use status::Status;
use std::process::ExitCode;

/// Substitution spends most of its time making and freeing small nodes.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let arguments::Arguments {
        command,
        macros,
        folders,
        arena,
        ascii,
        message_format,
        deny_warnings,
    } = arguments::Arguments::parse();
    lozenge_driver::define_macros(macros);
    lozenge_driver::search_folders(folders);
    arena::choose(arena);
    program::assume_ascii(ascii);
    messages::choose(message_format);
    admission::deny_warnings(deny_warnings);
    let ended = std::panic::catch_unwind(|| commands::execute(&command));
    lozenge_driver::yield_to_interrupt();
    let status = match ended {
        Ok(Ok(status)) => status,
        Ok(Err(failure)) => failure.report(),
        Err(_) => Status::Bug.because("internal error: Lozenge panicked. This is a bug.").report(),
    };
    ExitCode::from(status.code())
}
