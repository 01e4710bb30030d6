//! Standard streams that wait, even if whoever started this process made them non-blocking.

use rustix::event::{PollFd, PollFlags, poll};
use std::io::{ErrorKind, Read, Result, Write};
use std::os::fd::AsFd;

pub struct Blocking<T>(pub T);

impl<T: AsFd> Blocking<T> {
    fn retry<R>(
        &mut self,
        event: PollFlags,
        mut attempt: impl FnMut(&mut T) -> Result<R>,
    ) -> Result<R> {
        loop {
            match attempt(&mut self.0) {
                Err(error)
                    if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) =>
                {
                    _ = poll(&mut [PollFd::new(&self.0, event)], None);
                }
                result => return result,
            }
        }
    }
}

impl<T: AsFd + Read> Read for Blocking<T> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        self.retry(PollFlags::IN, |stream| stream.read(buffer))
    }
}

impl<T: AsFd + Write> Write for Blocking<T> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize> {
        self.retry(PollFlags::OUT, |stream| stream.write(bytes))
    }

    fn flush(&mut self) -> Result<()> {
        self.retry(PollFlags::OUT, T::flush)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::os::unix::net::UnixStream;

    #[test]
    fn more_than_a_buffer_passes_between_non_blocking_ends() {
        let (sender, receiver) = UnixStream::pair().unwrap();
        [&sender, &receiver].iter().for_each(|end| end.set_nonblocking(true).unwrap());
        std::thread::spawn(|| Blocking(sender).write_all(&vec![7; 8 << 20]).unwrap());
        assert_eq!(Blocking(receiver).read_to_end(&mut Vec::new()).unwrap(), 8 << 20);
    }
}
