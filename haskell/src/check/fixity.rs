//! Groups a chain of operators by their fixities.

use super::{Checked, Checker, rejected};
use crate::ast::{self, Associativity, Fixity, Name};
use crate::entities::DEFAULT_FIXITY;
use lozenge_spec::Span;

const NEGATION: Fixity = Fixity { associativity: Associativity::Left, precedence: 6 };

pub enum Piece<'a, T> {
    Operand(&'a T, Span),
    Operator(&'a Name),
    Negate(Span),
}

/// Its parts are earlier nodes of the same tree, which is flat so that a long chain is not deep.
pub enum Node<'a, T> {
    Operand(&'a T),
    Binary(usize, &'a Name, usize),
    Negate(usize),
}

/// The last node is the root.
pub type Tree<'a, T> = Vec<(Node<'a, T>, Span)>;

impl<T> Piece<'_, T> {
    fn span(&self) -> Span {
        match self {
            Piece::Operand(_, span) | Piece::Negate(span) => *span,
            Piece::Operator(name) => name.span,
        }
    }
}

pub fn pieces(written: &[ast::Piece]) -> impl Iterator<Item = Piece<'_, ast::Expr>> {
    written.iter().map(|piece| match piece {
        ast::Piece::Operand(operand) => Piece::Operand(operand, operand.span),
        ast::Piece::Operator(name) => Piece::Operator(name),
        ast::Piece::Negate(span) => Piece::Negate(*span),
    })
}

struct Waiting<'a> {
    /// `None` for a negation.
    name: Option<&'a Name>,
    span: Span,
    fixity: Fixity,
}

impl Checker {
    pub(super) fn fixity(&self, name: &Name) -> Fixity {
        let global = || self.global(name).map_or(DEFAULT_FIXITY, |value| self.values[value].fixity);
        self.local(name).map_or_else(global, |local| local.fixity)
    }

    /// Checks that `operator` would be the last to apply, with `operand` on this side of it.
    pub(super) fn check_section(
        &self,
        operator: &Name,
        operand: &ast::Expr,
        side: Associativity,
    ) -> Checked<()> {
        let ast::Form::Infix(written) = &*operand.form else { return Ok(()) };
        // The span of an operand in parentheses starts before its first piece.
        let own = || pieces(written);
        if own().next().is_none_or(|first| first.span().start != operand.span.start) {
            return Ok(());
        }
        let (hole, name) = (Piece::Operand(operand, operand.span), Piece::Operator(operator));
        let tree = match side {
            Associativity::Left => self.group(own().chain([name, hole]))?,
            _ => self.group([hole, name].into_iter().chain(own()))?,
        };
        match tree.last() {
            Some((Node::Binary(_, last, _), _)) if last.span == operator.span => Ok(()),
            _ => Err(rejected(
                format!("`{}` binds more tightly than the rest of this section", operator.text),
                operand.span,
                "put this in parentheses",
            )),
        }
    }

    pub(super) fn group<'a, T>(
        &self,
        pieces: impl Iterator<Item = Piece<'a, T>>,
    ) -> Checked<Tree<'a, T>> {
        let (mut tree, mut operands, mut waiting): (Tree<T>, Vec<usize>, Vec<Waiting>) =
            Default::default();
        for piece in pieces {
            let next = match piece {
                Piece::Operand(operand, span) => {
                    operands.push(tree.len());
                    tree.push((Node::Operand(operand), span));
                    continue;
                }
                Piece::Operator(name) => {
                    Waiting { name: Some(name), span: name.span, fixity: self.fixity(name) }
                }
                Piece::Negate(span) => Waiting { name: None, span, fixity: NEGATION },
            };
            while let Some(last) = waiting.last() {
                let (left, right) = (last.fixity, next.fixity);
                let both = |side| left.associativity == side && right.associativity == side;
                let is_level = left.precedence == right.precedence;
                if left.precedence < right.precedence || (is_level && both(Associativity::Right)) {
                    break;
                }
                if next.name.is_none() || (is_level && !both(Associativity::Left)) {
                    let text = |operator: &Waiting<'a>| {
                        operator.name.map_or("-", |name| &*name.text).to_owned()
                    };
                    let title = format!(
                        "`{}` and `{}` cannot be mixed without parentheses",
                        text(last),
                        text(&next)
                    );
                    return Err(rejected(
                        title,
                        next.span,
                        format!("precedence {}", right.precedence),
                    )
                    .label(last.span, format!("precedence {}", left.precedence)));
                }
                reduce(&mut tree, &mut operands, last);
                waiting.pop();
            }
            waiting.push(next);
        }
        waiting.iter().rev().for_each(|operator| reduce(&mut tree, &mut operands, operator));
        Ok(tree)
    }
}

fn reduce<'a, T>(tree: &mut Tree<'a, T>, operands: &mut Vec<usize>, operator: &Waiting<'a>) {
    let mut operand = || operands.pop().expect("the parser gives each operator its operands");
    let right = operand();
    let (node, start) = match operator.name {
        Some(name) => {
            let left = operand();
            (Node::Binary(left, name, right), tree[left].1)
        }
        None => (Node::Negate(right), operator.span),
    };
    operands.push(tree.len());
    tree.push((node, start.to(tree[right].1)));
}
