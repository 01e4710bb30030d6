//! A set of cases: the one built in, or a folder.

use crate::{Case, Expectation};
use lozenge_driver::loader::files::{make_folder, write_whole};
use lozenge_driver::{Error, Inputs, Language};
use lozenge_judge::{Bounds, observe_oracle};
use serde_json::json;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

const MANIFEST: &str = "manifest.json";
const MANIFEST_VERSION: u64 = 1;

/// In order of their names.
#[derive(Clone, Debug)]
pub struct Suite(pub Vec<Case>);

type Files = BTreeMap<String, Vec<u8>>;

impl Suite {
    /// The cases that every back end is held to. No later release adds one for a new feature.
    pub fn built_in() -> Suite {
        let mut suite = Suite::built_in_with_newer();
        suite.0.retain(|case| !case.is_newer());
        suite
    }

    /// With the cases of the [newer features](lozenge_generate::Features::NEWER) too.
    pub fn built_in_with_newer() -> Suite {
        let files = lozenge_corpus::FILES.iter();
        let files = files.map(|(name, bytes)| ((*name).to_owned(), bytes.to_vec()));
        Suite::of(files.collect()).expect("the tests read every case in the corpus")
    }

    /// The files that [`Self::read`] reads.
    pub fn files_in(folder: &Path) -> Result<Vec<PathBuf>, Error> {
        let mut found = Vec::new();
        list(folder, "", &mut found)?;
        Ok(found.into_iter().map(|(_, path)| path).collect())
    }

    /// Every case under `folder`.
    pub fn read(folder: &Path) -> Result<Suite, Error> {
        let (mut found, mut files) = (Vec::new(), Files::new());
        list(folder, "", &mut found)?;
        for (name, path) in found {
            files.insert(name, std::fs::read(&path).map_err(Error::file("read", &path))?);
        }
        let manifest = files
            .get(MANIFEST)
            .and_then(|json| serde_json::from_slice::<serde_json::Value>(json).ok());
        if let Some(manifest) = manifest.filter(|manifest| manifest["format"] == "lozenge-corpus")
            && manifest["version"] != MANIFEST_VERSION
        {
            let (path, version) = (folder.join(MANIFEST), &manifest["version"]);
            return Err(Error::Usage(format!(
                "{} has version {version}, and this Lozenge reads {MANIFEST_VERSION}",
                path.display()
            )));
        }
        Suite::of(files)
    }

    fn of(files: Files) -> Result<Suite, Error> {
        let beside = |name: &str, extension| files.get(&format!("{name}.{extension}")).cloned();
        let (mut cases, mut modules) = (Vec::new(), Vec::new());
        for (file, text) in &files {
            if file.ends_with(".h") {
                modules.push((file, text));
            }
            let (Some(language), Some((name, _))) =
                (Language::of(Path::new(file)), file.rsplit_once('.'))
            else {
                continue;
            };
            let expectation = Expectation::of(text).ok_or_else(|| {
                Error::Usage(format!("{file}:1: `expect:` must be followed by `trap` or `reject`"))
            })?;
            let (input, output) = (beside(name, "in").unwrap_or_default(), beside(name, "out"));
            let is_capitalised =
                name.rsplit('/').next().is_some_and(|stem| stem.starts_with(char::is_uppercase));
            if language == Language::Haskell
                && is_capitalised
                && output.is_none()
                && expectation == Expectation::Exit
            {
                modules.push((file, text));
                continue;
            }
            let (name, text, modules) = (name.to_owned(), text.clone(), Vec::new());
            cases.push(Case { name, text, language, modules, input, output, expectation });
        }
        for case in cases.iter_mut().filter(|case| case.language == Language::Haskell) {
            let folder = folder_of(&case.name);
            let own = modules.iter().filter_map(|(file, text)| {
                Some((file.strip_prefix(folder)?.to_owned(), (*text).clone()))
            });
            case.modules = own.collect();
        }
        Ok(Suite(cases))
    }

    /// Writes the cases to `folder`, with a manifest that lists them and the schema of the IR.
    pub fn export(&self, folder: &Path) -> Result<(), Error> {
        self.export_sparing(folder, &Inputs::default())
    }

    /// As [`Self::export`], but writes nothing if a case would change one of `inputs`.
    pub fn export_sparing(&self, folder: &Path, inputs: &Inputs) -> Result<(), Error> {
        let files =
            self.0.iter().flat_map(files_of).map(|(name, bytes)| (folder.join(name), bytes));
        let is_new = |(path, bytes): &(PathBuf, &[u8])| {
            std::fs::read(path).ok().is_none_or(|old| old != *bytes)
        };
        let files: Vec<_> = files.filter(is_new).collect();
        files.iter().try_for_each(|(path, _)| inputs.protect(path))?;
        make_folder(folder)?;
        for (path, bytes) in files {
            make_folder(path.parent().unwrap_or(folder))?;
            write_whole(&path, bytes)?;
        }
        let mut entries = Vec::new();
        for case in &self.0 {
            let (expect, trap) = match &case.expectation {
                Expectation::Exit => ("exit", None),
                Expectation::Trap(kind) => ("trap", kind.as_deref()),
                Expectation::Reject(_) => ("reject", None),
            };
            let features: Vec<_> = case.features().iter().map(|feature| feature.name()).collect();
            let may_run_out_of =
                case.may_run_out_of().map(|what| format!("{what:?}").to_lowercase());
            entries.push(json!({
                "name": case.name, "language": case.language.extension(),
                "section": case.section(), "expect": expect, "trap": trap,
                "features": features, "rules": case.rules(),
                "cells": case.cells(), "may_run_out_of": may_run_out_of,
            }));
        }
        let manifest = json!({
            "format": "lozenge-corpus", "version": MANIFEST_VERSION,
            "lozenge": env!("CARGO_PKG_VERSION"), "cases": entries,
        });
        write_whole(&folder.join("ir.schema.json"), lozenge_compiler::ir::JSON_SCHEMA)?;
        write_whole(&folder.join(MANIFEST), format!("{manifest:#}\n"))
    }

    /// Rewrites the `.out` files in `folder` from the oracle. Gives the names of those that it
    /// changed, and the files of the cases that it left because they do not end as their first line
    /// says.
    pub fn bless(&self, folder: &Path) -> Result<(Vec<&str>, Vec<String>), Error> {
        let (mut changed, mut wrong) = (Vec::new(), Vec::new());
        for case in &self.0 {
            let program = case.load().result.ok().map(|core| core.program);
            let run = program.map(|program| {
                observe_oracle(&program, &mut case.input.as_slice(), Bounds::default())
            });
            match run.transpose()? {
                None if case.is_rejected() => {}
                Some(run) if case.expectation.allows(&run.ending) => {
                    let output = case.output_for(run.output);
                    if case.output.as_ref() != Some(&output) {
                        write_whole(&folder.join(format!("{}.out", case.name)), output)?;
                        changed.push(case.name.as_str());
                    }
                }
                _ => wrong.push(case.file()),
            }
        }
        Ok((changed, wrong))
    }
}

/// With its last `/`.
fn folder_of(name: &str) -> &str {
    &name[..name.rfind('/').map_or(0, |slash| slash + 1)]
}

/// Each with its path in a suite.
fn files_of(case: &Case) -> Vec<(String, &[u8])> {
    let input = Some(&case.input).filter(|input| !input.is_empty());
    let own = [
        ("in", input),
        ("out", case.output.as_ref()),
        (case.language.extension(), Some(&case.text)),
    ];
    let own = own
        .into_iter()
        .filter_map(|(ending, bytes)| Some((format!("{}.{ending}", case.name), &bytes?[..])));
    let modules = case
        .modules
        .iter()
        .map(|(file, text)| (folder_of(&case.name).to_owned() + file, &text[..]));
    own.chain(modules).collect()
}

/// Adds the name and the path of each file of a case under `folder`.
fn list(folder: &Path, prefix: &str, found: &mut Vec<(String, PathBuf)>) -> Result<(), Error> {
    for entry in folder.read_dir().map_err(Error::file("list", folder))? {
        let entry = entry.map_err(Error::file("list", folder))?;
        let (path, name) =
            (entry.path(), format!("{prefix}{}", entry.file_name().to_string_lossy()));
        // Links to folders are not followed, as they can make a cycle.
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            list(&path, &format!("{name}/"), found)?;
        } else if name == MANIFEST
            || [".core", ".hs", ".h", ".in", ".out"]
                .iter()
                .any(|extension| name.ends_with(extension))
        {
            found.push((name, path));
        }
    }
    Ok(())
}
