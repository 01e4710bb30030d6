//! The time of each program of the suite with `--arena`, over its time without.

#[allow(dead_code)]
#[path = "suite/program.rs"]
mod program;
mod timer;

use std::fs::File;
use std::process::Command;

const TURNS: usize = 2;

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let input = folder.path().join("input");
    let mut logs = Vec::new();
    println!("| Program | Without, s | With / without |\n|---|--:|--:|");
    for program in program::all() {
        std::fs::write(&input, program.input("input")).unwrap();
        let built = [("without", &[][..]), ("with", &["--arena", "1G"])].map(|(name, flags)| {
            let (path, mut build) =
                (folder.path().join(name), Command::new(env!("CARGO_BIN_EXE_lozenge")));
            build.arg("build").arg(program.source("hs")).args(program.flags()).args(flags);
            assert!(build.arg("-o").arg(&path).status().unwrap().success(), "{}", program.name);
            path
        });
        let (mut least, mut expected) = ([f64::MAX; 2], None);
        for side in (0..2).cycle().take(2 * TURNS) {
            let (seconds, run) =
                timer::timed(Command::new(&built[side]).stdin(File::open(&input).unwrap()));
            let is_same = *expected.get_or_insert_with(|| run.stdout.clone()) == run.stdout;
            assert!(run.status.success() && is_same, "{} goes wrong", program.name);
            least[side] = least[side].min(seconds);
        }
        println!("| `{}` | {:.2} | {:.2}× |", program.name, least[0], least[1] / least[0]);
        logs.push((least[1] / least[0]).ln());
    }
    let mean = (logs.iter().sum::<f64>() / logs.len() as f64).exp();
    println!("| Geometric mean | | **{mean:.2}×** |");
}
