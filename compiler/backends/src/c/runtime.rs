//! The run-time, in pieces. Only those that a program uses are emitted: C warns about the others.

use super::linkage::LIBM_MARK;
use super::{Environment, Options, Traps, floats, freestanding, integers, memory, traps};
use crate::spelling::ArenaPlan;
use lozenge_ir::{Neighbours, Program, Scalar};
use lozenge_spec::{CType, FloatType, IntOp, IntType, Prim};
use std::collections::BTreeSet;

/// In the order of their definitions: a piece needs only earlier ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Piece {
    Foreign,
    LongStrings,
    Sanitizer,
    /// The report of `--stats`, which must come before anything that ends the process.
    ArenaStats,
    /// The checks of the C compiler's arithmetic, and of one of its types.
    Floats,
    Format(FloatType),
    /// The mark by which a build knows to link the C library's mathematics.
    Libm,
    FloatHelper(Prim, FloatType),
    /// Ending with a status. On a host it comes with the buffer of output.
    Stop,
    /// Passing that buffer between threads.
    HandOver,
    /// The signal handlers and the timer of a hosted `main`.
    Start,
    SayPlace,
    Trap,
    /// The buffer for the message of an error, and the two primitives that use it.
    Message,
    Spell,
    Raise,
    Unreachable,
    /// The body of `WriteByte`, for the C compiler to inline. Only a hosted program has it.
    AppendByte,
    WriteByte,
    PrintUnsigned,
    PrintSigned,
    WriteError,
    Exit,
    Arguments,
    /// Where a program has this, it takes the place of `Peek`.
    Window,
    Peek,
    ReadByte,
    ReadInt,
    Helper(IntOp, IntType),
    Whole,
    Pool,
    NewCell,
    FreeCell,
    Arena,
    Mutable,
    /// The test that the arena is empty at the end.
    CheckArena,
    DeepStack,
    Keep(Scalar),
    Hold,
    Copy,
    /// The test of a pointer's alignment, and the accesses at one type that make it.
    Aligned,
    Access(CType),
    Trace,
}

macro_rules! source {
    ($file:literal) => {
        include_str!(concat!("../../runtime/", $file))
    };
}
pub(super) use source;

impl Piece {
    fn needs(self, runtime: &Runtime) -> &'static [Piece] {
        let (is_hosted, neighbours) =
            (runtime.environment == Environment::Hosted, runtime.neighbours);
        let says_places = is_hosted && runtime.traps == Traps::Place;
        match self {
            Piece::Trap if says_places => &[Piece::SayPlace],
            Piece::Raise if says_places => &[Piece::Message, Piece::SayPlace],
            Piece::Raise if is_hosted => &[Piece::Message, Piece::Stop],
            Piece::Raise => &[Piece::Message, Piece::Trap],
            Piece::Spell => &[Piece::Message],
            Piece::SayPlace => &[Piece::Stop],
            Piece::Message | Piece::Aligned => &[],
            Piece::Access(_) => &[Piece::Aligned, Piece::Copy],
            Piece::Stop if is_hosted && neighbours.flushes_stdio => &[Piece::Foreign],
            Piece::Start if neighbours.has_thread_timer => &[Piece::Foreign, Piece::Stop],
            Piece::Trap | Piece::HandOver | Piece::Start | Piece::AppendByte => &[Piece::Stop],
            Piece::ReadByte if !is_hosted => &[Piece::Trap],
            Piece::WriteByte if is_hosted => &[Piece::AppendByte],
            Piece::Unreachable | Piece::Peek if is_hosted => &[Piece::Stop],
            Piece::Stop | Piece::Unreachable | Piece::Peek | Piece::WriteByte => &[],
            Piece::WriteError if is_hosted => &[Piece::Stop],
            Piece::WriteError | Piece::Arguments => &[],
            Piece::Exit | Piece::Window => &[Piece::Stop],
            Piece::PrintUnsigned => &[Piece::WriteByte],
            Piece::PrintSigned => &[Piece::PrintUnsigned],
            Piece::ReadByte | Piece::ReadInt => &[Piece::Peek, Piece::Trap],
            Piece::Sanitizer | Piece::ArenaStats | Piece::Keep(_) | Piece::Hold => &[],
            Piece::Pool => &[Piece::Sanitizer],
            Piece::Arena if is_hosted => &[Piece::Sanitizer, Piece::Stop, Piece::ArenaStats],
            Piece::Arena => &[Piece::Sanitizer, Piece::Stop],
            Piece::Mutable | Piece::CheckArena | Piece::DeepStack => &[Piece::Arena],
            Piece::Whole | Piece::Foreign | Piece::Copy => &[],
            Piece::LongStrings | Piece::Floats | Piece::Libm | Piece::FloatHelper(..) => &[],
            Piece::Format(_) => &[Piece::Floats],
            Piece::Trace => &[Piece::WriteByte, Piece::ReadInt],
            Piece::NewCell => &[Piece::Pool, Piece::Stop],
            Piece::FreeCell => &[Piece::Pool],
            Piece::Helper(..) => &[Piece::Trap],
        }
    }

    fn text(self, runtime: &Runtime) -> String {
        let Runtime { environment, neighbours, traps, .. } = *runtime;
        match self {
            Piece::SayPlace => source!("say_place.c"),
            Piece::Message => return message(environment),
            Piece::Spell => source!("spell.c"),
            Piece::Raise if traps == Traps::Place => source!("raise.c"),
            Piece::Raise => concat!("#define lz_say_place(at) (void)0\n", source!("raise.c")),
            Piece::Aligned => source!("freestanding/aligned.c"),
            Piece::Access(ty) => return freestanding::access(ty),
            Piece::Stop => return output(neighbours),
            Piece::Start => return process(neighbours),
            Piece::Sanitizer => source!("sanitizer.c"),
            Piece::ArenaStats => source!("arena/stats.c"),
            Piece::Arena => concat!(
                source!("arena/blocks.c"),
                "\n",
                source!("arena/fields.c"),
                "\n",
                source!("arena/collect.c"),
                "\n",
                source!("arena/allocate.c")
            ),
            Piece::Mutable => source!("arena/mutable.c"),
            Piece::CheckArena => source!("arena/check.c"),
            Piece::DeepStack => source!("arena/deep_stack.c"),
            Piece::HandOver => source!("hand_over.c"),
            Piece::Hold => source!("hold.c"),
            Piece::Trap => traps::definition(environment, traps),
            Piece::Unreachable => source!("unreachable.c"),
            Piece::AppendByte => source!("append_byte.c"),
            Piece::WriteByte => source!("write_byte.c"),
            Piece::PrintUnsigned => source!("print_unsigned.c"),
            Piece::PrintSigned => source!("print_signed.c"),
            Piece::WriteError => source!("write_error.c"),
            Piece::Exit => source!("exit.c"),
            Piece::Arguments => source!("arguments.c"),
            Piece::Window => source!("window.c"),
            Piece::Peek => source!("peek.c"),
            Piece::ReadByte => source!("read_byte.c"),
            Piece::ReadInt => source!("read_int.c"),
            Piece::Whole => source!("whole.c"),
            Piece::Pool => source!("pool.c"),
            Piece::NewCell => source!("new_cell.c"),
            Piece::FreeCell => source!("free_cell.c"),
            Piece::Foreign => source!("foreign.c"),
            Piece::Copy => source!("copy.c"),
            Piece::Trace => source!("trace.c"),
            Piece::LongStrings => source!("long_strings.c"),
            Piece::Floats => source!("floats.c"),
            Piece::Libm => LIBM_MARK,
            Piece::Format(ty) => return floats::format_check(ty),
            Piece::FloatHelper(prim, ty) => return floats::helper(prim, ty, environment),
            Piece::Keep(ty) => return memory::keep(ty),
            Piece::Helper(op, ty) => return integers::helper(op, ty),
        }
        .to_owned()
    }
}

fn message(environment: Environment) -> String {
    /// The bytes of a message that a machine with no operating system keeps, unless it asks for more.
    const SHORT: usize = 48;
    let is_hosted = environment == Environment::Hosted;
    let most = if is_hosted { lozenge_spec::limits::MESSAGE_BYTES } else { SHORT };
    format!(
        "#define LZ_IS_HOSTED {is_hosted}\n#define LZ_USUAL_MESSAGE {most}\n{}",
        source!("message.c")
    )
}

fn output(neighbours: Neighbours) -> String {
    let stdio = match neighbours.flushes_stdio {
        true => source!("stdio.c"),
        false => "#define lz_flush_stdio() (void)0\n",
    };
    let writer = match neighbours.has_exports {
        true => source!("writer.c"),
        false => "#define lz_is_writer() true\n",
    };
    [stdio, writer, source!("output.c")].join("\n")
}

fn process(neighbours: Neighbours) -> String {
    let timer = match neighbours.has_thread_timer {
        true => source!("thread_timer.c"),
        false => "#define lz_start_thread_timer() false\n",
    };
    let fault = match neighbours.is_unchecked {
        true => "3, \"error: invalid memory access, in C or through a raw pointer\"",
        false => "5, \"internal error: invalid memory access\"",
    };
    format!("{timer}#define LZ_STOP_AT_FAULT() lz_stop({fault})\n\n{}", source!("process.c"))
}

pub struct Runtime {
    pub environment: Environment,
    pub neighbours: Neighbours,
    pub arena: Option<ArenaPlan>,
    traps: Traps,
    is_traced: bool,
    used: BTreeSet<Piece>,
}

impl Runtime {
    pub fn new(program: &Program, options: &Options) -> Runtime {
        let mut runtime = Runtime {
            environment: options.environment,
            traps: options.traps(),
            neighbours: Neighbours::of(program),
            arena: ArenaPlan::of(program),
            is_traced: program.is_traced,
            used: BTreeSet::new(),
        };
        let formats = program.floats().into_iter().map(Piece::Format);
        formats
            .chain(program.needs_libm().then_some(Piece::Libm))
            .for_each(|piece| runtime.require(piece));
        if let Some(plan) = &runtime.arena {
            let is_checked = program.is_traced && plan.is_counted;
            runtime.require(if is_checked { Piece::CheckArena } else { Piece::Arena });
        }
        runtime
    }

    pub fn require(&mut self, piece: Piece) {
        if self.used.insert(piece) {
            let needs = piece.needs(self);
            needs.iter().for_each(|needed| self.require(*needed));
        }
    }

    pub fn has(&self, piece: Piece) -> bool {
        self.used.contains(&piece)
    }

    /// `types` are those of the program's cells and arrays.
    pub fn text(&self, types: &str) -> String {
        let is_hosted = self.environment == Environment::Hosted;
        let prelude = match is_hosted {
            true => source!("prelude.c"),
            false => {
                concat!(source!("freestanding/prelude.c"), "\n", source!("freestanding/offset.c"))
            }
        };
        let has_window = self.has(Piece::Window);
        let peeks = has_window || self.has(Piece::Peek);
        let text = |piece: &Piece| match freestanding::text(*piece, peeks) {
            _ if has_window && *piece == Piece::Peek => String::new(),
            Some(own) if !is_hosted => own.to_owned(),
            // A traced run must not depend on the name of its file.
            _ if *piece == Piece::Arguments => {
                let first = if self.is_traced { 0 } else { -1 };
                format!("#define LZ_FIRST_ARGUMENT {first}\n{}", piece.text(self))
            }
            _ => piece.text(self),
        };
        let always = [prelude, source!("dialect.c"), &traps::place_type(self.traps), types]
            .map(str::to_owned);
        let pieces = always.into_iter().chain(self.used.iter().map(text));
        let all = pieces.filter(|text| !text.is_empty()).collect::<Vec<_>>().join("\n");
        if self.traps == Traps::Number { traps::numbered(all) } else { all }
    }
}
