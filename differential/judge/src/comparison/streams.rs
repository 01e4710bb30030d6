//! Input that several runs read in turn, and output with a limit.

use std::io::{self, Read, Write};

/// Keeps what is read, for the other sides to read too.
pub struct Recorded<'a> {
    /// `None` once it has ended: a terminal could give more after that.
    source: Option<&'a mut dyn Read>,
    pub copy: Vec<u8>,
    position: usize,
}

impl<'a> Recorded<'a> {
    pub fn new(source: &'a mut dyn Read) -> Recorded<'a> {
        Recorded { source: Some(source), copy: Vec::new(), position: 0 }
    }

    pub fn rewound(&mut self) -> &mut Self {
        self.position = 0;
        self
    }
}

impl Read for Recorded<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        const MOST_INPUT: usize = 1 << 30;
        if let Some(source) = self.source.as_mut().filter(|_| self.position == self.copy.len()) {
            if self.copy.len() >= MOST_INPUT {
                return Err(io::Error::new(io::ErrorKind::FileTooLarge, "the input is over 1 GiB"));
            }
            match source.read(buffer)? {
                0 if !buffer.is_empty() => self.source = None,
                count => self.copy.extend(&buffer[..count]),
            }
        }
        let count = (&self.copy[self.position..]).read(buffer)?;
        self.position += count;
        Ok(count)
    }
}

pub struct Capped {
    pub bytes: Vec<u8>,
    most: usize,
    pub overflowed: bool,
}

impl Capped {
    pub fn new(most: usize) -> Capped {
        Capped { bytes: Vec::new(), most, overflowed: false }
    }
}

impl Write for Capped {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.overflowed = self.bytes.len() + bytes.len() > self.most;
        if self.overflowed { Ok(0) } else { self.bytes.write(bytes) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
