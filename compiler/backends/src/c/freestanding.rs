//! The run-time for a machine with no operating system, where it differs from the hosted one.

use super::names;
use super::runtime::{Piece, source};
use lozenge_spec::CType;

/// The text of a piece, if it is not the hosted one. `peeks` says whether the program looks ahead.
pub fn text(piece: Piece, peeks: bool) -> Option<&'static str> {
    Some(match piece {
        Piece::Stop => source!("freestanding/stop.c"),
        Piece::Raise => source!("freestanding/raise.c"),
        Piece::Unreachable => source!("freestanding/unreachable.c"),
        Piece::WriteByte => source!("freestanding/write_byte.c"),
        Piece::PrintUnsigned => source!("freestanding/print_unsigned.c"),
        Piece::WriteError => source!("freestanding/write_error.c"),
        Piece::Exit => source!("freestanding/exit.c"),
        Piece::Arguments => source!("freestanding/arguments.c"),
        Piece::Window => source!("freestanding/window.c"),
        Piece::Peek => source!("freestanding/peek.c"),
        Piece::ReadByte if peeks => source!("freestanding/read_byte.c"),
        Piece::ReadByte => source!("freestanding/read_byte_directly.c"),
        Piece::ReadInt => source!("freestanding/read_int.c"),
        _ => return None,
    })
}

/// The macros that read and write a value of this type at any address.
pub fn access(ty: CType) -> String {
    // A qualifier or a `*` after the name must apply to the whole type.
    let (name, text) = (access_name(ty), source!("freestanding/access.c"));
    let text = text.replace("$T", "lz_value_$N").replace("$N", &name);
    format!("typedef {ty} lz_value_{name};\n{text}")
}

pub fn access_name(ty: CType) -> String {
    ty.to_string().replace('*', "pointer").replace(' ', "_")
}

/// A trap with a text that no string literal can hold. The hook takes one C string, so a zero
/// character has the two bytes that it has in modified UTF-8. `call` traps with the variable `text`.
pub fn long_trap(text: &str, call: &str) -> Vec<String> {
    let parts: Vec<_> = text.split('\0').map(str::as_bytes).collect();
    let bytes = parts.join(&[0xc0, 0x80][..]);
    let row = |row: &[u8]| row.iter().map(|byte| names::character(*byte) + ",").collect();
    ["{ static const char text[] = {".to_owned()]
        .into_iter()
        .chain(bytes.chunks(12).map(row))
        .chain([format!("0}}; {call}; }}")])
        .collect()
}
