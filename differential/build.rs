//! The `cc` crate needs a target triple, and only a build script is told it.

fn main() {
    let target = std::env::var("TARGET").expect("Cargo sets TARGET for build scripts");
    println!("cargo::rustc-env=LOZENGE_TARGET={target}");
    println!("cargo::rerun-if-changed=build.rs");
}
