//! Files as editors really save them.

use lozenge_spec::{Source, parse, print};

const CLEAN: &str =
    "// Grüße\nλ w.\n  let id = Λ A :: Type1. λ x : A. x;\n  #printInt[id @Int 1, w]\n";

fn read(bytes: &[u8]) -> Result<String, String> {
    let source = Source::from_bytes("file.core", bytes);
    parse(&source).map(|syntax| print(&syntax)).map_err(|error| error.render(&source, false))
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn marks_line_ends_and_tabs_read_like_the_clean_file() {
    let clean = read(CLEAN.as_bytes()).unwrap();
    let windows = format!("\u{feff}{}", CLEAN.replace('\n', "\r\n"));
    for bytes in [
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        windows.into_bytes(),
        CLEAN.replace('\n', "\r").into_bytes(),
        CLEAN.replace(' ', "\t").into_bytes(),
        CLEAN.replace(' ', "\u{a0}").into_bytes(),
    ] {
        assert_eq!(read(&bytes).as_ref(), Ok(&clean));
    }
}

#[test]
fn an_error_is_in_the_same_place_in_every_encoding() {
    let broken = CLEAN.replace(";", "");
    let windows = format!("\u{feff}{}", broken.replace('\n', "\r\n"));
    assert!(read(broken.as_bytes()).is_err());
    assert_eq!(read(&utf16(&windows, u16::to_le_bytes)), read(broken.as_bytes()));
}

#[test]
fn other_encodings_are_named() {
    let utf32: Vec<u8> = "\u{feff}w".chars().flat_map(|c| (c as u32).to_le_bytes()).collect();
    let mut cut = utf16("\u{feff}λ w. w", u16::to_le_bytes);
    cut.pop();
    for (bytes, cause) in [
        (&b"\\w.\r\n// caf\xe9\r\nw"[..], "file.core:2:7"),
        (b"// caf\xe9\n\\w. w", "Latin-1"),
        (&utf16(CLEAN, u16::to_le_bytes), "UTF-16 or UTF-32 without a byte-order mark"),
        (&utf32, "encoding is UTF-32"),
        (&cut, "marked as UTF-16 but is damaged"),
        ("Î» w. w".as_bytes(), "read in the Latin-1 encoding"),
        (b"? w. w", "legacy encoding"),
    ] {
        let message = read(bytes).unwrap_err();
        assert!(message.contains(cause), "{message}");
    }
}
