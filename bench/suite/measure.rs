//! What one program costs on each side.

use crate::placement::{self, SHIFTS};
use crate::program::Program;
use crate::sides::Side;
use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use tempfile::TempDir;

const BUILDS: usize = 3;
/// At each placement.
const RUNS: usize = 4;
/// A side that is this many times as slow as Lozenge is run only once at each.
const FAR_BEHIND: f64 = 4.0;

/// One for each of the `SHIFTS`.
type Placed<T> = [T; SHIFTS.len()];

#[derive(Clone, Copy, Default)]
pub struct Cost {
    pub times: Placed<f64>,
    pub instructions: f64,
    pub peak_bytes: f64,
    pub file_bytes: f64,
    pub build_seconds: f64,
}

impl Cost {
    /// The geometric mean over the placements.
    pub fn seconds(&self) -> f64 {
        self.times.iter().product::<f64>().powf(1.0 / SHIFTS.len() as f64)
    }

    pub fn best(&self) -> f64 {
        self.times.into_iter().fold(f64::MAX, f64::min)
    }

    pub fn worst(&self) -> f64 {
        self.times.into_iter().fold(0.0, f64::max)
    }
}

pub type Costs = BTreeMap<Side, Cost>;

fn timed_success(command: &mut Command) -> (f64, Output) {
    let (seconds, output) = crate::timer::timed(command);
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    (seconds, output)
}

fn succeed(command: &mut Command) -> Output {
    timed_success(command).1
}

fn seconds(command: &mut Command) -> f64 {
    timed_success(command).0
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

/// Builds a stripped executable for each of the `SHIFTS`.
fn place(side: Side, program: &Program, folder: &Path) -> Placed<PathBuf> {
    let built = SHIFTS.map(|shift| {
        let scratch = TempDir::new().unwrap();
        let [assembly, object, out] = ["pad.s", "pad.o", "out"].map(|f| scratch.path().join(f));
        std::fs::write(&assembly, placement::padding(shift)).unwrap();
        succeed(Command::new("cc").arg("-c").arg(&assembly).arg("-o").arg(&object));
        succeed(side.build(program, &out).args(side.link(&object)));
        let stripped = folder.join(format!("{side:?}{shift}"));
        succeed(Command::new("strip").arg(&out).arg("-o").arg(&stripped));
        (placement::of(&out), stripped)
    });
    let places: BTreeSet<_> = built.iter().map(|(place, _)| place).collect();
    assert_eq!(places.len(), SHIFTS.len(), "padding does not move the code of {side:?}");
    built.map(|(_, executable)| executable)
}

/// Each time is the least of several, and the sides take turns.
pub fn measure(program: &Program) -> Costs {
    let folder = TempDir::new().unwrap();
    let [timed, counted] = ["input", "counted"].map(|size| {
        std::fs::write(folder.path().join(size), program.input(size)).unwrap();
        folder.path().join(size)
    });
    let times = [f64::MAX; SHIFTS.len()];
    let unmeasured = Cost { times, build_seconds: f64::MAX, ..Cost::default() };
    let sides = Side::ALL.into_iter().filter(|side| side.has(program));
    let mut costs: Costs = sides.map(|side| (side, unmeasured)).collect();

    for _ in 0..BUILDS {
        for (side, cost) in &mut costs {
            let scratch = TempDir::new().unwrap();
            let out = scratch.path().join("out");
            cost.build_seconds = cost.build_seconds.min(seconds(&mut side.build(program, &out)));
        }
    }
    let executables: BTreeMap<_, _> =
        costs.keys().map(|side| (*side, place(*side, program, folder.path()))).collect();
    let mut expected = None;
    for (side, cost) in &mut costs {
        let path = &executables[side][0];
        let run = succeed(reading(&timed, "time").args(["-f", "%M"]).arg(path));
        cost.peak_bytes = last_number(&run.stderr) * 1024.0;
        let is_same = *expected.get_or_insert_with(|| run.stdout.clone()) == run.stdout;
        assert!(is_same && !run.stdout.is_empty(), "{side:?} prints otherwise on {}", program.name);
        cost.file_bytes = path.metadata().unwrap().len() as f64;
        cost.instructions = instructions(path, &counted);
    }
    for turn in 0..RUNS * SHIFTS.len() {
        let i = turn % SHIFTS.len();
        let ours = costs[&Side::Lozenge].times[i];
        for (side, cost) in &mut costs {
            if turn < SHIFTS.len() || cost.times[i] < FAR_BEHIND * ours {
                let mut run = reading(&timed, &executables[side][i]);
                cost.times[i] = cost.times[i].min(seconds(run.stdout(Stdio::null())));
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
