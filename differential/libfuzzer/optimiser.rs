#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Err(fault) = lozenge_differential::properties::optimiser(bytes) {
        panic!("{fault}");
    }
});
