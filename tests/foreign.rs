//! Programs that call C or that C calls, built and linked as a user would.

mod common;

use common::Folder;

const STRICT: &str = "-Wall -Wextra -Werror -O2";

fn with_haskell(body: &str) -> Folder {
    let folder = Folder::with("");
    folder.write("p.hs", &format!("import Foreign\nimport Foreign.C.Types\n{body}\n"));
    folder
}

#[test]
fn a_program_calls_libc_and_its_own_c() {
    let folder = with_haskell(
        "foreign import ccall \"stdlib.h abs\" magnitude :: CInt -> CInt\n\
         foreign import ccall fill :: Ptr Word16 -> CSize -> Bool -> IO Int8\n\
         main = allocaArray 3 $ \\p -> do\n  \
           readLn >>= print . magnitude\n  \
           fill p 3 True >>= print\n  \
           mapM_ (\\i -> peekElemOff p i >>= print) [0 .. 2]",
    );
    folder.write(
        "fill.c",
        "#include <stdbool.h>\n#include <stdint.h>\n#include <unistd.h>\n\
         int8_t fill(uint16_t *p, size_t n, bool down) {\n\
           for (size_t i = 0; i < n; i++) p[i] = (uint16_t)(down ? 65535 - i : i);\n\
           return write(1, \"C\\n\", 2) == 2 ? -1 : 0;\n}\n",
    );
    let printed = "5\nC\n-1\n65535\n65534\n65533\n";
    folder.expect("echo -5 | lozenge run p.hs --link fill.c", 0, printed, "");
    folder.expect("lozenge build p.hs --link fill.c -o p && echo -5 | ./p", 0, printed, "");
    folder.expect("lozenge build p.hs -o q; test ! -e q", 0, "", "with `--link`");
}

#[test]
fn two_modules_link_into_one_program() {
    let folder = Folder::with("");
    for (name, step) in [("twice", "* 2"), ("halve", "`div` 2")] {
        let module = format!(
            "foreign export ccall {name} :: Int -> IO Int\n\
             {name} :: Int -> IO Int\n{name} n = print n >> pure (n {step})\n"
        );
        folder.write(&format!("{name}.hs"), &module);
        let emit =
            |stage, extension| format!("lozenge emit {stage} {name}.hs > {name}.{extension}");
        let compile = format!("cc {STRICT} -c {name}.c && nm -g {name}.o | grep -v ' U ' | wc -l");
        let line = format!("{} && {} && {compile}", emit("c", "c"), emit("header", "h"));
        assert_eq!(folder.shell(&line).1.trim(), "1", "only the export is visible");
    }
    folder.write(
        "main.c",
        "#include \"twice.h\"\n#include \"halve.h\"\n#include \"twice.h\"\n\
         int main(void) { return (int)halve(twice(twice(3))); }\n",
    );
    folder.expect(&format!("cc {STRICT} main.c twice.o halve.o && ./a.out"), 6, "3\n6\n12\n", "");
    folder.expect("lozenge run twice.hs", 2, "", "has exports and no `main`");
}

#[test]
fn c_and_haskell_call_each_other() {
    let folder = with_haskell(
        "foreign import ccall apply :: Int -> IO Int\n\
         foreign export ccall square :: Int -> IO Int\n\
         square :: Int -> IO Int\nsquare n = with n peek >>= \\m -> print m >> pure (m * n)\n\
         main = with (1 :: Int) $ \\p -> apply 3 >>= print >> peek p >>= print",
    );
    folder
        .write("c.c", "#include \"p.h\"\nint64_t apply(int64_t n) { return square(square(n)); }\n");
    let line = "lozenge emit header p.hs > p.h && lozenge run p.hs --link c.c";
    folder.expect(line, 0, "3\n9\n81\n1\n", "");
}

#[test]
#[ignore = "needs a C++ compiler"]
fn the_header_is_c_plus_plus_too() {
    let (folder, example) =
        (Folder::with(""), concat!(env!("CARGO_MANIFEST_DIR"), "/examples/interop"));
    let line = format!(
        "lozenge emit header '{example}/Checksum.hs' > checksum.h && \
         lozenge emit c '{example}/Checksum.hs' | cc -x c -c -o sum.o - && \
         clang++ {STRICT} -I. -x c++ -c '{example}/main.c' && cc main.o sum.o && ./a.out"
    );
    folder.expect(&line, 0, "11e60398\n", "");
}

#[test]
fn the_oracle_names_each_misuse_of_a_pointer() {
    for (body, misuse) in [
        ("allocaArray 2 (\\p -> pokeElemOff p 2 n)", "out-of-bounds pointer"),
        ("with n (\\p -> peekByteOff p (-1)) >>= \\m -> print (m + n)", "out-of-bounds pointer"),
        ("with n pure >>= peek >>= print", "dangling pointer"),
        ("alloca peek >>= \\m -> print (m + n)", "uninitialised memory is read"),
        ("with n (\\p -> with p (peek . castPtr)) >>= print . (+ n)", "part of a pointer is read"),
    ] {
        let folder = with_haskell(&format!("main = readLn >>= \\n -> print (n :: Int) >> {body}"));
        folder.expect("echo 1 | lozenge eval p.hs", 3, "1\n", misuse);
        folder.expect("echo 1 | lozenge diff p.hs", 3, "1\n", misuse);
    }
    let folder = Folder::with("λ w. #poke[\"volatile int\", #plusPtr[#nullPtr[], 2], 0i32, w]");
    folder.expect("lozenge eval p.core", 3, "", "misaligned volatile access");
}

#[test]
fn diff_notices_a_wrong_argument_or_a_lost_call() {
    let folder = Folder::with("λ w. #call[\"void b(void)\", #call[\"void a(int)\", 12345i32, w]]");
    folder.expect("lozenge diff p.core < /dev/null", 0, "call a 12345\ncall b\n", "agree");
    for edit in ["s/12345/12346/", "/call b/d"] {
        folder.tampering_compiler(edit);
        let (code, _, said) = folder.shell("lozenge diff p.core --cc ./cc < /dev/null");
        assert!(code == 1 && said.contains("disagree"), "{edit}: {said}");
    }
}

#[test]
fn generated_programs_have_the_oracles_events() {
    let folder = Folder::with("");
    let fuzz =
        "lozenge fuzz --seed 1 --count 100 --features -cells,-arrays --always foreign --json";
    let (code, summary) = folder.json(&format!("{fuzz} --cc cc"));
    assert!(code == 0 && summary["agreed"] == 100, "{summary}");
    folder.tampering_compiler("s/\"poke volatile/\"poke/");
    assert_eq!(folder.json(&format!("{fuzz} --cc ./cc --fail-fast --no-reduce")).0, 1);
    folder.expect(&format!("{fuzz} --backend 'true {{src}}'"), 2, "", "cannot be compared");
}

#[test]
fn generated_blocks_have_their_alignment() {
    let folder = Folder::with("");
    let fuzz = "lozenge fuzz --seed 1 --count 60 --features none --always aligned --json";
    let (code, summary) = folder.json(&format!("{fuzz} --cc cc"));
    assert!(code == 0 && summary["agreed"] == 60, "{summary}");
    folder.tampering_compiler("s/ & ~(uintptr_t)[0-9]*;/;/");
    assert_eq!(folder.json(&format!("{fuzz} --cc ./cc --fail-fast --no-reduce")).0, 1);
}

#[test]
fn the_stack_of_each_export_is_bounded_apart() {
    let folder = with_haskell(
        "foreign import ccall fill :: Ptr Word8 -> IO ()\n\
         foreign export ccall flat :: IO ()\nforeign export ccall deep :: Int -> Int\n\
         flat = allocaArray 5000 fill\ndeep :: Int -> Int\ndeep n = if n < 1 then 1 else n `div` deep (n - 1)",
    );
    let (code, report, said) = folder.shell("lozenge stack p.hs --freestanding");
    assert!(code == 0 && said.contains("p.hs:8:"), "{said}");
    assert!(report.contains("stack of deep: unbounded") && report.contains(" fill\n"), "{report}");
    let flat = report.split("stack of flat: ").nth(1).and_then(|rest| rest.split(' ').next());
    assert!((5000..6000).contains(&flat.unwrap().parse::<u32>().unwrap()), "{report}");
    assert!(!report.contains("lozenge_main"), "{report}");
}
