//! The time and peak memory of each program that stores data, over those of GHC and OCaml.

#[allow(dead_code)]
#[path = "suite/program.rs"]
mod program;
#[allow(dead_code)]
#[path = "suite/sides.rs"]
mod sides;
mod timer;

use program::Program;
use sides::Side;
use std::fs::File;
use std::process::Command;

const TURNS: usize = 3;

#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    peak_megabytes: f64,
}

/// The least cost of each, in turns. All must print the same.
fn measure(sides: &[(Side, &Program)]) -> Vec<Cost> {
    let folders: Vec<_> = sides.iter().map(|_| tempfile::tempdir().unwrap()).collect();
    for ((side, program), folder) in sides.iter().zip(&folders) {
        std::fs::write(folder.path().join("input"), program.input("input")).unwrap();
        let status = side.build(program, &folder.path().join("out")).status().unwrap();
        assert!(status.success(), "{side:?} cannot build {}", program.name);
    }
    let mut costs = vec![Cost { seconds: f64::MAX, peak_megabytes: f64::MAX }; sides.len()];
    let mut expected = None;
    for i in (0..sides.len()).cycle().take(TURNS * sides.len()) {
        let [input, out] = ["input", "out"].map(|file| folders[i].path().join(file));
        let mut command = Command::new("time");
        command.args(["-f", "%M"]).arg(out).stdin(File::open(input).unwrap());
        let (seconds, run) = timer::timed(&mut command);
        let is_same = *expected.get_or_insert_with(|| run.stdout.clone()) == run.stdout;
        assert!(run.status.success() && is_same, "{:?} on {}", sides[i].0, sides[i].1.name);
        let kilobytes: f64 = String::from_utf8_lossy(&run.stderr).trim().parse().unwrap();
        costs[i].seconds = costs[i].seconds.min(seconds);
        costs[i].peak_megabytes = costs[i].peak_megabytes.min(kilobytes / 1024.0);
    }
    costs
}

fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

fn main() {
    println!("| Program | Time, s | Over GHC's | Over OCaml's | Memory, MB | Over GHC's |");
    println!("|---|--:|--:|--:|--:|--:|");
    let (programs, in_place) = (program::storing(), program::all());
    let mut ratios = [Vec::new(), Vec::new(), Vec::new()];
    for program in &programs {
        let sides = [Side::Lozenge, Side::Ghc, Side::OCaml].into_iter();
        let sides: Vec<_> = sides.filter(|side| side.has(program)).map(|s| (s, program)).collect();
        let costs = measure(&sides);
        let Cost { seconds, peak_megabytes } = costs[0];
        let (time, memory) = (seconds / costs[1].seconds, peak_megabytes / costs[1].peak_megabytes);
        let over_ocaml = costs.get(2).map(|ocaml| seconds / ocaml.seconds);
        ratios[0].push(time);
        ratios[1].extend(over_ocaml);
        ratios[2].push(memory);
        let over_ocaml = over_ocaml.map_or(String::new(), |ratio| format!("{ratio:.2}×"));
        println!(
            "| `{}` | {seconds:.2} | {time:.2}× | {over_ocaml} | {peak_megabytes:.1} | {memory:.2}× |",
            program.name
        );
    }
    let [time, over_ocaml, memory] = ratios.map(|ratios| geometric_mean(&ratios));
    println!("| Geometric mean | | **{time:.2}×** | **{over_ocaml:.2}×** | | **{memory:.2}×** |");

    let named = |name| programs.iter().chain(&in_place).find(|own| own.name == name).unwrap();
    let trees = measure(&["tree_insert", "red_black"].map(|name| (Side::Lozenge, named(name))));
    println!("\n`tree_insert` over `red_black`: {:.2}×", trees[0].seconds / trees[1].seconds);
}
