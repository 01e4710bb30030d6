//! What a run-time must allow for, because C shares the process with the program.

use crate::Program;

#[derive(Clone, Copy, Default)]
pub struct Neighbours {
    /// C may call the program on any thread.
    pub has_exports: bool,
    /// A fault may come of C or of a raw pointer, and so be no bug of ours.
    pub is_unchecked: bool,
    /// C may have buffered output of its own.
    pub flushes_stdio: bool,
    /// C may start threads or another program, which the timer must not reach.
    pub has_thread_timer: bool,
}

impl Neighbours {
    pub fn of(program: &Program) -> Neighbours {
        if program.is_traced {
            return Neighbours::default();
        }
        let exports = program.exports();
        let links_c = !exports.is_empty() || !program.imports().is_empty();
        // An export takes the place of the C library's function of that name.
        let is_free = |name: &str| {
            exports.iter().all(|(id, _)| *program.prototypes[id.index()].name != *name)
        };
        Neighbours {
            has_exports: !exports.is_empty(),
            is_unchecked: program.outsides().any(|outside| !outside.is_of_the_process()),
            flushes_stdio: links_c && is_free("fflush") && is_free("fcloseall"),
            has_thread_timer: links_c && is_free("syscall"),
        }
    }
}
