//! The static half of the heap trap: an object may refer only to what is known not to allocate.
//!
//! This covers the paths that a run does not take.

use crate::Error;
use object::{BinaryFormat, Object, ObjectSymbol};
use std::collections::BTreeSet;
use std::path::Path;

/// Thin wrappers of system calls, `errno`, and what C compilers call on their own.
const ALLOWED: &str = "\
    _exit getrlimit getrlimit64 poll read setitimer sigaction sigaltstack write \
    __errno_location __error __poll_chk __read_chk __setitimer64 \
    memcpy memmove memset strlen __memcpy_chk __memset_chk _GLOBAL_OFFSET_TABLE_ .TOC. \
    __divdi3 __moddi3 __udivdi3 __umoddi3 __divmoddi4 __udivmoddi4 __mulodi4";

/// Instrumentation that flags ask for, and ARM's arithmetic.
const ALLOWED_PREFIXES: [&str; 5] =
    ["__ubsan_", "__asan_", "__stack_chk_", "__aeabi_", "__start_asan"];

fn is_allowed(name: &str) -> bool {
    ALLOWED.split(' ').any(|allowed| allowed == name)
        || ALLOWED_PREFIXES.iter().any(|prefix| name.starts_with(prefix))
}

/// `imports` are the foreign functions that the program names. Only the trap can check those.
pub fn check(object: &Path, imports: &[&str]) -> Result<(), Error> {
    let bytes = std::fs::read(object).map_err(Error::file("read", object))?;
    let file = object::File::parse(&*bytes).map_err(|problem| {
        Error::Toolchain(format!("cannot read the symbols of the C compiler's output: {problem}"))
    })?;
    let decoration = if file.format() == BinaryFormat::MachO { "_" } else { "" };
    let undefined = file.symbols().filter(ObjectSymbol::is_undefined);
    let names = undefined.map(|symbol| symbol.name().unwrap_or("an unreadable name"));
    let names = names.map(|name| name.strip_prefix(decoration).unwrap_or(name));
    let forbidden: Vec<_> = names
        .filter(|name| !name.is_empty() && !is_allowed(name) && !imports.contains(name))
        .map(|n| format!("`{n}`"))
        .collect();
    if forbidden.is_empty() { Ok(()) } else { Err(Error::ForbiddenSymbols(forbidden)) }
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
