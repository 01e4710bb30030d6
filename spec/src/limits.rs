//! The sizes past which a program is refused rather than left to exhaust the machine.

/// Bytes in one source file.
pub const SOURCE_BYTES: usize = 16 << 20;

/// Bytes in one file of IR as JSON, which may be far longer than its source.
pub const JSON_BYTES: usize = 768 << 20;

/// Levels of expression, type or kind inside one another. A run of `let`s is one level.
pub const NESTING: u32 = 500_000;

/// Steps spent on normalising types. Type-level functions can take a tower of exponentials.
pub const TYPE_WORK: usize = 1 << 21;

/// The capacity of an array.
pub const CAPACITY: u32 = 1 << 30;

/// The size of one `#alloca`.
pub const BLOCK_BYTES: u32 = 1 << 24;

/// The bytes of UTF-8 past which `#spell` cuts a message short.
pub const MESSAGE_BYTES: usize = 1 << 16;
