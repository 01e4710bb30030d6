//! The input and output of the IR's interpreter.

use crate::interpret::Halt;
use lozenge_spec::Trap;
use std::collections::VecDeque;
use std::io::{self, Read, Write};

pub struct Streams<'a> {
    /// `None` once it has ended: a terminal could give more after that.
    input: Option<&'a mut dyn Read>,
    waiting: VecDeque<u8>,
    output: &'a mut dyn Write,
}

impl<'a> Streams<'a> {
    pub fn new(input: &'a mut dyn Read, output: &'a mut dyn Write) -> Streams<'a> {
        Streams { input: Some(input), waiting: VecDeque::new(), output }
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.output.write_all(bytes)
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }

    /// The byte this far into the input that has not been read.
    pub fn look(&mut self, offset: usize) -> io::Result<Option<u8>> {
        while let Some(input) = self.input.as_mut().filter(|_| self.waiting.len() <= offset) {
            // Whoever writes the input may be waiting for a prompt.
            self.output.flush()?;
            let mut chunk = [0; 4096];
            match input.read(&mut chunk)? {
                0 => self.input = None,
                count => self.waiting.extend(&chunk[..count]),
            }
        }
        Ok(self.waiting.get(offset).copied())
    }

    pub fn peek(&mut self) -> io::Result<Option<u8>> {
        self.look(0)
    }

    fn take_if(&mut self, wanted: fn(&u8) -> bool) -> io::Result<Option<u8>> {
        Ok(self.peek()?.filter(wanted).and_then(|_| self.waiting.pop_front()))
    }

    pub fn read_byte(&mut self) -> Result<u8, Halt> {
        Ok(self.take_if(|_| true)?.ok_or(Trap::EndOfInput)?)
    }

    /// Skips white space, and says whether that was all.
    pub fn has_only_space(&mut self) -> io::Result<bool> {
        while self.take_if(|byte| matches!(byte, b' ' | 9..=13))?.is_some() {}
        Ok(self.peek()?.is_none())
    }

    pub fn read_int(&mut self) -> Result<i64, Halt> {
        if self.has_only_space()? {
            return Err(Trap::EndOfInput.into());
        }
        let is_negative = self.take_if(|byte| matches!(byte, b'+' | b'-'))? == Some(b'-');
        let extend = if is_negative { i64::checked_sub } else { i64::checked_add };
        let mut number = None;
        while let Some(digit) = self.take_if(u8::is_ascii_digit)? {
            let shifted = number.unwrap_or(0i64).checked_mul(10);
            let longer = shifted.and_then(|shifted| extend(shifted, (digit - b'0').into()));
            number = Some(longer.ok_or(Trap::Overflow)?);
        }
        Ok(number.ok_or(Trap::NoNumber)?)
    }
}
