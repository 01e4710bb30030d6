//! The string literals that evaluation has met, end to end in one table.

use crate::rollback::Rollback;
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Default)]
pub struct Texts {
    /// The checker leaves only characters that fit in a byte in a literal.
    pub bytes: Vec<u8>,
    starts: FxHashMap<Rc<[u32]>, usize>,
    /// In the order that they were added.
    added: Vec<Rc<[u32]>>,
}

impl Texts {
    /// The offset of `text`, which is added if it is new.
    pub fn start(&mut self, text: &Rc<[u32]>) -> usize {
        *self.starts.entry(text.clone()).or_insert_with(|| {
            self.added.push(text.clone());
            self.bytes.extend(text.iter().map(|c| *c as u8));
            self.bytes.len() - text.len()
        })
    }
}

impl Rollback for Texts {
    type Mark = usize;

    fn mark(&self) -> usize {
        self.added.len()
    }

    fn roll_back(&mut self, mark: usize) {
        for text in self.added.drain(mark..) {
            self.starts.remove(&text);
            self.bytes.truncate(self.bytes.len() - text.len());
        }
    }
}
