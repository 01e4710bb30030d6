//! Evaluation that is tried within a number of steps, and taken back if it does not work out.

use lozenge_haskell::code::CodeId;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Normal,
    /// Only what can neither trap, loop nor do I/O may be emitted.
    Speculating,
    /// Every call is inlined, and nothing may be emitted.
    Constant,
    /// Every call is inlined, until a run-time branch decides whether it recurs.
    Unrolling,
}

impl Mode {
    pub fn allows_effects(self) -> bool {
        matches!(self, Mode::Normal | Mode::Unrolling)
    }

    pub fn inlines_recursion(self) -> bool {
        matches!(self, Mode::Constant | Mode::Unrolling)
    }
}

/// What a constant is being worked out for. For all but the first, arrays are made at compile time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Building {
    Nothing,
    Table,
    /// The action of a top-level `unsafePerformIO`.
    Global,
    /// The same, but the first content of each reference waits until it is read.
    DeferredGlobal,
}

/// The terms on which evaluation is going on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Attempt {
    pub mode: Mode,
    pub building: Building,
    /// The count of steps at which the attempt is abandoned.
    pub deadline: usize,
    /// Whether it evaluates a `let` that may not be needed. The `let`s inside that one stay lazy.
    pub is_ahead_of_need: bool,
    /// Whether constants are part of shapes, so that a length stays known through calls and branches.
    pub keeps_constants: bool,
    /// Whether a list is being materialised, which must not start that again.
    pub is_materialising: bool,
    /// How many calls around this one are being unrolled.
    pub unrollings: usize,
    /// The left recursion that the innermost of them is meant to bring to an end.
    pub left_recursion: Option<CodeId>,
}

impl Default for Attempt {
    fn default() -> Attempt {
        Attempt {
            mode: Mode::Normal,
            building: Building::Nothing,
            deadline: usize::MAX,
            is_ahead_of_need: false,
            keeps_constants: false,
            is_materialising: false,
            unrollings: 0,
            left_recursion: None,
        }
    }
}

impl Attempt {
    /// Whether unrolling cannot end once `code` calls itself with nothing known of its arguments.
    pub fn is_endless(self, code: CodeId) -> bool {
        self.mode == Mode::Unrolling && self.left_recursion == Some(code)
    }
}

/// Each of these is an attempt inside `self`.
impl Attempt {
    /// Evaluates something before it is known to be needed, if no run could tell.
    pub fn speculation(self, deadline: usize) -> Attempt {
        let mode = if self.mode == Mode::Constant { Mode::Constant } else { Mode::Speculating };
        Attempt { mode, deadline: deadline.min(self.deadline), is_ahead_of_need: true, ..self }
    }

    /// Evaluates something wholly at compile time. It has its own deadline.
    pub fn constant(self, deadline: usize) -> Attempt {
        Attempt { mode: Mode::Constant, deadline, is_ahead_of_need: true, ..self }
    }

    /// Inlines a call that cannot be a core function.
    pub fn unrolling(self, deadline: usize) -> Attempt {
        Attempt { unrollings: self.unrollings + 1, ..self.unrolled_until(deadline) }
    }

    /// Finds all the elements of a list.
    pub fn materialising(self, deadline: usize) -> Attempt {
        Attempt { is_materialising: true, ..self.unrolled_until(deadline) }
    }

    fn unrolled_until(self, deadline: usize) -> Attempt {
        let deadline = deadline.min(self.deadline);
        Attempt { mode: Mode::Unrolling, deadline, keeps_constants: true, ..self }
    }

    /// Makes a core function. It goes on only for as long as the attempt that calls it.
    pub fn function(self, keeps_constants: bool) -> Attempt {
        Attempt { mode: Mode::Normal, is_ahead_of_need: false, keeps_constants, ..self }
    }

    pub fn keeping_constants(self, keeps_constants: bool) -> Attempt {
        Attempt { keeps_constants, ..self }
    }
}
