//! From the `code` calculus to [terms](crate::term): one function for each piece of code at each
//! list of ground types. Lambdas, thunks and local functions take what they capture first.
//!
//! A function is translated when it is first asked for. The library's consumers of lists call one
//! another at ever larger types, and only the optimiser knows which of those it needs.

mod bindings;
mod body;
mod captures;
mod expressions;
mod growth;
mod indexes;
mod literals;
mod matches;
mod primitives;
mod truths;

pub use growth::Growth;

use crate::term::*;
use body::Body;
use captures::Captures;
use lozenge_haskell::Program;
use lozenge_haskell::code::{self, Code, CodeId, Expr, Form, Role, VarId};
use lozenge_haskell::entities::{ConId, Primitive, ValueId};
use lozenge_haskell::sources::is_users;
use lozenge_haskell::types::STAR;
use lozenge_spec::table::Table;
use lozenge_spec::{Constants, Diagnostic, Span};
use lozenge_specialiser::call_graph::CallGraph;
use lozenge_specialiser::types::{Env, Ground, Sort, Types};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// What a function is the translation of.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Origin {
    Code(CodeId, Env),
    /// A polymorphic argument. It takes the types as one more parameter.
    Polymorphic(CodeId, Env),
    /// With a list of types.
    Primitive(Primitive, Ground),
    /// With the hidden types.
    Member(FamilyId, Ground),
    /// `pull`, for the producer and the element in this list of types.
    Pull(Ground),
    /// It evaluates this top-level value.
    Getter(FunctionId),
    /// An operand that is not a variable, by its position among [`Translator::expressions`].
    Operand(usize, Env),
    /// A variable of a recursive pattern binding. It takes the result of the match.
    Selector(CodeId, Env),
    /// The item at an index of one of [`Translator::tables`].
    LookUp(usize),
    /// The index of this top-level list, which has elements of this type.
    Index(FunctionId, Ground),
    Trap(Rc<str>),
    Main,
    Export(usize),
    /// It calls this function on all the arguments that its type names.
    Saturated(CodeId),
}

/// The source of a [`Family`].
#[derive(Clone)]
struct Deferred<'a> {
    within: Within,
    captured: Rc<[VarId]>,
    body: DeferredBody<'a>,
}

#[derive(Clone, Copy)]
enum DeferredBody<'a> {
    Arm(&'a code::Arm),
    /// An arm for a producer, with the subject of its match.
    Fused(&'a code::Arm, VarId),
    Default(&'a Expr),
    Polymorphic(CodeId),
}

/// The code that an expression is part of.
#[derive(Clone, Copy)]
struct Within {
    code: CodeId,
    env: Env,
}

pub struct Translator<'a> {
    pub module: Module,
    pub types: &'a Types<'a>,
    program: &'a Program,
    calls: &'a CallGraph<'a>,
    captures: Captures<'a>,
    ids: FxHashMap<Origin, FunctionId>,
    origins: FxHashMap<FunctionId, Origin>,
    families: Table<FamilyId, Deferred<'a>>,
    expressions: Vec<(&'a Expr, CodeId)>,
    tables: Vec<Constants>,
    text_starts: FxHashMap<Rc<[u32]>, usize>,
    pub growth: Growth,
    /// The library's variables that are written as lists. A bang on one finds no cell.
    lists: FxHashSet<VarId>,
    heapless: FxHashMap<CodeId, ValueId>,
    /// The last place in the program's own files that was translated.
    site: Span,
    /// Whether the optimiser is sure to see what is translated.
    pub is_optimised: bool,
}

type Translated<T> = Result<T, Diagnostic>;

impl<'a> Translator<'a> {
    pub fn new(types: &'a Types<'a>, calls: &'a CallGraph<'a>, growth: Growth) -> Translator<'a> {
        let (module, ids, origins, families, expressions, tables) = Default::default();
        let (text_starts, lists, heapless, site) = Default::default();
        let (program, captures) = (types.program, Captures::new(types, calls));
        let mut translator = Translator {
            module,
            types,
            program,
            calls,
            captures,
            ids,
            origins,
            families,
            expressions,
            tables,
            text_starts,
            growth,
            lists,
            heapless,
            site,
            is_optimised: false,
        };
        translator.module.unit = translator.base_con("()");
        translator
    }

    pub fn roots(&mut self) -> Translated<Roots> {
        let (program, mut checked) = (self.program, Vec::new());
        for (name, value) in &program.heapless {
            let Some((value, code)) =
                value.and_then(|value| Some((value, program.values[value].code?)))
            else {
                return Err(Diagnostic::rejected(format!(
                    "this module does not define `{}`",
                    name.text
                ))
                .label(name.span, "`HEAPLESS` names it here")
                .help("name a function or an action at the top level"));
            };
            self.heapless.insert(code, value);
            // One that is polymorphic is checked at the types that it is used at.
            if program.code(code).type_parameters.is_empty() {
                checked.push(self.id(Origin::Saturated(code)));
            }
        }
        let exports = program.foreign_exports.iter().enumerate();
        let exports = exports.map(|(i, (export, _))| (export.clone(), self.id(Origin::Export(i))));
        Ok(Roots {
            exports: exports.collect(),
            main: program.entry.map(|_| self.id(Origin::Main)),
            checked,
        })
    }

    /// Whether some size in the program must be worked out at compile time.
    pub fn needs_sizes(&self) -> bool {
        self.program.has_module("Internal.Storable")
    }

    /// How many bytes the program's own files have.
    pub fn source_bytes(&self) -> usize {
        self.program.sources.bytes()
    }

    /// The function, which is translated now if it has not been.
    pub fn function(&mut self, id: FunctionId) -> Translated<Rc<Function>> {
        if self.module.functions[id].is_none() {
            self.check_count(id)?;
            let function = Body::new(self).function(id)?;
            self.module.functions[id] = Some(Rc::new(function));
        }
        Ok(self.module.function(id).clone())
    }

    /// The function for a family at these hidden types.
    pub fn member(&mut self, family: FamilyId, hidden: Ground) -> FunctionId {
        self.id(Origin::Member(family, hidden))
    }

    /// The traits of a function that gives `result`.
    pub fn giving(&self, traits: Traits, result: Option<Ground>) -> Traits {
        let is_structure =
            |ty| matches!(self.types.sort(ty), Sort::Stream | Sort::Function | Sort::Action);
        let is_action = result.is_none_or(|ty| self.types.holds_world(ty));
        Traits { result, gives_structure: result.is_none_or(is_structure), is_action, ..traits }
    }

    fn id(&mut self, origin: Origin) -> FunctionId {
        *self.ids.entry(origin).or_insert_with_key(|origin| {
            let id = self.module.functions.add(None);
            self.origins.insert(id, origin.clone());
            id
        })
    }

    fn code(&self, id: CodeId) -> &'a Code {
        self.program.code(id)
    }

    fn list_of(&self, types: &[Ground]) -> Ground {
        self.types.applied(STAR, types)
    }

    fn con(&mut self, con: ConId, hidden: Ground) -> Con {
        let info = &self.program.constructors[con];
        let (name, arity, is_recursive) =
            (info.name.clone(), info.fields.len(), self.types.is_recursive_data(con));
        self.module.intern(Constructor {
            label: Label::Data(con),
            hidden,
            name,
            arity,
            is_recursive,
        })
    }

    pub fn base_con(&mut self, name: &str) -> Con {
        self.con(self.program.base_constructor(name), Ground::default())
    }

    /// A constructor that is in no program's text.
    fn made_up(&mut self, label: Label, hidden: Ground, arity: usize) -> Con {
        self.module.intern(Constructor {
            label,
            hidden,
            name: "At".into(),
            arity,
            is_recursive: false,
        })
    }

    fn traits(&self, code: &Code, env: Env) -> Traits {
        let name = code
            .name
            .clone()
            .unwrap_or_else(|| if code.parameters.is_empty() { "thunk" } else { "lambda" }.into());
        let is_ours = !is_users(code.span);
        let traits = Traits {
            is_total: is_ours && primitives::TOTAL.contains(&&*name),
            is_opaque: is_ours && primitives::is_opaque(&name),
            name,
            span: if is_ours { Span::default() } else { code.span },
            heapless: self.heapless.get(&code.id).copied(),
            is_variable: code.role == Role::Named
                && matches!(*code.body.form, Form::Let(..) | Form::Apply(..))
                && self.calls.is_global(code),
            ..Traits::default()
        };
        self.giving(traits, self.types.result_type(code, env, code.parameters.len()))
    }
}
