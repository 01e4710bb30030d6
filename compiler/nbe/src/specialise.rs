//! Application: inlined the first time, and through one shared residual function after that.
//!
//! Inlining keeps constants known and never flattens a closure, so code that is used
//! once costs no more than its length. Sharing is what keeps code that is used often from exploding.

use crate::budget::Limited;
use crate::builder::Builder;
use crate::code::{Body, Form};
use crate::eval::Frame;
use crate::shape::{OutlineId, ShapeId, pick};
use crate::value::{Compound, Head, Value};
use crate::{Evaluated, Evaluator, Stop};
use lozenge_ir::{Atom, Atoms, Exit, FunctionId, Operation, Scalar, Var, atoms_of};
use lozenge_spec::normal::NormalId;
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Clone)]
pub enum Argument {
    Value(Value),
    Type(NormalId),
}

/// The outline of a function, and that of its argument or the type it is given.
pub type Application = (OutlineId, Result<OutlineId, NormalId>);

/// The shape of a function and its argument as a pair, or of the function and the type it is given.
pub type TemplateKey = (ShapeId, Option<NormalId>);

/// A residual function, and how to make a value of what it returns.
pub struct Template {
    function: FunctionId,
    returns: Returns,
}

enum Returns {
    Never,
    /// The layout of this type, as a recursive function does, so that tail calls stay tail calls.
    Data(NormalId),
    /// A variable among the leaves stands for that one of the arguments followed by the results.
    Shaped(ShapeId, Vec<Atom>),
}

impl Evaluator<'_> {
    pub(super) fn apply(&mut self, function: &Value, argument: &Argument) -> Evaluated<()> {
        if self.is_trivial(function.compound()) {
            return self.enter(function, argument);
        }
        let application = match argument {
            Argument::Value(value) => (self.outline(function)?, Ok(self.outline(value)?)),
            Argument::Type(ty) => (self.outline(function)?, Err(*ty)),
        };
        if !self.large.insert(application) {
            self.shared.insert(application);
            return self.call_template(function, argument);
        }
        let (work, residual) = (self.budget.work, self.budget.residual);
        let evaluated = self.enter(function, argument);
        if self.budget.work - work <= self.tuning.small_work
            && self.budget.residual - residual <= self.tuning.small_residual
        {
            self.large.remove(&application);
        }
        evaluated
    }

    /// Whether applying it only gathers an argument or calls a function that is shared already.
    fn is_trivial(&self, function: &Compound) -> bool {
        match &function.head {
            Head::Closure(code, _) => match &self.code(*code).body {
                Body::Lambda(_, body) | Body::TypeLambda(_, body) => {
                    matches!(*body.0, Form::Place(_))
                }
                Body::Group(_) => false,
            },
            head => matches!(head, Head::Member(..)),
        }
    }

    /// Inlines an application.
    pub(super) fn enter(&mut self, function: &Value, argument: &Argument) -> Evaluated<()> {
        let parts = self.parts(function.compound())?;
        match (&function.compound().head, argument) {
            (Head::Closure(code, types), _) => {
                let mut frame = Frame { captured: parts, types: types.clone(), locals: Vec::new() };
                match (&self.code(*code).body, argument) {
                    (Body::Lambda(binder, body), Argument::Value(value)) => {
                        self.bind(&mut frame, 0, *binder, value.clone());
                        self.tail(body, &mut frame)
                    }
                    (Body::TypeLambda(level, body), Argument::Type(ty)) => {
                        frame.types = types.iter().copied().chain([(*level, *ty)]).collect();
                        self.tail(body, &mut frame)
                    }
                    _ => unreachable!("the argument is of the sort that the type asks for"),
                }
            }
            (Head::Member(member, ty), Argument::Value(value)) => {
                self.supply(function, *member, *ty, value)
            }
            (Head::Choice, _) => {
                let (tag, functions) = (parts[0].atom(), &parts[1..]);
                let ty = Scalar::tag(functions.len());
                let keys = (0..functions.len() - 1).map(|i| ty.constant(i)).collect();
                self.branch(tag, keys, |evaluator, i| {
                    evaluator.deeper(|evaluator| evaluator.apply(&functions[i], argument))
                })
            }
            _ => unreachable!("its type makes this a function"),
        }
    }

    #[inline(never)]
    fn call_template(&mut self, function: &Value, argument: &Argument) -> Evaluated<()> {
        let (passed, ty) = match argument {
            Argument::Value(value) => {
                (self.compound(Head::Tuple, [function.clone(), value.clone()].into())?, None)
            }
            Argument::Type(ty) => (function.clone(), Some(*ty)),
        };
        let flat = self.flat(&passed)?;
        let template = match self.templates.get(&(flat.shape, ty)) {
            Some(known) => known.clone(),
            None => {
                let name = match function.compound().head {
                    Head::Closure(code, _) => &self.code(code).name,
                    _ => &Rc::from("choose"),
                };
                let callee = Builder::new(self.builder.callee(name, &flat.leaves));
                let caller = std::mem::replace(&mut self.builder, callee);
                let returns = self.specialise((flat.shape, ty))?;
                let callee = std::mem::replace(&mut self.builder, caller).function;
                let template = Rc::new(Template { function: self.add_function(callee)?, returns });
                self.templates.insert((flat.shape, ty), template.clone());
                template
            }
        };
        self.call(&template, &flat.leaves)
    }

    fn call(&mut self, template: &Template, arguments: &[Atom]) -> Evaluated<()> {
        let callee = &self.functions[template.function.index()];
        let types = callee.results.clone();
        let is_empty = matches!(&callee.blocks[..], [only] if only.instructions.is_empty());
        let mut call = || self.emit(Operation::Call(template.function), arguments.into(), &types);
        match &template.returns {
            Returns::Never => {
                call()?;
                self.diverge(Exit::Unreachable)
            }
            Returns::Data(ty) => {
                let results = call()?;
                self.give_returned(*ty, &results)
            }
            Returns::Shaped(shape, leaves) => {
                let results = if is_empty { Atoms::new() } else { call()? };
                let known = [arguments, &results].concat();
                self.budget.spend(known.len() + leaves.len())?;
                self.give(self.shapes.fill(*shape, leaves.iter().map(|leaf| pick(*leaf, &known))))
            }
        }
    }

    /// Makes the body of the current function, whose parameters are the leaves of `shape`.
    fn specialise(&mut self, (shape, ty): TemplateKey) -> Limited<Returns> {
        let parameters = atoms_of(self.builder.function.parameters());
        let passed = self.shapes.fill(shape, parameters.iter().copied());
        let (function, argument) = match ty {
            Some(ty) => (passed, Argument::Type(ty)),
            None => {
                let pair = self.parts(passed.compound())?;
                (pair[0].clone(), Argument::Value(pair[1].clone()))
            }
        };
        let first = self.ends.len();
        Stop::caught(self.deeper(|evaluator| evaluator.enter(&function, &argument)))?;
        if let Some(ty) = self.ends[first..].iter().find_map(|end| end.returned_as) {
            self.return_data(first, ty)?;
            return Ok(Returns::Data(ty));
        }
        match Stop::caught(self.join(first, parameters.len() as u32))? {
            Some(value) => self.return_shaped(&value, parameters.len()),
            None => Ok(Returns::Never),
        }
    }

    /// Returns those leaves of `value` that the caller does not have already.
    fn return_shaped(&mut self, value: &Value, parameters: usize) -> Limited<Returns> {
        let flat = self.flat(value)?;
        let (mut results, mut positions) = (Atoms::new(), FxHashMap::default());
        let leaves = flat.leaves.iter().map(|&leaf| match leaf.var() {
            Some(var) if var.index() >= parameters => *positions.entry(var).or_insert_with(|| {
                results.push(leaf);
                Atom::Var(Var::at(parameters + results.len() - 1))
            }),
            _ => leaf,
        });
        let returns = Returns::Shaped(flat.shape, leaves.collect());
        let function = &mut self.builder.function;
        function.results = results.iter().map(|result| function.type_of(*result)).collect();
        self.end(self.builder.current, Exit::Return(results))?;
        Ok(returns)
    }
}
