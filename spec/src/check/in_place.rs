//! The types of the primitives for cells, recursive types, queues and arrays.

use super::describe::needs_annotation;
use super::linear::Sharing;
use super::terms::{Expected, Typed};
use super::{Checked, Checker, too_large};
use crate::StaticRule::*;
use crate::normal::NormalId;
use crate::syntax::{Expr, Mult};
use crate::term::{Form, Term, TypeForm};
use crate::{Base, Holder, InPlace, Span};

/// A type `#Holder[mult content]`.
#[derive(Clone, Copy)]
pub(super) struct Held {
    pub whole: NormalId,
    pub holder: Holder,
    mult: Mult,
    pub content: NormalId,
}

/// The checked operands, and the type of the result.
type Applied = Checked<(Vec<Term>, NormalId)>;

impl Checker {
    pub(super) fn in_place(
        &mut self,
        op: InPlace,
        operands: &[Expr],
        span: Span,
        expected: Expected,
    ) -> Typed {
        use InPlace::*;
        if operands.len() != op.arity() {
            return Err(super::prims::miscounted(op.name(), op.arity(), operands.len(), span));
        }
        let (operands, result) = match op {
            NewDia | FreeDia => self.by(TDia).pool(operands)?,
            Put => self.by(TPut).put(&operands[0], &operands[1], span, expected)?,
            Take => self.by(TTake).take(&operands[0])?,
            Fold => self.by(TFold).fold(&operands[0], span, expected)?,
            Unfold => self.by(TUnfold).unfold(&operands[0])?,
            EmptyQueue => self.by(TQueue).empty_queue(span, expected)?,
            Cons | Snoc | Append | Dequeue => {
                self.by(TQueue).queue(op, operands, span, expected)?
            }
            NewArray => self.by(TArray).new_array(&operands[0], span, expected)?,
            FullArray => self.by(TArray).full_array(operands, span, expected)?,
            Push | Length | Get | Set | Freeze | At => self.by(TArray).array(op, operands, span)?,
            _ => return self.arena(op, operands, span, expected),
        };
        let made = match op {
            NewArray => self.made_array(result),
            FullArray => self.two_arrays(result).map(|[_, made]| made),
            _ => None,
        };
        let capacity = made.and_then(|array| array.holder.capacity()).unwrap_or(0);
        let form = Form::InPlace { op, result, capacity, operands: operands.into() };
        Ok((Term::new(form), result))
    }

    fn product<const N: usize>(&mut self, fields: [(Mult, NormalId); N]) -> NormalId {
        self.normals.rigid(TypeForm::Product(fields.into()))
    }

    pub(super) fn held(&self, whole: NormalId) -> Option<Held> {
        let &TypeForm::Held(holder, mult, content) = self.normals.form(whole)? else { return None };
        Some(Held { whole, holder, mult, content })
    }

    /// An operand whose type must be a holder like `wanted`, of any capacity.
    pub(super) fn holder(
        &mut self,
        of: &Expr,
        wanted: Holder,
        expected: Expected,
    ) -> Checked<(Term, Held)> {
        let (term, ty) = self.typed(of, expected)?;
        let is_wanted =
            |held: &Held| std::mem::discriminant(&held.holder) == std::mem::discriminant(&wanted);
        match self.held(ty).filter(is_wanted) {
            Some(held) => Ok((term, held)),
            None => Err(self.not_a(&format!("a value of a type `{wanted}[…]`"), of.span, ty)),
        }
    }

    /// An operand that goes into `held`.
    fn content(&mut self, operand: &Expr, held: Held, span: Span) -> Checked<Term> {
        let sharing =
            if held.holder.uses_cells() { Sharing::Field(span) } else { Sharing::Element(span) };
        self.scaled(held.mult, sharing, |checker| checker.check(operand, held.content))
    }

    fn pool(&mut self, operands: &[Expr]) -> Applied {
        let (world, dia) = (self.normals.base(Base::World), self.normals.base(Base::Dia));
        Ok(match operands {
            [cell, token] => (vec![self.check(cell, dia)?, self.check(token, world)?], world),
            _ => {
                let token = self.check(&operands[0], world)?;
                (vec![token], self.product([(Mult::One, world), (Mult::One, dia)]))
            }
        })
    }

    fn put(&mut self, dia: &Expr, content: &Expr, span: Span, expected: Expected) -> Applied {
        // An inferred content would have no kind to show that it is data.
        let example = "(#put[d, 1] : #Cell[Int])";
        let expected = expected.ok_or_else(|| needs_annotation("`#put`", span, example))?;
        let Some(cell) = self.held(expected).filter(|held| held.holder == Holder::Cell) else {
            return Err(self.unexpected(span, expected, "a cell"));
        };
        Ok((vec![self.check_base(dia, Base::Dia)?, self.content(content, cell, span)?], expected))
    }

    fn take(&mut self, cell: &Expr) -> Applied {
        let (cell, held) = self.holder(cell, Holder::Cell, None)?;
        let dia = self.normals.base(Base::Dia);
        Ok((vec![cell], self.product([(Mult::One, dia), (held.mult, held.content)])))
    }

    fn fold(&mut self, operand: &Expr, span: Span, expected: Expected) -> Applied {
        let expected =
            expected.ok_or_else(|| needs_annotation("`#fold`", span, "(#fold['Nil] : List)"))?;
        match self.normals.unfold(expected).map_err(too_large(span))? {
            Some(unfolded) => Ok((vec![self.check(operand, unfolded)?], expected)),
            None => Err(self.unexpected(span, expected, "a value of a `rec` type")),
        }
    }

    fn unfold(&mut self, operand: &Expr) -> Applied {
        let (term, ty) = self.typed(operand, None)?;
        match self.normals.unfold(ty).map_err(too_large(operand.span))? {
            Some(unfolded) => Ok((vec![term], unfolded)),
            None => Err(self.not_a("a value of a `rec` type", operand.span, ty)),
        }
    }

    fn empty_queue(&mut self, span: Span, expected: Expected) -> Applied {
        let example = "(#emptyQueue[] : #Queue[Int])";
        let expected = expected.ok_or_else(|| needs_annotation("`#emptyQueue`", span, example))?;
        match self.held(expected) {
            Some(Held { holder: Holder::Queue, .. }) => Ok((Vec::new(), expected)),
            _ => Err(self.unexpected(span, expected, "a queue")),
        }
    }

    fn queue(&mut self, op: InPlace, operands: &[Expr], span: Span, expected: Expected) -> Applied {
        let expected = expected.filter(|_| op != InPlace::Dequeue);
        let (first, queue) = self.holder(&operands[0], Holder::Queue, expected)?;
        let (dia, unit) = (self.normals.base(Base::Dia), self.normals.base(Base::Unit));
        Ok(match &operands[1..] {
            [cell, element] => (
                vec![first, self.check(cell, dia)?, self.content(element, queue, span)?],
                queue.whole,
            ),
            [second] => (vec![first, self.check(second, queue.whole)?], queue.whole),
            _ => {
                let front =
                    [(Mult::One, dia), (queue.mult, queue.content), (Mult::One, queue.whole)];
                let front = ("Front".into(), Mult::One, self.product(front));
                let alternatives = [("Empty".into(), Mult::Many, unit), front];
                (vec![first], self.normals.rigid(TypeForm::Sum(alternatives.into())))
            }
        })
    }

    /// The array, if `ty` is `(1 World, 1 #Array[…])`.
    fn made_array(&self, ty: NormalId) -> Option<Held> {
        let TypeForm::Product(fields) = self.normals.form(ty)? else { return None };
        let [(Mult::One, world), (Mult::One, array)] = **fields else { return None };
        let is_world = self.normals.form(world) == Some(&TypeForm::Base(Base::World));
        self.held(array).filter(|held| is_world && matches!(held.holder, Holder::Array(_)))
    }

    fn new_array(&mut self, world: &Expr, span: Span, expected: Expected) -> Applied {
        let example = "(#newArray[w] : (1 World, 1 #Array[16, Int]))";
        let expected = expected.ok_or_else(|| needs_annotation("`#newArray`", span, example))?;
        if self.made_array(expected).is_none() {
            return Err(self.unexpected(span, expected, "`(1 World, 1 #Array[…])`"));
        }
        Ok((vec![self.check_base(world, Base::World)?], expected))
    }

    /// Both, if `ty` is `(1 #Array[…], 1 #Array[…])`.
    fn two_arrays(&self, ty: NormalId) -> Option<[Held; 2]> {
        let TypeForm::Product(fields) = self.normals.form(ty)? else { return None };
        let [(Mult::One, first), (Mult::One, second)] = **fields else { return None };
        let array = |ty| self.held(ty).filter(|held| matches!(held.holder, Holder::Array(_)));
        Some([array(first)?, array(second)?])
    }

    fn full_array(&mut self, operands: &[Expr], span: Span, expected: Expected) -> Applied {
        let example = "(#fullArray[a, 0] : (1 #Array[0, Unit], 1 #Array[16, Int]))";
        let expected = expected.ok_or_else(|| needs_annotation("`#fullArray`", span, example))?;
        let Some([given, made]) = self.two_arrays(expected) else {
            return Err(self.unexpected(span, expected, "`(1 #Array[…], 1 #Array[…])`"));
        };
        let given = self.check(&operands[0], given.whole)?;
        Ok((vec![given, self.content(&operands[1], made, span)?], expected))
    }

    fn array(&mut self, op: InPlace, operands: &[Expr], span: Span) -> Applied {
        let wanted = if op == InPlace::At { Holder::Table(0) } else { Holder::Array(0) };
        let (first, array) = self.holder(&operands[0], wanted, None)?;
        let (mut terms, int) = (vec![first], self.normals.base(Base::INT));
        if let InPlace::Get | InPlace::Set | InPlace::At = op {
            terms.push(self.check(&operands[1], int)?);
        }
        if let Some(element) = operands.get(terms.len()) {
            terms.push(self.content(element, array, span)?);
        }
        let result = match (op, array.holder) {
            (InPlace::Length, _) => self.product([(Mult::One, array.whole), (Mult::Many, int)]),
            (InPlace::Get, _) => {
                self.product([(Mult::One, array.whole), (Mult::Many, array.content)])
            }
            (InPlace::Freeze, Holder::Array(capacity)) => {
                let table = TypeForm::Held(Holder::Table(capacity), Mult::Many, array.content);
                let table = self.normals.rigid(table);
                self.product([(Mult::Many, table), (Mult::Many, int)])
            }
            (InPlace::At, _) => array.content,
            _ => array.whole,
        };
        Ok((terms, result))
    }
}
