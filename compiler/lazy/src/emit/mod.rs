//! The program as core. Closures and thunks become data, and each call of one becomes a `case`
//! (Reynolds, "Definitional interpreters for higher-order programming languages", 1972).
//!
//! Only the core functions that lead to input or output take the `World`. Which those are is known
//! once all have been written, so they are written twice.

mod dispatchers;
mod primitives;
mod steps;
mod types;

use crate::flow::{ClassId, Flow, Layout, Slot};
use crate::stores::Ledger;
use crate::term::*;
use lozenge_spec::syntax::{Decl, Expr, Form, Mult, Name, RecBinding, Type, TypeForm};
use lozenge_spec::{Base, Constant, Constants, Diagnostic, Foreign, Int, IntType, Span};
use lozenge_specialiser::emit::syntax::{base, tuple, var};
use lozenge_specialiser::emit::{export_of, tables::table_function};
use rustc_hash::{FxHashMap, FxHashSet};
use types::CoreTypes;

/// A function of the core.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unit {
    Function(FunctionId),
    /// It calls this function the first time, and keeps the result.
    Global(FunctionId),
    /// It runs a thunk of this class.
    Force(ClassId),
    /// It gives this many arguments to a closure of this class.
    Apply(ClassId, usize),
    /// `main` or an export, by its position among the roots.
    Root(usize),
}

/// An expression. If it *acts*, it gives the `World` and then its value.
struct Core {
    expr: Expr,
    acts: bool,
}

impl Core {
    fn at(mut self, site: Span) -> Core {
        self.expr.span = site;
        self
    }
}

struct Emitter<'m> {
    module: &'m Module,
    flow: &'m Flow,
    acting: &'m FxHashSet<Unit>,
    types: CoreTypes<'m>,
    ledger: Ledger,
    names: FxHashMap<Unit, String>,
    waiting: Vec<(Unit, Span)>,
    tables: Vec<Constants>,
    has_text: bool,
    statics: std::collections::BTreeSet<ClassId>,

    /// The function that is being written, and the block in it.
    unit: Unit,
    function: FunctionId,
    /// The nearest place in the user's files that leads here, and the step's own, which may be none.
    site: Span,
    place: Span,
    decls: Vec<Decl>,
    temporaries: usize,
}

type Emitted<T> = Result<T, Diagnostic>;

pub fn emit(module: &Module, roots: &Roots, flow: &Flow) -> Emitted<(Expr, Ledger)> {
    let (_, ledger) = Emitter::new(module, flow, &FxHashSet::default()).program(roots)?;
    Emitter::new(module, flow, &ledger.acting()).program(roots)
}

fn pure(expr: Expr) -> Core {
    Core { expr, acts: false }
}

fn world() -> (Mult, Type) {
    (Mult::One, base(Base::World))
}

/// The letters and digits of a name, if the core can spell them.
fn stem<'n>(name: &'n str, otherwise: &'n str) -> String {
    let letters: String = name.chars().filter(|c| c.is_ascii_alphanumeric() || *c == '_').collect();
    if letters.starts_with(|c: char| c.is_ascii_alphabetic()) {
        letters
    } else {
        otherwise.to_owned()
    }
}

impl<'m> Emitter<'m> {
    fn new(module: &'m Module, flow: &'m Flow, acting: &'m FxHashSet<Unit>) -> Emitter<'m> {
        let (ledger, names, waiting, tables, statics, function, site, decls) = Default::default();
        let types = CoreTypes::new(module, flow, acting);
        Emitter {
            module,
            flow,
            acting,
            types,
            ledger,
            names,
            waiting,
            tables,
            has_text: false,
            statics,
            unit: Unit::Root(0),
            function,
            site,
            place: Span::default(),
            decls,
            temporaries: 0,
        }
    }

    fn program(mut self, roots: &Roots) -> Emitted<(Expr, Ledger)> {
        let (mut members, mut exports, mut main) = (Vec::new(), Vec::new(), Expr::from(Form::Unit));
        for (position, id) in roots.all().enumerate() {
            (self.unit, self.site) = (Unit::Root(position), self.module.function(id).traits.span);
            match roots.exports.iter().find(|(_, own)| *own == id) {
                _ if roots.main == Some(id) => main = self.main(id),
                Some((export, _)) => {
                    members.push(self.export(id, position, export.prototype.result.is_some()));
                    exports.push(export_of(export, &members[members.len() - 1].name.text));
                }
                None => _ = self.name_of(Unit::Function(id)),
            }
        }
        while let Some((unit, site)) = self.waiting.pop() {
            (self.unit, self.site, self.temporaries) = (unit, site, 0);
            members.push(self.definition(unit)?);
        }
        if self.has_text {
            let item = |code: &u32| Int::new(IntType::U32, (*code).into()).map(Constant::Int);
            members.extend(
                Constants::new(self.module.texts.iter().filter_map(item))
                    .map(|items| table_function("text", &items)),
            );
        }
        members.extend(
            self.tables
                .iter()
                .enumerate()
                .map(|(i, items)| table_function(&format!("table{i}"), items)),
        );
        let statics: Vec<_> =
            self.statics.clone().into_iter().map(|class| self.static_variable(class)).collect();
        let mut decls = self.types.declarations();
        decls.extend(statics.into_iter().chain([Decl::Rec(members)]).chain(exports));
        Ok((Expr::block(decls, main), self.ledger))
    }

    fn main(&mut self, id: FunctionId) -> Expr {
        let call = self.call_unit(Unit::Function(id), Vec::new());
        self.bind_temporary(call, Slot::evaluated(self.flow.classes.result(id)));
        Form::Lambda(Name::new("w"), None, Expr::block(std::mem::take(&mut self.decls), var("w")))
            .into()
    }

    fn export(&mut self, id: FunctionId, position: usize, has_result: bool) -> RecBinding {
        let parameters = self.parameters(id);
        let call = self
            .call_unit(Unit::Function(id), parameters.iter().map(|(name, _)| var(name)).collect());
        let result = Slot::evaluated(self.flow.classes.result(id));
        let value = self.bind_temporary(call, result);
        let (body, result) = match has_result {
            true => (tuple(vec![var("w"), value]), self.result_type(result, true)),
            false => (var("w"), base(Base::World)),
        };
        self.binding(format!("export{position}"), &parameters, (body, result), true)
    }

    fn parameters(&mut self, id: FunctionId) -> Vec<(String, Slot)> {
        self.function = id;
        let vars = (0..self.module.function(id).arity).map(Var::at);
        vars.map(|own| (self.variable_name(own), self.flow.variable(id, own))).collect()
    }

    fn acts(&self) -> bool {
        self.acting.contains(&self.unit) || matches!(self.unit, Unit::Root(_))
    }

    fn result_type(&mut self, result: Slot, acts: bool) -> Type {
        let own = self.types.written(result);
        if acts { TypeForm::Product(vec![world(), (Mult::Many, own)]).into() } else { own }
    }

    /// A member of the `let rec`, whose body is the current block.
    fn binding(
        &mut self,
        name: String,
        parameters: &[(String, Slot)],
        (body, result): (Expr, Type),
        acts: bool,
    ) -> RecBinding {
        let mut names: Vec<_> = parameters.iter().map(|(name, _)| Name::new(name)).collect();
        let mut types: Vec<_> =
            parameters.iter().map(|(_, slot)| (Mult::Many, self.types.written(*slot))).collect();
        names.extend(acts.then(|| Name::new("w")));
        types.extend(acts.then(world));
        let (mult, mut decls) =
            (if acts { Mult::One } else { Mult::Many }, std::mem::take(&mut self.decls));
        let (parameter, from) = match types.len() {
            0 => (Name::new("_"), base(Base::Unit)),
            1 => (names.remove(0), types.remove(0).1),
            _ => {
                decls.insert(0, Decl::Let { mult, names, annotation: None, value: var("p") });
                (Name::new("p"), TypeForm::Product(types).into())
            }
        };
        let value = Form::Lambda(parameter, None, Expr::block(decls, body)).into();
        RecBinding {
            name: Name::new(&name),
            signature: TypeForm::Arrow(mult, from, result).into(),
            value,
        }
    }

    fn definition(&mut self, unit: Unit) -> Emitted<RecBinding> {
        let (parameters, result, body) = match unit {
            Unit::Function(id) => {
                let (parameters, result) = (self.parameters(id), self.flow.classes.result(id));
                let span = self.module.function(id).traits.span;
                self.site = if span == Span::default() { self.site } else { span };
                (parameters, result, self.block(&self.module.function(id).body, result)?)
            }
            Unit::Global(id) => (Vec::new(), self.flow.classes.result(id), self.global(id)?),
            Unit::Force(class) => self.forcer(class),
            Unit::Apply(class, count) => self.applier(class, count),
            Unit::Root(_) => unreachable!("nothing calls a root"),
        };
        let result = self.result_type(Slot::evaluated(result), self.acts());
        Ok(self.binding(self.names[&unit].clone(), &parameters, (body, result), self.acts()))
    }

    /// The name of a function that the current one uses. It is written later if it has not been.
    fn name_of(&mut self, unit: Unit) -> String {
        self.ledger.note_call(self.unit, unit, self.site);
        let number = self.names.len();
        let name = self.names.entry(unit).or_insert_with(|| {
            self.waiting.push((unit, self.site));
            let stem = match unit {
                Unit::Function(id) | Unit::Global(id) => {
                    stem(&self.module.function(id).traits.name, "operator")
                }
                Unit::Force(_) => "force".to_owned(),
                _ => "apply".to_owned(),
            };
            format!("{stem}_{number}")
        });
        name.clone()
    }

    fn call_unit(&mut self, unit: Unit, mut arguments: Vec<Expr>) -> Core {
        let acts = self.acting.contains(&unit);
        arguments.extend(acts.then(|| var("w")));
        let form = Form::Apply(var(&self.name_of(unit)), tuple(arguments));
        Core { expr: Expr { span: self.place, form: form.into() }, acts }
    }

    fn static_variable(&mut self, class: ClassId) -> Decl {
        let &Layout::Static { element, maker, size, first } = self.flow.layouts.layout(class)
        else {
            unreachable!("it is static")
        };
        let first = Form::Annotated(
            self.constant(maker, first, element),
            self.types.written(Slot::evaluated(element)),
        );
        let op = Foreign::Static { name: primitives::static_name(class), size, element: None };
        Decl::Let {
            mult: Mult::Many,
            names: vec![Name::new("_")],
            annotation: None,
            value: Form::Foreign(op, vec![first.into()]).into(),
        }
    }
}
