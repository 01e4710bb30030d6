//! What the error messages of the core and of Haskell have in common.

/// "1 field", "2 fields".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Whether the names differ in at most two neighbouring characters of several.
pub fn is_slip(written: &str, known: &str) -> bool {
    let prefix = written.bytes().zip(known.bytes()).take_while(|(a, b)| a == b).count();
    let (left, right) = (&written.as_bytes()[prefix..], &known.as_bytes()[prefix..]);
    let suffix = left.iter().rev().zip(right.iter().rev()).take_while(|(a, b)| a == b).count();
    let changed = left.len().max(right.len()) - suffix;
    changed <= 2 && changed < prefix + suffix
}
