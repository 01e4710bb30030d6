//! Name resolution and type inference, which turn modules into [`Code`].
//!
//! The library's definitions all have signatures, so they are checked in any order.

mod applications;
mod bindings;
mod classes;
mod closed;
mod coercible;
mod constraints;
mod coverage;
mod data;
mod default_signatures;
mod defaulting;
mod definitions;
mod derive;
mod derived_text;
mod describe;
mod expressions;
mod fixity;
mod foreign;
mod generalise;
mod instances;
mod knots;
mod loading;
mod matching;
mod mentions;
mod modules;
mod pattern_bindings;
mod patterns;
mod records;
mod recovery;
mod scope;
mod signatures;
mod sugar;
mod synonyms;

pub use loading::Finder;

use crate::code::{Code, CodeId, Expr, Parameter, Role, Uses, VarId, Variable};
use crate::entities::*;
use crate::program::{InstanceIndex, Program};
use crate::sources::Sources;
use crate::types::{Node, TyVar, Type, Types};
use constraints::Wanted;
use lozenge_haskell_syntax::parser::Dialect;
use lozenge_spec::table::Table;
use lozenge_spec::wording::counted;
use lozenge_spec::{Diagnostic, Span};
use rustc_hash::FxHashMap;
use scope::{Local, Module, Stack};
use std::rc::Rc;

pub type Checked<T> = Result<T, Diagnostic>;

/// The scope of `library::BASE`.
const BASE: ModuleId = ModuleId(0);

#[derive(Clone, Default)]
pub struct Checker {
    pub sources: Sources,
    pub imports: Vec<Crossing>,
    /// Each with code that gives its function.
    pub foreign_exports: Vec<(Crossing, CodeId)>,
    pub heapless: Vec<(crate::ast::Name, Option<ValueId>)>,
    pub warnings: Vec<Diagnostic>,
    /// Those that checking has gone on after, and whether it does so here.
    errors: Vec<Diagnostic>,
    recovers: bool,
    pub types: Types,
    pub values: Table<ValueId, Value>,
    pub constructors: Table<ConId, Constructor>,
    pub type_constructors: Table<TyCon, TypeConstructor>,
    pub instances: Table<InstanceId, Instance>,
    pub variables: Table<VarId, Variable>,
    /// `None` while it is being checked.
    codes: Table<CodeId, Option<Rc<Code>>>,
    modules: Table<ModuleId, Module>,
    instance_index: InstanceIndex,
    /// By class, the library's instances for every `Scalar`, `Machine` or `Ieee`.
    blanket_instances: FxHashMap<TyCon, Vec<InstanceId>>,
    /// By the value that builds each.
    synonyms: FxHashMap<ValueId, Rc<synonyms::Synonym>>,
    /// The synonyms, and their fields, that an export list has made a part of a type.
    bundled: FxHashMap<TyCon, Vec<ValueId>>,
    /// What a method's default signature adds to its context.
    default_contexts: FxHashMap<ValueId, Vec<Type>>,
    /// How many parts of types the library took. They do not count against the program.
    library_nodes: u32,
    context: Context,
}

/// Where checking stands within one top-level definition.
#[derive(Clone, Default)]
struct Context {
    module: ModuleId,
    level: u32,
    locals: Stack<Local>,
    /// Each with its kind.
    type_variables: Stack<(Type, Type)>,
    /// The rigid variables of the scopes that are open.
    binds_types: Vec<TyVar>,
    givens: Vec<Type>,
    wanted: Vec<Wanted>,
    derived_for: Option<TyCon>,
}

impl Checker {
    pub fn code(&self, id: CodeId) -> &Rc<Code> {
        self.codes[id].as_ref().expect("code is finished before it is used")
    }

    pub fn base_value(&self, name: &str) -> ValueId {
        self.modules[BASE].exports.values[name]
    }

    /// `None` also if the program does not import the module.
    fn library_value(&self, module: &str, name: &str) -> Option<ValueId> {
        let found = self.modules.iter().find(|own| own.is_library && *own.name == *module)?;
        found.layers[0].names.values.get(name).copied()
    }

    pub fn base_type(&self, name: &str) -> TyCon {
        self.modules[BASE].exports.types[name]
    }

    pub fn base_constructor(&self, name: &str) -> ConId {
        let value = &self.values[self.base_value(name)];
        value.constructor().unwrap_or_else(|| unreachable!("`{name}` is a constructor"))
    }

    pub fn constructors_of(&self, ty: TyCon) -> impl Iterator<Item = ConId> + use<'_> {
        let members = self.type_constructors[ty].members.iter();
        members.map_while(|member| self.values[*member].constructor())
    }

    /// `main` is the module of the program's first file.
    pub fn into_program(mut self, main: ModuleId) -> Program {
        let facilities =
            Facility::ALL.into_iter().filter(|own| self.mentions_any(own.names())).collect();
        let base = std::mem::take(&mut self.modules[BASE].exports);
        Program {
            facilities,
            sources: self.sources,
            name: self.modules[main].name.clone(),
            entry: self.modules[main].entry,
            imports: self.imports,
            foreign_exports: self.foreign_exports,
            heapless: self.heapless,
            types: self.types,
            values: self.values,
            constructors: self.constructors,
            type_constructors: self.type_constructors,
            instances: self.instances,
            variables: self.variables,
            module_names: self.modules.iter().map(|module| module.name.clone()).collect(),
            codes: self.codes,
            instance_index: self.instance_index,
            base_values: base.values,
            base_types: base.types,
        }
    }

    /// Whether the program's own code mentions a value of the library with one of these names.
    fn mentions_any(&self, names: &[&str]) -> bool {
        let codes = self.codes.iter().flatten().filter(|code| crate::sources::is_users(code.span));
        codes.flat_map(|code| &code.uses.calls).any(|callee| {
            matches!(*callee, crate::code::Callee::Global(value)
                if self.modules[self.values[value].module].is_library && names.contains(&&*self.values[value].name))
        })
    }

    fn dialect(&self) -> &Dialect {
        &self.modules[self.context.module].dialect
    }

    fn named_type(&mut self, name: &str, arguments: &[Type]) -> Type {
        self.types.applied(self.base_type(name), arguments)
    }

    fn unknown(&mut self) -> Type {
        self.types.nodes.add(Node::Unknown(self.context.level))
    }

    fn unknowns(&mut self, count: usize) -> Vec<Type> {
        (0..count).map(|_| self.unknown()).collect()
    }

    fn variable(&mut self, name: Option<Rc<str>>) -> VarId {
        self.variables.add(Variable { name, span: Span::default(), function: None })
    }

    /// Code with no name and no type parameters, which is not yet in the table.
    fn draft(&self, role: Role, parameters: Vec<Parameter>, body: Expr, ty: Type) -> Code {
        let uses = Uses::of(&parameters, &body, &|id| self.code(id));
        let (id, span, level) = (CodeId::default(), body.span, self.context.level + 1);
        let type_parameters = Vec::new();
        Code { id, role, name: None, span, parameters, body, ty, type_parameters, level, uses }
    }

    fn finish(&mut self, code: Code) -> Rc<Code> {
        let code = Rc::new(Code { id: self.codes.next_id(), ..code });
        self.codes.add(Some(code.clone()));
        code
    }

    fn thunk(&mut self, role: Role, body: Expr, ty: Type) -> Rc<Code> {
        self.finish(self.draft(role, Vec::new(), body, ty))
    }

    /// Runs `check`, and then takes the names that it bound out of scope.
    fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        let marks = (self.context.locals.len(), self.context.type_variables.len());
        let checked = check(self);
        self.context.locals.truncate(marks.0);
        self.context.type_variables.truncate(marks.1);
        checked
    }

    /// Runs `check` at the top level of `module`, whatever is being checked now.
    fn within<T>(
        &mut self,
        module: ModuleId,
        check: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Checked<T> {
        let outer = std::mem::replace(&mut self.context, Context { module, ..Context::default() });
        let checked = check(self).and_then(|result| self.solve_all().map(|()| result));
        self.context = outer;
        checked
    }
}

fn rejected(title: impl Into<String>, span: Span, label: impl Into<String>) -> Diagnostic {
    Diagnostic::rejected(title).label(span, label)
}
