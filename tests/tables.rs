//! Constant data becomes tables, and a back end that is older than tables gets none.

mod common;

use common::Folder;

const CASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/corpus/haskell/tables");
const PYTHON: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/python-backend/backend.py");

fn c_of(folder: &Folder, program: &str) -> String {
    let (code, c, said) = folder.shell(&format!("lozenge emit c '{program}'"));
    assert!(code == 0 && said.is_empty(), "{said}");
    c
}

#[test]
fn a_computed_list_is_constant_data() {
    let folder = Folder::with("");
    folder.write(
        "p.hs",
        "import Data.Bits\nimport Data.Word\ntable :: [Word16]\n\
         table = [iterate (\\c -> if odd c then 0xa001 `xor` shiftR c 1 else shiftR c 1) b !! 8 | b <- [0 .. 255]]\n\
         foreign export ccall entry :: Word8 -> Word16\nentry :: Word8 -> Word16\nentry b = table !! fromIntegral b",
    );
    let c = c_of(&folder, "p.hs");
    // The polynomial is an item, and the code that used it is gone.
    assert_eq!(c.matches("40961").count(), 1, "{c}");
    let table = c.split("static const ").find(|rest| rest.contains("{{256,")).unwrap();
    assert!(table.contains("UINT16_C(49345), UINT16_C(49537), 320,"), "{table}");
}

#[test]
fn a_dense_case_is_a_look_up_or_a_switch() {
    let folder = Folder::with("");
    let program = |arm: fn(usize) -> String| {
        let arms: String = (3..9).map(|key| format!("  {key} -> {}\n", arm(key))).collect();
        folder.write("p.hs", &format!("f :: Int -> Int\nf n = case n `mod` 11 of\n{arms}  _ -> 0\nmain = readLn >>= print . f"));
        c_of(&folder, "p.hs")
    };
    let constants = program(|key| (key * key).to_string());
    assert!(constants.contains("9, 16, 25, 36, 49, 64,") && !constants.contains("case 8:"));
    assert!(program(|key| format!("n `div` {key}")).contains("case 8:"));
}

#[test]
fn a_list_that_cannot_be_a_table_is_computed_again_with_a_warning() {
    let folder = Folder::with("");
    for (list, warning) in [
        (
            "[60 `div` (7 - k) | k <- [1 .. 9]]",
            "`xs` is computed again each time that it is indexed",
        ),
        ("[10, 12 .. 200000000]", "`xs` is computed again each time that it is indexed"),
        ("[10, 12 ..]", ""),
        ("iterate (+ 2) 10", ""),
    ] {
        folder
            .write("p.hs", &format!("xs :: [Int]\nxs = {list}\nmain = readLn >>= print . (xs !!)"));
        folder.expect("echo 1 | lozenge run p.hs", 0, "12\n", warning);
    }
}

#[test]
fn long_literals_run() {
    let folder = Folder::with("");
    let numbers: Vec<_> = (0..100_000i64).map(|i| (i * i - 7).to_string()).collect();
    let text = "0123456789".repeat(30_000);
    for (literal, printed) in [
        (format!("[{}] :: [Int]", numbers.join(",")), "9999799994\n"),
        (format!("\"{text}\""), "'9'\n"),
        (format!("\"{}λ{text}\"", &text[..99_999]), "'\\955'\n"),
    ] {
        folder.write("p.hs", &format!("xs = {literal}\nmain = readLn >>= print . (xs !!)"));
        folder.expect("echo 99999 | lozenge run p.hs", 0, printed, "");
    }
}

#[test]
fn core_and_json_have_tables_only_on_request() {
    let folder = Folder::with("");
    let case = format!("'{CASES}/crc_by_iterate'");
    for (flag, version) in [("", 2), ("--tables", 5)] {
        let (_, ir) = folder.json(&format!("lozenge emit json {flag} {case}.hs | tee p.json"));
        assert_eq!(ir["version"], version);
        folder.expect(&format!("lozenge emit core {flag} {case}.hs > p.core"), 0, "", "");
        assert_eq!(folder.read("p.core").contains("#table["), version == 5);
        for file in ["p.core", "p.json"] {
            folder.expect(
                &format!("lozenge eval {file} < {case}.in | cmp - {case}.out"),
                0,
                "",
                "",
            );
        }
    }
}

/// The back end in Python knows neither tables nor floats.
#[test]
#[ignore = "needs Python 3.10"]
fn an_older_back_end_is_given_haskell_without_tables() {
    let folder = Folder::with("");
    let back_end = format!("--backend 'python3 -S \"{PYTHON}\" {{ir}} {{out}}'");
    let passed = |flags: &str| {
        let line = format!(
            "lozenge conform '{CASES}' --filter crc --filter text --json - {back_end} {flags}"
        );
        let cases = folder.json(&line).1["cases"].as_array().unwrap().clone();
        cases.iter().filter(|case| case["status"] == "passed").count()
    };
    assert_eq!((passed(""), passed("--features all,tables")), (2, 0));
    let (code, summary) =
        folder.json(&format!("lozenge fuzz --haskell --seed 1 --count 30 --json {back_end}"));
    assert!(code == 0 && summary["agreed"].as_u64() > Some(24), "{summary}");
}
