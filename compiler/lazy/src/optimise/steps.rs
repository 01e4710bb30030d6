//! Evaluates blocks and steps. A value goes to the innermost [scope](super::joins), or is returned.

use super::draft::{Draft, Fork, Last};
use super::uses::Info;
use super::values::{Head, Value, Values};
use super::{Evaluated, Stop};
use crate::term::*;
use lozenge_ir::arithmetic::fold;
use lozenge_spec::stack::grow;
use lozenge_spec::{Int, IntType, Prim, Span};
use lozenge_specialiser::values::hash;
use std::rc::Rc;

/// How many producers from one place may be pushed into one another.
const NESTED_PUSHES: usize = 6;

/// The variables of one running function.
pub struct Frame {
    pub info: Rc<Info>,
    pub values: Vec<Value>,
}

/// What becomes of the value of a block.
#[derive(Clone, Copy, Default)]
pub struct Then<'v> {
    /// It is applied to these.
    pub arguments: &'v [Value],
    /// Whether a producer will do in place of the first cell of its list.
    pub takes_producer: bool,
}

impl Frame {
    fn get(&self, atom: Atom) -> Value {
        atom.var().map_or(Value::Atom(atom), |var| self.values[var.index()])
    }

    fn all(&self, atoms: &[Atom]) -> Values {
        atoms.iter().map(|atom| self.get(*atom)).collect()
    }
}

impl Draft<'_, '_, '_> {
    pub fn bind(&mut self, frame: &mut Frame, var: Var, value: Value) -> Evaluated {
        frame.values[var.index()] = value;
        if let (Value::Atom(Atom::Var(own)), Some(name)) =
            (value, &frame.info.function.names[var.index()])
        {
            self.names[own.index()].get_or_insert_with(|| name.clone());
        }
        if frame.info.uses[var.index()] > 1 { self.share(value) } else { Ok(()) }
    }

    fn bind_all(&mut self, frame: &mut Frame, vars: &[Var], values: &[Value]) -> Evaluated {
        vars.iter().zip(values).try_for_each(|(var, value)| self.bind(frame, *var, *value))
    }

    fn at(&mut self, site: Span) -> Evaluated {
        self.site = if site == Span::default() { self.site } else { site };
        self.owns_first_site |= site == self.lineage.site;
        self.round.spend()?;
        if self.deadline.is_some_and(|deadline| self.round.work > deadline) {
            Err(Stop::Abandoned)
        } else {
            Ok(())
        }
    }

    /// Runs a block from the statement at `start` on.
    pub fn run(&mut self, block: &Block, start: usize, frame: &mut Frame, then: Then) -> Evaluated {
        let outer = self.site;
        for (i, Statement { vars, step, site }) in block.statements.iter().enumerate().skip(start) {
            self.site = outer;
            self.at(*site)?;
            let head = match step {
                Step::Con(con, _) => Head::Con(*con),
                Step::Closure(function, _) => Head::Closure(*function),
                Step::Thunk(function, _) => Head::Thunk(*function),
                Step::Unpack(subject, con, otherwise) => {
                    let Some(fields) = self.unpack(frame.get(*subject), *con, otherwise)? else {
                        return Ok(());
                    };
                    self.bind_all(frame, vars, &fields)?;
                    continue;
                }
                _ => {
                    let rest = (i + 1 == block.statements.len()).then_some(&block.last);
                    let matched = rest.filter(|last| matches!(last, Step::Case(case) if case.subject == Atom::Var(vars[0])));
                    let takes_producer = self.round.fuses
                        && matches!(matched, Some(Step::Case(case)) if case.fused.is_some());
                    let inner = Then { arguments: &[], takes_producer };
                    let outcome = self.scoped(|draft| draft.step(step, frame, inner))?;
                    self.site = outer;
                    let mut go_on = |draft: &mut Self, value| {
                        if draft.is_producer(value) {
                            frame.values[vars[0].index()] = value;
                        } else {
                            draft.bind(frame, vars[0], value)?;
                        }
                        grow(|| draft.run(block, i + 1, frame, then))
                    };
                    match self.join(outcome, (block, i), &mut go_on)? {
                        Some(value) if self.is_producer(value) => {
                            frame.values[vars[0].index()] = value
                        }
                        Some(value) => self.bind(frame, vars[0], value)?,
                        None => return Ok(()),
                    }
                    continue;
                }
            };
            if frame.info.uses[vars[0].index()] > 0 {
                let value = self
                    .node(head, &Values::from_iter(step.operands().map(|atom| frame.get(atom))));
                self.bind(frame, vars[0], value)?;
            }
        }
        self.site = outer;
        self.at(block.site)?;
        let ended = self.step(&block.last, frame, then);
        self.site = outer;
        ended
    }

    /// Whether a value that has been evaluated is a producer that has not been pulled.
    pub fn is_producer(&self, value: Value) -> bool {
        matches!(value, Value::Node(id) if matches!(self.nodes[id].head, Head::Thunk(_)))
    }

    fn step(&mut self, step: &Step, frame: &mut Frame, then: Then) -> Evaluated {
        grow(|| match step {
            Step::Con(con, fields) => {
                let value = self.node(Head::Con(*con), &frame.all(fields));
                self.give(value)
            }
            Step::Closure(function, held) => {
                let value = self.node(Head::Closure(*function), &frame.all(held));
                self.force(value, then)
            }
            Step::Force(atom) => self.force(frame.get(*atom), then),
            Step::Call(function, arguments) => self.call(*function, &frame.all(arguments), then),
            Step::Apply(function, own) => {
                let arguments = [&frame.all(own), then.arguments].concat();
                self.force(frame.get(*function), Then { arguments: &arguments, ..then })
            }
            Step::Global(value) => self.global(*value, then),
            Step::Prim(op, operands) => self.primitive(op, &frame.all(operands), then),
            Step::If(condition, blocks) => self.choose(frame.get(*condition), blocks, frame, then),
            Step::Case(case) => self.case(case, frame, then),
            Step::Dispatch(dispatch) => self.dispatch(dispatch, frame, then),
            Step::Trap(text) => self.trap(text.clone()),
            Step::Thunk(..) | Step::Unpack(..) => unreachable!("it only binds"),
        })
    }

    pub fn trap(&mut self, text: Rc<str>) -> Evaluated {
        self.end(Last::Step(Step::Trap(text)))
    }

    fn unreachable(&mut self) -> Evaluated {
        self.trap("unreachable".into())
    }

    /// The constructor and the fields of a value that has been evaluated, if they are known.
    pub fn constructor(&self, value: Value) -> Option<(Con, Rc<[Value]>)> {
        match self.resolve(value) {
            Value::Atom(Atom::Con(con)) => Some((con, [].into())),
            Value::Node(id) => match self.nodes[id].head {
                Head::Con(con) => Some((con, self.nodes[id].parts.clone())),
                _ => None,
            },
            _ => None,
        }
    }

    /// `None` if the path has ended.
    fn unpack(
        &mut self,
        subject: Value,
        con: Con,
        otherwise: &Option<Rc<str>>,
    ) -> Evaluated<Option<Values>> {
        match self.constructor(subject) {
            Some((own, fields)) if own == con => Ok(Some(fields[..].into())),
            Some(_) => self.trap(otherwise.clone().unwrap_or("unreachable".into())).map(|()| None),
            None => {
                let (subject, fields) =
                    (self.build(subject)?, self.new_vars(self.module().constructors[con].arity));
                self.emit_for(fields.clone(), Step::Unpack(subject, con, otherwise.clone()))?;
                Ok(Some(self.learn_fields(subject, con, &fields)))
            }
        }
    }

    fn choose(
        &mut self,
        condition: Value,
        blocks: &[Block; 2],
        frame: &mut Frame,
        then: Then,
    ) -> Evaluated {
        let condition = self.build(condition)?;
        if let Atom::Scalar(Scalar::Bool(holds)) = condition {
            return self.run(&blocks[usize::from(!holds)], 0, frame, then);
        }
        let mut arm = |holds: bool| {
            self.arm(|draft| {
                condition
                    .var()
                    .into_iter()
                    .for_each(|var| draft.learn(var, Value::Atom(Atom::truth(holds))));
                draft.run(&blocks[usize::from(!holds)], 0, frame, then)
            })
        };
        let arms = [arm(true)?, arm(false)?];
        self.end(Last::Fork(Fork::If(condition, arms)))
    }

    fn case(&mut self, case: &Case, frame: &mut Frame, then: Then) -> Evaluated {
        let subject = frame.get(case.subject);
        if let (Some(family), Value::Node(id), true) =
            (&case.fused, subject, self.is_producer(subject))
        {
            let Head::Thunk(pull) = self.nodes[id].head else {
                unreachable!("a producer is a thunk")
            };
            let hidden = self.module().function(pull).producer.expect("it is a producer").hidden;
            let member = self.round.from.member(family.id, hidden);
            let arguments = [&frame.all(&family.captured), &*self.nodes[id].parts].concat();
            self.pushed.push(self.push_keys(pull, &arguments[arguments.len() - 1..]));
            let ended = self.call(member, &arguments, then);
            self.pushed.pop();
            return ended;
        }
        if let Some((con, fields)) = self.constructor(subject) {
            return match (case.arms.iter().find(|arm| arm.con == con), &case.default) {
                (Some(arm), _) => self
                    .bind_all(frame, &arm.fields, &fields)
                    .and_then(|()| self.run(&arm.body, 0, frame, then)),
                (None, Some(default)) => self.run(default, 0, frame, then),
                (None, None) => self.unreachable(),
            };
        }
        let (subject, mut arms) = (self.build(subject)?, Vec::new());
        for arm in &case.arms {
            let fields = self.new_vars(arm.fields.len());
            let block = self.arm(|draft| {
                let values = draft.learn_fields(subject, arm.con, &fields);
                draft.bind_all(frame, &arm.fields, &values)?;
                draft.run(&arm.body, 0, frame, then)
            })?;
            arms.push((arm.con, fields, block));
        }
        let default = case
            .default
            .as_ref()
            .map(|default| self.arm(|draft| draft.run(default, 0, frame, then)));
        self.end(Last::Fork(Fork::Case(subject, arms, default.transpose()?)))
    }

    fn push_keys(&self, pull: FunctionId, producer: &[Value]) -> [u64; 2] {
        let site = match self.resolve(producer[0]) {
            Value::Node(id) => self.nodes[id].site,
            Value::Atom(_) => self.site,
        };
        let place = hash((pull, site.start, site.end));
        [place, hash((place, self.outline(producer[0]).0))]
    }

    /// Whether this producer is known well enough to be pushed. One that is pushed into itself, as
    /// in `xs = 1 : map f xs`, would make ever more consumers.
    pub fn may_push(&self, pull: FunctionId, producer: &[Value]) -> bool {
        let [place, outline] = self.push_keys(pull, producer);
        !self.pushed.iter().any(|own| own[1] == outline)
            && self.pushed.iter().filter(|own| own[0] == place).count() < NESTED_PUSHES
    }

    fn dispatch(&mut self, dispatch: &Dispatch, frame: &mut Frame, then: Then) -> Evaluated {
        let subject = frame.get(dispatch.subject);
        if let Some((con, fields)) = self.constructor(subject) {
            let Constructor { label, hidden, .. } = self.module().constructors[con];
            let Some((own, family)) =
                dispatch.arms.iter().find(|(own, _)| own.is_none_or(|own| own == label))
            else {
                return self.unreachable();
            };
            let member = self
                .round
                .from
                .member(family.id, if own.is_some() { hidden } else { Default::default() });
            let fields = if own.is_some() { &fields[..] } else { &[] };
            return self.call(member, &[&frame.all(&family.captured), fields].concat(), then);
        }
        let mut residual =
            Dispatch { subject: self.build(subject)?, arms: Vec::new(), known: Vec::new() };
        for (label, family) in &dispatch.arms {
            residual.arms.push((
                *label,
                Family { id: family.id, captured: self.build_all(&frame.all(&family.captured))? },
            ));
        }
        self.give_step(Step::Dispatch(residual.into()), then)
    }

    fn primitive(&mut self, op: &Op, operands: &[Value], then: Then) -> Evaluated {
        if let Op::Error(raising) = *op {
            self.will_write()?;
            self.share(operands[0])?;
            return match self.message(operands[0])? {
                Some(message) => self.trap(message.into()),
                None => self.call(raising, operands, Then::default()),
            };
        }
        let scalar = |value: &Value| {
            if let Value::Atom(Atom::Scalar(scalar)) = self.resolve(*value) {
                Some(scalar)
            } else {
                None
            }
        };
        let index = || {
            if let Some(Scalar::Int(int)) = scalar(&operands[0]) {
                usize::try_from(int.value()).ok()
            } else {
                None
            }
        };
        let known = match op {
            Op::KnownOr => return self.give(operands[usize::from(scalar(&operands[0]).is_none())]),
            Op::Core(Prim::Convert(to), from) if *from == lozenge_spec::Base::Int(*to) => {
                return self.give(operands[0]);
            }
            Op::Core(prim, _) => operands
                .iter()
                .map(scalar)
                .collect::<Option<Vec<_>>>()
                .and_then(|known| fold(*prim, &known)?.ok()),
            Op::Text => index()
                .and_then(|at| Int::new(IntType::U32, (*self.module().texts.get(at)?).into()))
                .map(Scalar::Int),
            Op::Table(items) => index().and_then(|at| items.get(at)).map(Scalar::from),
            _ => None,
        };
        if let Some(known) = known {
            return self.give(Value::Atom(Atom::Scalar(known)));
        }
        let step = Step::Prim(op.clone(), self.build_all(operands)?);
        if matches!(op, Op::Write | Op::Tie | Op::Core(Prim::PrintInt | Prim::WriteByte, _)) {
            self.emit(step)?;
            return self.give(Value::Atom(Atom::Con(self.module().unit)));
        }
        self.give_step(step, then)
    }
}
