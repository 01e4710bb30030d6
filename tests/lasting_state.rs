//! Top-level references and arrays are static variables, which last between calls from C.

mod common;

use common::Folder;

const TIMERS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/timers");

/// The bytes that `lozenge stack` counts for arrays.
fn static_arrays(program: &str) -> u64 {
    let folder = Folder::with("");
    folder.write("p.hs", program);
    let (_, report, said) = folder.shell("lozenge stack p.hs");
    let bytes = report.lines().find_map(|line| line.strip_suffix("  arrays")?.trim().parse().ok());
    bytes.expect(&said)
}

#[test]
fn c_drives_timers_that_are_in_a_heap() {
    let printed =
        "tick 2: timer 20\ntick 3: timer 30\ntick 4: timer 21\ntick 5: timer 50\n0 left\n";
    let run = format!("lozenge build '{TIMERS}/Timers.hs' --link '{TIMERS}/main.c' -o t && ./t");
    Folder::with("").expect(&run, 0, printed, "");
}

#[test]
fn the_oracles_agree_on_a_run_of_calls() {
    let calls = "echo 0 2 7  0 1 8  1  2  1  2";
    let (code, printed, said) =
        Folder::with("").shell(&format!("{calls} | lozenge diff '{TIMERS}/Timers.hs'"));
    assert!(
        code == 0
            && printed.contains("call timer_fired 1 8\n")
            && printed.ends_with("timer_count 0\n"),
        "{printed}{said}"
    );
}

#[test]
fn stack_counts_a_static_array_and_its_booleans_are_bits() {
    let bytes = |element: &str, first: &str| {
        let program = format!(
            "import Data.Array.IO\nimport Data.Word\nimport System.IO.Unsafe\n\
             row :: IOUArray Int {element}\nrow = unsafePerformIO (newArray (0, 79999) {first})\n\
             main = readLn >>= \\i -> readArray row (i + 1) >>= writeArray row i . pred >> readArray row 7 >>= print"
        );
        static_arrays(&program)
    };
    assert!((320_000..320_100).contains(&bytes("Word32", "1")));
    assert!((10_000..10_100).contains(&bytes("Bool", "True")));
}

#[test]
fn a_first_value_is_constant_data_and_a_local_reference_leaves_nothing() {
    let folder = Folder::with("");
    let c_of = |program: &str| {
        folder.write(
            "p.hs",
            &format!(
                "import Control.Monad.State\nimport Data.IORef\nimport System.IO.Unsafe\n{program}"
            ),
        );
        let (code, c, said) = folder.shell("lozenge emit c p.hs");
        assert_eq!(code, 0, "{said}");
        c
    };
    let global = c_of(
        "r :: IORef Int\nr = unsafePerformIO (newIORef (sum [1 .. 200]))\nmain = readIORef r >>= print",
    );
    let declared = global.split(';').find(|part| part.contains("lz_static1 = "));
    assert!(declared.is_some_and(|part| part.contains("20100")), "{global}");
    let plain = c_of("main = readLn >>= \\n -> print (foldl (+) 0 [1 .. n :: Int])");
    for body in [
        "newIORef 0 >>= \\r -> forM_ [1 .. n :: Int] (\\i -> modifyIORef r (+ i)) >> readIORef r >>= print",
        "print (execState (forM_ [1 .. n :: Int] (\\i -> modify (+ i))) 0)",
    ] {
        let c = c_of(&format!("main = readLn >>= \\n -> {body}"));
        assert_eq!(c.lines().count(), plain.lines().count(), "{c}");
    }
}

#[test]
fn an_index_that_is_known_to_fit_is_not_checked() {
    let folder = Folder::with("");
    let is_checked = |last: u32| {
        folder.write(
            "p.hs",
            &format!(
                "import Data.Array.IO\nmain = readLn >>= \\n -> (newArray (0, 99) n :: IO (IOUArray Int Int)) >>= \\a ->\n  \
                 mapM_ (\\i -> readArray a (i - 1) >>= writeArray a i . (* 3)) [1 .. {last}] >> readArray a (n `mod` 100) >>= print"
            ),
        );
        let c = folder.shell("lozenge emit c p.hs").1;
        c.contains("array index") || c.contains("out of bounds")
    };
    assert_eq!([is_checked(99), is_checked(100)], [false, true]);
}

#[test]
fn an_export_gives_an_element_of_a_top_level_array() {
    let folder = Folder::with("");
    folder.write(
        "M.hs",
        "module M where\nimport Data.Array.IO\nimport Data.Word\nimport System.IO.Unsafe\n\
         foreign export ccall get :: Word8 -> IO Word16\nregisters :: IOUArray Int Word16\n\
         registers = unsafePerformIO (newArray (0, 31) 7)\n\
         get n = readArray registers (fromIntegral n `mod` 32)\n",
    );
    folder.write(
        "main.c",
        "unsigned short get(unsigned char);\nint main(void) { return get(40); }\n",
    );
    folder.expect("lozenge build -O0 M.hs --link main.c -o p && ./p", 7, "", "");
}
