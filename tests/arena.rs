//! Programs that store data, as `docs/arena.md` describes them.

mod common;

use common::Folder;
use std::path::{Path, PathBuf};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const REVERSES: &str = "main = readLn >>= \\n -> print (sum (take 2 (reverse [1 .. n :: Int])))";

/// The programs in a folder, without their ending.
fn programs(folder: &str) -> Vec<PathBuf> {
    let files = Path::new(ROOT).join(folder).read_dir().unwrap().map(|file| file.unwrap().path());
    let sources = files.filter(|file| file.extension().is_some_and(|ending| ending == "hs"));
    let all: Vec<_> = sources.map(|file| file.with_extension("")).collect();
    assert!(all.len() > 5);
    all
}

fn haskell(text: &str) -> Folder {
    let folder = Folder::with("");
    folder.write("p.hs", text);
    folder
}

/// `command` is given the program's file, and must print its `.out` from its `.in`.
#[track_caller]
fn assert_prints(program: &Path, command: &str) {
    let (stem, expected) = (program.display(), program.with_extension("out"));
    let found = Folder::with("").shell(&format!("{command} '{stem}.hs' < '{stem}.in'"));
    assert_eq!(
        (found.0, found.1),
        (0, std::fs::read_to_string(expected).unwrap()),
        "{stem}: {}",
        found.2
    );
}

#[test]
fn what_needs_a_heap_runs_with_an_arena_and_is_refused_without() {
    for program in programs("corpus/haskell/heap") {
        assert_prints(&program, "lozenge run -O0 --arena 1M");
        Folder::with("").expect(
            &format!("lozenge check '{}.hs'", program.display()),
            1,
            "",
            "`--arena SIZE`",
        );
    }
}

#[test]
fn each_program_runs_in_the_arena_that_its_first_line_names() {
    for program in programs("tests/programs/arena") {
        let text = std::fs::read_to_string(program.with_extension("hs")).unwrap();
        let size = text.lines().next().unwrap().strip_prefix("-- arena: ").unwrap();
        assert_prints(&program, &format!("lozenge run -O0 --arena {size}"));
    }
}

#[test]
#[ignore = "needs GHC"]
fn the_expected_output_is_that_of_ghc() {
    for program in ["corpus/haskell/heap", "tests/programs/arena"].into_iter().flat_map(programs) {
        assert_prints(&program, &format!("runghc '-i{ROOT}/differential/judge/ghc'"));
    }
}

/// A table of `differential/tests/lazy` is started again after each check that fails on purpose.
#[test]
fn compiled_containers_and_integers_print_their_tables_as_ghc_does() {
    for name in ["strict_maps", "sequences", "naturals", "integers"] {
        let (stem, folder) = (format!("{ROOT}/differential/tests/lazy/{name}"), Folder::with(""));
        folder.expect(&format!("lozenge build -O0 --arena 8M '{stem}.hs' -o p 2> said"), 0, "", "");
        let (mut text, mut code) = (String::new(), 3);
        while code == 3 {
            let (rows, row) = (text.matches('\n').count(), text.rsplit('\n').next().unwrap());
            let run = format!("printf '{rows}\\n{}\\n' | ./p", row.matches('|').count());
            let (ended, printed, _) = folder.shell(&run);
            text.extend([&*printed, if ended == 3 { "⊥|" } else { "" }]);
            code = ended;
            assert!(text.len() < 1 << 20, "{name} fails outside any check");
        }
        assert_eq!((code, text), (0, std::fs::read_to_string(stem + ".out").unwrap()), "{name}");
    }
}

#[test]
fn the_peak_is_reported_and_a_full_arena_names_its_size() {
    let folder = haskell(REVERSES);
    let peak = |count: u32| -> u32 {
        let (code, _, said) =
            folder.shell(&format!("echo {count} | lozenge run p.hs --arena 1M --stats"));
        assert!(code == 0 && said.ends_with(" bytes of 1M\n"), "{said}");
        said.split(' ').nth(2).unwrap().parse().unwrap()
    };
    let needed = peak(1000);
    assert!(needed > 8000 && needed > 5 * peak(100));
    folder.expect(&format!("echo 1000 | lozenge run p.hs --arena {needed}"), 0, "1999\n", "");
    folder.expect(
        "echo 1000 | lozenge run p.hs --arena 4K",
        4,
        "",
        "the arena of 4K is full, and `--arena`",
    );
    haskell("main = print 1").expect(
        "lozenge run p.hs --arena 1K --stats",
        0,
        "1\n",
        "peak 0 bytes",
    );
}

#[test]
fn an_index_is_right_in_both_compilations() {
    let program = format!("{ROOT}/tests/programs/arena/indexed_lists.hs");
    let replay = format!("lozenge fuzz replay '{program}' --in-process --arena 1M");
    Folder::with("").expect(&replay, 0, "", "agreed");
}

#[test]
fn a_list_of_constants_that_is_indexed_is_not_stored() {
    let table = "squares = map (^ 2) [0 .. 99 :: Int]\nat i = squares !! i";
    let folder = haskell(&format!("{table}\nmain = readLn >>= print . at"));
    folder.expect("echo 99 | lozenge run p.hs --arena 1K --stats", 0, "9801\n", "peak 0 bytes");
    folder.expect("echo 100 | lozenge run p.hs --arena 1K", 3, "", "index too large");
}

#[test]
fn a_line_may_have_any_length() {
    let folder =
        haskell("main = getLine >>= print . length >> interact (show . map length . lines)");
    let line = "head -c 300000 /dev/zero | tr '\\0' a; echo";
    let command = format!("{{ {line}; {line}; }} | lozenge run p.hs --arena 64M");
    folder.expect(&command, 0, "300000\n[300000]", "");
}

#[test]
fn a_map_with_one_owner_is_changed_in_place() {
    let change = "foldr (\\k -> M.insertWith (+) (k * k `mod` 99) k) M.empty [1 .. n :: Int]";
    let main = format!("main = readLn >>= \\n -> print (sum ({change}))");
    let folder = haskell(&format!("import qualified Data.Map.Strict as M\n{main}"));
    // Once for each side that a key may be on, and once for a key that is there.
    folder.expect("test $(lozenge emit ir p.hs --arena 1K | grep -c '#reuse') -ge 3", 0, "", "");
    folder.expect("echo 10000 | lozenge run p.hs --arena 1K", 0, "50005000\n", "");
}

#[test]
fn a_container_that_grows_needs_an_arena() {
    let main = "main = readLn >>= \\n -> print (S.size (S.fromList [1 .. n :: Int]))";
    let folder = haskell(&format!("import qualified Data.Set as S\n{main}"));
    folder.expect("lozenge check p.hs", 1, "", "`--arena SIZE` gives it room");
    folder.expect("lozenge check p.hs", 1, "", "Lozenge.Map");
}

#[test]
fn every_command_that_compiles_takes_the_flag() {
    let folder = haskell(REVERSES);
    for line in [
        "lozenge eval p.hs --arena 1K",
        "{ lozenge build p.hs --arena 1K -o p && ./p; }",
        "{ lozenge emit c p.hs --arena 1K > p.c && cc p.c && ./a.out; }",
        "{ lozenge emit json p.hs --arena 1K > p.json && lozenge run p.json; }",
        "{ lozenge emit core p.hs --arena 1K > p.core && lozenge run p.core --arena 1K; }",
    ] {
        folder.expect(&format!("echo 5 | {line}"), 0, "9\n", "");
    }
    folder.expect("echo 5 | lozenge diff p.hs --arena 1K", 0, "9\n", "agree: ");
    folder.expect("echo 500 | lozenge diff p.hs --arena 1K", 4, "", "out of memory");
    folder.expect("echo 500 | lozenge eval p.json", 4, "", "out of memory");
    folder.expect("echo 500 | lozenge eval p.json --arena 64K", 0, "999\n", "");
    folder.expect("lozenge run p.core", 1, "", "give it one with `--arena SIZE`");
    folder.expect("lozenge stack p.hs --arena 2K | grep arena", 0, "      2048  arena\n", "");
    for size in ["1X", "K", "8", "2G", "99999999999999999999G"] {
        folder.expect(&format!("lozenge check p.hs --arena {size}"), 2, "", "--arena");
    }
}

#[test]
fn the_rust_back_end_has_an_arena_too() {
    let queens = format!("{ROOT}/tests/programs/arena/queens");
    let build = format!(
        "lozenge emit rust '{queens}.hs' --arena 4K > p.rs && rustc --edition 2021 -C panic=abort -O p.rs"
    );
    Folder::with("").expect(
        &format!("{build} && ./p < '{queens}.in' | cmp - '{queens}.out'"),
        0,
        "",
        "",
    );
}

#[test]
fn a_value_that_needs_itself_traps() {
    let local = "main = readLn >>= \\n -> let x = if n > 0 then x + 1 else 0 :: Int in print (n :: Int) >> print x";
    let global = "xs :: [Int]\nxs = 1 : filter (> 1) xs\nmain = mapM_ print xs";
    for text in [local, global] {
        haskell(text).expect("echo 1 | lozenge run p.hs --arena 1K", 3, "1\n", "<<loop>>");
    }
}

#[test]
fn a_top_level_array_may_be_filled_as_it_is_made() {
    let folder = haskell(
        "import Data.Array.IO\nimport System.IO.Unsafe\n\
         a :: IOUArray Int Int\na = unsafePerformIO (newListArray (0, 0) [7])\n\
         main = readLn >>= readArray a >>= print",
    );
    folder.expect("echo 0 | lozenge eval p.hs --arena 1K", 0, "7\n", "");
}

#[test]
fn each_place_that_stores_is_listed() {
    let (code, listed, _) = haskell(REVERSES).shell("lozenge check --explain p.hs --arena 1K");
    assert!(
        code == 0
            && listed.starts_with("p.hs:1:")
            && listed.contains("  stores a cell of a list: "),
        "{listed}"
    );
    let fused =
        haskell("main = readLn >>= \\n -> print (sum [x * x | x <- [1 .. n :: Int], odd x])");
    fused.expect("lozenge check --explain p.hs --arena 1K", 0, "the program stores nothing\n", "");
}

#[test]
fn a_heapless_function_may_not_reach_a_place_that_stores() {
    let program = |name: &str| {
        haskell(&format!(
            "{{-# HEAPLESS {name} #-}}\n\
             clean, dirty, backwards :: Int -> Int\n\
             clean n = sum [1 .. n]\n\
             dirty n = 1 + backwards n\n\
             backwards n = foldl (-) 0 (reverse [1 .. n])\n\
             main = readLn >>= \\n -> print (clean (dirty n))"
        ))
    };
    program("clean").expect("lozenge check p.hs --arena 1K", 0, "", "");
    program("dirty").expect(
        "lozenge check p.hs --arena 1K",
        1,
        "",
        "`dirty` is marked `HEAPLESS`, but it stores",
    );
    program("other").expect("lozenge check p.hs --arena 1K", 1, "", "does not define `other`");
}

#[test]
fn what_an_arena_would_mend_names_the_flag() {
    let large = haskell("main = readLn >>= \\n -> print (product [1 .. n :: Integer])");
    for command in ["run", "eval"] {
        large.expect(&format!("echo 25 | lozenge {command} p.hs"), 3, "", "`--arena SIZE`");
    }
    large.expect("echo 25 | lozenge run p.hs --arena 1K", 0, "15511210043330985984000000\n", "");
    let sorts = "import Data.List\nmain = readLn >>= \\n -> print (sort [n, n - 1 .. 0 :: Int])";
    let repeats = "xs :: [Int]\nxs = [if k < 1 then 1 else xs !! (k - 1) | k <- [0 ..]]\nmain = readLn >>= \\n -> print (xs !! n)";
    for text in [sorts, repeats] {
        haskell(text).expect("lozenge check p.hs", 0, "", "`--arena SIZE`");
        haskell(text).expect("lozenge check p.hs --arena 1K", 0, "", "");
    }
}

#[test]
fn a_type_that_grows_has_code_to_a_depth_and_then_traps() {
    let run = format!("lozenge eval '{ROOT}/corpus/haskell/heap/growing_type.hs' --arena 1M");
    Folder::with("").expect(
        &format!("echo 40 | {run}"),
        3,
        "",
        "`f` is called at a type that is nested more than",
    );
}

#[test]
#[ignore = "needs the sanitizers' libraries"]
fn a_block_that_has_been_freed_is_poisoned() {
    let folder = haskell(REVERSES);
    let build = "cc -fsanitize=address p.c && echo 5 | ./a.out";
    folder.expect(&format!("lozenge emit c p.hs --arena 1K > p.c && {build}"), 0, "9\n", "");
    let twice = "sed -i '/^\\/\\* The program/,$s/LZ_RELEASE([^)]*);/& &/' p.c";
    let (code, _, said) = folder.shell(&format!("{twice} && {build}"));
    assert!(code != 0 && said.contains("use-after-poison"), "{said}");
}
