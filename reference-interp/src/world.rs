//! What the `World` token stands for: the input not yet read, and the output.

use crate::{Halt, STUCK};
use lozenge_spec::term::{Form, Term};
use lozenge_spec::{Int, IntType, Trap};
use std::collections::VecDeque;
use std::io::{self, Read, Write};

pub struct World<'a> {
    input: &'a mut dyn Read,
    /// What has come from `input`, and has not been read by the program.
    unread: VecDeque<u8>,
    /// A terminal can give more input after an end of file. A program must not see it.
    ended: bool,
    output: &'a mut dyn Write,
    effects: u64,
}

impl<'a> World<'a> {
    pub fn new(input: &'a mut dyn Read, output: &'a mut dyn Write) -> World<'a> {
        World { input, unread: VecDeque::new(), ended: false, output, effects: 0 }
    }

    /// Trades the current token for the next. Typing makes every token current, so this is a
    /// check on the checker.
    pub fn advance(&mut self, token: &Term) -> Result<Form, Halt> {
        if !matches!(token.form(), Form::World(effects) if *effects == self.effects) {
            return Err(STUCK);
        }
        self.effects += 1;
        Ok(Form::World(self.effects))
    }

    pub fn token(&self) -> Form {
        Form::World(self.effects)
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.output.write_all(bytes)
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }

    fn byte_at(&mut self, offset: usize) -> io::Result<Option<u8>> {
        while offset >= self.unread.len() && !self.ended {
            // Whoever writes the input may be waiting for a prompt.
            self.output.flush()?;
            let mut buffer = [0; 4096];
            let count = self.input.read(&mut buffer)?;
            self.unread.extend(&buffer[..count]);
            self.ended = count == 0;
        }
        Ok(self.unread.get(offset).copied())
    }

    pub fn peek(&mut self) -> io::Result<Option<u8>> {
        self.byte_at(0)
    }

    pub fn input_at(&mut self, offset: Int) -> io::Result<Int> {
        let byte =
            usize::try_from(offset.value()).map_or(Ok(None), |offset| self.byte_at(offset))?;
        Ok(byte.map_or(-1, i64::from).into())
    }

    fn next_if(&mut self, wanted: impl Fn(u8) -> bool) -> io::Result<Option<u8>> {
        let byte = self.peek()?.filter(|byte| wanted(*byte));
        Ok(byte.and_then(|_| self.unread.pop_front()))
    }

    pub fn read_byte(&mut self) -> Result<u8, Halt> {
        Ok(self.next_if(|_| true)?.ok_or(Trap::EndOfInput)?)
    }

    /// Skips white space, and says whether anything follows it.
    pub fn has_number(&mut self) -> io::Result<bool> {
        while self.next_if(|byte| b" \t\n\x0b\x0c\r".contains(&byte))?.is_some() {}
        Ok(self.peek()?.is_some())
    }

    pub fn read_int(&mut self) -> Result<Int, Halt> {
        self.has_number()?.then_some(()).ok_or(Trap::EndOfInput)?;
        let sign = if self.next_if(|byte| b"+-".contains(&byte))? == Some(b'-') { -1 } else { 1 };
        let mut number = None;
        while let Some(digit) = self.next_if(|byte| byte.is_ascii_digit())? {
            let longer = number.map_or(0, Int::value) * 10 + sign * i128::from(digit - b'0');
            number = Some(Int::new(IntType::I64, longer).ok_or(Trap::Overflow)?);
        }
        Ok(number.ok_or(Trap::NoNumber)?)
    }
}
