//! Lines and columns, for people and for their editors and debuggers.

use crate::Source;
use std::fmt;
use std::path::Path;

/// It prints as `file:line`. Both numbers count from 1, and a column is a character.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The path that the file was read from.
    pub path: String,
    /// The path from the program's own folder, which is the same wherever that folder is.
    pub file: String,
    pub line: usize,
    pub column: usize,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}

/// Where each line of a text starts.
#[derive(Clone, Debug)]
pub struct Lines(Vec<u32>);

impl Lines {
    pub fn of(source: &Source) -> Lines {
        let breaks = source.text().match_indices('\n').map(|(at, _)| at as u32 + 1);
        Lines(std::iter::once(0).chain(breaks).collect())
    }

    /// The place of a byte of `source`, in a program whose first file is `main`.
    pub fn locate(&self, source: &Source, offset: u32, main: &Source) -> Location {
        let line = self.0.partition_point(|start| *start <= offset);
        let end = source.text().len().min(offset as usize);
        let before = source.text().get(self.0[line - 1] as usize..end).unwrap_or_default();
        let (path, folder) = (Path::new(source.name()), Path::new(main.name()).parent());
        let within = folder.and_then(|folder| path.strip_prefix(folder).ok());
        let within = within.filter(|own| own.is_relative() && !own.starts_with(".."));
        let file = within.map(Path::as_os_str).or(path.file_name()).unwrap_or_default();
        // A name with a line break could pass for another line of a message.
        let file = file.to_string_lossy().replace(char::is_control, "\u{fffd}");
        Location { path: source.name().to_owned(), file, line, column: before.chars().count() + 1 }
    }
}
