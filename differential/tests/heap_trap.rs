//! The heap trap fires on each way of getting memory, and on nothing else.

use lozenge_differential::{Ending, Error, Toolchain, ToolchainOptions};
use lozenge_spec::Outcome;
use std::time::Duration;

fn program(statement: &str) -> String {
    let headers =
        ["fcntl", "malloc", "stdio", "stdlib", "string", "sys/mman", "sys/syscall", "unistd"];
    let includes = headers.map(|header| format!("#include <{header}.h>\n")).concat();
    format!(
        "#define _GNU_SOURCE\n{includes}void *volatile kept;\nint main(void) {{ {statement}; return 0; }}\n"
    )
}

fn toolchain(compiler: Option<&str>) -> Toolchain {
    let compiler = compiler.map(str::to_owned);
    Toolchain::find(&ToolchainOptions { compiler, ..Default::default() }).unwrap()
}

fn ending(toolchain: &Toolchain, statement: &str) -> Ending {
    let executable = toolchain.build_trapped_unchecked(&program(statement)).unwrap();
    executable.run(b"x", 1000, Duration::from_secs(60)).unwrap().ending
}

fn assert_fires(toolchain: &Toolchain, statement: &str, function: &str) {
    let said = format!("heap trap: the program called {function}");
    assert_eq!(ending(toolchain, statement), Ending::HeapTrap(said), "{statement}");
}

#[test]
fn fires_on_each_allocator() {
    let toolchain = toolchain(None);
    for (statement, function) in [
        ("kept = malloc(1)", "malloc"),
        ("kept = calloc(1, 1)", "calloc"),
        ("kept = realloc(kept, 1)", "realloc"),
        ("kept = aligned_alloc(64, 64)", "aligned_alloc"),
        ("void *block; if (posix_memalign(&block, 64, 1) == 0) kept = block", "posix_memalign"),
        ("kept = memalign(64, 1)", "memalign"),
        ("kept = valloc(1)", "valloc"),
        ("kept = sbrk(4096)", "sbrk"),
        ("if (brk(kept)) return 1", "brk"),
        ("kept = mmap(0, 4096, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)", "mmap"),
    ] {
        assert_fires(&toolchain, statement, function);
    }
}

#[test]
#[cfg(target_env = "gnu")]
fn fires_when_only_libc_allocates() {
    let toolchain = toolchain(None);
    assert_fires(&toolchain, r#"printf("%p\n", kept)"#, "malloc");
    assert_fires(&toolchain, r#"kept = fopen("/dev/null", "r")"#, "malloc");
}

#[test]
#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
fn fires_on_a_bare_system_call() {
    let toolchain = toolchain(None);
    let map = "syscall(SYS_mmap, 0L, 4096L, 1L, (long)(MAP_PRIVATE | MAP_ANONYMOUS), -1L, 0L)";
    assert_fires(&toolchain, map, "brk or mmap as a system call");
    assert_fires(&toolchain, "syscall(SYS_brk, 0L)", "brk or mmap as a system call");
}

#[test]
fn fires_before_main() {
    let early =
        "} __attribute__((constructor)) void early(void) { kept = malloc(1); } int unused(void) {";
    assert_fires(&toolchain(None), early, "malloc");
}

#[test]
fn lets_a_program_map_a_file_and_write() {
    let statement =
        "char *in = mmap(0, 1, PROT_READ, MAP_PRIVATE, 0, 0); if (write(1, in, 1) != 1) return 1";
    assert_eq!(ending(&toolchain(None), statement), Ending::Outcome(Outcome::Exit));
}

#[test]
fn the_symbol_check_catches_an_allocation_that_never_runs() {
    let built = toolchain(None).build_trapped(&program("if (kept) kept = strdup(kept)"));
    assert!(matches!(built, Err(Error::ForbiddenSymbols(names)) if names == ["`strdup`"]));
}

#[test]
#[ignore = "needs clang and tcc"]
fn fires_under_other_compilers() {
    for compiler in ["clang", "tcc"] {
        let toolchain = toolchain(Some(compiler));
        assert_fires(&toolchain, "kept = malloc(1)", "malloc");
        assert_fires(&toolchain, r#"printf("%p\n", kept)"#, "malloc");
        let built = toolchain.build_trapped(&program("if (kept) kept = malloc(1)"));
        assert!(matches!(built, Err(Error::ForbiddenSymbols(_))));
    }
}
