//! The two source languages, and a program in either as checked core.

use crate::{Error, Files, read_source};
use lozenge_compiler::haskell::{self, Core, Elaborated, Finder, Refusal, Settings};
use lozenge_haskell::INCLUDE;
use lozenge_spec::{Diagnostic, Source};
use rustc_hash::FxHashSet;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

static MACROS: OnceLock<Vec<String>> = OnceLock::new();

/// Defines `NAME` or `NAME=VALUE` for CPP, in each file that is loaded from now on. Only the first
/// call counts.
pub fn define_macros(macros: Vec<String>) {
    _ = MACROS.set(macros);
}

static SEARCHED: OnceLock<Vec<PathBuf>> = OnceLock::new();

/// Also looks for modules in these folders, for each file that is loaded from now on. Only the first
/// call counts.
pub fn search_folders(folders: Vec<PathBuf>) {
    _ = SEARCHED.set(folders);
}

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

#[doc(hidden)]
pub fn module_file(module: &str) -> String {
    match module.strip_prefix(INCLUDE) {
        Some(path) => path.to_owned(),
        None => format!("{}.hs", module.replace('.', "/")),
    }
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
        if extension.eq_ignore_ascii_case("lhs") {
            return Some(Language::Haskell);
        }
        Language::ALL
            .into_iter()
            .find(|language| extension.eq_ignore_ascii_case(language.extension()))
    }

    /// `find` gives the files of the modules that a Haskell program imports.
    pub fn load(self, source: Source, find: Finder) -> Loaded {
        if self == Language::Haskell {
            return Loaded::of_haskell(haskell::elaborate(source, find));
        }
        let checked = |syntax| lozenge_spec::check(&syntax).map(|program| Core { syntax, program });
        let result = lozenge_spec::parse(&source).and_then(checked).map_err(Refusal::Program);
        Loaded { result, warnings: Vec::new(), files: Files::of_core(source) }
    }
}

/// The module `A.B` is `A/B.hs` or `A/B.lhs`, in the folder of `path`, or one above it, or the current
/// one, or one that is searched. It also finds a file that CPP includes.
fn find_module(path: &Path, module: &str) -> Option<PathBuf> {
    if let Some(included) = module.strip_prefix(INCLUDE) {
        return Some(PathBuf::from(included)).filter(|place| place.is_file());
    }
    let file = module_file(module);
    // A module that is checked by itself may be in a folder below the program's own.
    let folders = path.ancestors().skip(1).take(1 + module.matches('.').count());
    let searched = SEARCHED.get().into_iter().flatten().map(PathBuf::as_path);
    let folders = folders.chain([Path::new("")]).chain(searched);
    let places = folders.take(if lozenge_haskell::shadows_only_from_beside(module) {
        1
    } else {
        usize::MAX
    });
    let places = places.map(|folder| folder.join(&file));
    places
        .clone()
        .chain(places.map(|place| place.with_extension("lhs")))
        .find(|place| place.exists())
}

fn macro_definitions() -> Source {
    let line = |option: &String| format!("#define {}\n", lozenge_haskell::macro_definition(option));
    Source::new("-D", &MACROS.get().into_iter().flatten().map(line).collect::<String>())
}

/// Gives `load` the file at `path`, and a way to find the modules that it imports.
pub(crate) fn with_modules<T>(
    path: &Path,
    load: impl FnOnce(Source, Finder) -> T,
) -> Result<T, Error> {
    let mut unreadable = None;
    let loaded = load(read_source(path)?, &mut |module| {
        if module == lozenge_haskell::DEFINITIONS {
            return Some(macro_definitions());
        }
        read_source(&find_module(path, module)?).map_err(|error| unreadable = Some(error)).ok()
    });
    unreadable.map_or(Ok(loaded), Err)
}

/// The files that the Haskell program in `path` imports or includes, as far as it can be read.
pub(crate) fn module_paths(path: &Path) -> Vec<PathBuf> {
    let (mut waiting, mut seen, mut paths) =
        (vec![path.to_owned()], FxHashSet::default(), Vec::new());
    while let Some(file) = waiting.pop() {
        let plain = with_modules(&file, |source, find| {
            lozenge_haskell::plain(source, &mut |wanted| {
                find(wanted).inspect(|own| paths.push(own.name().into()))
            })
        });
        let tree = plain.ok().and_then(|text| lozenge_haskell::syntax_tree(&text).ok());
        let imports =
            tree.into_iter().flat_map(|tree| tree.imports).map(|import| import.module.text);
        let new = imports.chain(["Prelude".into()]).filter(|module| seen.insert(module.clone()));
        let files: Vec<_> = new.filter_map(|module| find_module(path, &module)).collect();
        paths.extend(files.iter().cloned());
        waiting.extend(files);
    }
    paths
}

impl Loaded {
    fn of_haskell(Elaborated { result, warnings, sources }: Elaborated) -> Loaded {
        Loaded { result, warnings, files: Files::Haskell(sources) }
    }

    /// As [`Self::from_file`], but Haskell is compiled for an arena.
    pub fn from_file_with_arena(path: &Path) -> Result<Loaded, Error> {
        let mut settings = Settings::default();
        settings.has_arena = true;
        Loaded::from_file_as(path, &settings)
    }

    /// As [`Self::from_file`], with these settings if it is Haskell.
    pub fn from_file_as(path: &Path, settings: &Settings) -> Result<Loaded, Error> {
        if Language::of(path) != Some(Language::Haskell) {
            return Loaded::from_file(path);
        }
        with_modules(path, |main, find| haskell::elaborate_as(main, find, settings))
            .map(Loaded::of_haskell)
    }

    /// The module `A.B` is `A/B.hs`, in the folder of `path`, or one above it, or the current one.
    pub fn from_file(path: &Path) -> Result<Loaded, Error> {
        let language = Language::of(path).ok_or_else(|| {
            let name = path.display();
            Error::Usage(format!(
                "cannot tell the language of {name}: its name must end in .core, .hs or .lhs"
            ))
        })?;
        with_modules(path, |source, find| language.load(source, find))
    }

    pub fn render(&self, diagnostic: &Diagnostic, is_warning: bool, colour: bool) -> String {
        self.files.render(diagnostic, is_warning, colour)
    }

    pub fn files(&self) -> &Files {
        &self.files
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
