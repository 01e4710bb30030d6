//! A set of cases: the one built in, or a folder.

use super::{Case, Expectation};
use crate::files::{make_folder, write_whole};
use crate::{Bounds, Error, observe_oracle};
use serde_json::json;
use std::collections::BTreeMap;
use std::path::Path;

const MANIFEST: &str = "manifest.json";
const MANIFEST_VERSION: u64 = 1;
static CORPUS: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/corpus.rs"));

/// In order of their names.
#[derive(Clone, Debug)]
pub struct Suite(pub Vec<Case>);

type Files = BTreeMap<String, Vec<u8>>;

impl Suite {
    pub fn built_in() -> Suite {
        let files = CORPUS.iter().map(|(name, bytes)| ((*name).to_owned(), bytes.to_vec()));
        Suite::of(files.collect()).expect("the tests read every case in the corpus")
    }

    /// Every case under `folder`.
    pub fn read(folder: &Path) -> Result<Suite, Error> {
        let mut files = Files::new();
        collect(folder, "", &mut files)?;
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

    fn of(mut files: Files) -> Result<Suite, Error> {
        let names: Vec<_> =
            files.keys().filter_map(|file| file.strip_suffix(".core")).map(str::to_owned).collect();
        let cases = names.into_iter().map(|name| {
            let mut take = |extension| files.remove(&format!("{name}.{extension}"));
            let (text, input, output) =
                (take("core").unwrap_or_default(), take("in").unwrap_or_default(), take("out"));
            let unknown = || {
                Error::Usage(format!(
                    "{name}.core:1: `expect:` must be followed by `trap` or `reject`"
                ))
            };
            let expectation = Expectation::of(&text).ok_or_else(unknown)?;
            Ok(Case { name, text, input, output, expectation })
        });
        cases.collect::<Result<_, _>>().map(Suite)
    }

    /// Writes the cases to `folder`, with a manifest that lists them and the schema of the IR.
    pub fn export(&self, folder: &Path) -> Result<(), Error> {
        make_folder(folder)?;
        let mut entries = Vec::new();
        for case in &self.0 {
            let path = |extension| folder.join(format!("{}.{extension}", case.name));
            make_folder(path("core").parent().unwrap_or(folder))?;
            let input = Some(&case.input).filter(|input| !input.is_empty());
            for (extension, content) in
                [("in", input), ("out", case.output.as_ref()), ("core", Some(&case.text))]
            {
                content.map(|content| write_whole(&path(extension), content)).transpose()?;
            }
            let (expect, trap) = match &case.expectation {
                Expectation::Exit => ("exit", None),
                Expectation::Trap(kind) => ("trap", kind.as_deref()),
                Expectation::Reject(_) => ("reject", None),
            };
            let features: Vec<_> = case.features().iter().map(|feature| feature.name()).collect();
            entries.push(json!({
                "name": case.name, "section": case.section(), "expect": expect, "trap": trap,
                "features": features, "rules": case.rules(),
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
    /// changed, and of the cases that it left because they do not end as their first line says.
    pub fn bless(&self, folder: &Path) -> Result<(Vec<&str>, Vec<&str>), Error> {
        let (mut changed, mut wrong) = (Vec::new(), Vec::new());
        for case in &self.0 {
            let program = lozenge_spec::load(&case.source()).ok();
            let run = program.map(|program| {
                observe_oracle(&program, &mut case.input.as_slice(), Bounds::default())
            });
            match run.transpose()? {
                None if case.is_rejected() => {}
                Some(run) if case.expectation.allows(&run.ending) => {
                    if case.output.as_ref() != Some(&run.output) {
                        write_whole(&folder.join(format!("{}.out", case.name)), run.output)?;
                        changed.push(case.name.as_str());
                    }
                }
                _ => wrong.push(case.name.as_str()),
            }
        }
        Ok((changed, wrong))
    }
}

fn collect(folder: &Path, prefix: &str, files: &mut Files) -> Result<(), Error> {
    for entry in folder.read_dir().map_err(Error::file("list", folder))? {
        let entry = entry.map_err(Error::file("list", folder))?;
        let (path, name) =
            (entry.path(), format!("{prefix}{}", entry.file_name().to_string_lossy()));
        // Links to folders are not followed, as they can make a cycle.
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            collect(&path, &format!("{name}/"), files)?;
        } else if name == MANIFEST
            || [".core", ".in", ".out"].iter().any(|extension| name.ends_with(extension))
        {
            files.insert(name, std::fs::read(&path).map_err(Error::file("read", &path))?);
        }
    }
    Ok(())
}
