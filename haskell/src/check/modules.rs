//! Checks one module, once those that it imports are checked.

use super::scope::{Layer, Module, Names};
use super::{BASE, Checked, Checker};
use crate::ast::{self, Decl, TopDecl};
use crate::entities::{ModuleId, TyCon, TypeSort};
use crate::library;
use crate::sources::LIBRARY;
use lozenge_haskell_syntax::parser::{self, Dialect};

impl Checker {
    pub fn module_name(&self, module: ModuleId) -> &str {
        &self.modules[module].name
    }

    /// Each built-in module's name with each that it exports, and whether that is a type or a class.
    pub fn library_exports(&self) -> impl Iterator<Item = (&str, &str, bool)> {
        let public = self.modules.since(ModuleId(1)).map(|id| &self.modules[id]);
        public.filter(|module| !library::is_internal(&module.name)).flat_map(
            |Module { name: module, exports, .. }| {
                let values = exports.values.keys().map(|name| (&**module, &**name, false));
                values.chain(exports.types.keys().map(|name| (&**module, &**name, true)))
            },
        )
    }

    pub(super) fn base(&mut self) -> Checked<()> {
        let mut decls = Vec::new();
        for (_, text) in library::BASE {
            decls.extend(parser::parse(text, LIBRARY, true)?.decls);
        }
        let layer =
            Layer { names: Names::default(), qualifier: "Prelude".into(), needs_qualifier: false };
        self.modules.add(Module {
            is_library: true,
            dialect: Dialect::of_library(&[]),
            layers: vec![layer],
            ..Module::default()
        });
        self.declare_built_in_types();
        self.within(BASE, |checker| checker.declarations(decls, None))
    }

    /// `imported` has the module that each of its imports names.
    pub(super) fn module(
        &mut self,
        syntax: ast::Module,
        is_library: bool,
        dialect: Dialect,
        imported: &[ModuleId],
    ) -> Checked<ModuleId> {
        let ast::Module { extensions, name, exports, imports, decls, heapless: _ } = syntax;
        if !is_library {
            self.warnings.extend(parser::review(&extensions)?);
        }
        let name = name.map_or_else(|| "Main".into(), |name| name.text);
        let mut layers = vec![Layer {
            names: Names::default(),
            qualifier: name.clone(),
            needs_qualifier: false,
        }];
        self.each_of(imports.iter().zip(imported), |checker, (import, from)| {
            checker.import(import, *from).map(|layer| layers.push(layer))
        })?;
        let module = Module { name, is_library, dialect, layers, ..Module::default() };
        let id = self.modules.add(module);
        self.within(id, |checker| checker.declarations(decls, exports.as_deref()))?;
        Ok(id)
    }

    fn declarations(&mut self, decls: Vec<TopDecl>, exports: Option<&[ast::Item]>) -> Checked<()> {
        let (module, first_type) = (self.context.module, self.type_constructors.next_id());
        let (mut data, mut synonyms, mut classes) = (Vec::new(), Vec::new(), Vec::new());
        let (mut instances, mut defaults, mut rest) = (Vec::new(), Vec::new(), Vec::new());
        let (mut imported, mut exported) = (Vec::new(), Vec::new());
        let (mut patterns, mut pattern_signatures) = (Vec::new(), Vec::new());
        for decl in decls {
            match decl {
                TopDecl::PatternSynonym(synonym) => patterns.push(synonym),
                TopDecl::PatternSignature(names, ty) => {
                    pattern_signatures.extend(names.into_iter().map(|name| (name, ty.clone())))
                }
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
        let patterns = super::synonyms::expand(patterns, &pattern_signatures, &mut rest)?;
        let definitions: Vec<Decl> = self.declare_values(rest)?;
        self.declare_synonyms(patterns);
        self.bundle_synonyms(exports.unwrap_or_default());
        self.modules[module].exports = match exports {
            Some(items) => self.exports(items)?,
            None => self.modules[module].layers[0].names.clone(),
        };

        self.define_synonyms(&synonyms)?;
        self.define_data(&data)?;
        self.define_classes(&classes)?;
        self.type_constructors.since(first_type).for_each(|ty: TyCon| self.default_kind(ty));
        for types in defaults {
            let types = types.iter().map(|ty| self.default_type(ty)).collect::<Checked<_>>()?;
            self.modules[module].defaults = Some(types);
        }
        let first_instance = self.instances.next_id();
        self.each_of(instances, |checker, (instance, is_derived)| {
            checker.declare_instance(instance, is_derived)
        })?;
        self.strictly(|checker| checker.derive_all(&data))?;
        if self.modules[module].is_library {
            return Ok(());
        }
        self.each_of(&imported, |checker, (value, decl)| checker.define_import(*value, decl))?;
        self.top_level_bindings(&definitions)?;
        for decl in &exported {
            self.recovering(|checker| checker.define_export(decl))?;
        }
        for (class, _) in &classes {
            for method in self.type_constructors[*class].members.clone() {
                self.recovering(|checker| checker.check_default(method))?;
            }
        }
        for id in self.instances.since(first_instance) {
            self.recovering(|checker| checker.check_instance(id))?;
        }
        self.constrain_main()
    }
}
