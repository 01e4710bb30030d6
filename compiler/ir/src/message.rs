//! The message of an error, as the interpreter keeps it.

use lozenge_spec::Trap;
use lozenge_spec::limits::MESSAGE_BYTES;

#[derive(Default)]
pub struct Message {
    text: String,
    is_full: bool,
}

impl Message {
    /// Says whether there is room for more.
    pub fn spell(&mut self, goes_on: bool, code: u32) -> bool {
        if !goes_on {
            *self = Message::default();
        }
        if !self.is_full {
            self.text.push(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER));
            self.is_full = self.text.len() > MESSAGE_BYTES;
            self.text.extend(self.is_full.then_some('…'));
        }
        !self.is_full
    }

    pub fn raise(&self, has_text: bool) -> Trap {
        Trap::Error(if has_text { self.text.clone() } else { String::new() })
    }
}
