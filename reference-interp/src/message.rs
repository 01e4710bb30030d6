//! `#spell` and `#raise`: the message of an error that is worked out at run time.

use crate::{Halt, Machine, STUCK};
use lozenge_spec::Trap;
use lozenge_spec::limits::MESSAGE_BYTES;
use lozenge_spec::term::{Form, Term};

impl Machine<'_> {
    pub(crate) fn spell(&mut self, goes_on: &Term, code: &Term) -> Result<Form, Halt> {
        let (Form::Bool(goes_on), Form::Int(code)) = (goes_on.form(), code.form()) else {
            return Err(STUCK);
        };
        if !goes_on {
            self.message.clear();
        }
        if self.message.len() <= MESSAGE_BYTES {
            self.message.push(char::from_u32(code.value() as u32).unwrap_or('\u{fffd}'));
            if self.message.len() > MESSAGE_BYTES {
                self.message.push('…');
            }
        }
        Ok(Form::Bool(self.message.len() <= MESSAGE_BYTES))
    }

    pub(crate) fn raise(&mut self, has_text: &Term) -> Halt {
        match has_text.form() {
            Form::Bool(true) => Trap::Error(self.message.clone()).into(),
            Form::Bool(false) => Trap::Error(String::new()).into(),
            _ => STUCK,
        }
    }
}
