//! Lozenge beside hand-written C, GHC and OCaml. `docs/performance.md` gives the method.
//!
//! Arguments name the programs to run. With none it runs all, and redraws the chart in `docs/`.

mod measure;
mod placement;
#[allow(dead_code)]
mod program;
mod report;
mod sides;
#[path = "../timer.rs"]
mod timer;

fn main() {
    let wanted: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let mut programs = program::all();
    for name in &wanted {
        assert!(programs.iter().any(|program| program.name == *name), "there is no `{name}`");
    }
    programs.retain(|program| wanted.is_empty() || wanted.contains(&program.name));
    let row = |program: &program::Program| {
        eprintln!("{}", program.name);
        (program.name.clone(), measure::measure(program))
    };
    let rows: Vec<_> = programs.iter().map(row).collect();
    print!("{}", report::tables(&rows));
    if wanted.is_empty() {
        let chart = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/performance.svg");
        std::fs::write(chart, report::chart(&rows)).unwrap();
    }
}
