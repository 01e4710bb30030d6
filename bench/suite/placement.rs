//! Moves a program's code in memory. The time of a short loop depends on where it lies in a cache
//! line, by more than the sides differ, and any change to the code before it moves it.

use object::{Object, ObjectSymbol};
use std::path::Path;

/// Functions are aligned to 16 bytes, so these are all the places in a line of 64.
pub const SHIFTS: [u64; 4] = [0, 16, 32, 48];

/// Assembly for bytes that the linker puts before all other code. `R` keeps them though
/// nothing refers to them.
pub fn padding(shift: u64) -> String {
    format!(".section .text.unlikely, \"axR\"\n.fill {shift}\n.section .note.GNU-stack, \"\"\n")
}

/// Where `main` lies in its line.
pub fn of(executable: &Path) -> u64 {
    let bytes = std::fs::read(executable).unwrap();
    object::File::parse(&*bytes).unwrap().symbol_by_name("main").unwrap().address() % 64
}
