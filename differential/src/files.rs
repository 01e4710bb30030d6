//! Reading source files, and scratch space.

use crate::Error;
use lozenge_spec::{Source, limits};
use std::fs::File;
use std::io::Read;
use std::path::Path;
use tempfile::TempDir;

/// Reads no more of the file than it takes to know that it is too large.
pub fn read_source(path: &Path) -> Result<Source, Error> {
    let mut bytes = Vec::new();
    let read = |file: File| file.take(limits::SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes);
    File::open(path).and_then(read).map_err(Error::file("read", path))?;
    Ok(Source::from_bytes(&path.to_string_lossy(), &bytes))
}

pub(crate) fn scratch_folder() -> Result<TempDir, Error> {
    TempDir::with_prefix(crate::interrupt::scratch_prefix())
        .map_err(Error::io("make a temporary folder"))
}

pub(crate) fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<(), Error> {
    std::fs::write(path, content).map_err(Error::file("write", path))
}

/// Writes a file that others may be reading, or that must survive a kill, whole or not at all.
pub fn write_whole(path: &Path, content: impl AsRef<[u8]>) -> Result<(), Error> {
    // A rename would replace a device such as /dev/stdout.
    if path.metadata().is_ok_and(|existing| !existing.is_file()) {
        return write(path, content);
    }
    let mut staged = path.as_os_str().to_owned();
    staged.push(".partial");
    let written = std::fs::write(&staged, content).and_then(|()| std::fs::rename(&staged, path));
    written.inspect_err(|_| _ = std::fs::remove_file(&staged)).map_err(Error::file("write", path))
}

pub(crate) fn make_folder(path: &Path) -> Result<(), Error> {
    std::fs::create_dir_all(path).map_err(Error::file("make the folder", path))
}
