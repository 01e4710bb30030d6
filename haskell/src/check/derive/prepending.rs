//! Recognises a `showsPrec` or `showList` that is written in one of the usual ways, and so only puts
//! text in front of the rest. Whatever is not recognised is taken to look at the rest.

use crate::ast::{Body, Clause, Expr, Form, PatternForm, Piece};
use lozenge_spec::stack::grow;

/// The library's functions that give such a `ShowS`, each with its number of arguments.
pub(super) const PREPENDING: &[(&str, usize)] = &[
    ("showString", 1),
    ("showChar", 1),
    ("shows", 1),
    ("showList", 1),
    ("showsPrec", 2),
    ("showParen", 2),
    ("showInt", 1),
    ("showHex", 1),
    ("showOct", 1),
];

/// `arguments` is how many the method takes before the rest.
pub(super) fn only_prepends(clause: &Clause, arguments: usize) -> bool {
    match clause.patterns.get(arguments..) {
        Some([]) => results(&clause.body).all(is_shows),
        Some([rest]) => match (&*rest.form, &clause.body.guarded[..], &clause.body.wheres[..]) {
            (PatternForm::Variable(rest), [(guards, text)], []) => {
                guards.is_empty() && ends_in(text, &rest.text)
            }
            _ => false,
        },
        _ => false,
    }
}

fn results(body: &Body) -> impl Iterator<Item = &Expr> {
    body.guarded.iter().map(|(_, result)| result)
}

fn is_operator(piece: &Piece, names: &[&str]) -> bool {
    matches!(piece, Piece::Operator(name) if names.contains(&&*name.text))
}

/// Whether `function` takes one argument more than `before`, and gives a `ShowS` that prepends.
/// `last` says whether that last argument is such a `ShowS` itself.
fn is_call(function: &Expr, before: usize, last: impl FnOnce() -> bool) -> bool {
    match &*function.form {
        Form::Name(name) => {
            PREPENDING.contains(&(&name.text, before + 1)) && (&*name.text != "showParen" || last())
        }
        Form::Apply(head, arguments) => is_call(head, before + arguments.len(), last),
        _ => false,
    }
}

fn is_shows(expr: &Expr) -> bool {
    grow(|| match &*expr.form {
        Form::Apply(head, arguments) => is_shows_applied(head, arguments),
        Form::LeftSection(_, operator) => matches!(&*operator.text, "++" | ":"),
        Form::Infix(pieces) => is_composition(pieces),
        Form::If(_, yes, no) => is_shows(yes) && is_shows(no),
        Form::Case(_, arms) => arms.iter().flat_map(|arm| results(&arm.body)).all(is_shows),
        _ => false,
    })
}

fn is_shows_applied(head: &Expr, arguments: &[Expr]) -> bool {
    arguments
        .split_last()
        .is_some_and(|(last, first)| is_call(head, first.len(), || is_shows(last)))
}

fn is_composition(pieces: &[Piece]) -> bool {
    match pieces {
        [Piece::Operand(function), dollar, argument @ ..] if is_operator(dollar, &["$"]) => {
            is_call(function, 0, || grow(|| is_composition(argument)))
        }
        _ => pieces.iter().all(|piece| match piece {
            Piece::Operand(part) => is_shows(part),
            _ => is_operator(piece, &["."]),
        }),
    }
}

/// Whether the expression is text in front of the variable `rest`, and has no other use of it.
fn ends_in(expr: &Expr, rest: &str) -> bool {
    grow(|| match &*expr.form {
        Form::Name(name) => &*name.text == rest,
        Form::Apply(head, arguments) => arguments.split_last().is_some_and(|(last, first)| {
            let is_apart = first.iter().all(|argument| lacks(argument, rest));
            is_apart && is_shows_applied(head, first) && ends_in(last, rest)
        }),
        Form::Infix(pieces) => match &pieces[..] {
            [first @ .., Piece::Operand(last)] => {
                let is_text = |piece: &Piece| match piece {
                    Piece::Operand(text) => lacks(text, rest),
                    _ => is_operator(piece, &["++", ":"]),
                };
                first.iter().all(is_text) && ends_in(last, rest)
            }
            _ => false,
        },
        _ => false,
    })
}

fn lacks(expr: &Expr, variable: &str) -> bool {
    grow(|| match &*expr.form {
        Form::Name(name) => &*name.text != variable,
        Form::Literal(_) => true,
        Form::Apply(head, arguments) => arguments.iter().chain([head]).all(|e| lacks(e, variable)),
        Form::Infix(pieces) => {
            pieces.iter().all(|piece| !matches!(piece, Piece::Operand(e) if !lacks(e, variable)))
        }
        _ => false,
    })
}
