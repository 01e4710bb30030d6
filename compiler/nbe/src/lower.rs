//! Closure conversion: from a checked term to [`Code`].
//!
//! A name for a constant, or for a function that captures nothing, is replaced by its definition.
//! So a library of top-level functions is captured by nothing, however many of them there are.

use crate::budget::{Budget, Limited};
use crate::code::{ArenaUse, Arm, Binding, Body, Code, CodeId, Expr, Form, Member, Place, Table};
use lozenge_ir::Atom;
use lozenge_spec::normal::{NormalId, Normals};
use lozenge_spec::stack::grow;
use lozenge_spec::term::{self, Binder, Term, Type};
use lozenge_spec::{Constants, InPlace, Program, Span};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::rc::Rc;

/// All the code of a program and its tables, and the expression that gives its `World -o World`.
pub fn lower(program: &Program, normals: &mut Normals) -> Limited<(Vec<Code>, Vec<Table>, Expr)> {
    let mut lowering = Lowering {
        program,
        normals,
        budget: Budget::new(program.size()),
        codes: Vec::new(),
        tables: Vec::new(),
        table_numbers: FxHashMap::default(),
        open: vec![Open::default()],
        variables: Vec::new(),
        types: Vec::new(),
        name: "main".into(),
    };
    let main = lowering.expr(program.term())?;
    Ok((lowering.codes, lowering.tables, main))
}

/// A recursive type has the layout of its unfolding.
fn without_unfolding(mut term: &Term) -> &Term {
    while let term::Form::InPlace { op: InPlace::Unfold, operands, .. } = term.form() {
        term = &operands[0];
    }
    term
}

/// The alternatives that have an arm, if `function` is a `case` of its parameter whose default, if it
/// has one, is closed.
fn matched_alternatives(function: &Term) -> Option<Vec<u32>> {
    let term::Form::Lambda(_, body) = function.form() else { return None };
    let term::Form::Case(subject, arms) = body.form() else { return None };
    let is_simple = matches!(without_unfolding(subject).form(), term::Form::Var(0))
        && arms.iter().all(|arm| arm.alternative.is_some() || arm.body.free().terms == 0);
    is_simple.then(|| arms.iter().filter_map(|arm| arm.alternative).collect())
}

struct Lowering<'a> {
    program: &'a Program,
    normals: &'a mut Normals,
    budget: Budget,
    codes: Vec<Code>,
    tables: Vec<Table>,
    table_numbers: FxHashMap<Constants, u32>,
    /// The codes being lowered, outermost first.
    open: Vec<Open>,
    variables: Vec<Variable>,
    /// What each type variable in scope stands for.
    types: Vec<NormalId>,
    /// The binding being defined. Its functions are named after it.
    name: Rc<str>,
}

#[derive(Default)]
struct Open {
    locals: u32,
    captures: Vec<Place>,
    /// By the variable's home and its slot there.
    captured: FxHashMap<(usize, u32), u32>,
    /// The type variables below this level are bound outside.
    outer_types: u32,
    type_captures: BTreeSet<u32>,
}

#[derive(Clone, Copy)]
struct Variable {
    /// The index in `open` of the code for which `place` holds.
    home: usize,
    place: Place,
    /// If it is a member of the group at `place`.
    member: Option<u32>,
}

impl Lowering<'_> {
    fn expr(&mut self, term: &Term) -> Limited<Expr> {
        grow(|| Ok(Expr(Box::new(self.form(term)?), term.site())))
    }

    fn exprs(&mut self, terms: &[Term]) -> Limited<Vec<Expr>> {
        terms.iter().map(|term| self.expr(term)).collect()
    }

    fn form(&mut self, term: &Term) -> Limited<Form> {
        use term::Form as T;
        Ok(match term.form() {
            T::Var(index) => self.variable(*index)?,
            T::Unit => Form::Place(Place::Unit),
            T::Bool(truth) => Form::Place(Place::Constant(Atom::Bool(*truth))),
            T::Int(int) => Form::Place(Place::Constant(Atom::Int(*int))),
            T::Float(float) => Form::Place(Place::Constant(Atom::Float(*float))),
            T::Table(items) => Form::Place(self.table(items)),
            T::Lambda(binder, body) => Form::Place(self.code(|lowering| {
                lowering.bind();
                Ok(Body::Lambda(*binder, lowering.expr(body)?))
            })?),
            T::TypeLambda(body) => Form::Place(self.code(|lowering| {
                let level = lowering.types.len() as u32;
                lowering.types.push(lowering.normals.parameter(level));
                Ok(Body::TypeLambda(level, lowering.expr(body)?))
            })?),
            T::Apply([function, argument]) => {
                Form::Apply(self.expr(function)?, self.expr(argument)?)
            }
            T::TypeApply(function, ty) => Form::TypeApply(self.expr(function)?, self.written(ty)?),
            T::Tuple(fields) => Form::Tuple(self.exprs(fields)?),
            T::Inject { sum, alternative, payload } => {
                let (sum, alternative) = (self.mention(*sum)?, *alternative);
                Form::Inject { sum, alternative, payload: self.expr(payload)? }
            }
            T::If(on, yes, no) => Form::If(self.expr(on)?, self.expr(yes)?, self.expr(no)?),
            T::Case(scrutinee, arms) => {
                let shared = match without_unfolding(scrutinee).form() {
                    T::InPlace { op: InPlace::Open, result, operands, .. } => {
                        Some((self.mention(*result)?, &operands[0]))
                    }
                    _ => None,
                };
                let scrutinee = self.expr(shared.map_or(scrutinee, |(_, operand)| operand))?;
                let arms = arms.iter().map(|arm| self.arm(arm)).collect::<Limited<_>>()?;
                match shared {
                    Some((holder, _)) => Form::CaseOfShared(holder, scrutinee, arms),
                    None => Form::Case(scrutinee, arms),
                }
            }
            T::Let(..) | T::LetTuple(..) | T::LetRec(..) | T::LetType(..) => {
                self.scoped(|lowering| lowering.block(term))?
            }
            T::Prim(prim, operands) => Form::Prim(*prim, self.exprs(operands)?),
            T::InPlace { op, result, capacity, operands } if op.is_of_the_arena() => {
                let wanted = operands
                    .get(1)
                    .filter(|_| *op == InPlace::Force)
                    .and_then(matched_alternatives);
                let used = ArenaUse { op: *op, number: *capacity, wanted };
                Form::Arena(used, self.mention(*result)?, self.exprs(operands)?)
            }
            T::InPlace { op, result, operands, .. } => {
                Form::InPlace(*op, self.mention(*result)?, self.exprs(operands)?)
            }
            T::Foreign(op, operands) => Form::Foreign(op.clone(), self.exprs(operands)?),
            T::Error(message) => Form::Error(message.clone()),
            T::World(_) | T::Rec { .. } | T::Stored(_) | T::Pointer(_) => {
                unreachable!("the checker makes no run-time forms")
            }
        })
    }

    /// Literals with the same items are one table.
    fn table(&mut self, items: &Constants) -> Place {
        Place::Table(*self.table_numbers.entry(items.clone()).or_insert_with(|| {
            self.tables.push(Table { name: self.name.clone(), items: items.clone() });
            self.tables.len() as u32 - 1
        }))
    }

    fn arm(&mut self, arm: &term::Arm) -> Limited<Arm> {
        self.scoped(|lowering| {
            let slot = lowering.bind();
            let body = lowering.expr(&arm.body)?;
            Ok(Arm { alternative: arm.alternative, slot, binder: arm.binder, body })
        })
    }

    fn block(&mut self, mut term: &Term) -> Limited<Form> {
        let mut bindings = Vec::new();
        loop {
            term = match term.form() {
                term::Form::Let(binder, value, body) => {
                    let value = self.named(*binder, value)?;
                    let place = self.define(*binder, value, &mut bindings);
                    self.declare(place, None);
                    body
                }
                term::Form::LetTuple(binders, value, body) => {
                    let (value, slot) = (self.expr(value)?, self.innermost().locals);
                    binders.iter().for_each(|_| _ = self.bind());
                    bindings.push(Binding { slot, binders: binders.iter().collect(), value });
                    body
                }
                term::Form::LetRec(members, body) => {
                    if let Some(first) = members.first() {
                        let group = Expr(
                            Box::new(Form::Place(self.code(|l| l.group(members))?)),
                            Span::default(),
                        );
                        let place = self.define(first.binder, group, &mut bindings);
                        (0..members.len() as u32).for_each(|i| self.declare(place, Some(i)));
                    }
                    body
                }
                term::Form::LetType(ty, body) => {
                    self.types.push(self.normals.normalise(ty, &self.types)?);
                    body
                }
                _ => return Ok(Form::Block(bindings, self.expr(term)?)),
            };
        }
    }

    fn group(&mut self, members: &[term::Member]) -> Limited<Body> {
        let itself = self.new_local();
        (0..members.len() as u32).for_each(|i| self.declare(Place::Local(itself), Some(i)));
        let members = members.iter().map(|member| {
            Ok(Member {
                name: self.program.name(member.binder).clone(),
                signature: self.written(&member.signature)?,
                value: self.named(member.binder, &member.value)?,
            })
        });
        Ok(Body::Group(members.collect::<Limited<_>>()?))
    }

    fn named(&mut self, binder: Binder, value: &Term) -> Limited<Expr> {
        let outer = std::mem::replace(&mut self.name, self.program.name(binder).clone());
        let value = self.expr(value);
        self.name = outer;
        value
    }

    /// Where a bound value is found from now on: in a new local, unless it is the same everywhere.
    fn define(&mut self, binder: Binder, value: Expr, bindings: &mut Vec<Binding>) -> Place {
        match *value.0 {
            Form::Place(place @ (Place::Unit | Place::Constant(_) | Place::Table(_))) => {
                return place;
            }
            Form::Place(place @ Place::Close(id)) => {
                let code = &self.codes[id.0 as usize];
                if code.captures.is_empty() && code.type_captures.is_empty() {
                    return place;
                }
            }
            _ => {}
        }
        let slot = self.new_local();
        bindings.push(Binding { slot, binders: vec![binder], value });
        Place::Local(slot)
    }

    fn code(&mut self, body: impl FnOnce(&mut Self) -> Limited<Body>) -> Limited<Place> {
        self.open.push(Open { outer_types: self.types.len() as u32, ..Open::default() });
        let body = self.scoped(body)?;
        let Open { captures, type_captures, .. } = self.open.pop().expect("it was pushed above");
        let type_captures = type_captures.into_iter().collect();
        self.codes.push(Code { name: self.name.clone(), captures, type_captures, body });
        Ok(Place::Close(CodeId(self.codes.len() as u32 - 1)))
    }

    fn scoped<T>(&mut self, inner: impl FnOnce(&mut Self) -> Limited<T>) -> Limited<T> {
        let (variables, types, locals) =
            (self.variables.len(), self.types.len(), self.innermost().locals);
        let lowered = inner(self)?;
        self.variables.truncate(variables);
        self.types.truncate(types);
        self.innermost().locals = locals;
        Ok(lowered)
    }

    fn innermost(&mut self) -> &mut Open {
        self.open.last_mut().expect("the program itself is always open")
    }

    fn new_local(&mut self) -> u32 {
        self.innermost().locals += 1;
        self.innermost().locals - 1
    }

    fn declare(&mut self, place: Place, member: Option<u32>) {
        self.variables.push(Variable { home: self.open.len() - 1, place, member });
    }

    /// Declares a variable in a new local.
    fn bind(&mut self) -> u32 {
        let slot = self.new_local();
        self.declare(Place::Local(slot), None);
        slot
    }

    fn variable(&mut self, index: u32) -> Limited<Form> {
        let Variable { home, mut place, member } =
            self.variables[self.variables.len() - 1 - index as usize];
        if let Place::Local(slot) = place {
            // Each code between the nearest one that has the variable and this one must capture it.
            let key = (home, slot);
            let has = |i: &usize| self.open[*i].captured.contains_key(&key);
            let nearest = (home + 1..self.open.len()).rev().find(has).unwrap_or(home);
            place = self.open[nearest].captured.get(&key).map_or(place, |i| Place::Captured(*i));
            self.budget.spend(2 * (self.open.len() - 1 - nearest))?;
            for open in &mut self.open[nearest + 1..] {
                let position = open.captures.len() as u32;
                open.captured.insert(key, position);
                open.captures.push(std::mem::replace(&mut place, Place::Captured(position)));
            }
        }
        Ok(member.map_or(Form::Place(place), |member| Form::Member(place, member)))
    }

    fn written(&mut self, ty: &Type) -> Limited<NormalId> {
        let normal = self.normals.normalise(ty, &self.types)?;
        self.mention(normal)
    }

    /// Makes the open codes capture the type variables in `ty`.
    fn mention(&mut self, ty: NormalId) -> Limited<NormalId> {
        for level in self.normals.parameters(ty) {
            for open in self.open.iter_mut().rev() {
                self.budget.spend(1)?;
                if level >= open.outer_types || !open.type_captures.insert(level) {
                    break;
                }
            }
        }
        Ok(ty)
    }
}
