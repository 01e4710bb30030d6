//! The compiler and the semantics of the IR that are extracted from Coq.

use super::comparison::{Agreement, Subject, assert_all_agree};
use super::compilers::{
    interpret_in_coq, interpret_in_rust, judge_runs, proved_compiler, rust_compiler,
};
use super::extracted::{LOZENGE_COQ, ROOT};
use crate::common::Folder;
use crate::{FUEL, seeds, shards};
use lozenge_differential::Feature;
use lozenge_differential::conform::Suite;
use lozenge_differential::generate::{Generated, Settings};
use std::path::Path;

fn generated(&seed: &u64) -> Subject {
    let features = match seed % 50 {
        0 | 1 => "-pointers,-cells,-arrays,floats",
        2..20 => "-pointers,-cells,-arrays,window",
        _ => "-pointers,-cells,-arrays",
    };
    let settings = Settings { features: features.parse().unwrap(), ..Settings::default() };
    let Generated { program, input } = Generated::from_seed(seed, settings);
    Subject {
        name: format!("seed {seed}"),
        text: lozenge_spec::print(&program).into_bytes(),
        input,
    }
}

#[test]
#[ignore = "needs Coq"]
fn it_agrees_with_the_oracle_on_generated_programs() {
    // A third of them would take too long for CI.
    let seeds = seeds(100_000 / shards());
    let tally = assert_all_agree(&seeds, generated, |batch| proved_compiler(batch, FUEL));
    assert!(tally.finished() >= seeds.len() * 99 / 100 && tally.of(Agreement::Trap) > 0);
}

#[test]
#[ignore = "needs Coq"]
fn rusts_ir_runs_alike_in_coq() {
    let seeds = seeds(6_000);
    let tally = assert_all_agree(&seeds, generated, |batch| rust_compiler(batch, FUEL));
    assert!(tally.finished() >= seeds.len() * 99 / 100 && tally.of(Agreement::Trap) > 0);
}

#[test]
#[ignore = "needs Coq"]
fn it_is_a_back_end_through_c() {
    let parts = shards();
    let script = Path::new(&*LOZENGE_COQ).with_file_name("build-program").display().to_string();
    let (code, report) = Folder::with("").json(&format!(
        "lozenge conform --json - --no-heap --timeout 2m --shard 0/{parts} \
         --backend '\"{script}\" {{src}} {{out}}'"
    ));
    let Suite(cases) = Suite::built_in();
    for result in report["cases"].as_array().unwrap() {
        let case = cases.iter().find(|case| result["name"] == case.name).unwrap();
        let has = |feature| case.features().has(feature);
        let is_left_out =
            case.section() == "foreign" || has(Feature::Cells) || has(Feature::Arrays);
        match result["status"].as_str().unwrap() {
            "passed" => {}
            "unsupported" if is_left_out => {}
            _ => panic!("{result:#}"),
        }
    }
    println!("{}", report["total"]);
    assert_eq!(code, 0);
}

/// Rust is given one program of IR and Coq another.
#[test]
#[ignore = "needs Coq"]
fn the_comparison_tells_ir_apart() {
    let endless = "let rec go : World -o World = λ w. go w; λ w. go #printInt[N, w]";
    let programs = [
        ("λ w. #printInt[1, w]", Agreement::Exit),
        ("λ w. #printInt[1, #printInt[1, w]]", Agreement::Exit),
        ("λ w. let 1 w = #printInt[1, w]; #printInt[#div[1, 0], w]", Agreement::Trap),
        ("λ w. let 1 w = #printInt[1, w]; #error[\"a \\\"é\\\\\"]", Agreement::Trap),
        (&endless.replace('N', "2"), Agreement::Unfinished),
        (&endless.replace('N', "3"), Agreement::Unfinished),
    ];
    let compiled = programs.each_ref().map(|(text, _)| {
        let (code, json, said) =
            Folder::with(text).shell(&format!("'{}' compile p.core", *LOZENGE_COQ));
        assert_eq!(code, 0, "{said}");
        Ok(json.into_bytes())
    });
    let no_input = |_| Subject { name: String::new(), text: Vec::new(), input: Vec::new() };
    let in_coq = interpret_in_coq(&compiled, &programs.map(no_input), &[100; 6]);
    for (i, (_, expected)) in programs.iter().enumerate() {
        let in_rust = interpret_in_rust(&compiled[i], b"", 100);
        for (j, in_coq) in in_coq.iter().enumerate() {
            let judged = judge_runs(["Rust", "Coq"], [&in_rust, in_coq], true);
            assert_eq!(judged.as_ref().ok(), (i == j).then_some(expected), "{i} {j}");
            assert!(i < 4 || judge_runs(["Rust", "Coq"], [&in_rust, in_coq], false).is_err());
        }
    }
}

#[test]
#[ignore = "needs Coq"]
fn it_explains_what_it_does_not_take() {
    let folder = Folder::with("λ w. let 1 (w, n) = #readInt[w]; #printInt[n * 2, w]");
    let (coq, cells) = (&*LOZENGE_COQ, format!("{ROOT}/corpus/in-place/queues/josephus.core"));
    let changed = |edit| {
        format!("'{coq}' compile p.core | sed '{edit}' >p.json; echo 4 | '{coq}' interpret p.json")
    };
    folder.expect(&changed(""), 0, "8\n", "");
    folder.expect(&changed("s/mul/lt/"), 70, "", "the IR is stuck");
    folder.expect(&changed("s/mul/newCell/"), 77, "", "leaves out `newCell`");
    folder.expect(&changed("s/\"block\":1/\"block\":99/"), 1, "", "nothing has the number 99");
    folder.expect(&changed("s/}$//"), 1, "", "expected `}` at byte");
    folder.expect(&format!("'{coq}' compile '{cells}'"), 77, "", "leaves out data in place");
}
