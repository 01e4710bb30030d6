//! Source text, and the one place where a file's bytes become it.

use crate::{Diagnostic, Span, limits};

const BYTE_ORDER_MARK: char = '\u{feff}';
const SAVE_AS_UTF8: &str = "save the file as UTF-8, or as UTF-16 with a byte-order mark";

/// A named text with no byte-order mark, whose lines end in `\n`.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    /// Why the bytes were not text. The parser reports it, so that it is rendered like any error.
    fault: Option<Diagnostic>,
    /// The bytes that are not UTF-8, each with the replacement character that stands for it.
    strays: Vec<(Span, u8)>,
}

impl Source {
    pub fn new(name: &str, text: &str) -> Source {
        Source::from_bytes(name, text.as_bytes())
    }

    /// Decodes UTF-8, or UTF-16 with a mark. Any other content is an error when it is parsed.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Source {
        Source::from_bytes_within(name, bytes, limits::SOURCE_BYTES)
    }

    /// As [`Self::from_bytes`], for a format with its own limit, which must be under 1 GiB.
    pub fn from_bytes_within(name: &str, bytes: &[u8], most: usize) -> Source {
        let mut strays = Vec::new();
        let (text, fault) = if bytes.len() > most {
            let title = format!("the file is larger than {} MiB", most >> 20);
            (String::new(), Some(Diagnostic::too_large(title)))
        } else {
            decode(bytes, &mut strays)
        };
        Source { name: name.to_owned(), text, fault, strays }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Why the bytes were not text, if they were not.
    pub fn fault(&self) -> Option<&Diagnostic> {
        self.fault.as_ref()
    }

    /// As [`Self::fault`], for a language that allows bytes that are not UTF-8 in some places.
    pub fn fault_where(&self, matters: impl Fn(Span) -> bool) -> Option<Diagnostic> {
        if self.strays.is_empty() {
            return self.fault.clone();
        }
        self.strays.iter().find(|(span, _)| matters(*span)).map(not_utf8)
    }
}

fn decode(bytes: &[u8], strays: &mut Vec<(Span, u8)>) -> (String, Option<Diagnostic>) {
    let unsupported = |title: &str| {
        (String::new(), Some(Diagnostic::rejected(title.to_owned()).help(SAVE_AS_UTF8)))
    };
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            unsupported("the file's encoding is UTF-32")
        }
        [0xff, 0xfe, rest @ ..] => decode_utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => decode_utf16(rest, u16::from_be_bytes),
        _ if bytes.contains(&0) => unsupported(
            "the file has zero bytes: it is binary, or its encoding is UTF-16 or UTF-32 \
             without a byte-order mark",
        ),
        _ => decode_utf8(bytes, strays),
    }
}

fn decode_utf8(bytes: &[u8], strays: &mut Vec<(Span, u8)>) -> (String, Option<Diagnostic>) {
    if let Ok(text) = str::from_utf8(bytes) {
        return (tidy(text), None);
    }
    let text = tidy(&String::from_utf8_lossy(bytes));
    // The file may have replacement characters of its own, which stand for no byte.
    let replaced = bytes.utf8_chunks().flat_map(|chunk| {
        let own = chunk.valid().matches(char::REPLACEMENT_CHARACTER).map(|_| None);
        own.chain(chunk.invalid().first().copied().map(Some))
    });
    let places = text.match_indices(char::REPLACEMENT_CHARACTER);
    strays.extend(places.zip(replaced).filter_map(|((start, character), byte)| {
        Some((Span::new(start, start + character.len()), byte?))
    }));
    (text, strays.first().map(not_utf8))
}

fn not_utf8((span, byte): &(Span, u8)) -> Diagnostic {
    Diagnostic::rejected("the file's encoding is not UTF-8")
        .label(*span, format!("byte 0x{byte:02X} is not UTF-8"))
        .note("it may be in a legacy code page such as Windows-1252 or Latin-1")
        .help(SAVE_AS_UTF8)
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, Option<Diagnostic>) {
    // A lone last byte is decoded as a lone surrogate, so that it too is an error in its place.
    let units = bytes.chunks(2).map(|pair| pair.try_into().map_or(0xdc00, unit));
    let mut text = String::new();
    let mut fault = None;
    for decoded in char::decode_utf16(units) {
        if decoded.is_err() && fault.is_none() {
            let error = Diagnostic::rejected("the file is marked as UTF-16 but is damaged");
            fault = Some(error.label(replacement_after(&text), "this is half of a character"));
        }
        text.push(decoded.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    (tidy(&text), fault)
}

/// Where the replacement character that follows `valid` stands once the text is tidied.
fn replacement_after(valid: &str) -> Span {
    let start = tidy(valid).len();
    Span::new(start, start + char::REPLACEMENT_CHARACTER.len_utf8())
}

fn tidy(text: &str) -> String {
    let text = text.trim_start_matches(BYTE_ORDER_MARK);
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.into() }
}
