//! Cells and arrays through the command line: the pool, the stack, and the C that is written.

mod common;

use common::Folder;
use std::path::Path;

const EXAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/inplace");

const LIST: &str = "import Lozenge\ndata List = Nil | Cons Dia Int Bool List\n\
    upTo :: Int -> IO List\nupTo 0 = pure Nil\n\
    upTo n = newDia >>= \\d -> Cons d n True <$> upTo (n - 1)\n\
    drain :: List -> IO ()\ndrain Nil = pure ()\n\
    drain (Cons d x b xs) = freeDia d >> print (if b then x else 0) >> drain xs\n";

fn with(program: &str) -> Folder {
    let folder = Folder::with("");
    folder.write("p.hs", program);
    folder
}

fn example(name: &str, ending: &str) -> String {
    std::fs::read_to_string(Path::new(EXAMPLES).join(name).with_extension(ending)).unwrap()
}

#[test]
fn the_papers_programs_need_exactly_the_cells_that_it_predicts() {
    for name in ["reverse", "insertion_sort", "quicksort", "tree_sort", "breadth_first", "huffman"]
    {
        let program = example(name, "hs");
        let first = program.lines().next().unwrap();
        let cells: u32 = first.strip_prefix("-- cells: ").unwrap().parse().unwrap();
        let folder = with(&program);
        folder.write("p.in", &example(name, "in"));
        let line = format!("lozenge diff p.hs --input p.in -O 0 --cells {cells}");
        folder.expect(&line, 0, &example(name, "out"), "agree:");
        let line = format!("lozenge run p.hs -O 0 --cells {} < p.in", cells - 1);
        folder.expect(&line, 4, "", "error: out of cells");
    }
}

#[test]
fn arrays_take_no_cells() {
    for name in ["sieve", "ring_buffer"] {
        let folder = with(&example(name, "hs"));
        folder.write("p.in", &example(name, "in"));
        folder.expect(
            "lozenge diff p.hs --input p.in --cells 0",
            0,
            &example(name, "out"),
            "agree:",
        );
    }
}

#[test]
fn each_command_takes_the_size_of_the_pool() {
    let folder = with(&format!("{LIST}main = mapM_ (\\n -> upTo n >>= drain) [2, 2, 3]\n"));
    let (fitting, short) = ("2\n1\n2\n1\n", "out of cells: the pool has 2");
    folder.expect("lozenge run p.hs --cells 2", 4, fitting, short);
    folder.expect("lozenge build p.hs --cells 2 -o p && ./p", 4, fitting, short);
    folder.expect("lozenge emit c p.hs --cells 2 > p.c && cc p.c -o p && ./p", 4, fitting, short);
    let rust = "lozenge emit rust p.hs --cells 2 > p.rs && rustc -C panic=abort p.rs && ./p";
    folder.expect(rust, 4, fitting, short);
    folder.expect("lozenge diff p.hs --cells 2", 4, fitting, "compiled program: out of cells");
    folder.expect("lozenge run p.hs --cells 0", 4, "", "the pool has 0");
    folder.expect("lozenge run p.hs --cells 3 | wc -l", 0, "7\n", "");
    folder.expect(
        "lozenge emit c p.hs | grep 'define LZ_CELLS'",
        0,
        "#define LZ_CELLS 1048576\n",
        "",
    );
    folder.expect("lozenge emit c p.hs --cells 4000000000", 4, "", "a smaller `--cells`");
    assert_eq!(folder.shell("lozenge run p.hs --cells -1").0, 2);
}

#[test]
fn recursion_under_a_constructor_needs_no_stack() {
    let folder = with(include_str!("programs/constructors.hs"));
    let line = "lozenge build p.hs -o p -O 0 2>warnings && ulimit -s 64 && echo 1000000 | ./p | uniq -c | tr -d ' '";
    folder.expect(line, 0, "12True\n", "");
    // The division comes after the call and may trap, so it cannot be moved before it.
    let late = "data Back = Start | Back Dia Back Int\nback Nil = Start\n\
        back (Cons d x _ xs) = Back d (back xs) (1 `div` x)\n\
        main = readLn >>= upTo >>= \\xs -> case back xs of Back _ _ x -> print x; Start -> pure ()\n";
    folder.write("p.hs", &format!("{LIST}{late}"));
    folder.expect(line, 0, "", "stack overflow");
}

#[test]
fn a_list_is_one_pointer_and_only_what_changes_is_written() {
    let stores = |change: &str| {
        let program = format!(
            "{LIST}change :: List -> List\nchange Nil = Nil\n{change}\n\
             main = readLn >>= upTo >>= drain . change\n"
        );
        let (_, c, _) = with(&program).shell("lozenge emit c p.hs");
        assert!(c.contains("struct { int64_t m0; lz_cell m2; bool m1; } r0;"), "{c}");
        [0, 1, 2].map(|field| c.matches(&format!(".m{field} = ")).count())
    };
    let [numbers, flags, links] = stores("change xs = xs");
    assert_eq!(
        stores("change (Cons d x b xs) = Cons d (x + 1) b (change xs)"),
        [numbers + 1, flags, links]
    );
    assert_eq!(stores("change (Cons d x b xs) = Cons d x (not b) (change xs)")[0], numbers);
    let [same_numbers, same_flags, more_links] =
        stores("change (Cons d x b xs) = if odd x then change xs else Cons d x b (change xs)");
    assert!((same_numbers, same_flags) == (numbers, flags) && more_links > links);
}

#[test]
fn a_line_has_a_limit_and_takes_only_its_length_of_the_stack() {
    let folder = with("main = getLine >>= print . length\n");
    folder.expect("lozenge build p.hs -o p && head -c 65536 /dev/zero | ./p", 0, "65536\n", "");
    folder.expect("head -c 65537 /dev/zero | ./p", 3, "", "trap: error: the line is too long");
    folder.expect("./p < /dev/null", 3, "", "trap: end of input");
    folder.write(
        "p.hs",
        "main = getLine >>= \\l -> if l == \"9999\" then pure () else main >> putStrLn l\n",
    );
    folder.expect("lozenge build p.hs -o p && seq 9999 | ./p | sed -n '1p;$p'", 0, "9998\n1\n", "");
}
