//! What one expression might be replaced by. Its type, and those of its parts, narrow the search.

use crate::holders;
use crate::site::{At, Site};
use crate::steps::simplifications;
use crate::values::smallest;
use lozenge_spec::syntax::{Decl, Expr, Form, Name, Type, TypeForm};
use lozenge_spec::{Base, Constants, Int, Prim};
use std::rc::Rc;

pub type Replacements<'a> = Box<dyn Iterator<Item = Expr> + 'a>;
pub type Pass = for<'a> fn(&At<'a>) -> Replacements<'a>;

/// Those that can remove the most come first.
pub const PASSES: [Pass; 8] = [
    fewer_declarations,
    own_parts,
    constants,
    simplifications,
    other_variables,
    annotations,
    smaller_types,
    smaller_holders,
];

pub fn replace_uses(expr: &mut Expr, name: &Rc<str>, by: &Expr) {
    expr.edit(&mut |part| {
        if matches!(&*part.form, Form::Var(used) if used == name) {
            *part = by.clone();
        }
    });
}

/// Removes runs of declarations, long ones first. What they bound becomes as small as it can.
fn fewer_declarations<'a>(&at: &At<'a>) -> Replacements<'a> {
    let Form::Block(decls, body) = &*at.expr().form else { return Box::new(std::iter::empty()) };
    let lengths = std::iter::successors(Some(decls.len()), |n| (*n > 1).then(|| n.div_ceil(2)));
    let runs = lengths.flat_map(move |n| {
        (0..decls.len()).step_by(n).rev().map(move |i| i..(i + n).min(decls.len()))
    });
    Box::new(runs.map(move |run| {
        let mut rest = Expr::block(decls[run.end..].to_vec(), body.clone());
        for decl in decls[run.clone()].iter().rev() {
            stand_in(at, decl, &mut rest);
        }
        Expr::block(decls[..run.start].to_vec(), rest)
    }))
}

/// Replaces, in `rest`, each variable that `decl` binds by the smallest value of its type.
fn stand_in(at: At, decl: &Decl, rest: &mut Expr) {
    let bound: Vec<_> = match decl {
        Decl::Let { names, value, .. } => vec![(names.as_slice(), at.locate(value))],
        Decl::Rec(group) => {
            group.iter().map(|b| (std::slice::from_ref(&b.name), at.locate(&b.value))).collect()
        }
        Decl::Type { name, definition, .. } => return replace_type(rest, name, definition),
    };
    for (names, value) in bound {
        let types = match &*value.ty().form {
            TypeForm::Product(fields) if names.len() > 1 => {
                fields.iter().map(|(_, ty)| ty).collect()
            }
            _ => vec![value.ty()],
        };
        let world = value.world().or(Some(value.expr()));
        for (name, ty) in names.iter().zip(types) {
            if let Some(small) = smallest(ty, world).into_iter().next() {
                let is_atom = small.children().is_empty()
                    && !matches!(*small.form, Form::Inject(..) | Form::InPlace(..));
                let small = if is_atom { small } else { Form::Annotated(small, ty.clone()).into() };
                replace_uses(rest, &name.text, &small);
            }
        }
    }
}

pub fn replace_type(expr: &mut Expr, name: &Name, by: &Type) {
    expr.edit(&mut |part| {
        part.types_mut().into_iter().for_each(|ty| holders::substitute(ty, name, by))
    });
}

/// A part of the same type, or a number inside that is converted or printed.
fn own_parts<'a>(&at: &At<'a>) -> Replacements<'a> {
    const MOST: usize = 24;
    let is_number = |part: &At| matches!(Base::from_name(part.spelling()), Some(Base::Int(_)));
    let same = at.inside().filter(move |part| part.spelling() == at.spelling());
    let same = same.take(MOST).map(move |part| at.typed(part.expr().clone()));
    let numbers =
        at.inside().filter(move |part| is_number(part) && !part.expr().children().is_empty());
    let numbers = numbers.take(MOST).filter_map(move |part| {
        if at.spelling() == "World -o World" {
            let name = Name::new("y");
            let operands =
                vec![part.typed(part.expr().clone()), Form::Var(name.text.clone()).into()];
            return Some(at.typed(
                Form::Lambda(name, None, Form::Prim(Prim::PrintInt, operands).into()).into(),
            ));
        }
        let (prim, operands) = match Base::from_name(at.spelling())? {
            Base::Int(to) if part.spelling() != at.spelling() => (Prim::Convert(to), vec![]),
            Base::Float(to) if part.spelling() != at.spelling() => (Prim::ToFloat(to), vec![]),
            Base::World => (Prim::PrintInt, vec![at.world()?.clone()]),
            _ => return None,
        };
        Some(Form::Prim(prim, [vec![part.typed(part.expr().clone())], operands].concat()).into())
    });
    Box::new(same.chain(numbers))
}

fn constants<'a>(&at: &At<'a>) -> Replacements<'a> {
    let halved = match &*at.expr().form {
        Form::Int(int) => {
            [2, int.value() / 100, int.value() / 2].map(|n| Int::new(int.ty(), n)).to_vec()
        }
        _ => Vec::new(),
    };
    let values = smallest(at.ty(), at.world()).into_iter().map(move |value| at.typed(value));
    let values = values.chain(shorter_tables(at.expr()));
    Box::new(values.chain(halved.into_iter().flatten().map(|int| Form::Int(int).into())))
}

/// A table's length is in its type, so these pass the checker only where nothing names that.
fn shorter_tables(expr: &Expr) -> Vec<Expr> {
    let Form::Table(items) = &*expr.form else { return Vec::new() };
    let length = items.len();
    let parts = [(0, 1), (0, length / 2), (length / 2, length), (0, length.saturating_sub(1))];
    let parts = parts.into_iter().filter(|(start, end)| end - start < length);
    let tables =
        parts.filter_map(|(start, end)| Constants::new(items.iter().take(end).skip(start)));
    tables.map(|items| Form::Table(items).into()).collect()
}

/// A variable of the same type that is used elsewhere.
fn other_variables<'a>(&at: &At<'a>) -> Replacements<'a> {
    const MOST: usize = 3;
    let mut found: Vec<&Rc<str>> = Vec::new();
    for other in (0..at.site.types.len()).map(|position| at.site.at(position)) {
        if let Form::Var(name) = &*other.expr().form
            && other.spelling() == at.spelling()
            && !found.contains(&name)
        {
            found.push(name);
        }
    }
    Box::new(found.into_iter().take(MOST).map(|name| Form::Var(name.clone()).into()))
}

/// Drops annotations, or writes them in normal form so that aliases can go.
fn annotations<'a>(&at: &At<'a>) -> Replacements<'a> {
    match &*at.expr().form {
        Form::Annotated(inner, _) => Box::new(
            [inner.clone(), Form::Annotated(inner.clone(), at.ty().clone()).into()].into_iter(),
        ),
        Form::Lambda(name, Some(_), body) => {
            Box::new(std::iter::once(Form::Lambda(name.clone(), None, body.clone()).into()))
        }
        Form::Block(decls, body) => Box::new((0..2 * decls.len()).map(move |choice| {
            let (i, mut edited) = (choice / 2, decls.clone());
            match (&mut edited[i], &decls[i]) {
                (Decl::Let { annotation, .. }, Decl::Let { value, .. }) => {
                    *annotation = (choice % 2 == 1).then(|| at.locate(value).ty().clone());
                }
                (Decl::Rec(members), Decl::Rec(originals)) => {
                    for (member, original) in members.iter_mut().zip(originals) {
                        member.signature = at.locate(&original.value).ty().clone();
                    }
                }
                _ => {}
            }
            Expr::block(edited, body.clone())
        })),
        _ => Box::new(std::iter::empty()),
    }
}

/// At the root: the whole program, with one field or label gone from one of its types.
fn smaller_types<'a>(&at: &At<'a>) -> Replacements<'a> {
    let Site { types, spellings, .. } = at.site;
    let mut seen = std::collections::BTreeSet::new();
    let distinct =
        types.iter().zip(spellings).filter(move |(_, s)| at.position == 0 && seen.insert(*s));
    Box::new(distinct.flat_map(move |(ty, _)| super::fields::without_a_part(at.site, ty)))
}

/// At the root: the whole program, with a smaller capacity, or less of a recursive type.
fn smaller_holders<'a>(&at: &At<'a>) -> Replacements<'a> {
    if at.position > 0 {
        return Box::new(std::iter::empty());
    }
    let program = at.expr();
    let unwrapped = holders::without_needless_recursion(program, at.site.types);
    Box::new(
        [unwrapped]
            .into_iter()
            .chain(holders::fewer_members(program))
            .chain(holders::smaller_capacities(program)),
    )
}
