//! What one program costs on each side.

use crate::program::Program;
use crate::sides::Side;
use std::collections::BTreeMap;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::time::Instant;
use tempfile::TempDir;

const BUILDS: usize = 3;
const RUNS: usize = 9;
/// A side that is this much slower than Lozenge is run only this many times.
const FAR_BEHIND: (f64, usize) = (4.0, 2);

#[derive(Clone, Copy, Default)]
pub struct Cost {
    pub seconds: f64,
    pub instructions: f64,
    pub peak_bytes: f64,
    pub file_bytes: f64,
    pub build_seconds: f64,
}

pub type Costs = BTreeMap<Side, Cost>;

fn succeed(command: &mut Command) -> Output {
    let output = command.output().unwrap_or_else(|cause| panic!("{command:?}: {cause}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    output
}

fn seconds(command: &mut Command) -> f64 {
    let start = Instant::now();
    succeed(command);
    start.elapsed().as_secs_f64()
}

fn last_number(text: &[u8]) -> f64 {
    String::from_utf8_lossy(text)
        .split_whitespace()
        .last()
        .unwrap()
        .replace(',', "")
        .parse()
        .unwrap()
}

/// Each time is the least of several, and the sides take turns.
pub fn measure(program: &Program) -> Costs {
    let folder = TempDir::new().unwrap();
    let executable = |side: Side| folder.path().join(format!("{side:?}"));
    let [timed, counted] = ["input", "counted"].map(|size| {
        std::fs::write(folder.path().join(size), program.input(size)).unwrap();
        folder.path().join(size)
    });
    let unmeasured = Cost { seconds: f64::MAX, build_seconds: f64::MAX, ..Cost::default() };
    let sides = Side::ALL.into_iter().filter(|side| side.has(program));
    let mut costs: Costs = sides.map(|side| (side, unmeasured)).collect();

    for _ in 0..BUILDS {
        for (side, cost) in &mut costs {
            let scratch = TempDir::new().unwrap();
            let out = scratch.path().join("out");
            cost.build_seconds = cost.build_seconds.min(seconds(&mut side.build(program, &out)));
            succeed(Command::new("strip").arg(&out).arg("-o").arg(executable(*side)));
        }
    }
    let mut expected = None;
    for (side, cost) in &mut costs {
        let path = executable(*side);
        let run = succeed(reading(&timed, "time").args(["-f", "%M"]).arg(&path));
        cost.peak_bytes = last_number(&run.stderr) * 1024.0;
        let is_same = *expected.get_or_insert_with(|| run.stdout.clone()) == run.stdout;
        assert!(is_same && !run.stdout.is_empty(), "{side:?} prints otherwise on {}", program.name);
        cost.file_bytes = path.metadata().unwrap().len() as f64;
        cost.instructions = instructions(&path, &counted);
    }
    for turn in 0..RUNS {
        let ours = costs[&Side::Lozenge].seconds;
        for (side, cost) in &mut costs {
            if turn < FAR_BEHIND.1 || cost.seconds < FAR_BEHIND.0 * ours {
                let time = seconds(reading(&timed, executable(*side)).stdout(Stdio::null()));
                cost.seconds = cost.seconds.min(time);
            }
        }
    }
    costs
}

fn reading(input: &Path, program: impl Into<PathBuf>) -> Command {
    let mut command = Command::new(program.into());
    command.stdin(File::open(input).unwrap());
    command
}

fn instructions(executable: &Path, input: &Path) -> f64 {
    let mut command = reading(input, "valgrind");
    command.args(["--tool=callgrind", "--callgrind-out-file=/dev/null"]).arg(executable);
    last_number(&succeed(&mut command).stderr)
}
