//! Finds a program's modules, and checks each after those that it imports.
//!
//! The library comes first, and is checked whole. A thread keeps the result, so that a fuzzer pays
//! for it once. A program comes out the same whether or not its library was kept.

use super::scope::unsupported;
use super::{BASE, Checked, Checker, rejected};
use crate::ast::{self, Import, Name};
use crate::entities::{InstanceId, ModuleId, ValueId};
use crate::library;
use crate::sources::LIBRARY;
use lozenge_haskell_syntax::parser::{self, Dialect, Reading};
use lozenge_haskell_syntax::preprocess::{self, Plain};
use lozenge_spec::stack::grow;
use lozenge_spec::{Diagnostic, Source, Span, Verdict};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

/// Gives the file of the module with this name, if the program has one. Under CPP it is also asked
/// for [`DEFINITIONS`](crate::DEFINITIONS), and for a path after [`INCLUDE`](crate::INCLUDE).
pub type Finder<'a> = &'a mut dyn FnMut(&str) -> Option<Source>;

type ModuleNames = BTreeSet<Rc<str>>;

const MOST_LIBRARIES_KEPT: usize = 8;

thread_local! {
    /// By the built-in modules that were asked for. The one used last is first.
    static LIBRARIES: RefCell<Vec<(ModuleNames, Checker)>> = const { RefCell::new(Vec::new()) };
}

/// What an import names.
#[derive(Clone)]
enum Origin {
    BuiltIn(Rc<str>),
    /// By its position in [`Loader::files`].
    Own(usize),
}

struct Loader<'a> {
    find: Finder<'a>,
    reading: Reading,
    /// `None` while the module's imports are being loaded.
    origins: FxHashMap<Rc<str>, Option<Origin>>,
    /// Each with what its imports name, and after those.
    files: Vec<(ast::Module, Vec<Origin>)>,
    built_in: ModuleNames,
}

impl Checker {
    /// Checks a whole program, and gives the module of its first file. `Reading` says why it may
    /// take two attempts.
    pub fn program(&mut self, source: Source, find: Finder) -> Checked<ModuleId> {
        let mut files = FxHashMap::default();
        let find =
            &mut |name: &str| files.entry(name.to_owned()).or_insert_with(|| find(name)).clone();
        match self.read(source.clone(), find, Reading::AsGhc) {
            Err(error) if error.verdict() == Verdict::Rejected => {
                *self = Checker::default();
                self.read(source, find, Reading::Lenient)
            }
            outcome => outcome,
        }
    }

    fn read(&mut self, source: Source, find: Finder, reading: Reading) -> Checked<ModuleId> {
        self.recovers = true;
        let checked = self.read_modules(source, find, reading);
        self.verdict(checked)
    }

    fn read_modules(
        &mut self,
        source: Source,
        find: Finder,
        reading: Reading,
    ) -> Checked<ModuleId> {
        let (origins, files, built_in) = Default::default();
        let mut loader = Loader { find, reading, origins, files, built_in };
        let syntax = self.parse_file(source, &mut loader)?;
        self.load(syntax, &mut loader)?;
        let library = Checker::with_library(&loader.built_in)?;
        *self = Checker { sources: std::mem::take(&mut self.sources), recovers: true, ..library };
        let (values, instances) = (self.values.next_id(), self.instances.next_id());
        let (mut own, mut overruled) = (Vec::new(), Vec::new());
        for (syntax, origins) in loader.files {
            let module_of = |origin: Origin| match origin {
                Origin::BuiltIn(name) => self.built_in(&name),
                Origin::Own(position) => Ok(own[position]),
            };
            let imported: Vec<_> = origins.into_iter().map(module_of).collect::<Checked<_>>()?;
            let dialect = Dialect::new(&syntax.extensions, reading);
            if dialect.mono_local_binds && dialect.is_lenient() {
                overruled.push(overruled_pragma(&syntax.extensions));
            }
            let (heapless, first) = (syntax.heapless.clone(), self.values.next_id());
            own.push(self.module(syntax, false, dialect, &imported)?);
            for name in heapless {
                let value = self.values.since(first).find(|id| self.values[*id].name == name.text);
                self.heapless.push((name, value));
            }
        }
        if self.errors.is_empty() {
            self.strictly(|checker| checker.complete(values, instances))?;
            self.warnings.extend(overruled);
        }
        Ok(own[own.len() - 1])
    }

    /// A checker that has checked these built-in modules, and nothing else.
    pub fn with_library(modules: &ModuleNames) -> Checked<Checker> {
        LIBRARIES.with_borrow_mut(|kept| {
            let library = match kept.iter().position(|(own, _)| own == modules) {
                Some(position) => kept.remove(position).1,
                None => Checker::check_library(modules)?,
            };
            kept.truncate(MOST_LIBRARIES_KEPT - 1);
            kept.insert(0, (modules.clone(), library.clone()));
            Ok(library)
        })
    }

    fn check_library(modules: &ModuleNames) -> Checked<Checker> {
        let mut checker = Checker::default();
        checker.base()?;
        modules.iter().try_for_each(|name| checker.built_in(name).map(drop))?;
        checker.complete(ValueId(0), InstanceId(0))?;
        checker.library_nodes = checker.types.nodes.next_id().0;
        Ok(checker)
    }

    /// The built-in module of this name, which is read if it has not been.
    fn built_in(&mut self, name: &str) -> Checked<ModuleId> {
        let is_it = |id: &ModuleId| self.modules[*id].is_library && self.module_name(*id) == name;
        if let Some(id) = self.modules.since(BASE).find(is_it) {
            return Ok(id);
        }
        let text = library::text(name).expect("the library imports only itself");
        let syntax = parser::parse(text, LIBRARY, true)?;
        let imports = syntax.imports.iter().map(|import| self.built_in(&import.module.text));
        let imported: Vec<_> = imports.collect::<Checked<_>>()?;
        let dialect = Dialect::of_library(&syntax.extensions);
        self.module(syntax, true, dialect, &imported)
    }

    fn parse_file(&mut self, source: Source, loader: &mut Loader) -> Checked<ast::Module> {
        let too_large = || Diagnostic::too_large("the program's files are larger than 2 GiB");
        let Plain { source, stretches } = match preprocess::plain(source, loader.find) {
            Ok(plain) => plain,
            Err(fault) => {
                return Err(fault
                    .1
                    .moved_by(self.sources.add(fault.0, &[]).ok_or_else(too_large)?));
            }
        };
        let (text, fault) = (source.text().to_owned(), parser::encoding_fault(&source));
        let start = self.sources.add(source, &stretches).ok_or_else(too_large)?;
        match fault {
            Some(fault) => Err(fault.moved_by(start)),
            None => parser::parse_as(&text, start, loader.reading),
        }
    }

    /// Adds one of the program's own modules to `loader`, after all that it imports.
    fn load(&mut self, mut syntax: ast::Module, loader: &mut Loader) -> Checked<Origin> {
        loader.origins.extend(syntax.name.iter().map(|name| (name.text.clone(), None)));
        syntax.imports.extend(implicit_prelude(&syntax, loader.reading));
        let mut origins = Vec::new();
        self.each_of(&syntax.imports, |checker, import| {
            checker.origin(&import.module, loader).map(|origin| origins.push(origin))
        })?;
        loader.files.push((syntax, origins));
        Ok(Origin::Own(loader.files.len() - 1))
    }

    /// The program's own module wins over a built-in one, except in the imports that it leads to.
    fn origin(&mut self, name: &Name, loader: &mut Loader) -> Checked<Origin> {
        let text = &name.text;
        let is_built_in = library::is_built_in(text);
        let built_in = |loader: &mut Loader| {
            loader.built_in.insert(text.clone());
            Origin::BuiltIn(text.clone())
        };
        match loader.origins.get(text) {
            Some(Some(origin)) => return Ok(origin.clone()),
            Some(None) if is_built_in => return Ok(built_in(loader)),
            Some(None) => {
                let title = format!("the module `{text}` imports itself");
                return Err(rejected(title, name.span, "here")
                    .help("move what both modules need into a third"));
            }
            None => {}
        }
        let source = if library::is_reserved(text) { None } else { (loader.find)(text) };
        // Another program that only has the name of a built-in module need not even parse.
        let source = source.filter(|source| !is_built_in || may_declare(source, text));
        let syntax = source.map(|source| self.parse_file(source, loader)).transpose()?;
        let origin = match syntax {
            Some(syntax) if syntax.name.as_ref().is_some_and(|own| own.text == *text) => {
                grow(|| self.load(syntax, loader))?
            }
            _ if is_built_in => built_in(loader),
            Some(_) => {
                let title = format!("the file for `{text}` does not start with `module {text}`");
                return Err(rejected(title, name.span, "imported here"));
            }
            None => return Err(unknown_module(name)),
        };
        loader.origins.insert(text.clone(), Some(origin.clone()));
        Ok(origin)
    }
}

fn overruled_pragma(pragmas: &[Name]) -> Diagnostic {
    let span = pragmas[0].span.to(pragmas[pragmas.len() - 1].span);
    rejected("`MonoLocalBinds` is ignored", span, "turned on here")
        .note("the program does not check as GHC would read it")
}

fn may_declare(source: &Source, module: &str) -> bool {
    let mut words = source.text().split(|c: char| !c.is_alphanumeric() && c != '.');
    words.any(|word| word == "module") && words.any(|word| word == module)
}

fn implicit_prelude(syntax: &ast::Module, reading: Reading) -> Option<Import> {
    let is_named = syntax.imports.iter().any(|import| &*import.module.text == "Prelude");
    let is_on = Dialect::new(&syntax.extensions, reading).implicit_prelude;
    let module = Name { qualifier: None, text: "Prelude".into(), span: Span::default() };
    let import = Import { module, qualified: false, alias: None, hiding: false, items: None };
    (!is_named && is_on).then_some(import)
}

fn unknown_module(name: &Name) -> Diagnostic {
    unsupported(&name.text, name.span).unwrap_or_else(|| {
        let file = name.text.replace('.', "/");
        rejected(format!("cannot find the module `{}`", name.text), name.span, "imported here")
            .note("it is not built in; those that are come from base, array, containers and mtl")
            .help(format!(
                "put it in `{file}.hs`, in the folder of the main file or one that `-I` names"
            ))
    })
}
