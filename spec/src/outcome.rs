//! The ways a run can end.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The program returned the `World`.
    Exit,
    /// The program failed, as the language says it must.
    Trap(Trap),
    /// The run was cut short. This says nothing about the program's meaning.
    Exhausted(Resource),
    /// The program broke a rule of raw pointers, so compiled code may do anything from here on.
    Misuse(Misuse),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misuse {
    OutOfBounds,
    Dangling,
    Uninitialised,
    Misaligned,
    PointerAsNumber,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Trap {
    DivisionByZero,
    Overflow,
    NoNumber,
    EndOfInput,
    OutOfBounds,
    Error(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resource {
    Fuel,
    Stack,
    /// The pool of a compiled program was empty.
    Cells,
    /// The oracle's term outgrew its limit.
    Memory,
}

impl Trap {
    /// The inverse of `Display`.
    pub fn from_text(text: &str) -> Option<Trap> {
        if let Some(message) = text.strip_prefix("error: ") {
            return Some(Trap::Error(message.to_owned()));
        }
        [Trap::DivisionByZero, Trap::Overflow, Trap::NoNumber, Trap::EndOfInput, Trap::OutOfBounds]
            .into_iter()
            .find(|trap| trap.to_string() == text)
    }
}

impl fmt::Display for Trap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Trap::DivisionByZero => f.write_str("division by zero"),
            Trap::Overflow => f.write_str("overflow"),
            Trap::NoNumber => f.write_str("no number"),
            Trap::EndOfInput => f.write_str("end of input"),
            Trap::OutOfBounds => f.write_str("index out of bounds"),
            Trap::Error(message) => write!(f, "error: {message}"),
        }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Outcome::Exit => f.write_str("exit"),
            Outcome::Trap(trap) => write!(f, "trap: {trap}"),
            Outcome::Misuse(misuse) => write!(
                f,
                "undefined behaviour: {}",
                match misuse {
                    Misuse::OutOfBounds => "out-of-bounds pointer",
                    Misuse::Dangling => "dangling pointer",
                    Misuse::Uninitialised => "uninitialised memory is read",
                    Misuse::Misaligned => "misaligned volatile access",
                    Misuse::PointerAsNumber => "part of a pointer is read",
                }
            ),
            Outcome::Exhausted(Resource::Fuel) => f.write_str("out of fuel"),
            Outcome::Exhausted(Resource::Stack) => f.write_str("stack overflow"),
            Outcome::Exhausted(Resource::Cells) => f.write_str("out of cells"),
            Outcome::Exhausted(Resource::Memory) => f.write_str("out of memory"),
        }
    }
}
