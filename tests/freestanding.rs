//! `emit c --freestanding`, built and run on this machine.

mod common;

use common::Folder;

const STRICT: &str = "-ffreestanding -fno-stack-protector -std=c99 -Wall -Wextra -pedantic -Werror";

const HOOKS: &str = r#"
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
void lozenge_main(void);
int lozenge_read_byte(void) {
  static int has_ended;
  int byte = getchar();
  if (has_ended) abort();
  has_ended = byte < 0;
  return has_ended ? -7 : byte;
}
void lozenge_write_byte(uint8_t byte) { putchar(byte); }
void lozenge_trap(int status, const char *text) {
  for (; *text; text++) fprintf(stderr, *text & 0x80 ? "<%x>" : "%c", *text & 0xff);
  exit(status);
}
int main(void) { lozenge_main(); return 0; }
"#;

const TAKES_CELLS: &str = "let rec go : Int -> World -o World = λ n. λ w. \
      if n < 1 then w else let 1 (w, _) = #newDia[w]; go (n - 1) w; \
    λ w. let 1 (w, n) = #readInt[w]; go n w";

/// A folder with the program built as `./p`.
fn built(program: &str, flags: &str) -> Folder {
    let folder = Folder::with(program);
    folder.write("hooks.c", HOOKS);
    let emit = format!("lozenge emit c --freestanding {flags} p.core > p.c");
    folder.expect(&format!("{emit} && cc {STRICT} -Os -c p.c && cc p.o hooks.c -o p"), 0, "", "");
    folder
}

#[test]
fn only_the_hooks_in_use_are_undefined() {
    let (read, trap, write) = ("lozenge_read_byte\n", "lozenge_trap\n", "lozenge_write_byte\n");
    for (program, hooks) in [
        ("λ w. w", &[][..]),
        ("let rec go : World -o World = λ w. go w; go", &[]),
        ("λ w. #printInt[-1, w]", &[write]),
        ("λ w. #printInt[#div[1, 0], w]", &[trap]),
        ("λ w. let 1 (w, _) = #readByte[w]; w", &[read, trap]),
        ("λ w. let 1 (w, e) = #atEnd[w]; #printInt[if e then 1 else 0, w]", &[read, write]),
        ("let rec go : World -o World = λ w. let 1 (w, _) = #newDia[w]; go w; go", &[trap]),
        ("λ w. let 1 (w, n) = #readInt[w]; #printInt[n, w]", &[read, trap, write]),
    ] {
        for level in ["0", "s"] {
            // Only the C compiler's own headers are there to be found.
            let line = format!(
                "lozenge emit c --freestanding p.core > p.c && \
                 cc {STRICT} -O{level} -nostdinc -isystem \"$(cc -print-file-name=include)\" -c p.c && \
                 nm -uj p.o | grep -v _GLOBAL_OFFSET_TABLE_; nm -gj --defined-only p.o"
            );
            Folder::with(program).expect(&line, 0, &(hooks.concat() + "lozenge_main\n"), "");
        }
    }
}

#[test]
fn numbers_are_read_and_printed_to_their_limits() {
    let echo = "let rec go : World -o World = λ w. let 1 (w, e) = #atEnd[w]; \
        if e then w else let 1 (w, n) = #readInt[w]; go (#printInt[n, w]); go";
    let folder = built(echo, "");
    let limits = "9223372036854775807\n-9223372036854775808\n0\n10";
    folder.expect(&format!("printf '{limits}' | ./p"), 0, &format!("{limits}\n"), "");
    for beyond in ["9223372036854775808", "-9223372036854775809", "18446744073709551620"] {
        folder.expect(&format!("echo {beyond} | ./p"), 3, "", "overflow");
    }
    folder.expect("echo 1 | ./p", 3, "1\n", "end of input");
}

#[test]
fn the_pool_is_small_unless_cells_are_asked_for() {
    let folder = built(TAKES_CELLS, "");
    folder.expect("echo 256 | ./p", 0, "", "");
    folder.expect("echo 257 | ./p", 4, "", "out of cells");
    built(TAKES_CELLS, "--cells 257").expect("echo 257 | ./p", 0, "", "");
}

#[test]
fn any_message_reaches_the_hook_whole() {
    let long = "x".repeat(5000);
    let folder = built(&format!("λ w. #error[\"a\\u{{0}}é{long}z\"]"), "");
    folder.expect("./p", 3, "", &format!("error: a<c0><80><c3><a9>{long}z"));
}

#[test]
fn the_flag_is_refused_for_other_stages() {
    let line = "lozenge emit rust --freestanding p.core";
    Folder::with("λ w. w").expect(line, 2, "", "only for `emit c`");
}

/// Each needs its last bit, so a range that is one too narrow shows.
#[test]
fn integers_are_narrowed_no_further_than_their_ranges() {
    let folder = Folder::with("");
    folder.write("hooks.c", HOOKS);
    folder.write("p.hs", include_str!("programs/ranges.hs"));
    let build =
        "lozenge emit c --freestanding p.hs -o p.c && cc -Wall -Wextra -Werror p.c hooks.c -o p";
    folder.expect(build, 0, "", "");
    assert!(folder.read("p.c").contains("uint_fast8_t"));
    for input in [0, 1, 127, 128, 255] {
        let (_, expected, _) = folder.shell(&format!("echo {input} | lozenge eval p.hs"));
        assert!(expected.lines().count() > 10);
        folder.expect(&format!("echo {input} | ./p"), 0, &expected, "");
    }
}

#[test]
#[ignore = "builds 60 programs"]
fn haskell_cases_pass_with_narrow_integers() {
    let folder = Folder::with("");
    let hooks = "#define lozenge_trap unused\n#include \"hooks.c\"\n#undef lozenge_trap\n\
        void lozenge_trap(int status, const char *text) { fprintf(stderr, \"trap: %s\\n\", text), exit(status); }";
    folder.write("hooks.c", HOOKS);
    folder.write("plain.c", hooks);
    folder.script(
        "build",
        "lozenge emit c --freestanding --cells 99999 \"$1\" -o \"$2.c\" || exit\n\
         cc -DLZ_MESSAGE=999 -DLZ_WINDOW=65536 -Wall -Wextra -Werror \"$2.c\" plain.o -lm -o \"$2\" || exit 4",
    );
    let (code, report) = folder.json(&format!(
        "cc -c plain.c && lozenge conform '{}/corpus/haskell' --shard 0/10 --json - --backend './build {{src}} {{out}}'",
        env!("CARGO_MANIFEST_DIR")
    ));
    let cases = report["cases"].as_array().unwrap().iter();
    let wrong: Vec<_> = cases.filter(|case| case["status"] != "passed").take(5).collect();
    assert_eq!(code, 0, "{wrong:#?}");
}
