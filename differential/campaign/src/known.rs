//! The failures that a campaign expects, so that it fails only for new ones.

use crate::{Finding, State};
use lozenge_driver::{Error, read_source};
use lozenge_judge::triage::{Notation, Specimen};
use std::collections::BTreeSet;
use std::path::Path;

const HEADING: &str = "# Lozenge signatures, version ";
const VERSION: u32 = 1;
const USES: &str = " | uses: ";
pub(super) const FOUND: &str = " Found by fuzzing: ";

#[derive(Clone, Debug, Default)]
pub struct KnownFailures(Vec<Known>);

#[derive(Clone, Debug)]
struct Known {
    /// Or the name of a finding.
    signature: String,
    /// What a program must use for its failure to be this one.
    uses: BTreeSet<String>,
}

impl KnownFailures {
    /// `path` is a list, or the folder of a campaign, all of whose findings are then known. Each
    /// line of a list is a signature, or a finding's name, or its file from the list's folder.
    pub fn read(path: &Path) -> Result<KnownFailures, Error> {
        if path.is_dir() {
            return Ok(KnownFailures::of(&State::load(path)?.findings));
        }
        let file = read_source(path)?;
        if let Some(fault) = file.fault() {
            let said = fault.render(&file, false);
            return Err(Error::Usage(said.trim_start_matches("error: ").to_owned()));
        }
        let mut known = Vec::new();
        for (number, line) in (1..).zip(file.text().lines().map(str::trim)) {
            if let Some(version) = line.strip_prefix(HEADING).filter(|it| it.parse() != Ok(VERSION))
            {
                return Err(Error::Usage(format!(
                    "{}:{number}: the list has version {version}, and this Lozenge reads {VERSION}",
                    path.display()
                )));
            }
            let line = format!("{line} ");
            let line = line.split("# ").next().unwrap_or_default().trim_end();
            if !line.is_empty() {
                known.push(Known::in_file(&path.with_file_name(line)).unwrap_or(Known::on(line)));
            }
        }
        Ok(KnownFailures(known))
    }

    pub(super) fn of(findings: &[Finding]) -> KnownFailures {
        let known = |one: &Finding| Known {
            signature: one.signature.clone(),
            uses: one.primitives.clone(),
        };
        KnownFailures(findings.iter().map(known).collect())
    }

    /// What the first entry that expects such a failure needs it to use.
    pub(super) fn expecting(
        &self,
        signature: &str,
        ingredients: &BTreeSet<String>,
    ) -> Option<&BTreeSet<String>> {
        let expects = |it: &&Known| it.signature == signature && it.uses.is_subset(ingredients);
        self.0.iter().find(expects).map(|known| &known.uses)
    }

    pub(super) fn covers(&self, finding: &Finding) -> bool {
        self.0.iter().any(|known| known.covers(finding))
    }

    /// The entries that none of `findings` matches, as lines of a list.
    pub fn unseen(&self, findings: &[Finding]) -> Vec<String> {
        let is_unseen = |known: &&Known| !findings.iter().any(|finding| known.covers(finding));
        self.0.iter().filter(is_unseen).map(Known::to_string).collect()
    }
}

impl Known {
    fn on(line: &str) -> Known {
        let (signature, uses) = line.rsplit_once(USES).unwrap_or((line, ""));
        let uses = uses.split_whitespace().map(str::to_owned).collect();
        Known { signature: signature.trim_end().to_owned(), uses }
    }

    /// From the comment at the head of a saved finding.
    fn in_file(path: &Path) -> Option<Known> {
        let (notation, source) = (Notation::of(path)?, read_source(path).ok()?);
        let start = format!("{}{FOUND}", notation.comment()?);
        let signature = source.text().lines().find_map(|line| line.strip_prefix(&start))?;
        let code = source.text().lines().filter(|line| !line.starts_with(&start[..2]));
        let uses = Specimen::new(notation, code.collect::<Vec<_>>().join("\n"), b"").ingredients();
        Some(Known { signature: signature.strip_suffix('.')?.to_owned(), uses })
    }

    fn covers(&self, finding: &Finding) -> bool {
        (self.signature == finding.signature && self.uses.is_subset(&finding.primitives))
            || Path::new(&self.signature).file_stem().is_some_and(|name| *name == *finding.name)
    }
}

impl std::fmt::Display for Known {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let uses: Vec<_> = self.uses.iter().map(String::as_str).collect();
        let marker = if uses.is_empty() { "" } else { USES };
        write!(f, "{}{marker}{}", self.signature, uses.join(" "))
    }
}

/// As a list that [`KnownFailures::read`] takes.
impl std::fmt::Display for KnownFailures {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        writeln!(f, "{HEADING}{VERSION}")?;
        self.0.iter().try_for_each(|known| writeln!(f, "{known}"))
    }
}
