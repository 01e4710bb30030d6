//! The `lozenge` command, as a user runs it: what it prints where, and its exit codes.

mod common;

use common::Folder;

const SQUARE: &str =
    "λ w. let 1 (w, n) = #readInt[w]; let 1 w = #printInt[n, w]; #printInt[#mulChecked[n, n], w]";
const FOREVER: &str = "let rec go : World -o World = λ w. go (#printInt[7, w]); go";

#[test]
fn every_way_of_running_ends_alike() {
    let folder = Folder::with(SQUARE);
    folder.expect("lozenge check p.core && lozenge build p.core -o built -O0", 0, "", "");
    for run in ["lozenge eval p.core", "lozenge run p.core", "./built"] {
        folder.expect(&format!("echo 12 | {run}"), 0, "12\n144\n", "");
        folder.expect(&format!("echo 4000000000 | {run}"), 3, "4000000000\n", "trap: overflow\n");
        folder.expect(run, 3, "", "trap: end of input\n");
    }
}

#[test]
fn a_rejected_program_is_exit_1_for_every_command() {
    let folder = Folder::with("λ w. 3");
    for command in
        ["check", "eval", "run", "build -o built", "emit core", "emit ir", "emit c", "diff"]
    {
        folder.expect(&format!("lozenge {command} p.core"), 1, "", "p.core:1:6");
    }
    folder.expect("ls", 0, "p.core\n", "");
}

#[test]
fn wrong_usage_is_exit_2() {
    let folder = Folder::with(SQUARE);
    for (line, said) in [
        ("lozenge", "Usage"),
        ("lozenge eval p.core --fuel lots", "invalid value"),
        ("lozenge check absent.core", "cannot read absent.core"),
        ("lozenge check p.txt", "must end in .core"),
        ("lozenge diff p.core --input absent", "cannot read absent"),
        ("lozenge run p.core --cc no-such-cc", "cannot run the C compiler `no-such-cc`"),
        ("export CC=no-such-cc; lozenge build p.core -o built", "cannot run the C compiler"),
        ("export CFLAGS=--no-such-flag; lozenge build p.core -o built", "cannot build anything"),
        ("lozenge build p.core -o absent/built", "cannot write absent/built"),
        ("lozenge build p.core -o ./p.core", "overwrite"),
    ] {
        folder.expect(line, 2, "", said);
    }
    folder.expect("ls -A", 0, "p.core\n", "");
}

#[test]
fn the_optimisation_level_comes_from_the_flag_then_cflags_then_the_default() {
    let folder = Folder::with(SQUARE);
    folder.write("cc", "for a; do case $a in -O*) echo $a > level;; esac; done; exec cc \"$@\"");
    let build = "lozenge build p.core -o built --cc 'sh cc'";
    folder.expect(&format!("{build}; cat level"), 0, "-O2\n", "");
    folder.expect(&format!("export CFLAGS=-O1; {build}; cat level"), 0, "-O1\n", "");
    folder.expect(&format!("export CFLAGS=-O1; {build} -O s; cat level"), 0, "-Os\n", "");
}

#[test]
fn running_out_is_exit_4() {
    Folder::with(FOREVER).expect("lozenge eval p.core --fuel 9", 4, "7\n7\n", "out of fuel");
    Folder::with(&"(".repeat(lozenge_spec::limits::NESTING as usize + 1)).expect(
        "lozenge check p.core",
        4,
        "",
        "levels deep",
    );
    let endless = Folder::with(
        "let rec n : Int = #div[7, n]; λ w. let 1 w = #printInt[1, w]; #printInt[n, w]",
    );
    endless.expect("lozenge run p.core -O0", 4, "1\n", "stack overflow");
    endless.expect("lozenge diff p.core --fuel 100", 0, "1\n", "agree so far");
}

#[test]
fn an_endless_program_streams_and_stops_with_its_reader() {
    for command in ["eval", "run"] {
        Folder::with(FOREVER).expect(
            &format!("lozenge {command} p.core | head -n 2"),
            0,
            "7\n7\n",
            "",
        );
    }
}

#[test]
fn diff_agrees_on_exits_traps_and_endless_runs() {
    let folder = Folder::with(SQUARE);
    folder.write("in", "3");
    folder.expect(
        "lozenge diff p.core --input in",
        0,
        "3\n9\n",
        "agree: 4 bytes of output, then exit",
    );
    folder.expect("echo x | lozenge diff p.core", 0, "", "then trap: no number");
    Folder::with(FOREVER).expect("lozenge diff p.core --fuel 9", 0, "7\n7\n", "agree so far");
    let silent = Folder::with("let rec go : World -o World = λ w. go w; λ w. go (#printInt[1, w])");
    silent.expect("lozenge diff p.core --fuel 1000", 0, "1\n", "agree so far");
}

#[test]
fn diff_catches_wrong_c() {
    let folder = Folder::with(SQUARE);
    let diff = "echo 3 | lozenge diff p.core --cc ./cc";
    folder.tampering_compiler("s/number % 10/number % 8/");
    folder.expect(diff, 1, "", " 3\n-9\n+1\n");
    folder.tampering_compiler("s/^  return 0;/  return 3;/");
    folder.expect(diff, 1, "", "compiled: crash");
    folder.tampering_compiler(
        "s/^  lz_start();/{ void *malloc(size_t); void *volatile p = malloc(1); (void)p; }/",
    );
    folder.expect(diff, 5, "", "heap trap: the program refers to `malloc`");
}

#[test]
fn emitted_core_and_c_are_whole_programs() {
    let folder = Folder::with(SQUARE);
    folder.expect(
        "lozenge emit core p.core > q.core && echo 5 | lozenge eval q.core",
        0,
        "5\n25\n",
        "",
    );
    folder.expect("lozenge emit c p.core > p.c && cc p.c && echo 5 | ./a.out", 0, "5\n25\n", "");
}

#[test]
fn bash_completes_commands_and_flags() {
    let folder = Folder::with("");
    folder.write(
        "complete",
        "source <(lozenge completions bash)\n\
         COMP_WORDS=(lozenge \"$@\") COMP_CWORD=$#\n\
         _lozenge lozenge \"${COMP_WORDS[-1]}\" \"${COMP_WORDS[-2]}\"\n\
         echo \"${COMPREPLY[*]}\"\n",
    );
    folder.expect("bash complete fu", 0, "fuzz\n", "");
    folder.expect("bash complete build --max", 0, "--max-stack\n", "");
    folder.expect("lozenge completions tcsh", 2, "", "possible values");
}
