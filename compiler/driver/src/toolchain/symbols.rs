//! The static half of the heap trap: an object may refer only to what is known not to allocate.
//!
//! This covers the paths that a run does not take.

use crate::Error;
use lozenge_spec::Libm;
use object::{BinaryFormat, Object, ObjectSymbol};
use std::collections::BTreeSet;
use std::path::Path;

/// Thin wrappers of system calls, `errno`, the flush of C's own buffers at a trap, and what C
/// compilers call on their own, with `-ftrapv` too.
const ALLOWED: &str = "\
    _exit getrlimit getrlimit64 poll read setitimer sigaction sigaltstack syscall write \
    getcontext makecontext mprotect setcontext \
    fcloseall fflush __errno_location __error __poll_chk __read_chk __setitimer64 \
    memcpy memmove memset strlen __memcpy_chk __memset_chk _GLOBAL_OFFSET_TABLE_ .TOC. \
    __divdi3 __moddi3 __udivdi3 __umoddi3 __divmoddi4 __udivmoddi4 __mulodi4 \
    __addvsi3 __addvdi3 __subvsi3 __subvdi3 __mulvsi3 __mulvdi3 __negvsi2 __negvdi2";

/// Instrumentation that flags ask for, and ARM's arithmetic.
const ALLOWED_PREFIXES: [&str; 6] =
    ["__ubsan_", "__asan_", "__sanitizer_", "__stack_chk_", "__aeabi_", "__start_asan"];

/// Instrumentation whose libraries allocate. A compiler that is a script may add it unseen.
const ALLOCATING_PREFIXES: &str = "__gcov_ llvm_gcda_ llvm_gcov_ __llvm_profile_ __tsan_ __msan_ \
    __hwasan_ mcount _mcount __gnu_mcount __fentry__";

fn is_allocating_instrumentation(name: &str) -> bool {
    ALLOCATING_PREFIXES.split(' ').any(|prefix| name.starts_with(prefix))
}

fn is_allowed(name: &str) -> bool {
    ALLOWED.split(' ').any(|allowed| allowed == name)
        || ALLOWED_PREFIXES.iter().any(|prefix| name.starts_with(prefix))
        || is_allocating_instrumentation(name)
        || is_of_floats(name)
}

/// The C library's mathematics, and a C compiler's own routines for floats, such as `__adddf3`.
fn is_of_floats(name: &str) -> bool {
    const ROUTINES: &str = "add sub mul div neg eq ne lt le gt ge unord extend trunc fix float";
    let is_routine = |name: &str| ROUTINES.split(' ').any(|stem| name.starts_with(stem));
    Libm::ALL.iter().any(|function| function.name() == name.strip_suffix('f').unwrap_or(name))
        || name.strip_prefix("__").is_some_and(is_routine)
            && (name.contains("sf") || name.contains("df"))
}

/// The global symbols of an object.
pub struct Symbols {
    defined: Vec<String>,
    undefined: Vec<String>,
}

impl Symbols {
    pub fn of(object: &Path) -> Result<Symbols, Error> {
        let bytes = std::fs::read(object).map_err(Error::file("read", object))?;
        let file = object::File::parse(&*bytes).map_err(|problem| {
            Error::Toolchain(format!(
                "cannot read the symbols of the C compiler's output: {problem}"
            ))
        })?;
        let decoration = if file.format() == BinaryFormat::MachO { "_" } else { "" };
        let names = |is_wanted: fn(&object::Symbol) -> bool| {
            let wanted = file.symbols().filter(is_wanted);
            let names = wanted.map(|symbol| symbol.name().unwrap_or("an unreadable name"));
            let names = names.map(|name| name.strip_prefix(decoration).unwrap_or(name));
            names.filter(|name| !name.is_empty()).map(str::to_owned).collect()
        };
        Ok(Symbols {
            defined: names(|symbol| symbol.is_global() && !symbol.is_undefined()),
            undefined: names(|symbol| symbol.is_undefined()),
        })
    }

    pub fn defines(&self, name: &str) -> bool {
        self.defined.iter().any(|own| own == name)
    }

    pub fn is_instrumented(&self) -> bool {
        self.undefined.iter().any(|name| is_allocating_instrumentation(name))
    }

    /// `imports` are the foreign functions that the program names. Only the trap can check those.
    pub fn check(&self, imports: &[&str]) -> Result<(), Error> {
        let names = self.undefined.iter().map(String::as_str);
        let forbidden = names.filter(|name| !is_allowed(name) && !imports.contains(name));
        let forbidden: Vec<_> = forbidden.map(|name| format!("`{name}`")).collect();
        if forbidden.is_empty() { Ok(()) } else { Err(Error::ForbiddenSymbols(forbidden)) }
    }
}

/// What the symbols of someone else's executable say about its use of the heap.
pub enum HeapUse {
    /// It imports these allocators, or has them linked in.
    Refers(String),
    /// It names none. If it is dynamic, its libraries may still allocate for it.
    Unseen { is_dynamic: bool },
    /// It is a script, or is static and stripped.
    Unreadable,
}

pub fn heap_use(executable: &Path) -> HeapUse {
    const ALLOCATORS: &str = "malloc calloc realloc reallocarray aligned_alloc posix_memalign \
        memalign valloc pvalloc brk sbrk strdup strndup _Znwm _Znam _Znwj _Znaj __rust_alloc";
    let bytes = std::fs::read(executable).unwrap_or_default();
    let Ok(file) = object::File::parse(&*bytes) else { return HeapUse::Unreadable };
    let is_dynamic = file.section_by_name(".interp").is_some();
    let names =
        file.symbols().chain(file.dynamic_symbols()).filter_map(|symbol| symbol.name().ok());
    let names: BTreeSet<_> = names.filter_map(|name| name.split('@').next()).collect();
    let found: Vec<_> = ALLOCATORS.split(' ').filter(|name| names.contains(name)).collect();
    match found.as_slice() {
        [] if names.len() <= 1 && !is_dynamic => HeapUse::Unreadable,
        [] => HeapUse::Unseen { is_dynamic },
        _ => HeapUse::Refers(format!("`{}`", found.join("`, `"))),
    }
}
