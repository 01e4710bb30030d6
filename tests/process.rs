//! Streams, arguments, standard error and exit codes, through the commands.

mod common;

use common::Folder;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

const TOOL: &str = "import System.Environment\nimport System.Exit\nimport System.IO\n\
    main = getArgs >>= \\given -> print given >> hPutStrLn stderr \"é\" >> exitWith (ExitFailure (length given + 2))";

fn with(program: &str) -> Folder {
    let folder = Folder::with("");
    folder.write("p.hs", program);
    folder
}

#[test]
fn each_way_to_run_gives_the_arguments_and_takes_the_code() {
    let folder = with(TOOL);
    let printed = "[\"a b\",\"\",\"-\\955\",\"\\56575\"]\n";
    let given = "'a b' '' -λ \"$(printf '\\377')\"";
    for command in ["run p.hs --", "eval p.hs --", "eval --lazy p.hs --", "build p.hs -o p && ./p"]
    {
        folder.expect(&format!("lozenge {command} {given}"), 6, printed, "é");
    }
    folder.expect(&format!("lozenge diff p.hs -- {given}"), 0, printed, "exit");
}

#[test]
fn diff_compares_the_exit_code_and_standard_error() {
    for event in ["exit", "stderr"] {
        let folder = with(TOOL);
        folder.tampering_compiler(&format!("s/036{event}/&!/"));
        let (code, _, said) = folder.shell("CC=./cc lozenge diff p.hs -- x < /dev/null");
        assert!(code == 1 && said.contains("disagree"), "{event}: {said}");
    }
}

#[test]
fn the_rest_of_the_process() {
    for (body, code, printed, said) in [
        ("getProgName >>= putStrLn", 0, "tool\n", ""),
        ("putStr \"a\" >> die \"no\" >> putStr \"b\"", 1, "a", "no"),
        ("exitWith (ExitFailure 256)", 255, "", ""),
        ("exitWith (ExitFailure 0)", 3, "", "invalid argument"),
        ("finally (putStr \"a\") (putStr \"b\") >> exitFailure", 1, "ab", ""),
        ("finally exitSuccess (putStr \"b\")", 3, "", "an exit from within `finally`"),
        ("getContents >> getLine >>= putStr", 3, "", "semi-closed"),
        ("getContents >> getContents >>= putStr", 3, "", "semi-closed"),
        ("interact id", 3, "a", "not UTF-8"),
        ("hSetEncoding stdout latin1 >> putStr \"\\955\"", 3, "", "not in Latin-1"),
    ] {
        let folder = with(&format!(
            "import Control.Exception\nimport System.Environment\nimport System.Exit\nimport System.IO\nmain = {body}"
        ));
        folder.expect(
            "lozenge build p.hs -o tool && printf 'a\\300\\200' | ./tool",
            code,
            printed,
            said,
        );
    }
}

#[test]
fn interact_answers_each_line_before_it_reads_the_next() {
    let folder = with("main = interact (unlines . map (show . (* 2) . read) . lines)");
    folder.expect("lozenge build p.hs -o p", 0, "", "");
    for command in ["./p", "lozenge eval p.hs", "lozenge eval --lazy p.hs"] {
        let mut child =
            folder.command(command).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        let (sender, answers) = std::sync::mpsc::channel();
        std::thread::spawn(move || {
            BufReader::new(output).lines().try_for_each(|line| sender.send(line.unwrap()))
        });
        for n in 1..4 {
            writeln!(input, "{n}").unwrap();
            // The limit only keeps a failure from hanging the suite.
            assert_eq!(
                answers.recv_timeout(std::time::Duration::from_secs(120)),
                Ok((2 * n).to_string()),
                "{command}"
            );
        }
        drop(input);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn a_gigabyte_goes_through_the_window() {
    let folder = with("main = interact (show . length . filter (== \"ab\") . lines)");
    let input = "yes \"$(printf 'ab\\n%01020d' 0)\" | head -c 1073741824";
    folder.expect(&format!("{input} | lozenge run p.hs"), 0, "1048576", "");
}

#[test]
fn a_look_back_past_the_window_says_how_to_enlarge_it() {
    let folder = with("main = getContents >>= \\s -> print (length s) >> putStrLn (take 2 s)");
    let run =
        |bytes: u32| format!("yes ab | head -c 3000 | CFLAGS=-DLZ_WINDOW={bytes} lozenge run p.hs");
    folder.expect(&run(1024), 4, "3000\n", "-DLZ_WINDOW=BYTES");
    folder.expect(&run(4096), 0, "3000\nab\n", "");
}
