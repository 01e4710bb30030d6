//! How time, memory and output grow with the size of a program. Needs GNU time, for peak memory.

mod timer;

use lozenge_differential::growth::FAMILIES;
use std::path::Path;
use std::process::Command;

const REPEATS: usize = 5;

struct Cost {
    seconds: f64,
    megabytes: f64,
    output: usize,
}

/// The best of several runs of `lozenge ARGUMENTS FILE`, reading a 7.
fn cost(arguments: &[&str], file: &Path) -> Cost {
    let input = file.with_extension("in");
    std::fs::write(&input, "7").unwrap();
    let run = |_| {
        let mut command = Command::new("time");
        command.args(["-f", "%M", env!("CARGO_BIN_EXE_lozenge")]).args(arguments).arg(file);
        let (seconds, result) = timer::timed(command.stdin(std::fs::File::open(&input).unwrap()));
        let said = String::from_utf8_lossy(&result.stderr);
        let kilobytes: f64 = said.trim().parse().unwrap_or_else(|_| panic!("{said}"));
        Cost { seconds, megabytes: kilobytes / 1000.0, output: result.stdout.len() }
    };
    (0..REPEATS).map(run).min_by(|a, b| a.seconds.total_cmp(&b.seconds)).unwrap()
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("family.core");
    println!(
        "| Family | N | C, 2N / N | `emit c` at 2N | `emit c`, 20N / 10N | Memory at 20N | `eval`, 20N / 10N |"
    );
    println!("|---|---|---|---|---|---|---|");
    for family in &FAMILIES {
        let size = if family.name == "chosen_functions" { 100 } else { 500 };
        let at = |size: i64, arguments: &[&str]| {
            std::fs::write(&file, family.program(size)).unwrap();
            cost(arguments, &file)
        };
        let [small, double] = [size, 2 * size].map(|size| at(size, &["emit", "c"]));
        let growth = double.output as f64 / small.output as f64;
        print!("| `{}` | {size} | {growth:.2}× | {:.2} s | ", family.name, double.seconds);
        if family.name == "chosen_functions" {
            print!("| | ");
        } else {
            let [large, largest] = [10 * size, 20 * size].map(|size| at(size, &["emit", "c"]));
            print!("{:.1}× | {:.0} MB | ", largest.seconds / large.seconds, largest.megabytes);
        }
        let [large, largest] = [10 * size, 20 * size].map(|size| at(size, &["eval"]));
        println!("{:.1}× |", largest.seconds / large.seconds);
    }
}
