//! The steps of the nightly workflow, with a C compiler that has a fault.

mod common;

use common::Folder;

const NIGHTLY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/.github/nightly");

#[test]
#[ignore = "needs bash 4"]
fn a_fault_makes_one_night_red_and_so_does_a_lost_shard() {
    let folder = Folder::with("");
    folder.tampering_compiler("s/_t)~v/_t)-v/");
    // The workflow's own `lozenge`, held to a few small programs.
    folder.shell("mkdir -p target/release");
    let binary = env!("CARGO_BIN_EXE_lozenge");
    let few = "--count 60 --size 30 --features bits --no-reduce";
    folder.script(
        "target/release/lozenge",
        &format!("[ $2 = merge ] && exec '{binary}' \"$@\"; exec '{binary}' \"$@\" {few}"),
    );
    let night = |number: u32, shards: &str| {
        folder.shell(&format!(
            "rm -rf shards campaign; export NIGHT={number} MINUTES=10 CC=./cc\n\
             for i in {shards}; do '{NIGHTLY}' fuzz core-c $i || exit 9; done\n\
             '{NIGHTLY}' merge core-c"
        ))
    };
    let (first, second, third) = (night(1, "0 1"), night(2, "0 1"), night(3, "0"));
    assert!(first.0 == 1 && first.1.contains("the C disagrees"), "{first:?}");
    assert!(second.0 == 0 && second.1.contains(", known)"), "{second:?}");
    assert!(third.0 == 1 && third.2.contains("missing: 1/2"), "{third:?}");
}
