//! A program with its input and expected result, as plain files. `corpus/README.md` has the format.

use crate::{Error, read_source};
use lozenge_spec::{Source, Trap};
use std::io;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expectation {
    Exit,
    /// With the kind, as it follows `trap: `, if the case names one.
    Trap(Option<String>),
    /// With part of the error's title, if the case gives one.
    Reject(Option<String>),
}

#[derive(Clone, Debug)]
pub struct Case {
    pub source: Source,
    pub input: Vec<u8>,
    pub output: Vec<u8>,
    pub expectation: Expectation,
}

impl Case {
    /// Every program under `folder`, in order.
    pub fn find(folder: &Path) -> Result<Vec<PathBuf>, Error> {
        let mut found = Vec::new();
        for entry in folder.read_dir().map_err(Error::file("list", folder))? {
            let path = entry.map_err(Error::file("list", folder))?.path();
            if path.is_dir() {
                found.extend(Case::find(&path)?);
            } else if path.extension().is_some_and(|extension| extension == "core") {
                found.push(path);
            }
        }
        found.sort();
        Ok(found)
    }

    /// The first line of a case that ends in this trap. It names the kind if one line can.
    pub(crate) fn header_for(trap: &Trap) -> String {
        let kind = trap.to_string();
        let fits = kind.trim() == kind && !kind.contains(char::is_control);
        if fits { format!("// expect: trap: {kind}\n") } else { "// expect: trap\n".to_owned() }
    }

    pub fn read(path: &Path) -> Result<Case, Error> {
        let source = read_source(path)?;
        let expectation = expectation(source.text()).ok_or_else(|| {
            let problem = "its `expect:` is neither `trap` nor `reject`";
            Error::file("read", path)(io::Error::new(io::ErrorKind::InvalidData, problem))
        })?;
        let beside = |extension, optional: bool| {
            let path = path.with_extension(extension);
            match std::fs::read(&path) {
                Err(cause) if optional && cause.kind() == io::ErrorKind::NotFound => Ok(Vec::new()),
                read => read.map_err(Error::file("read", &path)),
            }
        };
        let output = beside("out", matches!(expectation, Expectation::Reject(_)))?;
        Ok(Case { input: beside("in", true)?, output, source, expectation })
    }
}

fn expectation(text: &str) -> Option<Expectation> {
    let comment = text.lines().next().and_then(|line| line.strip_prefix("//")).unwrap_or_default();
    let Some(expected) = comment.trim().strip_prefix("expect:") else {
        return Some(Expectation::Exit);
    };
    let (verb, detail) = match expected.split_once(':') {
        Some((verb, detail)) => (verb, Some(detail.trim().to_owned())),
        None => (expected, None),
    };
    match verb.trim() {
        "trap" => Some(Expectation::Trap(detail)),
        "reject" => Some(Expectation::Reject(detail)),
        _ => None,
    }
}
