//! The two source languages, and a program in either as checked core.

use crate::{Error, read_source};
use lozenge_compiler::haskell::{self, Core, Elaborated, Finder, Refusal, Sources};
use lozenge_spec::{Diagnostic, Source};
use rustc_hash::FxHashSet;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    Core,
    Haskell,
}

pub struct Loaded {
    pub result: Result<Core, Refusal>,
    pub warnings: Vec<Diagnostic>,
    files: Files,
}

enum Files {
    Core(Source),
    Haskell(Sources),
}

#[doc(hidden)]
pub fn module_file(module: &str) -> String {
    format!("{}.hs", module.replace('.', "/"))
}

/// Whether the name is that of the IR as JSON, which is no source language.
pub fn is_ir_file(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"))
}

impl Language {
    pub const ALL: [Language; 2] = [Language::Core, Language::Haskell];

    pub fn extension(self) -> &'static str {
        match self {
            Language::Core => "core",
            Language::Haskell => "hs",
        }
    }

    pub fn of(path: &Path) -> Option<Language> {
        let extension = path.extension()?;
        Language::ALL
            .into_iter()
            .find(|language| extension.eq_ignore_ascii_case(language.extension()))
    }

    /// `find` gives the files of the modules that a Haskell program imports.
    pub fn load(self, source: Source, find: Finder) -> Loaded {
        if self == Language::Haskell {
            let Elaborated { result, warnings, sources } = haskell::elaborate(source, find);
            return Loaded { result, warnings, files: Files::Haskell(sources) };
        }
        let checked = |syntax| lozenge_spec::check(&syntax).map(|program| Core { syntax, program });
        let result = lozenge_spec::parse(&source).and_then(checked).map_err(Refusal::Program);
        Loaded { result, warnings: Vec::new(), files: Files::Core(source) }
    }
}

/// The module `A.B` is `A/B.hs`, in the folder of `path`, or one above it, or the current one. Only
/// a file in the folder of `path` takes the place of a built-in module.
fn find_module(path: &Path, module: &str) -> Option<PathBuf> {
    let file = module_file(module);
    // A module that is checked by itself may be in a folder below the program's own.
    let folders = path.ancestors().skip(1).take(1 + module.matches('.').count());
    folders
        .chain([Path::new("")])
        .take(if lozenge_haskell::is_built_in(module) { 1 } else { usize::MAX })
        .map(|folder| folder.join(&file))
        .find(|place| place.exists())
}

/// Gives `load` the file at `path`, and a way to find the modules that it imports.
pub(crate) fn with_modules<T>(
    path: &Path,
    load: impl FnOnce(Source, Finder) -> T,
) -> Result<T, Error> {
    let mut unreadable = None;
    let loaded = load(read_source(path)?, &mut |module| {
        read_source(&find_module(path, module)?).map_err(|error| unreadable = Some(error)).ok()
    });
    unreadable.map_or(Ok(loaded), Err)
}

/// The files of the modules that the Haskell program in `path` imports, as far as it can be read.
pub(crate) fn module_paths(path: &Path) -> Vec<PathBuf> {
    let imports_of = |file: &Path| {
        let tree = read_source(file).ok().and_then(|text| lozenge_haskell::syntax_tree(&text).ok());
        tree.into_iter().flat_map(|tree| tree.imports).map(|import| import.module.text)
    };
    let mut waiting: Vec<_> = imports_of(path).chain(["Prelude".into()]).collect();
    let (mut seen, mut paths) = (FxHashSet::default(), Vec::new());
    while let Some(module) = waiting.pop() {
        if seen.insert(module.clone())
            && let Some(file) = find_module(path, &module)
        {
            waiting.extend(imports_of(&file));
            paths.push(file);
        }
    }
    paths
}

impl Loaded {
    /// The module `A.B` is `A/B.hs`, in the folder of `path`, or one above it, or the current one.
    pub fn from_file(path: &Path) -> Result<Loaded, Error> {
        let language = Language::of(path).ok_or_else(|| {
            let name = path.display();
            Error::Usage(format!(
                "cannot tell the language of {name}: its name must end in .core or .hs"
            ))
        })?;
        with_modules(path, |source, find| language.load(source, find))
    }

    pub fn render(&self, diagnostic: &Diagnostic, is_warning: bool, colour: bool) -> String {
        match &self.files {
            Files::Core(source) => {
                diagnostic.render_among(|span| Some((source, span)), is_warning, colour)
            }
            Files::Haskell(sources) => sources.render(diagnostic, is_warning, colour),
        }
    }

    /// The program, or its error as plain text.
    pub fn into_core(self) -> Result<Core, String> {
        let rendered = self
            .result
            .as_ref()
            .err()
            .map(|refusal| self.render(refusal.diagnostic(), false, false));
        self.result.map_err(|_| rendered.unwrap_or_default())
    }
}
