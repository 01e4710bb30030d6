//! Shared values, suspensions and mutable arrays. Each is one reference to the arena.
//!
//! A block holds only the alternative that a sum has, with its number as the tag, and an alternative
//! with nothing in it takes no block. A suspension that is ready takes none either: it is a null
//! reference and then its value, or just the value if that is shared.

use crate::budget::Limited;
use crate::builder::Builder;
use crate::code::{ArenaUse, Arm};
use crate::eval::Frame;
use crate::specialise::Argument;
use crate::value::Value;
use crate::{Evaluated, Evaluator, Stop};
use lozenge_ir::{Arena, Atom, Atoms, BlockLayout, Exit, FunctionId, Operation, Scalar, atoms_of};
use lozenge_spec::normal::NormalId;
use lozenge_spec::term::TypeForm;
use lozenge_spec::{Holder, InPlace, IntOp, IntType, Prim, Trap};

const INDEX: Scalar = Scalar::Int(IntType::I64);

pub(super) fn black_hole() -> Exit {
    Exit::Trap(Trap::Error("<<loop>>".into()))
}

fn tag_atom(tag: u16) -> Atom {
    Arena::WORD.constant(tag.into())
}

/// The types of the fields of a block for `types`. Where there are too many, the last go in a block
/// of their own, and so on.
fn narrowed(mut types: Vec<Scalar>) -> Vec<Scalar> {
    while types.len() > Arena::MOST_FIELDS {
        types.truncate(types.len() - Arena::MOST_FIELDS);
        types.push(Scalar::Ref);
    }
    types
}

impl Evaluator<'_> {
    /// `holder` is the closed type of the holder.
    pub(super) fn arena(
        &mut self,
        used: &ArenaUse,
        holder: NormalId,
        operands: &[Value],
    ) -> Evaluated<()> {
        if used.op == InPlace::Once {
            return self.once(used.number, holder, &operands[0]);
        }
        let content = self.content(holder);
        match used.op {
            InPlace::Share => self.allocate(content, &operands[0], (0, 0), |evaluator, block| {
                evaluator.give(Value::Scalar(block))
            }),
            InPlace::Open => self.each_block(
                content,
                (operands[0].atom(), Arena::Fields),
                None,
                |evaluator, value| evaluator.give(value),
            ),
            InPlace::Ready if self.is_its_own_value(holder)? => self.give(operands[0].clone()),
            InPlace::Ready => {
                let mut atoms = vec![Scalar::Ref.zero()];
                self.scatter(&operands[0], &mut atoms)?;
                self.give_gathered(holder, &atoms)
            }
            InPlace::Suspend => {
                let [state, value] = self.state_and_value(holder);
                let room = BlockLayout::of(narrowed(self.stored_layout(value)?)).words;
                let mut atoms: Vec<_> =
                    self.data_layout(holder)?.iter().map(|ty| ty.zero()).collect();
                self.allocate(state, &operands[0], (Arena::SUSPENDED, room), |evaluator, block| {
                    atoms[0] = block;
                    evaluator.give_gathered(holder, &atoms)
                })
            }
            InPlace::Force => self.value_or(holder, &operands[0], |evaluator, block| {
                evaluator.run_suspension(holder, block, &operands[1], used)
            }),
            InPlace::ValueOr => self.value_or(holder, &operands[0], |evaluator, _| {
                evaluator.apply(&operands[1], &Argument::Value(operands[0].clone()))
            }),
            op => {
                let value = self.on_mutable(op, content, operands)?;
                self.give(value)
            }
        }
    }

    /// `case #open[shared] { arms }`, which reads only the alternatives that have an arm.
    pub(super) fn case_of_shared(
        &mut self,
        (holder, shared): (NormalId, Atom),
        arms: &[Arm],
        frame: &mut Frame,
    ) -> Evaluated<()> {
        let content = self.content(holder);
        let Some(sum) = self.tagged_sum(content)? else {
            let value = self.unpack(Arena::Fields, &[shared], content)?;
            return self.case_of(&value, arms, frame);
        };
        let tag = self.operate(Arena::Tag, &[shared], &[Arena::WORD])?[0];
        let keys =
            arms[..arms.len() - 1].iter().map(|arm| tag_atom(arm.alternative.unwrap_or(0) as u16));
        self.branch(tag, keys.collect(), |evaluator, i| {
            let Arm { alternative, slot, binder, body } = &arms[i];
            let payload = match alternative {
                Some(own) => evaluator.unpack(
                    Arena::Fields,
                    &[shared],
                    evaluator.alternatives(sum)[*own as usize].2,
                )?,
                None => Value::Unit,
            };
            evaluator.bind(frame, *slot, *binder, payload);
            evaluator.tail(body, frame)
        })
    }

    fn operate(&mut self, op: Arena, operands: &[Atom], types: &[Scalar]) -> Limited<Atoms> {
        self.emit(Operation::Arena(op), operands.into(), types)
    }

    fn give_gathered(&mut self, ty: NormalId, mut atoms: &[Atom]) -> Evaluated<()> {
        let value = self.gather(ty, &mut atoms)?;
        self.give(value)
    }

    pub(super) fn state_and_value(&self, lazy: NormalId) -> [NormalId; 2] {
        self.normals.state_and_value(self.content(lazy)).expect("its kind makes it a pair")
    }

    fn unfolded(&mut self, mut ty: NormalId) -> Limited<NormalId> {
        while let Some(body) = self.normals.unfold(ty)? {
            ty = body;
        }
        Ok(ty)
    }

    /// Whether the value of this type of suspension is shared, so that a tag tells the two apart.
    pub(super) fn is_its_own_value(&mut self, lazy: NormalId) -> Limited<bool> {
        let value = self.unfolded(self.state_and_value(lazy)[1])?;
        Ok(matches!(self.normals.form(value), Some(TypeForm::Held(Holder::Shared, ..))))
    }

    /// The sum that `ty` is, if the tag of a block can tell its alternatives apart.
    fn tagged_sum(&mut self, ty: NormalId) -> Limited<Option<NormalId>> {
        let ty = self.unfolded(ty)?;
        let fits = matches!(self.normals.form(ty), Some(TypeForm::Sum(all)) if all.len() <= Arena::MOST_TAGS.into());
        Ok((fits && self.niche(ty)?.is_none()).then_some(ty))
    }

    /// The fields of a block that holds `value`.
    fn pack(&mut self, value: &Value) -> Evaluated<Vec<Atom>> {
        let mut fields = self.store(value)?;
        while fields.len() > Arena::MOST_FIELDS {
            let last = fields.split_off(fields.len() - Arena::MOST_FIELDS);
            fields
                .push(self.operate(Arena::Allocate { tag: 0, room: 0 }, &last, &[Scalar::Ref])?[0]);
        }
        Ok(fields)
    }

    /// The value of type `ty` whose fields `op` gives.
    fn unpack(&mut self, op: Arena, operands: &[Atom], ty: NormalId) -> Evaluated<Value> {
        let mut types = self.stored_layout(ty)?;
        let mut overflows = Vec::new();
        while types.len() > Arena::MOST_FIELDS {
            overflows.push(types.split_off(types.len() - Arena::MOST_FIELDS));
            types.push(Scalar::Ref);
        }
        let is_constant = types.is_empty() && op == Arena::Fields;
        let mut fields =
            if is_constant { Atoms::new() } else { self.operate(op, operands, &types)? };
        for types in overflows.iter().rev() {
            let block = fields.pop().expect("the last field refers to the others");
            fields.extend(self.operate(Arena::Fields, &[block], types)?);
        }
        self.load(ty, &fields)
    }

    /// Puts `value` in a block, whose tag is at least `first`, and goes on with that block.
    fn allocate(
        &mut self,
        ty: NormalId,
        value: &Value,
        (first, room): (u16, u16),
        mut then: impl FnMut(&mut Self, Atom) -> Evaluated<()>,
    ) -> Evaluated<()> {
        let mut fill = |evaluator: &mut Self, tag: u16, value: &Value| {
            let fields = evaluator.pack(value)?;
            let is_constant = fields.is_empty() && tag < Arena::SUSPENDED;
            let op = if is_constant { Arena::Constant(tag) } else { Arena::Allocate { tag, room } };
            let block = evaluator.operate(op, &fields, &[Scalar::Ref])?[0];
            then(evaluator, block)
        };
        let Some(sum) = self.tagged_sum(ty)? else { return fill(self, first, value) };
        let parts = self.parts(value.compound())?;
        let mut arm = |evaluator: &mut Self, alternative: usize| {
            let payload = evaluator.project(sum, &parts, alternative as u32)?;
            fill(evaluator, first + alternative as u16, &payload)
        };
        if let Atom::Int(known) = parts[0].atom() {
            return arm(self, known.value() as usize);
        }
        let count = self.alternatives(sum).len();
        let keys = (0..count - 1).map(|i| Scalar::tag(count).constant(i));
        self.branch(parts[0].atom(), keys.collect(), arm)
    }

    /// Goes on with each value of type `ty` that `op` may find in a block. If only the `wanted`
    /// alternatives matter, any other may stand for the rest.
    fn each_block(
        &mut self,
        ty: NormalId,
        (block, op): (Atom, Arena),
        wanted: Option<&[u32]>,
        mut then: impl FnMut(&mut Self, Value) -> Evaluated<()>,
    ) -> Evaluated<()> {
        let Some(sum) = self.tagged_sum(ty)? else {
            let value = self.unpack(op, &[block], ty)?;
            return then(self, value);
        };
        let count = self.alternatives(sum).len() as u32;
        let mut cases = wanted.map_or_else(|| (0..count).collect(), <[u32]>::to_vec);
        let other = wanted.and_then(|wanted| (0..count).find(|own| !wanted.contains(own)));
        cases.extend(other);
        let first = if op == Arena::Enter { Arena::SUSPENDED } else { 0 };
        let keys = cases[..cases.len() - 1].iter().map(|case| tag_atom(first + *case as u16));
        let tag = self.operate(Arena::Tag, &[block], &[Arena::WORD])?[0];
        self.branch(tag, keys.collect(), |evaluator, i| {
            let ty = evaluator.alternatives(sum)[cases[i] as usize].2;
            let payload = if Some(cases[i]) == other {
                let zeros: Vec<_> = evaluator.data_layout(ty)?.iter().map(|ty| ty.zero()).collect();
                evaluator.gather(ty, &mut zeros.as_slice())?
            } else {
                evaluator.unpack(op, &[block], ty)?
            };
            let value = evaluator.inject(sum, cases[i], payload)?;
            then(evaluator, value)
        })
    }

    /// Takes the first arm if `on` is `key`.
    pub(super) fn test(
        &mut self,
        (on, key): (Atom, Atom),
        mut arm: impl FnMut(&mut Self, bool) -> Evaluated<()>,
    ) -> Evaluated<()> {
        self.branch(on, [key][..].into(), |evaluator, i| arm(evaluator, i == 0))
    }

    /// Gives the value of a suspension if it has one, and otherwise goes on with its block.
    fn value_or(
        &mut self,
        holder: NormalId,
        lazy: &Value,
        mut otherwise: impl FnMut(&mut Self, Atom) -> Evaluated<()>,
    ) -> Evaluated<()> {
        let (mut atoms, value) = (Vec::new(), self.state_and_value(holder)[1]);
        self.scatter(lazy, &mut atoms)?;
        let block = atoms[0];
        let mut in_block = |evaluator: &mut Self, tag| {
            evaluator.test((tag, tag_atom(Arena::DONE)), |evaluator, is_done| {
                if !is_done {
                    return otherwise(evaluator, block);
                }
                let value = evaluator.unpack(Arena::Value, &[block], value)?;
                evaluator.give(value)
            })
        };
        if !self.is_its_own_value(holder)? {
            return self.test_null(block, |evaluator, is_ready| {
                if is_ready {
                    return evaluator.give_gathered(value, &atoms[1..]);
                }
                let tag = evaluator.operate(Arena::Tag, &[block], &[Arena::WORD])?[0];
                in_block(evaluator, tag)
            });
        }
        let tag = self.operate(Arena::Tag, &[block], &[Arena::WORD])?[0];
        let is_ready = self.compute(Prim::Int(IntOp::Lt), &[tag, tag_atom(Arena::SUSPENDED)])?;
        self.test((is_ready, Atom::Bool(true)), |evaluator, is_ready| {
            if is_ready { evaluator.give(lazy.clone()) } else { in_block(evaluator, tag) }
        })
    }

    /// A suspension that nothing else refers to needs no update, so running it is a tail call.
    fn run_suspension(
        &mut self,
        holder: NormalId,
        block: Atom,
        run: &Value,
        used: &ArenaUse,
    ) -> Evaluated<()> {
        let value = self.state_and_value(holder)[1];
        let (function, leaves) = self.runner(holder, run, used)?;
        let (tag, layout) =
            (self.operate(Arena::Tag, &[block], &[Arena::WORD])?[0], self.data_layout(value)?);
        self.test((tag, tag_atom(Arena::RUNNING)), |evaluator, is_running| {
            if is_running {
                return evaluator.diverge(black_hole());
            }
            let claimed =
                evaluator.operate(Arena::Claim, &[block], &[Scalar::Ref, Scalar::Bool])?;
            evaluator.test((claimed[1], Atom::Bool(true)), |evaluator, is_only| {
                let arguments = [claimed[0]].into_iter().chain(leaves.iter().copied()).collect();
                let results = evaluator.emit(Operation::Call(function), arguments, &layout)?;
                if is_only {
                    return evaluator.give_returned(value, &results);
                }
                let found = evaluator.gather(value, &mut &results[..])?;
                let operands = [&claimed[..1], &evaluator.pack(&found)?].concat();
                evaluator.operate(Arena::Update, &operands, &[])?;
                evaluator.give(found)
            })
        })
    }

    /// A function that enters a suspension and applies `run` to its state. It also takes these leaves.
    fn runner(
        &mut self,
        holder: NormalId,
        run: &Value,
        used: &ArenaUse,
    ) -> Limited<(FunctionId, Vec<Atom>)> {
        let ([state, value], flat) = (self.state_and_value(holder), self.flat(run)?);
        let arguments = [&[Scalar::Ref.zero()], &*flat.leaves].concat();
        let callee = Builder::new(self.builder.callee(&"run".into(), &arguments));
        let caller = std::mem::replace(&mut self.builder, callee);
        let (parameters, first) = (atoms_of(self.builder.function.parameters()), self.ends.len());
        let run = self.shapes.fill(flat.shape, parameters[1..].iter().copied());
        let wanted = used.wanted.as_deref();
        Stop::caught(self.each_block(
            state,
            (parameters[0], Arena::Enter),
            wanted,
            |evaluator, state| {
                // A shared function for it would forget which alternative the state is.
                let apply = if wanted.is_some() { Self::enter } else { Self::apply };
                apply(evaluator, &run, &Argument::Value(state))
            },
        ))?;
        self.return_data(first, value)?;
        let callee = std::mem::replace(&mut self.builder, caller).function;
        Ok((self.add_function(callee)?, flat.leaves.to_vec()))
    }

    fn on_mutable(
        &mut self,
        op: InPlace,
        element: NormalId,
        operands: &[Value],
    ) -> Evaluated<Value> {
        let first = operands[0].atom();
        let (op, mut atoms, result) = match op {
            InPlace::NewMutable => {
                // As a length, a negative number is too large for any index.
                self.check_bounds(first, Atom::Int(i64::MIN.into()))?;
                (Arena::NewMutable, [vec![first], self.pack(&operands[1])?].concat(), Scalar::Ref)
            }
            InPlace::Size => (Arena::Size, vec![first], INDEX),
            InPlace::Copy => (Arena::Copy, vec![first], Scalar::Ref),
            InPlace::Same => (Arena::Same, vec![first, operands[1].atom()], Scalar::Bool),
            _ => {
                let (size, index) =
                    (self.operate(Arena::Size, &[first], &[INDEX])?[0], operands[1].atom());
                self.check_bounds(index, size)?;
                if op == InPlace::Read {
                    return self.unpack(Arena::Read, &[first, index], element);
                }
                (Arena::Write, vec![first, index], INDEX)
            }
        };
        if op == Arena::Write {
            atoms.extend(self.pack(&operands[2])?);
            return Ok(self.operate(op, &atoms, &[]).map(|_| Value::Unit)?);
        }
        Ok(Value::Scalar(self.operate(op, &atoms, &[result])?[0]))
    }
}
