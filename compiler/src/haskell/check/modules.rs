//! Finds a program's modules, and checks each after those that it imports.

use super::scope::{Layer, Module, Names, unsupported};
use super::{BASE, Checked, Checker, rejected};
use crate::haskell::ast::{self, Decl, Import, Name, TopDecl};
use crate::haskell::entities::{ModuleId, TyCon, TypeSort, ValueId};
use crate::haskell::sources::LIBRARY;
use crate::haskell::{library, parser};
use lozenge_spec::stack::grow;
use lozenge_spec::{Diagnostic, Source, Span};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Gives the file of the module with this name, if the program has one.
pub type Finder<'a> = &'a mut dyn FnMut(&str) -> Option<Source>;

/// Extensions that would change what a program means, or need a tool that is not here.
const REFUSED_EXTENSIONS: &[&str] = &[
    "CPP",
    "TemplateHaskell",
    "QuasiQuotes",
    "RebindableSyntax",
    "NegativeLiterals",
    "LexicalNegation",
    "OverloadedLists",
    "ApplicativeDo",
    "MonadComprehensions",
    "NPlusKPatterns",
    "DeriveAnyClass",
    "IncoherentInstances",
    "OverlappingInstances",
];

struct Loader<'a> {
    find: Finder<'a>,
    /// `None` while its imports are being loaded.
    loaded: FxHashMap<Rc<str>, Option<ModuleId>>,
}

impl Checker {
    /// Checks a whole program, and gives the module of its first file.
    pub fn program(&mut self, source: Source, find: Finder) -> Checked<ModuleId> {
        let syntax = self.parse_file(source)?;
        self.base()?;
        let mut loader = Loader { find, loaded: FxHashMap::default() };
        loader.loaded.extend(syntax.name.iter().map(|name| (name.text.clone(), None)));
        self.module(syntax, false, &mut loader)
    }

    /// Checks every definition in the library, as no program does.
    pub fn whole_library(&mut self) -> Checked<()> {
        self.base()?;
        let mut loader = Loader { find: &mut |_| None, loaded: FxHashMap::default() };
        for name in library::names() {
            let name = Name { qualifier: None, text: name.into(), span: Span::default() };
            self.load(&name, true, &mut loader)?;
        }
        self.values.since(ValueId(0)).try_for_each(|value| self.code_of(value).map(|_| ()))?;
        self.instances.since(Default::default()).try_for_each(|id| self.check_methods(id))
    }

    pub fn module_name(&self, module: ModuleId) -> &str {
        &self.modules[module].name
    }

    pub fn has_loaded(&self, name: &str) -> bool {
        self.modules.since(BASE).any(|id| &*self.modules[id].name == name)
    }

    /// The names of the values that a built-in module exports.
    pub fn library_exports(&self) -> impl Iterator<Item = (&str, &str)> {
        let public = self.modules.since(ModuleId(1)).map(|id| &self.modules[id]);
        public
            .filter(|module| !library::is_internal(&module.name))
            .flat_map(|module| module.exports.values.keys().map(|name| (&*module.name, &**name)))
    }

    fn parse_file(&mut self, source: Source) -> Checked<ast::Module> {
        let (text, fault) = (source.text().to_owned(), source.fault().cloned());
        let too_large = || Diagnostic::too_large("the program's files are larger than 2 GiB");
        let start = self.sources.add(source).ok_or_else(too_large)?;
        match fault {
            Some(fault) => Err(fault.moved_by(start)),
            None => parser::parse(&text, start, false),
        }
    }

    fn base(&mut self) -> Checked<()> {
        let mut decls = Vec::new();
        for (_, text) in library::BASE {
            decls.extend(parser::parse(text, LIBRARY, true)?.decls);
        }
        let layer =
            Layer { names: Names::default(), qualifier: "Prelude".into(), needs_qualifier: false };
        self.modules.add(Module {
            is_library: true,
            has_monomorphism_restriction: true,
            has_scoped_heads: true,
            layers: vec![layer],
            ..Module::default()
        });
        self.declare_built_in_types();
        self.within(BASE, |checker| checker.declarations(decls, None))
    }

    fn load(&mut self, name: &Name, for_library: bool, loader: &mut Loader) -> Checked<ModuleId> {
        let text = &name.text;
        let built_in = library::text(text).filter(|_| for_library || !library::is_internal(text));
        match loader.loaded.get(text) {
            Some(Some(id)) if built_in.is_some() || !self.modules[*id].is_library => {
                return Ok(*id);
            }
            Some(None) => {
                return Err(rejected(
                    format!("the module `{text}` imports itself"),
                    name.span,
                    "here",
                )
                .help("move what both modules need into a third"));
            }
            _ => {}
        }
        loader.loaded.insert(text.clone(), None);
        let syntax = match built_in {
            Some(code) => parser::parse(code, LIBRARY, true)?,
            None => {
                let source = (loader.find)(text).ok_or_else(|| unknown_module(name))?;
                self.parse_file(source)?
            }
        };
        if syntax.name.as_ref().is_none_or(|own| own.text != *text) {
            let title = format!("the file for `{text}` does not start with `module {text}`");
            return Err(rejected(title, name.span, "imported here"));
        }
        let id = grow(|| self.module(syntax, built_in.is_some(), loader))?;
        loader.loaded.insert(text.clone(), Some(id));
        Ok(id)
    }

    fn module(
        &mut self,
        syntax: ast::Module,
        is_library: bool,
        loader: &mut Loader,
    ) -> Checked<ModuleId> {
        let ast::Module { extensions, name, exports, mut imports, decls } = syntax;
        if let Some(name) = extensions.iter().find(|name| REFUSED_EXTENSIONS.contains(&&*name.text))
        {
            let title = format!("the extension `{}` is not supported", name.text);
            return Err(rejected(title, name.span, "asked for here").help("remove it"));
        }
        let has = |extension: &str| extensions.iter().any(|name| &*name.text == extension);
        let names_prelude = imports.iter().any(|import| &*import.module.text == "Prelude");
        if !is_library && !names_prelude && !has("NoImplicitPrelude") {
            let module = Name { qualifier: None, text: "Prelude".into(), span: Span::default() };
            imports.push(Import {
                module,
                qualified: false,
                alias: None,
                hiding: false,
                items: None,
            });
        }
        let name = name.map_or_else(|| "Main".into(), |name| name.text);
        let mut layers = vec![Layer {
            names: Names::default(),
            qualifier: name.clone(),
            needs_qualifier: false,
        }];
        for import in &imports {
            let from = self.load(&import.module, is_library, loader)?;
            layers.push(self.import(import, from)?);
        }
        let has_monomorphism_restriction = !has("NoMonomorphismRestriction");
        let has_scoped_heads = is_library || has("ScopedTypeVariables");
        let module = Module {
            name,
            is_library,
            allows_ambiguity: has("AllowAmbiguousTypes"),
            has_monomorphism_restriction,
            has_scoped_heads,
            layers,
            ..Module::default()
        };
        let id = self.modules.add(module);
        self.within(id, |checker| checker.declarations(decls, exports.as_deref()))?;
        Ok(id)
    }

    fn declarations(&mut self, decls: Vec<TopDecl>, exports: Option<&[ast::Item]>) -> Checked<()> {
        let (module, first_type) = (self.context.module, self.type_constructors.next_id());
        let (mut data, mut synonyms, mut classes) = (Vec::new(), Vec::new(), Vec::new());
        let (mut instances, mut defaults, mut rest) = (Vec::new(), Vec::new(), Vec::new());
        let (mut imported, mut exported) = (Vec::new(), Vec::new());
        for decl in decls {
            match decl {
                TopDecl::ForeignImport(decl) => imported.push((self.declare_import(&decl)?, decl)),
                TopDecl::ForeignExport(decl) => exported.push(decl),
                TopDecl::Data(decl) => data.push((self.declare_data(&decl)?, decl)),
                TopDecl::Synonym { name, parameters, body } => {
                    let id = self.declare_type(&name, &parameters, TypeSort::Synonym(None))?;
                    synonyms.push((id, body));
                }
                TopDecl::Class(mut class) => {
                    classes.push((self.declare_class(&mut class, &mut rest)?, class));
                }
                TopDecl::Instance(instance) => instances.push((instance, false)),
                TopDecl::Deriving(instance) => instances.push((instance, true)),
                TopDecl::Default(types) => defaults.push(types),
                TopDecl::Primitive { entity, name, ty } => {
                    self.declare_primitive(&entity, &name, ty)?
                }
                TopDecl::Decl(decl) => rest.push(decl),
            }
        }
        let definitions: Vec<Decl> = self.declare_values(rest)?;
        self.modules[module].exports = match exports {
            Some(items) => self.exports(items)?,
            None => self.modules[module].layers[0].names.clone(),
        };

        self.define_synonyms(&synonyms)?;
        self.define_data(&data)?;
        self.define_classes(&classes)?;
        self.type_constructors.since(first_type).for_each(|ty: TyCon| self.default_kind(ty));
        for types in defaults {
            let types = types.iter().map(|ty| self.value_type(ty)).collect::<Checked<_>>()?;
            self.modules[module].defaults = Some(types);
        }
        let first_instance = self.instances.next_id();
        for (instance, is_derived) in instances {
            self.declare_instance(instance, is_derived)?;
        }
        self.derive_all(&data)?;
        if self.modules[module].is_library {
            return Ok(());
        }
        imported.iter().try_for_each(|(value, decl)| self.define_import(*value, decl))?;
        self.top_level_bindings(&definitions)?;
        exported.iter().try_for_each(|decl| self.define_export(decl))?;
        for (class, _) in &classes {
            for method in self.type_constructors[*class].members.clone() {
                self.check_default(method)?;
            }
        }
        self.instances.since(first_instance).try_for_each(|id| self.check_instance(id))?;
        self.constrain_main()
    }
}

fn unknown_module(name: &Name) -> Diagnostic {
    unsupported(&name.text, name.span).unwrap_or_else(|| {
        let file = name.text.replace('.', "/");
        rejected(format!("cannot find the module `{}`", name.text), name.span, "imported here")
            .note(format!("built in: {}", library::names().collect::<Vec<_>>().join(", ")))
            .help(format!("put it in `{file}.hs`, in the folder of the main file"))
    })
}
