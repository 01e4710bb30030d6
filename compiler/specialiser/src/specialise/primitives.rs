//! Literals, and the operations that `prelude/base/primitives.hs` declares.

use super::attempts::Mode;
use super::eval::Then;
use super::ground::{Env, Ground, Sort};
use super::residual::Operation;
use super::value::{Closure, Head, Scalar, Target, Value};
use super::{Evaluated, Specialiser, Stop};
use lozenge_haskell::ast::Number;
use lozenge_haskell::entities::{Primitive, TypeSort};
use lozenge_ir::Atom;
use lozenge_ir::arithmetic::fold;
use lozenge_spec::{Base, Diagnostic, Int, IntOp, IntType, Prim};
use std::rc::Rc;

impl Specialiser<'_> {
    pub(super) fn call_base(
        &mut self,
        name: &str,
        types: &[Ground],
        arguments: &[Value],
    ) -> Evaluated {
        let (target, env) = self.global(self.program.base_value(name), types, Env::default())?;
        let function =
            self.node(Head::Closure(Closure { target, env, is_inner: false }), Vec::new());
        self.apply(function, Then { arguments, is_tail: false })
    }

    pub(super) fn number(&mut self, size: &Number, is_negative: bool, ty: Ground) -> Evaluated {
        let bits = if is_negative { size.low_bits.wrapping_neg() } else { size.low_bits };
        let exact = Int::new(
            IntType::I64,
            if is_negative { -i128::from(size.low_bits) } else { size.low_bits.into() },
        );
        let (exact, word) = (exact.filter(|_| size.huge.is_none()), Value::int(bits as i64));
        let con = &self.program.type_constructors[self.grounds.con(ty)];
        match (&con.sort, exact) {
            (&TypeSort::Scalar(Base::Int(int)), _)
                if exact.is_some() || &*con.name != "Integer" =>
            {
                self.prim(Prim::Convert(int), vec![word.atom()])
            }
            (TypeSort::Scalar(_), _) => self.call_base("overflow", &[ty], &[]),
            _ if is_negative => {
                let positive = self.number(size, false, ty)?;
                self.call_base("negate", &[ty], &[positive])
            }
            (_, Some(_)) => self.call_base("fromInteger", &[ty], &[word]),
            _ if size.huge.is_some() => self.call_base("overflow", &[ty], &[]),
            _ => {
                let (from, word) = (
                    self.named_ground("Word", &[]),
                    self.prim(Prim::Convert(IntType::U64), vec![word.atom()])?,
                );
                self.call_base("fromMachine", &[ty, from], &[word])
            }
        }
    }

    pub(super) fn text(&mut self, text: &Rc<[u32]>) -> Evaluated {
        let nil = self.data(self.known.nil, None, Vec::new());
        match **text {
            [] => Ok(nil),
            [only] => {
                let character = self.named_ground("Char", &[]);
                Ok(self.cons(character, Value::character(only), nil))
            }
            _ => {
                let start = self.texts.start(text);
                self.call_base(
                    "text",
                    &[],
                    &[Value::int(start as i64), Value::int((start + text.len()) as i64)],
                )
            }
        }
    }

    pub(super) fn supply_primitive(
        &mut self,
        primitive: Primitive,
        function: &Value,
        then: Then,
    ) -> Evaluated {
        let mut parts = function.parts().to_vec();
        let (own, more) =
            then.arguments.split_at(then.arguments.len().min(primitive.arity() - parts.len()));
        if let Some(probe) = own.last().filter(|last| last.head() == Some(Head::Probe)) {
            return Ok(probe.clone());
        }
        for argument in own.iter().cloned() {
            parts.push(if primitive.is_strict() { self.force(argument, false)? } else { argument });
        }
        if let (Some(head), true) = (function.head(), parts.len() < primitive.arity()) {
            return Ok(self.node(head, parts));
        }
        match primitive {
            Primitive::Core(prim) => self.prim(prim, parts.iter().map(Value::atom).collect()),
            Primitive::InPlace(op) => {
                let element = self.element_of(function);
                self.stored_primitive(op, element, &parts)
            }
            Primitive::Import { position, .. } => self.import(position, function, &parts),
            Primitive::Pointing(op) => {
                let ty = self.element_of(function);
                self.pointing(op, ty, &parts)
            }
            Primitive::Literal => {
                let element = self.element_of(function);
                self.literal(element, &parts)
            }
            Primitive::Convert => unreachable!("it is resolved to the conversion for its type"),
            Primitive::Delay => self.apply(parts.remove(0), Then { arguments: more, ..then }),
            Primitive::Replaying
                if self.recursions.lessons.replayed.is_empty()
                    || self.attempt.mode == Mode::Unrolling =>
            {
                Ok(Value::Atom(Atom::Bool(false)))
            }
            Primitive::Replaying => {
                let right = self.snapshot(&parts[0])?;
                let right = self.shape_of(&right);
                Ok(Value::Atom(Atom::Bool(
                    self.recursions.lessons.replayed.contains(&self.shapes[right].identity),
                )))
            }
            Primitive::Evaluated => {
                let value = self.remembered(&parts[0]).unwrap_or_else(|| parts[0].clone());
                let is_unsure = self.may_be_delayed(&value) || self.may_be_guarded(&value);
                Ok(Value::Atom(Atom::Bool(!is_unsure)))
            }
            Primitive::Linear => Ok(Value::Atom(Atom::Bool(self.summary(&parts[0]).is_owned))),
            Primitive::Plain => {
                let ty = self.element_of(function);
                Ok(Value::Atom(Atom::Bool(self.sort(ty) == Sort::Plain)))
            }
            Primitive::KnownOr => Ok(parts.remove(usize::from(parts[0].atom().var().is_some()))),
            Primitive::Heap => Ok(Value::Atom(Atom::Bool(false))),
            Primitive::Overused => {
                Ok(Value::Atom(Atom::Bool(self.is_overused(&parts[0], &parts[1]))))
            }
            Primitive::Text => match parts[0].atom() {
                Atom::Int(at) => Ok(Value::character(
                    self.texts.bytes.get(at.value() as usize).map_or(0, |byte| u32::from(*byte)),
                )),
                at => Ok(Value::Atom(Atom::Var(
                    self.emit_one(Operation::Text(at), Scalar::Int(IntType::U32).shape())?,
                ))),
            },
            Primitive::Error if !self.attempt.mode.allows_effects() => Err(Stop::Abandoned),
            Primitive::Error => {
                let message = self.message(parts.remove(0))?;
                Err(self.trap(message.into()))
            }
            Primitive::Warn => self.warn(parts.remove(0)),
        }
    }

    fn element_of(&mut self, primitive: &Value) -> Ground {
        let Some(Head::Closure(Closure { env, .. })) = primitive.head() else {
            unreachable!("it is being applied")
        };
        self.grounds.first(env).unwrap_or_else(|| self.grounds.intern(self.known.unit, &[]))
    }

    /// A table may find an element many times, so those that use up cells are evaluated now.
    fn literal(&mut self, element: Ground, operands: &[Value]) -> Evaluated {
        let (true, Atom::Int(size)) = (self.summary(&operands[0]).is_owned, operands[1].atom())
        else {
            return self.call_base("table", &[element], operands);
        };
        let at = |i| {
            self.apply(operands[0].clone(), Then { arguments: &[Value::int(i)], is_tail: false })
        };
        let elements = (0..size.value() as i64).map(at).collect::<Evaluated<Vec<_>>>()?;
        let nil = self.data(self.known.nil, None, Vec::new());
        Ok(elements.into_iter().rfold(nil, |rest, first| self.cons(element, first, rest)))
    }

    pub(super) fn warn_once(&mut self, warning: Diagnostic) {
        let is_same = |other: &Diagnostic| {
            other.spans().eq(warning.spans()) && other.title() == warning.title()
        };
        if !self.warnings.iter().any(is_same) {
            self.warnings.push(warning);
        }
    }

    fn warn(&mut self, text: Value) -> Evaluated {
        if !self.attempt.mode.unfolds() {
            if !self.attempt.mode.allows_effects() {
                return Err(Stop::Abandoned);
            }
            let message = self.message(text)?;
            self.warn_once(Diagnostic::rejected(message).label(self.site, "used here"));
        }
        let unit = self.grounds.intern(self.known.unit, &[]);
        Ok(self.data(self.program.base_constructor("()"), Some(unit), Vec::new()))
    }

    /// As much of a string as is known now. Evaluating it leaves nothing behind.
    fn message(&mut self, mut rest: Value) -> Evaluated<String> {
        let (texts, mark, character) =
            (self.texts.added.len(), self.builder.memory.mark(), self.named_ground("Char", &[]));
        let mut message = String::new();
        loop {
            let room = self.thresholds.message_bytes.saturating_sub(message.len());
            // A character takes at most two bytes of the message.
            if let Some(text) = self.literal_text(&rest).filter(|text| 2 * text.len() <= room) {
                message.extend(text.iter().copied().map(char::from));
                break;
            }
            let cell = self.constant(self.thresholds.character_steps, |this| {
                this.first_cell(rest, character)
            })?;
            match cell.as_ref().map(Value::parts) {
                Some([]) if cell.as_ref().and_then(Value::con).is_some() => break,
                Some([Value::Atom(Atom::Int(code)), tail])
                    if message.len() < self.thresholds.message_bytes =>
                {
                    message.push(
                        char::from_u32(code.value() as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
                    );
                    rest = tail.clone();
                }
                _ => {
                    message.push('…');
                    break;
                }
            }
        }
        self.builder.memory.undo(mark);
        self.texts.truncate(texts);
        Ok(message)
    }

    /// The characters of a list that is what is left of a string literal.
    fn literal_text(&self, list: &Value) -> Option<&[u8]> {
        let [table] = list.parts() else { return None };
        let [at, Value::Atom(Atom::Int(start)), Value::Atom(Atom::Int(end))] = table.parts() else {
            return None;
        };
        let is_text = list.con() == Some(self.known.lazy)
            && table.con() == Some(self.program.base_constructor("Table"))
            && matches!(at.head()?, Head::Closure(at) if at.target == Target::Primitive(Primitive::Text));
        self.texts.bytes.get(start.value() as usize..end.value() as usize).filter(|_| is_text)
    }

    fn prim(&mut self, prim: Prim, operands: Vec<Atom>) -> Evaluated {
        if let Some(Ok(known)) = fold(prim, &operands) {
            return Ok(Value::Atom(known));
        }
        let own = self.atom_shape(operands[0]);
        let (second, result) = match prim {
            Prim::Convert(ty) if own == Scalar::Int(ty).shape() => {
                return Ok(Value::Atom(operands[0]));
            }
            Prim::Convert(ty) => (None, Scalar::Int(ty).shape()),
            Prim::Int(op) if IntOp::is_comparison(op) => (None, Scalar::Bool.shape()),
            Prim::Int(_) | Prim::Complement => (None, own),
            Prim::PrintInt | Prim::WriteByte => (None, Scalar::World.shape()),
            Prim::ReadInt => (Some("Int"), own),
            Prim::ReadByte => (Some("Word8"), own),
            Prim::AtEnd => (Some("Bool"), own),
        };
        let shape = second.map_or(result, |second| {
            let fields = [self.named_ground("World", &[]), self.named_ground(second, &[])];
            let pair = self.named_ground("(,)", &fields);
            self.plain_shape(pair)
        });
        let mut vars = Vec::new();
        let value = self.fresh(shape, &mut vars)?;
        self.emit(Operation::Prim(prim, operands), vars).map(|()| value)
    }
}
