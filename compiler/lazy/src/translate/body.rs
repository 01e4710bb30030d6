//! The function that is being translated, and the body that each kind of function has.

use super::{DeferredBody, Origin, Translated, Translator, Within};
use crate::term::*;
use lozenge_haskell::code::{Binding, Code, CodeId, Form, Role, VarId};
use lozenge_haskell::entities::Primitive;
use lozenge_haskell::sources::is_users;
use lozenge_spec::Span;
use lozenge_specialiser::types::{Env, Ground};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub(super) struct Body<'t, 'a> {
    pub from: &'t mut Translator<'a>,
    pub within: Within,
    pub site: Span,
    names: Vec<Option<Rc<str>>>,
    is_evaluated: Vec<bool>,
    /// A variable that has been evaluated stands for its value from then on.
    scope: FxHashMap<VarId, Atom>,
    /// What each change to `scope` replaced.
    shadowed: Vec<(VarId, Option<Atom>)>,
    /// Those of the current block.
    statements: Vec<Statement>,
}

impl<'t, 'a> Body<'t, 'a> {
    pub fn new(from: &'t mut Translator<'a>) -> Body<'t, 'a> {
        let (names, is_evaluated, scope, shadowed, statements, site) = Default::default();
        let within = Within { code: CodeId::default(), env: Env::default() };
        Body { from, within, site, names, is_evaluated, scope, shadowed, statements }
    }

    pub fn new_var(&mut self) -> Var {
        self.names.push(None);
        self.is_evaluated.push(false);
        Var::at(self.names.len() - 1)
    }

    pub fn bind(&mut self, source: VarId, atom: Atom) {
        if let Atom::Var(var) = atom
            && self.names[var.index()].is_none()
        {
            self.names[var.index()].clone_from(&self.from.program.variables[source].name);
        }
        self.shadowed.push((source, self.scope.insert(source, atom)));
    }

    /// Gives each of `sources` a new variable.
    pub fn bind_new(&mut self, sources: &[VarId]) -> Vars {
        let bind = |source: &VarId| {
            let var = self.new_var();
            self.bind(*source, Atom::Var(var));
            var
        };
        sources.iter().map(bind).collect()
    }

    pub fn look_up(&self, source: VarId) -> Atom {
        *self.scope.get(&source).expect("the checker found it in scope")
    }

    pub fn captured(&mut self, code: &Code) -> Atoms {
        self.from.captures.of(code).iter().map(|var| self.look_up(*var)).collect()
    }

    /// Adds a statement, and gives its result.
    pub fn emit(&mut self, step: Step) -> Atom {
        match step {
            Step::Force(atom) if atom.var().is_none_or(|var| self.is_evaluated[var.index()]) => {
                atom
            }
            Step::Con(con, fields) if fields.is_empty() => Atom::Con(con),
            step => {
                let var = self.new_var();
                self.is_evaluated[var.index()] = !matches!(step, Step::Thunk(..));
                self.statements.push(Statement { vars: [var][..].into(), step, site: self.site });
                Atom::Var(var)
            }
        }
    }

    pub fn unpack(&mut self, vars: Vars, (subject, con): (Atom, Con), otherwise: Option<Rc<str>>) {
        let step = Step::Unpack(subject, con, otherwise);
        self.statements.push(Statement { vars, step, site: self.site });
    }

    /// The one field of a value that has this constructor.
    pub fn field(&mut self, subject: Atom, con: Con) -> Atom {
        let var = self.new_var();
        self.unpack([var][..].into(), (subject, con), None);
        Atom::Var(var)
    }

    pub fn force_variable(&mut self, source: VarId) -> Atom {
        let step = self.variable_step(source);
        let value = self.emit(step);
        if self.scope.contains_key(&source) {
            self.bind(source, value);
        }
        value
    }

    /// A block of its own, for the statements that `last` adds and the step that it gives.
    pub fn block(&mut self, last: impl FnOnce(&mut Self) -> Translated<Step>) -> Translated<Block> {
        let (outer, mark) = (std::mem::take(&mut self.statements), self.shadowed.len());
        let (within, site) = (self.within, self.site);
        let last = last(self)?;
        for (source, before) in self.shadowed.drain(mark..).rev() {
            match before {
                Some(atom) => self.scope.insert(source, atom),
                None => self.scope.remove(&source),
            };
        }
        let block = Block {
            statements: std::mem::replace(&mut self.statements, outer),
            last,
            site: self.site,
        };
        (self.within, self.site) = (within, site);
        Ok(block)
    }

    fn finish(
        mut self,
        traits: Traits,
        last: impl FnOnce(&mut Self) -> Translated<Step>,
    ) -> Translated<Function> {
        let arity = self.names.len();
        let body = self.block(last)?;
        Ok(Function::new(traits, arity, self.names, body))
    }

    fn parameters(&mut self, count: usize) -> Atoms {
        (0..count).map(|_| Atom::Var(self.new_var())).collect()
    }

    fn named(&self, name: &str, result: Option<Ground>) -> Traits {
        self.from.giving(Traits { name: name.into(), ..Traits::default() }, result)
    }

    pub fn function(mut self, id: FunctionId) -> Translated<Function> {
        let (types, program) = (self.from.types, self.from.program);
        let world = Atom::Con(self.from.module.unit);
        match self.from.origins[&id].clone() {
            Origin::Code(code, env) => self.of_code(program.code(code), env),
            Origin::Polymorphic(code, env) => self.polymorphic(program.code(code), env),
            Origin::Member(family, hidden) => self.member(family, hidden),
            Origin::Primitive(primitive, own) => {
                let parameters = self.parameters(primitive.arity());
                let traits =
                    self.named("primitive", (primitive == Primitive::Text).then(|| types.unit()));
                let function = self.finish(traits, |body| {
                    let force = |atom| {
                        if primitive.is_strict() { body.emit(Step::Force(atom)) } else { atom }
                    };
                    let operands: Atoms = parameters.into_iter().map(force).collect();
                    body.primitive(primitive, &types.arguments(own), &operands)
                })?;
                Ok(Function { is_look_up: primitive == Primitive::Text, ..function })
            }
            Origin::Pull(own) => self.pull(own),
            Origin::Getter(value) => {
                let Origin::Code(code, env) = self.from.origins[&value] else {
                    unreachable!("a value has code")
                };
                let traits = Traits {
                    heapless: None,
                    is_variable: false,
                    ..self.from.traits(program.code(code), env)
                };
                self.finish(traits, |_| Ok(Step::Global(value)))
            }
            Origin::Operand(position, env) => {
                let (expr, code) = self.from.expressions[position];
                self.within = Within { code, env };
                self.bind_new(&self.from.captures.of_expr(expr, &[]));
                let traits = Traits { is_action: false, ..self.named("thunk", None) };
                self.finish(traits, |body| body.step(expr))
            }
            Origin::Selector(code, env) => {
                let code = program.code(code);
                let Form::Let(bindings, selection) = &*code.body.form else {
                    unreachable!("it selects")
                };
                let [Binding::Strict(whole, _)] = bindings[..] else { unreachable!("it selects") };
                self.within = Within { code: code.id, env };
                self.bind_new(&[whole]);
                let traits = self.from.traits(code, env);
                self.finish(traits, |body| body.step(selection))
            }
            Origin::LookUp(table) => {
                let (index, op) =
                    (self.parameters(1)[0], Op::Table(self.from.tables[table].clone()));
                let traits = self.named("table", Some(types.unit()));
                let function = self.finish(traits, |body| {
                    Ok(Step::Prim(op, [body.emit(Step::Force(index))][..].into()))
                })?;
                Ok(Function { is_look_up: true, ..function })
            }
            Origin::Index(list, element) => {
                let traits =
                    Traits { is_variable: true, ..self.named("index", Some(types.unit())) };
                self.finish(traits, |body| {
                    let getter = body.from.id(Origin::Getter(list));
                    let list = body.emit(Step::Thunk(getter, Atoms::new()));
                    body.call_base("indexOfList", &[element], &[list])
                })
            }
            Origin::Trap(text) => {
                let traits = self.named("trap", Some(types.unit()));
                self.finish(traits, |_| Ok(Step::Trap(text)))
            }
            Origin::Main => {
                let entry = program.code(program.entry.expect("the program has a `main`"));
                self.site = entry.span;
                let traits = self.named("main", None);
                self.finish(traits, |body| {
                    Ok(body.call_code(entry, Env::default(), [world][..].into()))
                })
            }
            Origin::Export(position) => {
                let (export, entry) = &program.foreign_exports[position];
                let mut arguments = self.parameters(export.prototype.parameters.len());
                arguments.extend((!export.is_pure).then_some(world));
                self.site = export.span;
                let traits = self.named(&export.prototype.name, None);
                self.finish(traits, |body| {
                    let call = body.call_code(program.code(*entry), Env::default(), arguments);
                    if export.is_pure {
                        return Ok(call);
                    }
                    let (pair, parts) = (body.emit(call), [body.new_var(), body.new_var()]);
                    let con = body.from.base_con("(,)");
                    body.unpack(parts.into(), (pair, con), None);
                    Ok(Step::Force(if export.prototype.result.is_some() {
                        Atom::Var(parts[1])
                    } else {
                        world
                    }))
                })
            }
            Origin::Saturated(code) => {
                let code = program.code(code);
                let first = types.as_function(types.ground(code.ty, Env::default()));
                let arguments = self.parameters(
                    std::iter::successors(first, |(_, to)| types.as_function(*to)).count(),
                );
                self.site = code.span;
                let traits = Traits { span: code.span, ..self.named("checked", None) };
                self.finish(traits, |body| Ok(body.call_code(code, Env::default(), arguments)))
            }
        }
    }

    /// It evaluates what the reference that it is given holds.
    pub fn forwarder(mut self, traits: Traits) -> Translated<Function> {
        let reference = self.parameters(1)[0];
        self.finish(traits, |body| {
            let reference = body.emit(Step::Force(reference));
            let held = body.emit(Step::Prim(Op::Read, [reference, Atom::int(0)][..].into()));
            let just = body.from.base_con("Just");
            Ok(Step::Force(body.field(held, just)))
        })
    }

    fn of_code(mut self, code: &'a Code, env: Env) -> Translated<Function> {
        let (types, calls) = (self.from.types, self.from.calls);
        self.within = Within { code: code.id, env };
        let captures = self.from.captures.of(code);
        self.bind_new(&captures);
        self.bind_new(&Vec::from_iter(code.parameters.iter().map(|parameter| parameter.var)));
        let traits = self.from.traits(code, env);
        let function = self.finish(traits, |body| {
            let written = &types.program.types;
            let arrows =
                std::iter::successors(written.as_arrow(code.ty), |(_, to)| written.as_arrow(*to));
            for (parameter, (ty, _)) in code.parameters.iter().zip(arrows) {
                if !is_users(code.span) && written.head_con(ty) == Some(types.library.list) {
                    body.from.lists.insert(parameter.var);
                }
                if !parameter.is_lazy && types.holds_world(types.ground(ty, env)) {
                    body.force_variable(parameter.var);
                }
            }
            if let Some((whole, matched, selection)) = body.top_level_match(code) {
                let value = body.emit(Step::Global(matched));
                body.bind(whole, value);
                return body.step(selection);
            }
            body.step(&code.body)
        })?;
        // A definition that is only a lambda has that lambda's recursion.
        let is_recursive = calls.is_recursive(code)
            || !code.parameters.is_empty()
                && code.role != Role::Named
                && is_whole_definition(calls, code);
        Ok(Function { is_named: code.role == Role::Named, is_recursive, ..function })
    }

    fn polymorphic(mut self, code: &'a Code, env: Env) -> Translated<Function> {
        self.within = Within { code: code.id, env };
        let captures = self.from.captures.of(code);
        self.bind_new(&captures);
        let index = self.parameters(1)[0];
        let traits = Traits { is_action: false, ..self.named("polymorphic", None) };
        self.finish(traits, |body| {
            let family = body.family(captures, DeferredBody::Polymorphic(code.id));
            let (subject, label) =
                (body.emit(Step::Force(index)), Label::Types(code.type_parameters.len()));
            Ok(Step::Dispatch(
                Dispatch { subject, arms: vec![(Some(label), family)], known: Vec::new() }.into(),
            ))
        })
    }

    fn member(mut self, family: FamilyId, hidden: Ground) -> Translated<Function> {
        let (deferred, types) = (self.from.families[family].clone(), self.from.types);
        let (own, outer) = (types.arguments(hidden), self.from.code(deferred.within.code));
        self.from.check_depth(&own)?;
        self.within = deferred.within;
        self.bind_new(&deferred.captured);
        let traits = Traits {
            heapless: None,
            is_variable: false,
            ..self.from.traits(outer, self.within.env)
        };
        let (arm, subject) = match deferred.body {
            DeferredBody::Arm(arm) => (arm, None),
            DeferredBody::Fused(arm, subject) => (arm, Some(subject)),
            DeferredBody::Default(expr) => return self.finish(traits, |body| body.step(expr)),
            DeferredBody::Polymorphic(code) => {
                let code = self.from.code(code);
                let env = types.extend(self.within.env, &code.type_parameters, &own);
                return self.finish(Traits { is_action: false, ..traits }, |body| {
                    let (id, captured) =
                        (body.from.id(Origin::Code(code.id, env)), body.captured(code));
                    let value = body.emit(Step::Thunk(id, captured));
                    Ok(Step::Con(body.from.made_up(Label::Instance, hidden, 1), [value][..].into()))
                });
            }
        };
        // The element of a producer's list follows its hidden type.
        for variables in &arm.existentials {
            self.within.env = types.extend(self.within.env, variables, &own);
        }
        let fields = self.bind_new(&arm.fields);
        self.finish(traits, |body| {
            if let Some(subject) = subject {
                let pull = body.from.id(Origin::Pull(hidden));
                let again = body.emit(Step::Thunk(pull, [Atom::Var(fields[0])][..].into()));
                body.bind(subject, again);
            }
            body.step(&arm.body)
        })
    }

    fn pull(mut self, own: Ground) -> Translated<Function> {
        let types = self.from.types;
        let (both, producer) = (types.arguments(own), self.parameters(1));
        let cost = match &*types.program.type_constructors[types.con(both[0])].name {
            "Range" | "Stride" | "Count" | "UpTo" | "Numeral" => Cost::Cheap,
            "Table" => Cost::OfItsFunction,
            _ => Cost::Unknown,
        };
        let traits = self.named("pull", Some(types.applied(types.library.list, &both[1..])));
        let function = self.finish(traits, |body| body.call_base("pull", &both, &producer))?;
        Ok(Function { producer: Some(Producer { hidden: own, cost }), ..function })
    }
}

/// Whether this lambda is all of a recursive definition.
fn is_whole_definition(calls: &lozenge_specialiser::call_graph::CallGraph, lambda: &Code) -> bool {
    let component = calls.component(lambda.id);
    component.is_cyclic
        && calls.definition_of(component).is_some_and(
            |code| matches!(&*code.body.form, Form::Lambda(own) if own.id == lambda.id),
        )
}
