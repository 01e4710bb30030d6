//! Programs that share a process with C: its threads, its buffers, its signals and its names.

mod common;

use common::Folder;

const STRICT: &str = "-Wall -Wextra -Werror -O2";

/// The back ends that have a run-time. Each line makes `p` of `p.hs` and `c.c`.
const BUILDS: [&str; 2] = [
    "lozenge emit c p.hs > p.c && cc -Wall -Wextra -Werror -O2 -pthread p.c c.c -o p",
    "lozenge emit rust p.hs > p.rs && rustc --edition 2021 -O -C panic=abort --crate-type staticlib p.rs \
     && cc -O2 -pthread c.c libp.a -o p",
];

fn with_c(haskell: &str, c: &str) -> Folder {
    let folder = Folder::with("");
    folder.write("p.hs", &format!("import Foreign\nimport Foreign.C.Types\n{haskell}\n"));
    let headers = "errno fcntl pthread signal stdint stdio stdlib time unistd".split(' ');
    let includes: String = headers.map(|header| format!("#include <{header}.h>\n")).collect();
    folder.write("c.c", &(includes + c));
    folder
}

#[track_caller]
fn expect_of_each(folder: &Folder, run: &str, code: i32, stdout: &str, said: &str) {
    for build in BUILDS {
        folder.expect(&format!("{build} && {run}"), code, stdout, said);
    }
}

/// `shared` is too large to inline, so both exports reach the same call of C and the same trap.
fn silent_beside_a_writer() -> Folder {
    with_c(
        "foreign import ccall \"labs\" magnitude :: CLong -> CLong\n\
         foreign export ccall silent :: Int -> Int\nforeign export ccall say :: Int -> IO ()\n\
         shared :: Int -> Int\n\
         shared n = if n < 2 then 1 `div` fromIntegral (magnitude (fromIntegral n)) else n * shared (n - 1) `div` n\n\
         silent n = shared n\nsay :: Int -> IO ()\n\
         say n = mapM_ (\\i -> print (if i `mod` 999 == 0 then i * shared 3 else i)) [1 .. n]",
        "int64_t silent(int64_t);\nvoid say(int64_t);\nstatic _Atomic int done;\n\
         static void *call(void *unused) { while (!done) silent(3); return unused; }\n\
         int main(void) {\n  pthread_t thread;\n  pthread_create(&thread, 0, call, 0);\n  \
           say(200000);\n  done = 1;\n  return pthread_join(thread, 0);\n}\n",
    )
}

const SAME_AS_SEQ: &str = "./p > out && seq 200000 | cmp - out";

#[test]
fn an_export_that_writes_nothing_runs_on_any_thread() {
    expect_of_each(&silent_beside_a_writer(), SAME_AS_SEQ, 0, "", "");
}

#[test]
#[ignore = "needs clang and ThreadSanitizer"]
fn thread_sanitizer_finds_no_race() {
    let folder = silent_beside_a_writer();
    // Older sanitizers need their addresses in a fixed range.
    let line = "clang -fsanitize=thread -O1 p.c c.c -o p && setarch -R ./p > out";
    folder.expect(
        &format!("lozenge emit c p.hs > p.c && {line} && wc -l < out"),
        0,
        "200000\n",
        "",
    );
    let racing = "sed -i 's/if (!lz_is_writer()) return false;//' p.c";
    assert!(folder.shell(&format!("{racing} && {line}")).2.contains("data race"));
}

#[test]
fn a_pure_library_has_no_state() {
    let folder =
        with_c("foreign export ccall twice :: Int -> Int\ntwice :: Int -> Int\ntwice = (* 2)", "");
    let line = format!(
        "lozenge emit c p.hs > p.c && cc {STRICT} -O0 -c p.c && nm p.o | grep -c ' [bBdDU] '"
    );
    folder.expect(&line, 1, "0\n", "");
}

const BURN: &str = "void burn(void) { clock_t start = clock(); \
    while (clock() - start < CLOCKS_PER_SEC / 5) for (volatile int i = 0; i < 100000; i++) {} }\n";

#[test]
fn the_timer_stays_on_the_first_thread() {
    // A signal for the whole process would wait until this thread unblocks it, or go to the other.
    let folder = with_c(
        "foreign import ccall watch :: IO CInt\nmain = watch >>= print",
        &format!(
            "{BURN}static _Thread_local int is_other;\nstatic volatile sig_atomic_t strays;\n\
             static void count(int number) {{ (void)number; strays += is_other; }}\n\
             static void *other(void *unused) {{\n  sigset_t none;\n  sigemptyset(&none);\n  is_other = 1;\n  \
               pthread_sigmask(SIG_SETMASK, &none, 0);\n  burn();\n  return unused;\n}}\n\
             int watch(void) {{\n  pthread_t thread;\n  sigset_t all;\n  sigfillset(&all);\n  \
               signal(SIGVTALRM, count);\n  signal(SIGALRM, count);\n  pthread_sigmask(SIG_SETMASK, &all, 0);\n  \
               pthread_create(&thread, 0, other, 0);\n  burn();\n  pthread_join(thread, 0);\n  return strays;\n}}\n"
        ),
    );
    expect_of_each(&folder, "./p", 0, "0\n", "");
}

#[test]
fn the_timer_neither_cuts_a_sleep_short_nor_outlives_an_exec() {
    let folder = with_c(
        "foreign import ccall usleep :: CUInt -> IO CInt\nforeign import ccall leave :: IO ()\n\
         main = usleep 200000 >>= print >> leave",
        "void leave(void) { execl(\"./busy\", \"busy\", (char *)0); }\n",
    );
    folder.write(
        "busy.c",
        &format!("#include <time.h>\n{BURN}int main(void) {{ burn(); return 7; }}\n"),
    );
    expect_of_each(&folder, "cc busy.c -o busy && ./p", 7, "0\n", "");
}

#[test]
fn output_arrives_before_an_endless_loop_beside_c() {
    let folder = with_c(
        "foreign import ccall getpid :: IO CInt\nspin :: CInt -> IO ()\nspin n = spin (n + 1)\n\
         main = getpid >>= \\pid -> print pid >> spin pid",
        "",
    );
    expect_of_each(&folder, "{ ./p & } | { read -r pid && kill $pid; }", 0, "", "");
}

#[test]
fn a_full_pipe_that_does_not_block_is_waited_for() {
    let folder = with_c(
        "foreign import ccall unblock :: IO ()\nmain = unblock >> mapM_ print [1 .. 200000 :: Int]",
        "void unblock(void) { fcntl(1, F_SETFL, O_NONBLOCK); }\n",
    );
    expect_of_each(&folder, "./p | { sleep 0.3; cat > out; } && seq 200000 | cmp - out", 0, "", "");
}

#[test]
fn a_trap_keeps_what_c_has_buffered() {
    let folder = with_c(
        "foreign export ccall share :: Int -> IO Int\nshare :: Int -> IO Int\n\
         share n = print n >> pure (1 `div` n)",
        "int64_t share(int64_t);\n\
         int main(void) {\n  fputs(\"logged\\n\", fopen(\"log\", \"w\"));\n  puts(\"before\");\n  \
           return (int)share(0);\n}\n",
    );
    let run = "./p; code=$?; cat log; exit $code";
    expect_of_each(&folder, run, 3, "before\n0\nlogged\n", "trap: division by zero");
}

#[test]
fn a_crash_in_c_is_no_bug_of_lozenge() {
    let folder = with_c(
        "foreign import ccall crash :: Ptr CInt -> IO ()\nmain = print 1 >> crash nullPtr",
        "void crash(int *p) { *p = 1; }\n",
    );
    folder.expect("lozenge run p.hs --link c.c", 3, "1\n", "invalid memory access, in C");
}

#[test]
fn a_block_has_the_alignment_of_its_type() {
    let folder = with_c(
        "foreign import ccall past :: Ptr a -> Int -> IO Int\ndata Line = Line\n\
         instance Storable Line where { sizeOf _ = 8; alignment _ = 256; peek _ = pure Line; poke _ _ = pure () }\n\
         main = allocaBytes 8 $ \\_ -> alloca $ \\a -> allocaArray 3 $ \\b -> with Line $ \\c ->\n  \
           allocaBytesAligned 1 4096 $ \\d -> mapM_ (>>= print) [past a 256, past b 256, past c 256, past d 4096]\n  \
             `const` [a, b, c]",
        "int64_t past(void *p, int64_t alignment) { return (int64_t)((uintptr_t)p % (uintptr_t)alignment); }\n",
    );
    expect_of_each(&folder, "./p", 0, "0\n0\n0\n0\n", "");
    folder.expect("lozenge emit json p.hs | grep -c '\"version\":4'", 0, "1\n", "");
}

#[test]
fn a_block_of_the_usual_alignment_needs_nothing_new() {
    let folder = with_c(
        "data Bare = Bare\ninstance Storable Bare where { sizeOf _ = 4; peek _ = pure Bare; poke _ _ = pure () }\n\
         main = with nullPtr (\\_ -> with Bare (\\_ -> print 1))",
        "",
    );
    folder.expect("lozenge run p.hs", 0, "1\n", "does not define `alignment`");
    folder.expect("lozenge emit json p.hs 2> /dev/null | grep -c '\"version\":3'", 0, "1\n", "");
}

#[test]
fn an_import_of_a_bool_works_and_warns() {
    let c = "_Bool positive(int n) { return n > 0; }\n";
    let program = |ty: &str, shown: &str| {
        format!(
            "foreign import ccall positive :: CInt -> {ty}\nmain = print (map ({shown} . positive) [0, 256])"
        )
    };
    let run = "lozenge run p.hs --link c.c";
    with_c(&program("Bool", "id"), c).expect(
        run,
        0,
        "[False,True]\n",
        "write `CInt` and use `toBool`",
    );
    with_c(&program("CBool", "toBool"), c).expect(run, 0, "[False,True]\n", "");
}

/// Macros, types and keywords of C, and names that the run-time or its headers use.
const NAMES: &str = "access linux unix offsetof uintptr_t int_fast8_t ptrdiff_t typeof_unqual _Bool \
    INT8_MAX EINTR stack_t sig_atomic_t timer count result a0 defined unreachable";

fn with_awkward_exports(main: &str) -> Folder {
    let export = |name| format!("foreign export ccall \"{name}\" next :: Int -> IO Int\n");
    let exports: String = NAMES.split_whitespace().map(export).collect();
    let folder = with_c(
        &format!("{exports}next :: Int -> IO Int\nnext n = print n >> pure (n + 1)\n{main}"),
        "",
    );
    let calls =
        NAMES.split_whitespace().fold("0".to_owned(), |inner, name| format!("{name}({inner})"));
    folder.write("c.c", &format!("#include \"p.h\"\nint main(void) {{ return (int){calls}; }}\n"));
    folder
}

#[track_caller]
fn expect_any_name_to_work(compiler: &str, caller: &str) {
    let (folder, count) = (with_awkward_exports(""), NAMES.split_whitespace().count());
    let printed: String = (0..count).map(|i| format!("{i}\n")).collect();
    let line = format!(
        "lozenge emit c p.hs > p.c && lozenge emit header p.hs > p.h && \
         {compiler} {STRICT} -c p.c && {caller} {STRICT} -c c.c && {compiler} p.o c.o && ./a.out"
    );
    folder.expect(&line, count as i32, &printed, "");
    let bare = format!("lozenge emit c --freestanding p.hs > p.c && {compiler} {STRICT} -c p.c");
    folder.expect(&bare, 0, "", "");
}

#[test]
fn an_export_may_have_a_name_that_c_uses() {
    expect_any_name_to_work("cc", "cc");
    let folder = with_awkward_exports("main = print 5");
    folder.expect(
        "lozenge run p.hs && lozenge stack p.hs | grep -c 'stack of linux'",
        0,
        "5\n1\n",
        "",
    );
}

#[test]
#[ignore = "needs clang and tcc"]
fn other_compilers_take_those_names() {
    expect_any_name_to_work("clang", "clang++ -x c++");
    expect_any_name_to_work("tcc", "tcc");
}

#[test]
fn an_export_that_takes_the_place_of_a_function_of_c_is_no_bug_of_lozenge() {
    let exporting = |name: &str| {
        let export = format!("foreign export ccall \"{name}\" other :: IO ()\nother = print 9");
        with_c(&format!("{export}\nmain = print 1 >> error \"stop\""), "")
    };
    for name in ["free", "prctl", "syscall"] {
        exporting(name).expect("lozenge run p.hs", 3, "1\n", &format!("exports `{name}`"));
    }
    exporting("fflush").expect("lozenge run p.hs", 3, "1\n", "trap: error: stop");
    exporting("_start").expect("lozenge run p.hs", 2, "", "give the export another name");
}
