//! A Haskell program of one or more modules, with its input, held in memory.

use crate::Error;
use crate::loader::files::{make_folder, write_whole};
use crate::loader::language::{module_file, with_modules};
use lozenge_haskell::Checked;
use lozenge_spec::Source;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct HaskellCase {
    /// The text of the first file.
    pub main: String,
    /// The name and the text of each other module that is the program's own.
    pub modules: Vec<(String, String)>,
    pub input: Vec<u8>,
}

impl HaskellCase {
    /// The program whose first file is `path`, with each module of its own that it imports. Their
    /// prose and their macros are gone.
    pub fn read(path: &Path, input: Vec<u8>) -> Result<HaskellCase, Error> {
        with_modules(path, |main, find| {
            let main = lozenge_haskell::plain(main, find);
            let mut case = HaskellCase { main: main.text().to_owned(), modules: Vec::new(), input };
            lozenge_haskell::check(Source::new("Main.hs", main.text()), &mut |name| {
                let file =
                    lozenge_haskell::plain(find(name).filter(|_| !name.starts_with('#'))?, find);
                case.modules.push((name.into(), file.text().into()));
                Some(Source::new(&module_file(name), file.text()))
            });
            case
        })
    }

    /// Writes the first file to `path`, its input to the `.in` file there, and its modules beside.
    pub fn write(&self, path: &Path) -> Result<(), Error> {
        write_whole(&path.with_extension("in"), &self.input)?;
        self.write_program(path)
    }

    /// As [`Self::write`], without the input.
    pub fn write_program(&self, path: &Path) -> Result<(), Error> {
        for (name, text) in &self.modules {
            let file = path.with_file_name(module_file(name));
            file.parent().into_iter().try_for_each(make_folder)?;
            write_whole(&file, text)?;
        }
        // The first file goes last, so that a case that is there is whole.
        write_whole(path, &self.main)
    }

    /// Where [`Self::write`] puts its modules.
    pub fn module_files(&self, path: &Path) -> Vec<PathBuf> {
        self.modules.iter().map(|(name, _)| path.with_file_name(module_file(name))).collect()
    }

    /// All its files as one text, each under its name if there are several.
    pub fn listing(&self) -> String {
        let module = |(name, text): &(String, String)| {
            format!("-- {}\n{}\n\n", module_file(name), text.trim_end())
        };
        let heading = if self.modules.is_empty() { "" } else { "-- Main.hs\n" };
        self.modules.iter().map(module).collect::<String>() + heading + &self.main
    }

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

/// Parses and type-checks the program whose first file is `path`.
pub fn check_file(path: &Path) -> Result<Checked, Error> {
    with_modules(path, lozenge_haskell::check)
}
