//! No output of any command replaces one of its inputs.

mod common;

use common::Folder;

/// Runs `line`, which must be refused and must leave every file as it was.
#[track_caller]
fn assert_refused(folder: &Folder, line: &str) {
    let contents = || folder.shell("find . -type f | sort | xargs cksum");
    let before = contents();
    folder.expect(line, 2, "", "would overwrite");
    assert_eq!(contents(), before, "{line}");
}

fn with_modules_and_c() -> Folder {
    let folder = Folder::with("");
    folder.shell("mkdir Sub lib");
    folder.write(
        "main.hs",
        "import Dep\nforeign import ccall seven :: Int\nmain = print (one + seven)\n",
    );
    folder.write("Dep.hs", "module Dep (one) where\nimport Sub.Deep\n");
    folder.write("Sub/Deep.hs", "module Sub.Deep where\none :: Int\none = 1\n");
    folder.write("lk.c", "#include \"lk_header.h\"\nlong long seven(void) { return SEVEN; }\n");
    folder.write("lk_header.h", "#define SEVEN 7\n");
    folder
}

#[test]
fn build_spares_modules_and_linked_files() {
    let folder = with_modules_and_c();
    folder.script("mycc", "exec cc \"$@\"");
    let made = "ln -s Dep.hs soft && ln Dep.hs hard && cc -c lk.c && ar rc lib/liblk.a lk.o";
    folder.expect(made, 0, "", "");
    for output in
        ["main.hs", "Dep.hs", "Sub/../Sub/Deep.hs", "soft", "hard", "lk.c", "lk_header.h", "mycc"]
    {
        assert_refused(
            &folder,
            &format!("lozenge build main.hs --link lk.c --cc ./mycc -o {output}"),
        );
    }
    assert_refused(&folder, "lozenge build main.hs --link lk.c --max-stack 9999 -o Dep.hs");
    assert_refused(&folder, "lozenge build main.hs --link lk.o -o lk.o");
    assert_refused(&folder, "lozenge build main.hs --link -Llib --link -llk -o lib/liblk.a");
    let build = "lozenge build main.hs --link lk.c -o other";
    folder.expect(&format!("echo text > other && {build} && {build} && ./other"), 0, "8\n", "");
}

#[test]
fn reduce_spares_the_program_and_its_input() {
    let folder = with_modules_and_c();
    folder.write("p.core", "λ w. let 1 (w, n) = #readInt[w]; #printInt[n + 1, w]");
    folder.write("p.in", "12 34\n");
    assert_refused(&folder, "lozenge reduce p.core --test true -o ./p.core");
    assert_refused(&folder, "lozenge reduce main.hs --test true -o Dep.hs");
    folder.write("p.hs", "main = readLn >>= \\n -> print (n + 1 :: Int)\n");
    for line in ["p.hs -o p.core", "p.core --input q.in -o q.core", "p.hs --input q.in -o q.hs"] {
        let reduce = format!("cp p.in q.in && lozenge reduce --test true {line} && cat p.in q.in");
        folder.expect(&reduce, 0, "12 34\n12 34\n", "reduced from");
    }
}

#[test]
fn conform_spares_its_cases_and_its_list() {
    let folder = Folder::with("");
    folder.shell("mkdir -p cases/sub");
    folder.write("cases/a.core", "λ w. w");
    folder.write("cases/sub/a.core", "λ v. v");
    folder.write("known", "a\n");
    folder.script("back", "exit 77");
    let conform = "lozenge conform cases --backend './back {src}' --known-failures known";
    for flags in ["--json known", "--junit cases/a.core", "--json back"] {
        assert_refused(&folder, &format!("{conform} {flags}"));
    }
    assert_refused(&folder, "lozenge conform cases --export cases/sub");
    folder.expect("lozenge conform cases --export cases", 0, "", "wrote 2 cases");
}

#[test]
fn merge_spares_a_campaign_and_may_add_to_a_sum() {
    let folder = Folder::with("");
    for shard in 0..3 {
        let line =
            format!("lozenge fuzz --in-process --seed 1 --count 9 --shard {shard}/3 --out {shard}");
        assert_eq!(folder.shell(&line).0, 0);
    }
    assert_refused(&folder, "lozenge fuzz merge 0 1 --out ./0");
    assert_eq!(folder.json("lozenge fuzz merge 0 1 --out sum --json").1["programs"], 6);
    assert_eq!(folder.json("lozenge fuzz merge sum 2 --out sum --json").1["programs"], 9);
}
