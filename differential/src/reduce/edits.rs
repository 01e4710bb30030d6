//! What one expression might be replaced by. Its type, and those of its parts, narrow the search.

use super::values::smallest;
use lozenge_spec::syntax::{Decl, Expr, Form, Mult, Name, Pattern, Type, TypeForm};
use lozenge_spec::{Base, Int, Prim, print_type};
use std::rc::Rc;

pub type Replacements<'a> = Box<dyn Iterator<Item = Expr> + 'a>;
pub type Pass = for<'a> fn(&At<'a>) -> Replacements<'a>;

/// Those that can remove the most come first.
pub const PASSES: [Pass; 7] = [
    fewer_declarations,
    own_parts,
    constants,
    simplifications,
    other_variables,
    annotations,
    smaller_types,
];

/// A program's expressions, each before its children, with their types.
pub struct Site<'a> {
    exprs: Vec<&'a Expr>,
    types: &'a [Type],
    spellings: Vec<String>,
}

#[derive(Clone, Copy)]
pub struct At<'a> {
    site: &'a Site<'a>,
    position: usize,
}

impl<'a> Site<'a> {
    pub fn new(program: &'a Expr, types: &'a [Type]) -> Site<'a> {
        Site {
            exprs: program.descendants(),
            types,
            spellings: types.iter().map(print_type).collect(),
        }
    }

    pub fn at(&'a self, position: usize) -> At<'a> {
        At { site: self, position }
    }
}

impl<'a> At<'a> {
    fn expr(self) -> &'a Expr {
        self.site.exprs[self.position]
    }

    fn ty(self) -> &'a Type {
        &self.site.types[self.position]
    }

    fn spelling(self) -> &'a str {
        &self.site.spellings[self.position]
    }

    fn inside(self) -> impl Iterator<Item = At<'a>> {
        (1..super::nodes(self.expr())).map(move |offset| self.site.at(self.position + offset))
    }

    fn locate(self, part: &Expr) -> At<'a> {
        self.inside().find(|at| std::ptr::eq(at.expr(), part)).unwrap_or(self)
    }

    /// The first variable inside that is a `World`.
    fn world(self) -> Option<&'a Expr> {
        let is_world =
            |at: &At| matches!(*at.expr().form, Form::Var(_)) && at.spelling() == "World";
        self.inside().find(is_world).map(At::expr)
    }

    /// `expr` in a form that can stand wherever this does.
    fn typed(self, expr: Expr) -> Expr {
        match *expr.form {
            Form::Var(_) | Form::Unit | Form::Bool(_) | Form::Int(_) | Form::Prim(..) => expr,
            Form::Apply(..) | Form::TypeApply(..) | Form::Annotated(..) => expr,
            _ => Form::Annotated(expr, self.ty().clone()).into(),
        }
    }
}

fn block(decls: Vec<Decl>, body: Expr) -> Expr {
    if decls.is_empty() { body } else { Form::Block(decls, body).into() }
}

fn bare(mut expr: &Expr) -> &Expr {
    while let Form::Annotated(inner, _) = &*expr.form {
        expr = inner;
    }
    expr
}

fn replace_uses(expr: &mut Expr, name: &Rc<str>, by: &Expr) {
    expr.edit(&mut |part| {
        if matches!(&*part.form, Form::Var(used) if used == name) {
            *part = by.clone();
        }
    });
}

fn mentions(expr: &Expr, name: &Name) -> bool {
    expr.descendants()
        .iter()
        .any(|part| matches!(&*part.form, Form::Var(used) if *used == name.text))
}

/// Removes runs of declarations, long ones first. What they bound becomes as small as it can.
fn fewer_declarations<'a>(&at: &At<'a>) -> Replacements<'a> {
    let Form::Block(decls, body) = &*at.expr().form else { return Box::new(std::iter::empty()) };
    let lengths = std::iter::successors(Some(decls.len()), |n| (*n > 1).then(|| n.div_ceil(2)));
    let runs = lengths.flat_map(move |n| {
        (0..decls.len()).step_by(n).rev().map(move |i| i..(i + n).min(decls.len()))
    });
    Box::new(runs.map(move |run| {
        let mut rest = block(decls[run.end..].to_vec(), body.clone());
        for decl in decls[run.clone()].iter().rev() {
            stand_in(at, decl, &mut rest);
        }
        prepend(decls[..run.start].to_vec(), rest)
    }))
}

fn prepend(mut decls: Vec<Decl>, mut rest: Expr) -> Expr {
    if let Form::Block(more, _) = &mut *rest.form {
        decls.append(more);
        *more = decls;
        return rest;
    }
    block(decls, rest)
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
                let is_atom =
                    small.children().is_empty() && !matches!(*small.form, Form::Inject(..));
                let small = if is_atom { small } else { Form::Annotated(small, ty.clone()).into() };
                replace_uses(rest, &name.text, &small);
            }
        }
    }
}

fn replace_type(expr: &mut Expr, name: &Name, by: &Type) {
    let mut replace = |ty: &mut Type| {
        if matches!(&*ty.form, TypeForm::Name(used) if *used == name.text) {
            *ty = by.clone();
        }
    };
    expr.edit(&mut |part| part.types_mut().into_iter().for_each(|ty| ty.edit(&mut replace)));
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
        let (prim, operands) = match Base::from_name(at.spelling())? {
            Base::Int(to) if part.spelling() != at.spelling() => (Prim::Convert(to), vec![]),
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
    Box::new(values.chain(halved.into_iter().flatten().map(|int| Form::Int(int).into())))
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

/// Steps of evaluation, which take a binder or a constructor away.
fn simplifications<'a>(&at: &At<'a>) -> Replacements<'a> {
    let bind = move |name: &Name, value: &Expr, body: &Expr| {
        [Mult::Many, Mult::One].map(|mult| {
            let annotation = Some(at.locate(value).ty().clone());
            let decl =
                Decl::Let { mult, names: vec![name.clone()], annotation, value: value.clone() };
            at.typed(block(vec![decl], body.clone()))
        })
    };
    let found: Vec<Expr> = match &*at.expr().form {
        Form::Apply(function, argument) => match &*bare(function).form {
            Form::Lambda(name, _, body) => bind(name, argument, body).into(),
            _ => into_head(at, function, |head| Form::Apply(head, argument.clone())),
        },
        Form::TypeApply(function, argument) => match &*bare(function).form {
            Form::TypeLambda(name, _, body) => {
                let mut body = body.clone();
                let decl =
                    Decl::Type { name: name.clone(), kind: None, definition: argument.clone() };
                let kept = at.typed(block(vec![decl], body.clone()));
                replace_type(&mut body, name, argument);
                vec![at.typed(body), kept]
            }
            _ => into_head(at, function, |head| Form::TypeApply(head, argument.clone())),
        },
        Form::Case(mult, scrutinee, arms) => match &*bare(scrutinee).form {
            Form::Inject(label, Some(payload)) => {
                let taken = arms.iter().find_map(|arm| match &arm.pattern {
                    Pattern::Label(found, Some(name)) if found.text == label.text => {
                        Some((name, &arm.body))
                    }
                    _ => None,
                });
                taken.into_iter().flat_map(|(name, body)| bind(name, payload, body)).collect()
            }
            _ => into_head(at, scrutinee, |head| Form::Case(*mult, head, arms.clone())),
        },
        Form::Block(decls, body) => {
            return Box::new(
                (0..decls.len()).rev().flat_map(move |i| simplify_declaration(at, decls, i, body)),
            );
        }
        _ => Vec::new(),
    };
    Box::new(found.into_iter())
}

/// Moves an elimination inside the declarations at its head, where it may meet its introduction.
fn into_head(at: At, head: &Expr, eliminate: impl Fn(Expr) -> Form) -> Vec<Expr> {
    let Form::Block(decls, body) = &*bare(head).form else { return Vec::new() };
    let inner = at.locate(body).typed(body.clone());
    let mut lifted = vec![at.typed(block(decls.clone(), eliminate(inner).into()))];
    // That alone is no smaller, so take the next step too.
    if let Form::Lambda(name, _, result) = &*bare(body).form
        && let Form::Apply(_, value) = eliminate(Form::Unit.into())
    {
        lifted.extend([Mult::Many, Mult::One].map(|mult| {
            let annotation = at.locate(body).ty().parts().first().map(|ty| (*ty).clone());
            let bound =
                Decl::Let { mult, names: vec![name.clone()], annotation, value: value.clone() };
            at.typed(block([decls.clone(), vec![bound]].concat(), result.clone()))
        }));
    }
    lifted
}

/// Inlines the declaration at `i`, flattens it, or splits it into simpler ones.
fn simplify_declaration(at: At, decls: &[Decl], i: usize, body: &Expr) -> Vec<Expr> {
    let rest = || block(decls[i + 1..].to_vec(), body.clone());
    let with = |replacement: Vec<Decl>| prepend([&decls[..i], &replacement].concat(), rest());
    let inlined = |name: &Name, value: &Expr| {
        let mut rest = rest();
        replace_uses(&mut rest, &name.text, &at.locate(value).typed(value.clone()));
        prepend(decls[..i].to_vec(), rest)
    };
    let mut found = Vec::new();
    match &decls[i] {
        Decl::Let { mult, names, annotation, value } => {
            if let [name] = &names[..] {
                found.push(inlined(name, value));
            }
            match &*bare(value).form {
                Form::Block(inner, last) => {
                    let annotation = annotation.clone().or(Some(at.locate(value).ty().clone()));
                    let outer = Decl::Let {
                        mult: *mult,
                        names: names.clone(),
                        annotation,
                        value: last.clone(),
                    };
                    found.push(with([inner.clone(), vec![outer]].concat()));
                }
                Form::Tuple(fields) if fields.len() == names.len() => {
                    let split = names.iter().zip(fields).map(|(name, field)| {
                        let field = at.locate(field);
                        let mult =
                            if field.spelling().contains("World") { *mult } else { Mult::Many };
                        let value = field.typed(field.expr().clone());
                        Decl::Let { mult, names: vec![name.clone()], annotation: None, value }
                    });
                    found.push(with(split.collect()));
                }
                _ => {}
            }
        }
        Decl::Rec(group) => {
            for (j, member) in group.iter().enumerate() {
                let others = [&group[..j], &group[j + 1..]].concat();
                if !others.is_empty() {
                    found.push(with(vec![Decl::Rec(others)]));
                } else if !mentions(&member.value, &member.name) {
                    found.push(inlined(&member.name, &member.value));
                }
            }
        }
        Decl::Type { .. } => {}
    }
    found.extend(super::parameters::without_a_parameter(at.expr(), &decls[i]));
    found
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
            block(edited, body.clone())
        })),
        _ => Box::new(std::iter::empty()),
    }
}

/// Rewrites `(e : T)` for a language that has annotations only on `let`.
pub fn annotate_by_let(expr: &mut Expr) {
    let Form::Annotated(value, ty) = &*expr.form else { return };
    if matches!(*value.form, Form::Block(..) | Form::If(..)) {
        *expr = value.clone();
        return;
    }
    let spelling = print_type(ty);
    let mult = if spelling.contains("1 World") && !spelling.contains('-') {
        Mult::One
    } else {
        Mult::Many
    };
    let (name, annotation) = (Name::new("t"), Some(ty.clone()));
    let used = Form::Var(name.text.clone()).into();
    *expr =
        block(vec![Decl::Let { mult, names: vec![name], annotation, value: value.clone() }], used);
}

/// At the root: the whole program, with one field or label gone from one of its types.
fn smaller_types<'a>(&at: &At<'a>) -> Replacements<'a> {
    let Site { types, spellings, .. } = at.site;
    let mut seen = std::collections::BTreeSet::new();
    let distinct =
        types.iter().zip(spellings).filter(move |(_, s)| at.position == 0 && seen.insert(*s));
    Box::new(
        distinct.flat_map(move |(ty, _)| super::fields::without_a_part(at.expr(), spellings, ty)),
    )
}
