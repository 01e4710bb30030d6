//! How long `emit c` takes on Haskell: on the corpus, and as programs get ten times as long.

mod timer;

use std::path::Path;
use std::process::{Command, Stdio};

/// A name, the lines in one step, what comes first, the text of step `i`, and what follows `n`
/// steps.
type Family = (&'static str, usize, &'static str, fn(usize) -> String, fn(usize) -> String);

const FAMILIES: [Family; 5] = [
    (
        "Types and functions",
        10,
        "f0 :: Int -> Int\nf0 x = x\n",
        |i| {
            format!(
                "data T{i} = A{i} Int | B{i} {{v{i} :: Int, w{i} :: Bool}} deriving (Eq, Show)\n\n\
                 g{i} t = case t of\n  A{i} a | a > 3 -> sum [a * b | b <- [1 .. a `mod` 5], odd b]\n    \
                 | otherwise -> a\n  B{i} a _ -> length (show t) + a\n\n\
                 f{i} x = g{i} (if even y then A{i} y else B{i} y True) `mod` 1000\n  where y = f{} (x + 1)\n\n",
                i - 1
            )
        },
        |n| format!("main = readLn >>= print . f{n}\n"),
    ),
    (
        "One `do` block",
        3,
        "main = do\n  x0 <- readLn :: IO Int\n",
        |i| {
            format!(
                "  let y{i} = x{} * 3 + 1\n  x{i} <- if even y{i} then return 0 else print y{i} >> return y{i}\n  \
                 putStrLn (\"step {i}: \" ++ show x{i})\n",
                i - 1
            )
        },
        |_| String::new(),
    ),
    (
        "A chain of calls",
        1,
        "f0 x = x\n",
        |i| format!("f{i} x = f{} (x + {i})\n", i - 1),
        |n| format!("main = readLn >>= \\n -> print (f{n} (n :: Int))\n"),
    ),
    (
        "Equations of one function",
        1,
        "f :: Int -> String\n",
        |i| format!("f {i} = \"case {i}\"\n"),
        |_| "f _ = \"none\"\nmain = readLn >>= putStrLn . f\n".to_owned(),
    ),
    (
        "One `let`",
        1,
        "main = do\n  x0 <- readLn\n  let\n",
        |i| format!("    x{i} = (x{} * 3 + 1) `mod` 1000\n", i - 1),
        |n| format!("  print x{n}\n"),
    ),
];

/// Milliseconds for each file: its best of several turns. `None` if a program is rejected.
fn times<const N: usize>(files: [&Path; N], turns: usize) -> Option<[f64; N]> {
    let mut best = [f64::MAX; N];
    for i in (0..N).cycle().take(turns * N) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lozenge"));
        command.args(["emit", "c"]).arg(files[i]).stdout(Stdio::null()).stderr(Stdio::null());
        let (seconds, ended) = timer::timed(&mut command);
        ended.status.success().then_some(())?;
        best[i] = best[i].min(seconds * 1000.0);
    }
    Some(best)
}

fn main() {
    let folders = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus/haskell").read_dir().unwrap();
    let files = folders
        .flat_map(|folder| folder.unwrap().path().read_dir().unwrap())
        .map(|file| file.unwrap().path());
    let mut all: Vec<_> = files
        .filter(|file| file.extension().is_some_and(|end| end == "hs"))
        .filter_map(|file| Some(times([&file], 3)?[0]))
        .collect();
    all.sort_by(f64::total_cmp);
    let (count, slow) = (all.len(), all.iter().filter(|time| **time >= 50.0).count());
    println!(
        "{count} programs: median {:.0} ms, {slow} take 50 ms or more, slowest {:.0} ms\n",
        all[count / 2],
        all[count - 1]
    );

    let folder = tempfile::tempdir().unwrap();

    println!("| Haskell | Lines a second, at 10,000 | At 100,000 |\n|---|--:|--:|");
    for (name, lines, start, step, end) in FAMILIES {
        let [short, long] = [10_000 / lines, 100_000 / lines].map(|steps| {
            let file = folder.path().join(format!("{steps}.hs"));
            let text = (1..=steps).map(step).fold(start.to_owned(), |text, step| text + &step)
                + &end(steps);
            std::fs::write(&file, text).unwrap();
            file
        });
        let [short, long] = times([&short, &long], 3).unwrap();
        println!("| {name} | {:.0},000 | {:.0},000 |", 10_000.0 / short, 100_000.0 / long);
    }
}
