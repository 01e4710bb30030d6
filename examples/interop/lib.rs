//! Calls the Haskell that `build.rs` compiled. Any call of C needs `unsafe`.

unsafe extern "C" {
    fn adler32(bytes: *const u8, count: usize) -> u32;
}

pub fn checksum(bytes: &[u8]) -> u32 {
    // SAFETY: it reads `count` bytes, writes none and keeps no pointer.
    unsafe { adler32(bytes.as_ptr(), bytes.len()) }
}

#[test]
fn the_checksums_are_adlers() {
    assert_eq!([checksum(b""), checksum(b"Wikipedia")], [1, 0x11e6_0398]);
}
