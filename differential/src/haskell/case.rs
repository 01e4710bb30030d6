//! A Haskell program of one or more modules, with its input, held in memory.

use crate::Error;
use crate::language::{module_file, with_modules};
use crate::surface::HaskellProgram;
use lozenge_haskell::Checked;
use lozenge_spec::Source;
use std::path::Path;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct HaskellCase {
    /// The text of the first file.
    pub main: String,
    /// The name and the text of each other module that is the program's own.
    pub modules: Vec<(String, String)>,
    pub input: Vec<u8>,
}

impl HaskellCase {
    /// Parses and type-checks it.
    pub fn check(&self) -> Checked {
        lozenge_haskell::check(Source::new("Main.hs", &self.main), &mut |wanted| {
            let (name, text) = self.modules.iter().find(|(name, _)| name == wanted)?;
            Some(Source::new(&module_file(name), text))
        })
    }

    /// In all its modules, not counting blank ones.
    pub fn lines(&self) -> usize {
        let texts = self.modules.iter().map(|(_, text)| text).chain([&self.main]);
        texts.flat_map(|text| text.lines()).filter(|line| !line.trim().is_empty()).count()
    }
}

impl From<HaskellProgram> for HaskellCase {
    fn from(HaskellProgram { text, input }: HaskellProgram) -> HaskellCase {
        HaskellCase { main: text, modules: Vec::new(), input }
    }
}

/// Parses and type-checks the program whose first file is `path`.
pub fn check_file(path: &Path) -> Result<Checked, Error> {
    with_modules(path, lozenge_haskell::check)
}
