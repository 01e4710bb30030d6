//! Name resolution and type inference, which turn modules into [`Code`].
//!
//! A program's own modules are checked whole. The library's definitions all have signatures, so
//! each is checked only when the specialiser first asks for it.

mod applications;
mod bindings;
mod classes;
mod constraints;
mod coverage;
mod data;
mod definitions;
mod derive;
mod derived_text;
mod describe;
mod expressions;
mod fixity;
mod foreign;
mod instances;
mod matching;
mod mentions;
mod modules;
mod patterns;
mod records;
mod scope;
mod signatures;
mod sugar;

pub use foreign::Crossing;
pub use modules::Finder;

use super::code::{Code, CodeId, Expr, Parameter, Role, Uses, VarId, Variable};
use super::entities::*;
use super::sources::Sources;
use super::table::Table;
use super::types::{Node, TyVar, Type, Types};
use constraints::Wanted;
use lozenge_spec::wording::counted;
use lozenge_spec::{Diagnostic, Span};
use rustc_hash::FxHashMap;
use scope::{Local, Module, Stack};
use std::rc::Rc;

pub type Checked<T> = Result<T, Diagnostic>;

/// The scope of `library::BASE`.
const BASE: ModuleId = ModuleId(0);

#[derive(Default)]
pub struct Checker {
    pub sources: Sources,
    pub imports: Vec<Crossing>,
    /// Each with code that gives its function.
    pub foreign_exports: Vec<(Crossing, CodeId)>,
    pub warnings: Vec<Diagnostic>,
    pub types: Types,
    pub values: Table<ValueId, Value>,
    pub constructors: Table<ConId, Constructor>,
    pub type_constructors: Table<TyCon, TypeConstructor>,
    pub instances: Table<InstanceId, Instance>,
    pub variables: Table<VarId, Variable>,
    /// `None` while it is being checked.
    codes: Table<CodeId, Option<Rc<Code>>>,
    modules: Table<ModuleId, Module>,
    /// By class, and by the constructor at the head of the last argument if there is one.
    instance_index: FxHashMap<(TyCon, Option<TyCon>), Vec<InstanceId>>,
    /// By class, the library's instances for every `Scalar` or every `Machine`.
    blanket_instances: FxHashMap<TyCon, InstanceId>,
    context: Context,
}

/// Where checking stands within one top-level definition.
#[derive(Default)]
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

    pub fn base_type(&self, name: &str) -> TyCon {
        self.modules[BASE].exports.types[name]
    }

    pub fn base_constructor(&self, name: &str) -> ConId {
        let ValueSort::Constructor(con) = self.values[self.base_value(name)].sort else {
            unreachable!("`{name}` is a constructor")
        };
        con
    }

    pub fn constructors_of(&self, ty: TyCon) -> impl Iterator<Item = ConId> + use<'_> {
        self.type_constructors[ty].members.iter().map_while(|member| {
            match self.values[*member].sort {
                ValueSort::Constructor(con) => Some(con),
                _ => None,
            }
        })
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
        self.variables.add(Variable { name, function: None })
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
