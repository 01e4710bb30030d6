//! The files that a command reads, so that none of its outputs replaces one.

use crate::loader::language::module_paths;
use crate::{Error, Language, Toolchain};
use std::ffi::{OsStr, OsString};
use std::io::Read;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

/// Files are compared by identity, so that no link and no other spelling of a path hides one.
#[derive(Default)]
pub struct Inputs(Vec<((u64, u64), PathBuf)>);

/// Only a regular file can be replaced.
fn identity(path: &Path) -> Option<(u64, u64)> {
    path.metadata().ok().filter(|file| file.is_file()).map(|file| (file.dev(), file.ino()))
}

impl Inputs {
    /// Those that building the program in `file` may replace, if it writes to `output`.
    pub fn of_build(
        file: &Path,
        link: &[OsString],
        toolchain: &Toolchain,
        output: &Path,
    ) -> Inputs {
        // Finding them all takes time, and an executable from the last build is none of the others.
        match may_be_source(output) {
            true => Inputs::all_of_build(file, link, toolchain),
            false => Inputs::named_in_build(file, link, toolchain),
        }
    }

    /// With the program's modules, and the headers of the linked C.
    pub fn all_of_build(file: &Path, link: &[OsString], toolchain: &Toolchain) -> Inputs {
        let mut inputs = Inputs::named_in_build(file, link, toolchain);
        inputs.add_program(file);
        inputs.add_headers(link, toolchain);
        inputs
    }

    fn named_in_build(file: &Path, link: &[OsString], toolchain: &Toolchain) -> Inputs {
        let mut inputs = Inputs::default();
        inputs.add(file);
        let words: Vec<_> = toolchain.words().chain(link.iter().map(OsString::as_os_str)).collect();
        inputs.add_named_in(words.iter().copied());
        inputs.add_libraries(&words);
        inputs
    }

    /// Each file once, in the order in which they were added.
    pub fn paths(&self) -> Vec<&Path> {
        let mut seen = rustc_hash::FxHashSet::default();
        self.0.iter().filter(|(own, _)| seen.insert(own)).map(|(_, path)| path.as_path()).collect()
    }

    /// A path that is no file is passed over.
    pub fn add(&mut self, path: &Path) {
        self.0.extend(identity(path).map(|identity| (identity, path.to_owned())));
    }

    /// The program in `path`, and the modules that it imports.
    pub fn add_program(&mut self, path: &Path) {
        self.add(path);
        if Language::of(path) == Some(Language::Haskell) {
            module_paths(path).iter().for_each(|module| self.add(module));
        }
    }

    /// The files that a shell command names.
    pub fn add_command(&mut self, command: &str) {
        self.add_named_in(shlex::split(command).unwrap_or_default().iter().map(OsStr::new));
    }

    /// A file may be a word, or a part of one such as `-Wl,-T,board.ld` or `@flags`.
    fn add_named_in<'w>(&mut self, words: impl Iterator<Item = &'w OsStr>) {
        for word in words.map(OsStr::as_bytes) {
            for part in word.split(|byte| b",=@".contains(byte)).chain([word]) {
                self.add(Path::new(OsStr::from_bytes(part.strip_prefix(b"-T").unwrap_or(part))));
            }
        }
    }

    /// Each `-lNAME`, in each `-LFOLDER`.
    fn add_libraries(&mut self, words: &[&OsStr]) {
        let values = |flag: &'static [u8]| {
            words.iter().enumerate().filter_map(move |(i, word)| {
                let value = word.as_bytes().strip_prefix(flag)?;
                if value.is_empty() {
                    words.get(i + 1).map(|next| next.as_bytes())
                } else {
                    Some(value)
                }
            })
        };
        for (folder, name) in
            values(b"-L").flat_map(|folder| values(b"-l").map(move |n| (folder, n)))
        {
            let whole = name.strip_prefix(b":").map(<[u8]>::to_vec);
            let usual = [&b".a"[..], b".so"].map(|ending| [b"lib", name, ending].concat());
            for file in whole.into_iter().chain(usual) {
                self.add(&Path::new(OsStr::from_bytes(folder)).join(OsString::from_vec(file)));
            }
        }
    }

    /// What the linked C includes, from the rule that the compiler writes for `make`.
    fn add_headers(&mut self, link: &[OsString], toolchain: &Toolchain) {
        if link.is_empty() {
            return;
        }
        let Ok(listed) = toolchain.output(toolchain.command().arg("-M").args(link)) else { return };
        let (mut bytes, mut name) = (listed.stdout.into_iter().peekable(), Vec::new());
        while let Some(byte) = bytes.next() {
            match byte {
                b'\\' | b'$' => {
                    name.push(bytes.next_if(|next| b" #$".contains(next)).unwrap_or(byte))
                }
                b' ' | b'\n' => self.add(Path::new(&OsString::from_vec(std::mem::take(&mut name)))),
                _ => name.push(byte),
            }
        }
    }

    pub fn contains(&self, path: &Path) -> bool {
        self.protect(path).is_err()
    }

    /// Refuses an `output` that is one of them.
    pub fn protect(&self, output: &Path) -> Result<(), Error> {
        let wanted = identity(output);
        match self.0.iter().find(|(own, _)| Some(*own) == wanted) {
            None => Ok(()),
            Some((_, input)) => Err(Error::Usage(format!(
                "the output would overwrite {}, which is an input\nhelp: give the output another name",
                input.display()
            ))),
        }
    }
}

/// Whether it is a file, and is neither ELF nor Mach-O.
fn may_be_source(path: &Path) -> bool {
    let mut start = Vec::new();
    identity(path).is_some()
        && std::fs::File::open(path).and_then(|file| file.take(4).read_to_end(&mut start)).is_ok()
        && !matches!(start[..], [0x7f, b'E', b'L', b'F'] | [0xcf, 0xfa, 0xed, 0xfe])
}
