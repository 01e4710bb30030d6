//! The core for making and matching data: labels, cells, queues and arrays.

use super::Emitter;
use super::syntax::{tuple, var};
use super::types::Encoding;
use crate::residual::Arm;
use crate::values::Shape;
use lozenge_ir::Var;
use lozenge_spec::syntax::{self, Decl, Expr, Form, Mult, Name, Pattern};
use lozenge_spec::{InPlace, Span};

fn primitive<const N: usize>(op: InPlace, operands: [Expr; N]) -> Expr {
    Form::InPlace(op, operands.into()).into()
}

fn taking_apart(names: Vec<Name>, value: Expr) -> Decl {
    Decl::Let { mult: Mult::One, names, annotation: None, value }
}

impl Emitter<'_, '_> {
    pub(super) fn injection(
        &mut self,
        shape: Shape,
        position: usize,
        mut leaves: Vec<Expr>,
    ) -> Expr {
        let encoding = self.types.encoding(shape);
        let payload = match (encoding, self.types.is_in_cell(shape, position)) {
            (Encoding::Queue, false) => return primitive(InPlace::EmptyQueue, []),
            (Encoding::Queue, true) => {
                let rest = leaves.pop().expect("the rest of the queue is the last field");
                let (cell, element) = self.types.deal(shape, position, leaves).remove(0);
                return primitive(InPlace::Cons, [rest, cell, tuple(element)]);
            }
            (_, true) => {
                let dealt = self.types.deal(shape, position, leaves).into_iter();
                dealt.rfold(None, |next, (cell, mut share)| {
                    share.extend(next);
                    Some(primitive(InPlace::Put, [cell, tuple(share)]))
                })
            }
            (_, false) => (!leaves.is_empty()).then(|| tuple(leaves)),
        };
        let unfolded = match (encoding, payload) {
            (Encoding::Bare, Some(payload)) => payload,
            (_, payload) => Form::Inject(self.types.label(shape, position), payload).into(),
        };
        if encoding == Encoding::Sum { unfolded } else { primitive(InPlace::Fold, [unfolded]) }
    }

    /// The name for the payload of an arm, and the declarations that give its fields.
    fn fields(&mut self, shape: Shape, position: usize, fields: &[Var]) -> (Name, Vec<Decl>) {
        if !self.types.is_in_cell(shape, position) {
            return self.unpack(fields);
        }
        let mut dealt = self.types.deal(shape, position, fields.to_vec());
        let rest = dealt[0].1.pop_if(|_| self.types.encoding(shape) == Encoding::Queue);
        // From the last cell to the first, so the declarations come in reverse.
        let (mut next, mut decls) = (None, Vec::new());
        for (cell, share) in dealt.into_iter().rev() {
            let payload = self.temporary("c");
            let mut names = self.names(&[cell]);
            let (content, unpacking) = match next.replace(payload.clone()) {
                Some(inner) if !share.is_empty() => {
                    let (content, mut parts) = (self.temporary("p"), self.names(&share));
                    parts.push(inner);
                    (content.clone(), vec![taking_apart(parts, var(&content.text))])
                }
                Some(inner) => (inner, Vec::new()),
                None => self.unpack(&share),
            };
            names.push(content);
            names.extend(rest.into_iter().flat_map(|rest| self.names(&[rest])));
            let whole = var(&payload.text);
            let value = if rest.is_some() { whole } else { primitive(InPlace::Take, [whole]) };
            decls.extend(unpacking.into_iter().rev().chain([taking_apart(names, value)]));
        }
        decls.reverse();
        (next.expect("there is a cell"), decls)
    }

    fn arm(&mut self, shape: Shape, arm: &Arm) -> syntax::Arm {
        let Some(position) = arm.alternative else {
            let body = self.block(arm.body, Vec::new());
            return syntax::Arm { pattern: Pattern::Rest(Span::default()), body };
        };
        let is_used = arm.fields.iter().any(|var| self.from.tidied.uses[var.index()] > 0);
        let (payload, decls) = is_used.then(|| self.fields(shape, position, &arm.fields)).unzip();
        let pattern = Pattern::Label(self.types.label(shape, position), payload);
        syntax::Arm { pattern, body: self.block(arm.body, decls.unwrap_or_default()) }
    }

    pub(super) fn case(&mut self, shape: Shape, subject: Expr, arms: &[Arm]) -> Expr {
        let subject = match self.types.encoding(shape) {
            Encoding::Sum => subject,
            Encoding::Folded => primitive(InPlace::Unfold, [subject]),
            Encoding::Queue => primitive(InPlace::Dequeue, [subject]),
            Encoding::Bare => {
                let (payload, mut decls) = self.fields(shape, 0, &arms[0].fields);
                decls.insert(0, taking_apart(vec![payload], primitive(InPlace::Unfold, [subject])));
                return self.block(arms[0].body, decls);
            }
        };
        let arms = arms.iter().map(|arm| self.arm(shape, arm)).collect();
        Form::Case(self.types.leaf(shape).0, subject, arms).into()
    }

    /// An element is one operand or result in the core, and any number of leaves here.
    pub(super) fn in_place(
        &mut self,
        op: InPlace,
        mut operands: Vec<Expr>,
        results: &[Var],
    ) -> Expr {
        if let InPlace::Snoc | InPlace::Push | InPlace::Set | InPlace::FullArray = op {
            let element = tuple(operands.split_off(op.arity() - 1));
            operands.push(element);
        }
        let value = Form::InPlace(op, operands).into();
        if op == InPlace::Get { self.spread(value, results.len()) } else { value }
    }

    /// Makes a flat tuple of `count` fields from a pair of something linear and an element.
    pub(super) fn spread(&mut self, value: Expr, count: usize) -> Expr {
        if count == 2 {
            return value;
        }
        let (array, element) = (self.temporary("a"), self.temporary("p"));
        let leaves: Vec<_> = (1..count).map(|_| self.temporary("v")).collect();
        let all = [&array].into_iter().chain(&leaves).map(|name| var(&name.text)).collect();
        let mut decls = vec![taking_apart(vec![array, element.clone()], value)];
        decls.extend((!leaves.is_empty()).then(|| taking_apart(leaves, var(&element.text))));
        Expr::block(decls, tuple(all))
    }
}
