//! Reading source files, and scratch space.

use crate::Error;
use crate::process::interrupt;
use lozenge_spec::{Source, limits};
use std::fs::{File, Permissions};
use std::io::{Read, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use tempfile::TempDir;

/// Reads no more of the file than it takes to know that it is too large.
pub fn read_source(path: &Path) -> Result<Source, Error> {
    read_within(path, limits::SOURCE_BYTES)
}

/// As [`read_source`], for the IR as JSON.
pub fn read_ir_source(path: &Path) -> Result<Source, Error> {
    read_within(path, limits::JSON_BYTES)
}

fn read_within(path: &Path, most: usize) -> Result<Source, Error> {
    let mut bytes = Vec::new();
    let read = |file: File| file.take(most as u64 + 1).read_to_end(&mut bytes);
    File::open(path).and_then(read).map_err(Error::file("read", path))?;
    Ok(Source::from_bytes_within(&path.to_string_lossy(), &bytes, most))
}

#[doc(hidden)]
pub fn scratch_folder() -> Result<TempDir, Error> {
    let _held = interrupt::hold_off();
    TempDir::with_prefix(interrupt::scratch_prefix()).map_err(Error::io("make a temporary folder"))
}

#[doc(hidden)]
pub fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<(), Error> {
    std::fs::write(path, content).map_err(Error::file("write", path))
}

/// Writes a file that others may be reading, or that must survive a kill, whole or not at all.
pub fn write_whole(path: &Path, content: impl AsRef<[u8]>) -> Result<(), Error> {
    replace_whole(path, content.as_ref(), 0o666)
}

/// Writes beside `path` and renames. The umask applies to `mode`.
pub(crate) fn replace_whole(path: &Path, content: &[u8], mode: u32) -> Result<(), Error> {
    // A rename would replace a device such as /dev/stdout.
    if path.metadata().is_ok_and(|existing| !existing.is_file()) {
        return write(path, content);
    }
    let beside = path.parent().filter(|parent| parent.as_os_str() != "").unwrap_or(Path::new("."));
    // No child may start meanwhile: it would hold an executable open for writing, which keeps that
    // from running. Nor may an interrupt leave the staged file behind.
    let _held = interrupt::hold_off();
    let replace = || {
        // Its error says what is wrong, without the staged file's name.
        beside.metadata()?;
        let mut builder = tempfile::Builder::new();
        builder.prefix(".lozenge-").permissions(Permissions::from_mode(mode));
        let mut staged = builder.tempfile_in(beside)?;
        staged.as_file_mut().write_all(content)?;
        Ok(staged.into_temp_path().persist(path)?)
    };
    replace().map_err(Error::file("write", path))
}

#[doc(hidden)]
pub fn make_folder(path: &Path) -> Result<(), Error> {
    std::fs::create_dir_all(path).map_err(Error::file("make the folder", path))
}
