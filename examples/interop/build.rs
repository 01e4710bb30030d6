//! Compiles Checksum.hs to C, and links that into this crate.

use lozenge_compiler::haskell::elaborate;
use lozenge_spec::Source;
use std::path::PathBuf;

const MODULE: &str = "Checksum.hs";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed={MODULE}");
    let source = Source::from_bytes(MODULE, &std::fs::read(MODULE)?);
    // The closure finds the other modules of the program. This one has none.
    let elaborated = elaborate(source, &mut |_| None);
    let core = elaborated.result.map_err(|refusal| {
        eprintln!("{}", elaborated.sources.render(refusal.diagnostic(), false, false));
        "Lozenge refused the module"
    })?;
    let code = PathBuf::from(std::env::var("OUT_DIR")?).join("checksum.c");
    std::fs::write(&code, lozenge_compiler::emit_c(&lozenge_compiler::compile(&core.program)?))?;
    Ok(cc::Build::new().file(code).try_compile("checksum")?)
}
