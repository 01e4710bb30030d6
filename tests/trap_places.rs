//! A trap says where it happened, however the program is run.

mod common;

use common::Folder;

const FILES: [(&str, &str); 2] = [
    ("Traps.hs", include_str!("programs/places/Traps.hs")),
    ("Util.hs", include_str!("programs/places/Util.hs")),
];

/// The input for each trap, its place, and its kind.
fn traps() -> Vec<(String, String, &'static str)> {
    let of_file = |(file, text): (&str, &'static str)| {
        let of_line = |(i, line): (usize, &'static str)| {
            let (number, kind) = line.split_once(" -- ")?.1.split_once(": ")?;
            Some((format!("printf '{number}\\n0\\n'"), format!("{file}:{}", i + 1), kind))
        };
        Vec::from_iter(text.lines().enumerate().filter_map(of_line))
    };
    let traps: Vec<_> = FILES.into_iter().flat_map(of_file).collect();
    assert_eq!(traps.len(), 30);
    traps
}

fn with_the_program() -> Folder {
    let folder = Folder::with("");
    FILES.iter().for_each(|(name, text)| folder.write(name, text));
    folder
}

/// What `run` says of each trap is what `said` makes of its place and kind.
fn assert_says(folder: &Folder, run: &str, said: fn(&str, &str) -> String) {
    for (input, place, kind) in traps() {
        let (code, _, stderr) = folder.shell(&format!("{input} | {run}"));
        // Warnings come before it, and help after it.
        let lines =
            stderr.lines().filter(|line| line.starts_with("at ") || line.starts_with("trap"));
        let found: String = lines.flat_map(|line| [line, "\n"]).collect();
        assert_eq!((code, found), (3, said(&place, kind)), "{input} | {run}");
    }
}

fn in_full(place: &str, kind: &str) -> String {
    format!("at {place}\ntrap: {kind}\n")
}

#[test]
fn each_oracle_names_the_line() {
    let folder = with_the_program();
    for flags in ["", "--lazy", "--eager"] {
        assert_says(&folder, &format!("lozenge eval {flags} Traps.hs"), in_full);
    }
}

#[test]
fn compiled_code_names_the_line() {
    let folder = with_the_program();
    for flags in ["", "--unoptimised", "-g", "--arena 1M"] {
        folder.expect(&format!("lozenge build -O0 {flags} Traps.hs -o p 2> warnings"), 0, "", "");
        assert_says(&folder, "./p", in_full);
    }
    folder.expect(
        "lozenge emit c --traps kind Traps.hs -o p.c 2> warnings && cc p.c -o p",
        0,
        "",
        "",
    );
    assert_says(&folder, "./p", |_, kind| format!("trap: {kind}\n"));
}

const HOOKS: &str = r#"
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
void lozenge_main(void);
int lozenge_read_byte(void) { return getchar(); }
void lozenge_write_byte(uint8_t byte) { putchar(byte); }
void lozenge_trap(int status, const char *text) { fprintf(stderr, "trap: %s\n", text), exit(status); }
void lozenge_trap_place(const char *place) { fprintf(stderr, "at %s\n", place); }
void lozenge_trap_number(uint32_t number) { fprintf(stderr, "%lu", (unsigned long)number), exit(3); }
int main(void) { lozenge_main(); }
"#;

#[test]
fn freestanding_code_says_as_much_as_it_is_asked_to() {
    let folder = with_the_program();
    folder.write("hooks.c", HOOKS);
    let build = |traps: &str| {
        let emit = format!("lozenge emit c --freestanding {traps} Traps.hs -o p.c 2> warnings");
        let cc = "cc -Wall -Wextra -Werror -DLZ_MESSAGE=99 p.c hooks.c -o p";
        folder.expect(&format!("{emit} && {cc}"), 0, "", "");
        String::from_utf8_lossy(&std::fs::read(folder.path().join("p")).unwrap()).into_owned()
    };
    build("--traps place");
    assert_says(&folder, "./p", in_full);
    assert!(build("").contains("by zero") && !folder.read("p.c").contains("lozenge_trap_place"));
    assert_says(&folder, "./p", |_, kind| format!("trap: {kind}\n"));

    let has_text =
        |code: String| ["Traps.hs", "empty list", "by zero"].iter().any(|text| code.contains(text));
    assert!(!has_text(build("--traps none")));
    assert_says(&folder, "./p", |_, _| "trap: \n".into());
    assert!(!has_text(build("--traps number")));
    let located = "{ ./p 2> number > output; lozenge locate Traps.hs $(cat number) >&2; exit 3; }";
    for (input, place, kind) in traps().into_iter().filter(|(input, ..)| !input.contains("28")) {
        let said = in_full(&place, kind.split(':').next().unwrap());
        folder.expect(&format!("{input} | {located}"), 3, "", &said);
    }
    folder.expect("lozenge locate Traps.hs 4000000000 2>&1 | grep -c 'no trap of'", 0, "1\n", "");
    folder.expect("lozenge emit c --traps number Traps.hs", 2, "", "--freestanding");
}

#[test]
fn a_core_program_names_the_line() {
    let folder = Folder::with(
        "let f = λ a : Int. λ b : Int.\n  #div[a, b];\n\
         λ w.\n  let 1 (w, n) = #readInt[w];\n  #printInt[f 1 n + #mod[2, n - 1], w]",
    );
    folder.expect("lozenge build -O0 p.core -o p", 0, "", "");
    for run in ["lozenge eval p.core", "./p"] {
        for (input, said) in [
            ("0", "at p.core:2\ntrap: division by zero\n"),
            ("1", "at p.core:5\ntrap: division by zero\n"),
            ("x", "at p.core:4\ntrap: no number\n"),
        ] {
            assert_eq!(folder.shell(&format!("echo {input} | {run}")), (3, "".into(), said.into()));
        }
    }
}

#[test]
fn an_endless_message_is_cut_short() {
    let folder = Folder::with("");
    folder.write("p.hs", "main = readLn >>= \\n -> error (concatMap show (repeat (n :: Int)))\n");
    let said = format!("at p.hs:1\ntrap: error: {}…\n", "7".repeat(65_537));
    for command in ["eval", "eval --lazy", "run -O0", "run -O0 --arena 1M"] {
        let (code, _, found) = folder.shell(&format!("echo 7 | lozenge {command} p.hs"));
        assert!(code == 3 && found == said, "{command}: {}", found.len());
    }
}

#[test]
fn the_name_of_a_file_stays_text() {
    let (folder, name) = (Folder::with(""), "a \"b\" \\ ??) %s é.hs");
    folder.write(name, "main = readLn >>= \\n -> print (1 `div` n :: Int)\n");
    for flags in ["", "-g"] {
        let line = format!("lozenge build -O0 {flags} '{name}' -o p && echo 0 | ./p");
        folder.expect(&line, 3, "", &format!("at {name}:1\ntrap: division by zero\n"));
    }
}
