//! Which C compiler runs, and what becomes of the flags that a user gives it.

mod common;

use common::Folder;

const ECHO: &str = "λ w. let 1 (w, n) = #readInt[w]; #printInt[n, w]";

#[test]
fn only_the_documented_variables_count() {
    let folder = Folder::with(ECHO);
    folder.script("logs", "echo \"$0\" > used\nexec cc \"$@\"");
    let target = folder.shell("rustc -vV | sed -n 's/^host: //p' | tr - _").1;
    let others = format!(
        "HOST_CC=false CC_{0}=false RUSTC_WRAPPER=sccache HOST_CFLAGS=--wrong CFLAGS_{0}=--wrong",
        target.trim()
    );
    let build = "lozenge build p.core -o p";
    folder.expect(&format!("{others} CC=./logs {build} && cat used"), 0, "./logs\n", "");
    folder.expect(&format!("{others} CC=false {build} --cc ./logs && echo 4 | ./p"), 0, "4\n", "");
    folder.expect(&format!("unset CC; {others} {build}"), 0, "", "");
}

#[test]
fn a_level_among_the_compilers_arguments_is_kept() {
    let folder = Folder::with(ECHO);
    let stack = |flags: &str| folder.shell(&format!("lozenge stack --freestanding p.core {flags}"));
    assert_eq!(stack("--cc 'cc -O0'"), stack("--cc cc -O0"));
    assert_ne!(stack("--cc 'cc -O0'"), stack("--cc cc"));
    assert_eq!(stack("--cc 'cc -O0' -O2"), stack("--cc cc"));
}

#[track_caller]
fn assert_runs_under(compiler: &str, flags: &str, said: &str) {
    let folder = Folder::with(ECHO);
    for (command, verdict) in
        [("run", said), ("diff", if said.is_empty() { "agree" } else { said })]
    {
        let line = format!(
            "mkdir -p tmp; echo 4 | TMPDIR=$PWD/tmp CFLAGS='{flags}' {command_prefix}lozenge {command} p.core \
             --cc {compiler} && ls -A tmp",
            command_prefix = if flags.contains("sanitize") { "setarch -R " } else { "" }
        );
        folder.expect(&line, 0, "4\n", verdict);
    }
}

const UNTRAPPED: &str = "the heap trap checks only the program's symbols";

#[test]
fn flags_that_add_code_are_no_bug() {
    assert_runs_under("cc", "-ftrapv -g", "");
    assert_runs_under("cc", "-finstrument-functions", UNTRAPPED);
}

#[test]
#[ignore = "needs gcc and clang, with the libraries of their sanitizers and profilers"]
fn flags_that_add_an_allocator_are_no_bug() {
    for flags in ["--coverage", "-pg", "-fsanitize=thread", "-fsanitize=leak"] {
        assert_runs_under("gcc", flags, UNTRAPPED);
        assert_runs_under("clang", flags, UNTRAPPED);
    }
}

#[test]
fn flags_do_not_excuse_an_allocation() {
    let folder = Folder::with(ECHO);
    folder.tampering_compiler(
        "s/^  lz_start();/{ void *malloc(size_t); void *volatile p = malloc(1); (void)p; }/",
    );
    let line = "CFLAGS=-finstrument-functions lozenge run p.core --cc ./cc";
    folder.expect(line, 5, "", "the program refers to `malloc`");
}

#[test]
fn flags_that_reject_good_c_are_blamed_and_bad_c_is_not() {
    let folder = Folder::with(ECHO);
    for command in ["run", "build -o p", "stack"] {
        let line = format!("CFLAGS=-Dlz_flush=1 lozenge {command} p.core");
        folder.expect(&line, 2, "", "accepts it without them");
    }
    folder.tampering_compiler("s/^  return 0;/  return return;/");
    folder.expect("CFLAGS=-g lozenge run p.core --cc ./cc", 5, "", "rejected the generated code");
}

#[test]
#[ignore = "needs a kernel that lets a process turn off address randomisation"]
fn the_heap_trap_has_its_larger_stack_without_address_randomisation() {
    // The kernel then leaves only 128 MiB below the stack.
    let folder = Folder::with(
        "let rec f : Int -> Int = λ n. if n < 1 then 0 else #xor[1, f (n - 1)];
         λ w. let 1 (w, n) = #readInt[w]; #printInt[f n, w]",
    );
    let report = folder
        .shell("lozenge emit c p.core > p.c && cc -O0 -fstack-usage -c p.c && grep :f1_ p.su")
        .1;
    let frame: u64 = report.split('\t').nth(1).expect(&report).parse().unwrap();
    let run = |mebibytes: u64| {
        format!(
            "ulimit -S -s 8192; echo {} | setarch -R lozenge run -O0 p.core",
            (mebibytes << 20) / frame / 2 * 2
        )
    };
    folder.expect(&run(200), 0, "0\n", "");
    folder.expect(&run(300), 4, "", "stack overflow");
}
