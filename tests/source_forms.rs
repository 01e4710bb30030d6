//! Literate Haskell and CPP, with the files that they read.

mod common;

use common::Folder;

const CPP: &str = "{-# LANGUAGE CPP #-}\n";

#[test]
fn macros_come_from_the_command_line() {
    let folder = Folder::with("");
    folder.write(
        "p.hs",
        &format!(
            "{CPP}import Sub\n#ifndef LOUD\n#define LOUD 0\n#endif\nmain = print (LOUD, rate)"
        ),
    );
    folder.write("Sub.lhs", &format!("A module.\n\n> {CPP}> module Sub where\n> rate = RATE\n"));
    for command in ["run", "eval", "eval --lazy"] {
        folder.expect(&format!("lozenge {command} p.hs -DLOUD -D 'RATE=6 * 7'"), 0, "(1,42)\n", "");
    }
    folder.expect("lozenge diff -DRATE=2 p.hs < /dev/null", 0, "(0,2)\n", "agree");
    folder.expect("lozenge check p.hs", 1, "", "--> Sub.lhs:5:10");
}

#[test]
fn an_error_has_the_place_that_it_has_in_its_own_file() {
    let folder = Folder::with("");
    std::fs::create_dir(folder.path().join("inc")).unwrap();
    folder.write("inc/outer.h", "#include \"inner.h\"\n\nb = a\n");
    folder.write(
        "p.hs",
        &format!("{CPP}#include \"inc/outer.h\"\n#if 0\n#endif\nmain = print (b, LAST)"),
    );
    folder.write("inc/inner.h", "/* a\n b */\na = FIRST\n");
    folder.expect("lozenge run p.hs -DFIRST=1 -DLAST=2", 0, "(1,2)\n", "");
    folder.expect("lozenge check p.hs -DLAST=2", 1, "", "--> inc/inner.h:3:5");
    folder.expect("lozenge check p.hs -DFIRST=1", 1, "", "--> p.hs:5:18");
    folder.expect(
        "lozenge build p.hs -DFIRST=1 -DLAST=2 -o inc/inner.h",
        2,
        "",
        "which is an input",
    );
}

#[test]
fn bad_directives_are_errors_with_a_place() {
    let doubling: String = (0..40).map(|i| format!("#define M{i} M{0} M{0}\n", i + 1)).collect();
    let (doubling, deep) = (doubling + "M0", format!("#if {}1", "(".repeat(100_000)));
    for (text, said) in [
        ("#if 1", "has no `#endif`"),
        ("#endif", "belongs to no `#if`"),
        ("#if 1\n#else\n#elif 1\n#endif", "belongs to no `#if`"),
        ("#if 1 +\n#endif", "unfinished"),
        ("#if 1 / 0\n#endif", "divides by zero"),
        ("#if 1u\n#endif", "malformed at `1u`"),
        ("#error no board", "#error no board"),
        ("#include \"none.h\"", "cannot find the file `none.h`"),
        ("#include \"p.hs\"", "without end"),
        ("#include \"/dev/zero\"", "cannot find the file"),
        ("#define A A + 1\nx = A", "without end"),
        ("#define F(a) a\nx = F(1, 2)", "takes 1 argument"),
        ("#define F(a) a\nx = F(1", "never closed"),
        ("#define 1", "needs the name"),
        ("x = 1 /* é", "never closed"),
        (&doubling, "too much text"),
        (&deep, "too deeply"),
    ] {
        let folder = Folder::with("");
        folder.write("p.hs", &format!("{CPP}{text}\n"));
        let (code, _, error) = folder.shell("lozenge check p.hs");
        assert!(
            code == 1 && error.contains(said) && error.contains("--> p.hs:"),
            "{said}: {error}"
        );
    }
}

#[test]
fn literate_files_are_read_as_people_save_them() {
    let folder = Folder::with("");
    let text = "Caf\u{e9}\r\n\r\n>main = do\r\n>  print 1\r\n\r\n\\begin{code}\r\n   print 2\r\n\\end{code}";
    let latin_1: Vec<_> = text.chars().map(|c| c as u8).collect();
    let utf_16 =
        [0xfeff].into_iter().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    for bytes in [format!("\u{feff}{text}").into_bytes(), latin_1, utf_16] {
        std::fs::write(folder.path().join("p.LHS"), bytes).unwrap();
        folder.expect("lozenge eval p.LHS", 0, "1\n2\n", "");
    }
    for (text, said) in [
        (&b"Prose\n> main = print 1"[..], "next to a line of prose"),
        (b"\\begin{code}\nmain = print 1", "has no `\\end{code}`"),
        (b"\\end{code}", "has no `\\begin{code}`"),
        (b"> main = putStr \"\xe9\"", "not UTF-8"),
    ] {
        std::fs::write(folder.path().join("p.lhs"), text).unwrap();
        folder.expect("lozenge check p.lhs", 1, "", said);
    }
}

#[test]
fn a_paper_in_latex_is_a_program() {
    let program = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/programs/parity.lhs");
    Folder::with("").expect(
        &format!("echo Parity | lozenge run '{program}'"),
        0,
        "[80,225,114,105,116,249]\n",
        "",
    );
}

#[test]
fn a_directive_turns_cpp_on_where_the_text_is_no_haskell() {
    let folder = Folder::with("");
    folder.write("p.hs", "\nimport Data.List\n#define SHOW print\nmain = SHOW 1");
    folder.expect("lozenge run p.hs", 0, "1\n", "");
    folder.write("p.hs", "{ (#) = (+); main = print (1\n#if True then 2 else 3) }");
    folder.expect("lozenge run p.hs", 0, "3\n", "");
    folder.write("p.hs", "{-# LANGUAGE NoCPP #-}\n#define SHOW print\nmain = SHOW 1");
    folder.expect("lozenge check p.hs", 1, "", "--> p.hs:2:1");
}

#[test]
fn modules_are_looked_for_in_the_folders_that_are_named() {
    let folder = Folder::with("");
    folder.write("p.hs", "import Rate\nmain = print rate");
    for name in ["1", "2"] {
        std::fs::create_dir(folder.path().join(name)).unwrap();
        folder.write(&format!("{name}/Rate.hs"), &format!("module Rate where\nrate = {name}"));
    }
    folder.expect("lozenge run p.hs", 1, "", "one that `-I` names");
    folder.expect("lozenge run p.hs -I none -I 2 -I 1", 0, "2\n", "");
    folder.expect("lozenge build p.hs -I 1 -o 1/Rate.hs", 2, "", "which is an input");
    folder.write("Rate.hs", "module Rate where\nrate = 3");
    folder.expect("lozenge run p.hs -I 1", 0, "3\n", "");
}
