//! The text of `error`, and of the library's warnings.

use super::{Evaluated, Evaluator, Stop};
use crate::rollback::Rollback;
use crate::values::Value;
use lozenge_ir::Atom;
use lozenge_spec::Diagnostic;

impl Evaluator<'_> {
    /// A message that is not known now is spelt out at run time, unless that needs a heap. The trap
    /// that follows has what is known of it.
    pub(super) fn error(&mut self, text: Value) -> Evaluated {
        let (known, is_whole) = self.message(text.clone())?;
        // A trap in a list that is materialised is kept for later, and a message cannot be.
        if !is_whole && self.given.thresholds.spelt_messages > 0 && !self.attempt.is_materialising {
            self.policy.extras.messages = true;
            self.optional(self.attempt, |this| this.call_base("spellOut", &[], &[text]))?;
        }
        Err(self.trap(known.into()))
    }

    pub(super) fn warn(&mut self, text: Value) -> Evaluated {
        if !self.attempt.mode.inlines_recursion() {
            if !self.attempt.mode.allows_effects() {
                return Err(Stop::Abandoned);
            }
            let (message, _) = self.message(text)?;
            self.warn_once(Diagnostic::rejected(message).label(self.site, "used here"));
        }
        Ok(self.unit())
    }

    /// As much of a string as is known now, and whether that is all. Evaluating it leaves nothing behind.
    fn message(&mut self, mut rest: Value) -> Evaluated<(String, bool)> {
        let (texts, mark, character) = (
            self.residual.texts.mark(),
            self.draft.path.facts.mark(),
            self.types.named("Char", &[]),
        );
        let (mut message, lasting) = (String::new(), self.caches.text_holders());
        let is_whole = loop {
            let room = self.given.thresholds.message_bytes.saturating_sub(message.len());
            // A character takes at most two bytes of the message.
            if let Some(text) = self.literal_text(&rest).filter(|text| 2 * text.len() <= room) {
                message.extend(text.iter().copied().map(char::from));
                break true;
            }
            let cons = self.constant(self.given.thresholds.character_steps, |this| {
                this.first_cons(rest, character)
            })?;
            match cons.as_ref().map(Value::parts) {
                Some([]) if cons.as_ref().and_then(Value::con).is_some() => break true,
                Some([Value::Atom(Atom::Int(code)), tail])
                    if message.len() < self.given.thresholds.message_bytes =>
                {
                    message.push(
                        char::from_u32(code.value() as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
                    );
                    rest = tail.clone();
                }
                _ => {
                    message.push('…');
                    break false;
                }
            }
        };
        self.draft.path.facts.roll_back(mark);
        // What was cached meanwhile may hold a string literal.
        if self.caches.text_holders() == lasting {
            self.residual.texts.roll_back(texts);
        }
        Ok((message, is_whole))
    }
}
