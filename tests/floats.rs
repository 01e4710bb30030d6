//! Floats give the same bits wherever the C is built, or the C refuses to be built.

mod common;

use common::Folder;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const STRICT: &str = "-Wall -Wextra -pedantic -Werror";
const HALVES: &str =
    "λ w. let 1 (w, n) = #readInt[w]; #printInt[#truncInt[#fdiv[#toDouble[n], 2.0]], w]";

/// The cases of floats and of tables must all pass.
fn assert_same_bits(back_end: &str) {
    let (code, report) = Folder::with("").json(&format!(
        "lozenge conform --json - --timeout 2m --no-heap --features all,floats,tables \
         --filter newer/floats --filter newer/tables {back_end}"
    ));
    let cases = report["cases"].as_array().unwrap();
    let wrong: Vec<_> = cases.iter().filter(|case| case["status"] != "passed").take(5).collect();
    assert!(code == 0 && wrong.is_empty() && cases.len() > 40, "{back_end}: {wrong:#?}");
}

fn built_by(compiler: &str, level: &str) -> String {
    format!("--backend 'lozenge build {{src}} -o {{out}} --cc \"{compiler}\" -O{level}'")
}

#[test]
#[ignore = "needs gcc, clang and tcc"]
fn every_compiler_gives_the_same_bits_at_every_level() {
    // The corpus test has gcc at -O0 and clang at -O2.
    for (compiler, levels) in [("gcc", &["1", "2", "3", "s"]), ("clang", &["0", "1", "3", "s"])] {
        for level in levels {
            assert_same_bits(&built_by(&format!("{compiler} {STRICT}"), level));
        }
    }
    assert_same_bits(&built_by("tcc", "0"));
}

#[test]
#[ignore = "needs gcc, clang, qemu-user and cross compilers"]
fn processors_with_fused_multiply_add_give_the_same_bits() {
    for (compiler, runner) in [
        ("gcc -mfma", "qemu-x86_64 -cpu max"),
        ("clang -mfma", "qemu-x86_64 -cpu max"),
        ("arm-linux-gnueabihf-gcc -mfpu=vfpv4", "qemu-arm -L /usr/arm-linux-gnueabihf"),
        ("s390x-linux-gnu-gcc", "qemu-s390x -L /usr/s390x-linux-gnu"),
    ] {
        let compiler = format!("{compiler} -std=gnu99 -ffp-contract=fast {STRICT}");
        assert_same_bits(&format!("{} --runner '{runner} {{out}}'", built_by(&compiler, "2")));
    }
}

/// So the test above can fail.
#[test]
#[ignore = "needs gcc and qemu-user"]
fn without_its_barrier_the_c_would_be_fused() {
    let folder = Folder::with("");
    let case = format!("'{ROOT}/corpus/newer/floats/no_fused_multiply_add'");
    let line = format!(
        "lozenge emit c {case}.core | grep -v '^  LZ_ROUND' > p.c && gcc -O2 -mfma -ffp-contract=fast p.c \
         && qemu-x86_64 -cpu max a.out < {case}.in > got && ! cmp -s got {case}.out"
    );
    folder.expect(&line, 0, "", "");
}

#[test]
#[ignore = "needs gcc-arm-none-eabi and qemu-system-arm"]
fn the_microbit_gives_the_same_bits_in_software() {
    let board = format!("{ROOT}/examples/microbit");
    assert_same_bits(&format!(
        "--backend '\"{board}/build.sh\" {{src}} {{out}}' --runner '\"{board}/run.sh\" {{out}}'"
    ));
}

#[test]
fn the_c_refuses_flags_that_would_change_a_result() {
    let folder = Folder::with(HALVES);
    folder.expect("lozenge emit c p.core > p.c && cc p.c && echo 7 | ./a.out", 0, "3\n", "");
    for flag in ["-ffast-math", "-Ofast", "-ffinite-math-only"] {
        folder.expect(&format!("! cc {flag} -c p.c"), 0, "", "would change their results");
    }
    let (code, _, said) = folder.shell("CFLAGS=-ffast-math lozenge build p.core -o p");
    assert!(
        code == 2 && said.contains("-ffast-math") && !folder.path().join("p").exists(),
        "{said}"
    );
}

#[test]
#[ignore = "needs gcc for x86"]
fn the_c_refuses_excess_precision() {
    let folder = Folder::with(HALVES);
    let build = "lozenge emit c --freestanding p.core > p.c && ! gcc -ffreestanding -c p.c";
    for flags in ["-mfpmath=387", "-m32"] {
        folder.expect(&format!("{build} {flags}"), 0, "", "excess precision");
    }
    folder.expect(&format!("{build} -fsingle-precision-constant"), 0, "", "literals_are_doubles");
    folder.expect("gcc -ffreestanding -c p.c -m32 -msse2 -mfpmath=sse", 0, "", "");
}

#[test]
fn only_what_a_program_uses_is_in_its_c_or_linked() {
    let folder = Folder::with(HALVES);
    folder.write("whole.hs", "main = readLn >>= \\n -> print (n ^ 2 `div` 3 :: Int)");
    folder.write("root.hs", "main = readLn >>= \\n -> print (sqrt (fromInteger n))");
    folder.write("sine.hs", "main = readLn >>= \\n -> print (sin (fromInteger n))");
    let whole = "lozenge emit c whole.hs > p.c && ! grep -Ei 'float|double' p.c";
    folder.expect(&format!("{whole} && cc -ffast-math -c p.c"), 0, "", "");
    folder.script("cc", "echo \"$@\" >> asked; exec cc \"$@\"");
    for (program, printed, has_libm) in [
        ("whole", "1\n", false),
        ("root", "1.4142135623730951\n", false),
        ("sine", "0.9092974268256817\n", true),
    ] {
        folder.expect(&format!("echo 2 | lozenge run {program}.hs --cc ./cc"), 0, printed, "");
        assert_eq!(folder.read("asked").contains(" -lm"), has_libm, "{program}");
    }
}

#[test]
fn a_program_keeps_its_own_names_for_what_the_prelude_has_gained() {
    let folder = Folder::with("");
    folder.write(
        "p.hs",
        "data Double = Double Int\ndata Ratio = Int :% Int\n\
         class Fractional a where (/) :: a -> a -> a\ninstance Fractional Int where (/) = div\n\
         sqrt, round, exp :: Int -> Int\nsqrt n = last (takeWhile (\\k -> k * k <= n) [0 ..])\n\
         round = (* 10) . (/ 10)\nexp = (2 ^)\npi = 3 :: Int\n\
         main = case Double pi of Double n -> print (sqrt 17, round 27, exp n)",
    );
    folder.expect("lozenge run p.hs", 0, "(4,20,8)\n", "");
}

#[test]
fn floats_cross_to_c_and_back() {
    let folder = Folder::with("");
    folder.write(
        "p.hs",
        "import Foreign\nimport Foreign.C.Types\n\
         foreign import ccall \"hypot\" hypot :: CDouble -> CDouble -> CDouble\n\
         foreign import ccall \"scale\" scale :: Ptr CFloat -> Double -> IO Float\n\
         foreign export ccall half :: Float -> Double\n\
         half :: Float -> Double\nhalf x = realToFrac x / 2\n\
         main = do\n  print (hypot 3 4)\n  with 1.5 $ \\p -> scale p 3 >>= print >> peek p >>= print",
    );
    folder.write(
        "scale.c",
        "double half(float);\nfloat scale(float *p, double by) { *p *= by; return half(*p); }\n",
    );
    folder.expect("lozenge run p.hs --link scale.c", 0, "5.0\n2.25\n4.5\n", "");
}

/// Both build `tests/programs/float_text.hs`, which prints a line for each pattern of bits.
#[test]
#[ignore = "needs GHC"]
fn show_and_read_match_ghc_on_a_million_patterns() {
    let folder = Folder::with("");
    let program = format!("'{ROOT}/tests/programs/float_text.hs'");
    let build =
        format!("ghc -v0 -O -outputdir . -o ghc {program} && lozenge build {program} -o ours");
    folder.expect(&build, 0, "", "");
    let run = "echo 1000000 | ./ghc > expected & echo 1000000 | ./ours > got; wait $!";
    folder.expect(
        &format!("{run} && cmp expected got && test $(wc -l < got) -gt 1000000"),
        0,
        "",
        "",
    );
}

#[test]
#[ignore = "needs GHC"]
fn read_matches_ghc_on_numerals_of_any_length() {
    let folder = Folder::with("");
    let numerals = std::fs::read_dir(format!("{ROOT}/corpus/newer/floats/tables")).unwrap();
    let texts = numerals.map(|entry| std::fs::read_to_string(entry.unwrap().path()).unwrap());
    let words = |text: String| Vec::from_iter(text.split(['[', ']', ' ', ',']).map(str::to_owned));
    let numeral = |word: String| Some(format!("{}\n", word.split_once('f')?.0));
    let is_numeral = |word: &String| word.contains("e-") && word.starts_with(char::is_numeric);
    let lines: String = texts.flat_map(words).filter(is_numeral).filter_map(numeral).collect();
    assert!(lines.lines().any(|line| line.len() > 700));
    folder.write("in", &lines);
    let program = format!("'{ROOT}/corpus/haskell/floats/read.hs'");
    let line =
        format!("runghc {program} < in > expected && lozenge run {program} < in | cmp expected -");
    folder.expect(&line, 0, "", "");
}
