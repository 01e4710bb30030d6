//! How fast source becomes C, and how fast the oracle runs.

#[allow(dead_code)]
#[path = "suite/program.rs"]
mod program;
mod timer;

use lozenge_differential::growth::FAMILIES;
use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};

const TURNS: usize = 2;
const STEPS: u64 = 5_000_000;

/// The least of several runs. `None` if they meet a limit other than fuel.
fn seconds(arguments: &[&str], file: &Path, input: &Path) -> Option<f64> {
    let turn = |_| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lozenge"));
        command.args(arguments).arg(file).stdin(File::open(input).unwrap()).stdout(Stdio::null());
        let (seconds, ended) = timer::timed(&mut command);
        let said = String::from_utf8_lossy(&ended.stderr);
        assert!(matches!(ended.status.code(), Some(0 | 4)), "{command:?}: {said}");
        (said.is_empty() || said.contains("fuel")).then_some(seconds)
    };
    (0..TURNS).map(turn).try_fold(f64::MAX, |least, time| Some(least.min(time?)))
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let (file, input) = (folder.path().join("family.core"), folder.path().join("input"));
    std::fs::write(&input, "").unwrap();
    println!("| Core | Lines a second, at 10,000 | At 100,000 |\n|---|--:|--:|");
    for family in FAMILIES.iter().filter(|family| family.name != "chosen_functions") {
        let lines_in = |size| family.program(size).lines().count() as i64;
        let [short, long] = [10_000, 100_000].map(|lines| {
            let size = lines / (lines_in(2) - lines_in(1));
            std::fs::write(&file, family.program(size)).unwrap();
            let rate = |time: f64| format!("{:.0},000", lines_in(size) as f64 / time / 1000.0);
            seconds(&["emit", "c"], &file, &input).map_or("Refused".to_owned(), rate)
        });
        println!("| `{}` | {short} | {long} |", family.name);
    }

    let rate = |program: program::Program| {
        std::fs::write(&input, program.input("input")).unwrap();
        let [none, all] = [1, STEPS].map(|fuel| {
            seconds(&["eval", "--fuel", &fuel.to_string()], &program.source("hs"), &input).unwrap()
        });
        (STEPS as f64 / (all - none) / 1e6, program.name)
    };
    let mut rates: Vec<_> = program::all().into_iter().map(rate).collect();
    rates.sort_by(|a, b| b.0.total_cmp(&a.0));
    let listed: Vec<_> = rates.iter().map(|(rate, name)| format!("`{name}` {rate:.1}")).collect();
    println!("\nMillions of steps a second in the oracle: {}.", listed.join(", "));
}
