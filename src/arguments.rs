//! The command line.

use crate::conform::Conform;
use crate::diff::Diff;
use crate::eval::Eval;
use crate::fuzzing::{Fuzz, Gen};
use crate::messages::Format;
use crate::passes::Passes;
use crate::program::Recipe;
use crate::reduce::Reduce;
use crate::status::{Failure, Status};
use crate::writing::{Build, Emit};
use clap::{Args, Parser, Subcommand, ValueEnum};
use lozenge_compiler::{ArenaSize, Environment, Traps};
use lozenge_driver::ToolchainOptions;
use std::path::PathBuf;

const EXIT_CODES: &str = "\
Exit codes:
  0  success, or agreement
  1  the program was rejected, or the two sides disagree
  2  wrong usage, an unreadable file, or no working C compiler
  3  the program trapped
  4  fuel, stack, cells, the arena or a size limit ran out
  5  the heap trap fired, or an internal error: a bug in Lozenge, unless linked C allocated";

/// Compiles a strict subset of Haskell, or the core language under it, to C that never uses the
/// heap.
#[derive(Parser)]
#[command(name = "lozenge", version, after_help = EXIT_CODES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Define a macro for Haskell that has the extension CPP. It can be given many times
    #[arg(short = 'D', value_name = "NAME[=VALUE]", global = true)]
    pub macros: Vec<String>,
    /// Also look for Haskell modules in this folder. It can be given many times
    #[arg(short = 'I', value_name = "DIR", global = true)]
    pub folders: Vec<PathBuf>,
    /// Let the program store lists, trees, closures and thunks in a static block of this size, as
    /// in 64K or 1G. Haskell is then exactly as lazy as it is defined to be
    #[arg(long, value_name = "SIZE", global = true)]
    pub arena: Option<ArenaSize>,
    /// Take Haskell's text to be ASCII, which leaves out UTF-8 and the Unicode tables. Other input traps
    #[arg(long, global = true)]
    pub ascii: bool,
    /// How errors and warnings are written to standard error
    #[arg(long, value_name = "FORMAT", global = true, value_enum, default_value_t)]
    pub message_format: Format,
    /// Refuse a program that has any warning
    #[arg(long, global = true)]
    pub deny_warnings: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Parse and check a program
    Check {
        /// The program, a .hs, .core or .json file
        file: PathBuf,
        /// Say what each recursion of a Haskell program becomes, and why. With --arena: list each
        /// place that stores
        #[arg(long)]
        explain: bool,
    },
    /// Run a program in the oracle, or IR in its interpreter, on standard input
    Eval(Eval),
    /// Compile a program and run it under the heap trap, on standard input
    Run {
        /// The program, a .hs, .core or .json file
        file: PathBuf,
        #[command(flatten)]
        link: Link,
        #[command(flatten)]
        pool: Pool,
        #[command(flatten)]
        passes: Passes,
        #[command(flatten)]
        c: CCompiler,
        /// Write the most bytes of the arena that were in use to standard error, at the end
        #[arg(long)]
        stats: bool,
        #[command(flatten)]
        given: Given,
    },
    /// Compile a program to an executable
    Build(Build),
    /// Print one stage of compilation
    Emit(Emit),
    /// Print the most stack that a program can use, and its static memory
    Stack {
        /// The program, a .hs, .core or .json file
        file: PathBuf,
        /// Exit with 4 if the stack may be larger, or has no bound
        #[arg(long, value_name = "BYTES")]
        max_stack: Option<u64>,
        #[command(flatten)]
        machine: Machine,
        #[command(flatten)]
        passes: Passes,
        #[command(flatten)]
        c: CCompiler,
    },
    /// Print the place and the kind of a trap, from the number that `--traps number` gave it
    Locate {
        /// The program as it was built, a .hs or .core file
        file: PathBuf,
        /// In decimal, or in hexadecimal after 0x
        #[arg(value_parser = crate::locate::number)]
        number: u32,
    },
    /// Run a program in the oracles and compiled, or two programs, and compare them
    Diff(Diff),
    /// Print a random well-typed program
    Gen(Gen),
    /// Compare the oracle with the compiler, or with another back end, on many random programs
    Fuzz(Box<Fuzz>),
    /// Shrink a failing program, keeping it well typed and failing in the same way
    Reduce(Reduce),
    /// Find out where another back end departs from the spec
    Conform(Conform),
    /// Print a script that completes these commands in a shell
    Completions {
        /// The shell that will read it
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Given {
    /// The program's own arguments
    #[arg(last = true, value_name = "ARGUMENTS")]
    arguments: Vec<std::ffi::OsString>,
}

impl Given {
    pub fn arguments(&self) -> Vec<Vec<u8>> {
        self.arguments.iter().map(|argument| argument.as_encoded_bytes().to_vec()).collect()
    }
}

#[derive(Args)]
pub struct Link {
    /// A C file, an object or a -lNAME to link with. It can be given many times
    #[arg(long = "link", value_name = "FILE", allow_hyphen_values = true)]
    pub inputs: Vec<std::ffi::OsString>,
}

#[derive(Args, Clone, Copy)]
pub struct Pool {
    /// How many cells `newDia` can have out at once [default: that of a .json file, or 1048576,
    /// or 256 if freestanding]
    #[arg(long, value_name = "N")]
    pub cells: Option<u32>,
}

impl Pool {
    pub fn recipe(self, passes: &Passes) -> Recipe<'_> {
        let (environment, traps) = (Environment::Hosted, Traps::Place);
        Recipe { cells: self.cells, environment, traps, is_for_a_debugger: false, passes }
    }
}

/// What the C is for, where that need not be this machine.
#[derive(Args, Clone, Copy)]
pub struct Machine {
    /// C for no operating system: it starts at `lozenge_main`, and calls hooks for I/O and traps
    #[arg(long)]
    pub freestanding: bool,
    /// What a trap says [default: place, or kind if freestanding]
    #[arg(long, value_name = "WHAT")]
    pub traps: Option<TrapText>,
    #[command(flatten)]
    pool: Pool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum TrapText {
    /// Its file and line, and then its kind
    Place,
    /// Its kind alone
    Kind,
    /// A number that `lozenge locate` turns into both. Only with --freestanding
    Number,
    /// Nothing. Only with --freestanding
    None,
}

impl Machine {
    pub fn recipe(self, passes: &Passes) -> Result<Recipe<'_>, Failure> {
        let traps = match (self.traps, self.freestanding) {
            (Some(TrapText::Place), _) | (None, false) => Traps::Place,
            (Some(TrapText::Kind), _) | (None, true) => Traps::Kind,
            (Some(TrapText::Number), true) => Traps::Number,
            (Some(TrapText::None), true) => Traps::Nothing,
            _ => return Err(Status::Usage.because("error: that `--traps` needs `--freestanding`")),
        };
        let environment =
            if self.freestanding { Environment::Freestanding } else { Environment::Hosted };
        Ok(Recipe { environment, traps, ..self.pool.recipe(passes) })
    }
}

#[derive(Args)]
pub struct CCompiler {
    /// The C compiler. It is also given $CFLAGS [default: $CC, or cc]
    #[arg(long, value_name = "CC")]
    cc: Option<String>,
    /// The C compiler's optimisation level [default: the one in $CFLAGS or CC, or 2]
    #[arg(short = 'O', value_name = "LEVEL", value_parser = ["0", "1", "2", "3", "s", "z", "g"])]
    optimisation: Option<String>,
}

impl CCompiler {
    pub fn options(&self) -> ToolchainOptions {
        let (compiler, optimisation) = (self.cc.clone(), self.optimisation.clone());
        ToolchainOptions { compiler, optimisation, flags: Vec::new() }
    }
}
