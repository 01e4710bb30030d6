#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Err(fault) = lozenge_differential::properties::checker(bytes, b"3 -1 0 7 255 2 x") {
        panic!("{fault}");
    }
});
