//! Breaks a program a little, in its tree or in its text. Most results are rejected; the checker
//! must do that without a panic, and whatever it lets through must still run and compile.

use super::build::declarations;
use crate::choices::Choices;
use crate::{Feature, Features};
use arbitrary::Unstructured;
use lozenge_spec::syntax::{Decl, Expr, Form, Mult, Name, RecBinding, Type, TypeForm};
use lozenge_spec::{Holder, InPlace, Kind};

/// The bytes of a source file that is nearly `program`.
pub fn damage(program: &Expr, bytes: &mut Unstructured) -> Vec<u8> {
    let mut choices = Choices(bytes);
    if choices.chance(25) {
        return damage_text(lozenge_spec::print(program).into_bytes(), &mut choices);
    }
    let mut damaged = program.clone();
    if Features::of(program).has(Feature::Cells) && choices.chance(10) {
        damaged.edit(&mut |expr| add_unguarded_type(expr, &mut choices));
        return lozenge_spec::print(&damaged).into_bytes();
    }
    let originals = program.descendants();
    let mut wanted = choices.pick(&[1, 1, 1, 2]);
    // Blocks are few among expressions, but most of what the checker enforces is in them.
    let only_blocks = choices.chance(30);
    let is_site = |i: &usize| !only_blocks || matches!(*originals[*i].form, Form::Block(..));
    let sites: Vec<_> = (0..originals.len()).filter(is_site).collect();
    for _ in 0..40 {
        let position = sites.get(choices.below(sites.len())).copied().unwrap_or(0);
        let nearby = (position + choices.below(25)).saturating_sub(18).min(originals.len() - 1);
        if let Some(target) = damaged.descendant_mut(position) {
            wanted -= usize::from(damage_expr(target, originals[nearby], &mut choices));
        }
        if wanted == 0 {
            break;
        }
    }
    lozenge_spec::print(&damaged).into_bytes()
}

fn flip(mult: &mut Mult) {
    *mult = if *mult == Mult::One { Mult::Many } else { Mult::One };
}

/// Says whether it changed anything.
fn damage_expr(expr: &mut Expr, nearby: &Expr, choices: &mut Choices) -> bool {
    if choices.chance(40)
        && let types @ [_, ..] = &mut expr.types_mut()[..]
    {
        let position = choices.below(types.len());
        damage_type(types[position], choices);
        return true;
    }
    match (&mut *expr.form, &*nearby.form) {
        (Form::Var(name), Form::Var(other)) => *name = other.clone(),
        (Form::Block(decls, _), _) => damage_block(decls, choices),
        (Form::Case(mult, ..), _) if choices.chance(50) => flip(mult),
        (Form::Case(_, _, arms), _) if arms.len() > 1 => _ = arms.remove(choices.below(arms.len())),
        (Form::Lambda(_, Some((mult, _)), _), _) => flip(mult),
        (Form::Tuple(parts) | Form::Prim(_, parts), _) if choices.chance(15) => parts.reverse(),
        (Form::InPlace(..), _) => damage_in_place(expr, choices),
        _ if choices.chance(8) => *expr = nearby.clone(),
        _ => return false,
    }
    true
}

fn damage_in_place(expr: &mut Expr, choices: &mut Choices) {
    let whole = expr.clone();
    let Form::InPlace(op, operands) = &mut *expr.form else { return };
    match (choices.below(5), &operands[..]) {
        (0, [.., last]) => *expr = last.clone(),
        (1, [_, _, ..]) => operands.reverse(),
        (2, [first, _]) => operands[1] = first.clone(),
        // Whatever cell or array it uses has now been used before.
        (3, _) => {
            let (mult, names) = (Mult::One, vec![Name::new("_")]);
            let earlier = Decl::Let { mult, names, annotation: None, value: whole.clone() };
            *expr = Expr::block(vec![earlier], whole);
        }
        _ => {
            let alike: Vec<_> =
                InPlace::ALL.iter().filter(|other| other.arity() == op.arity()).collect();
            *op = *choices.pick(&alike);
        }
    }
}

/// Adds to a block a copy of its first recursive type that has lost cells, and a value whose size
/// depends on that.
fn add_unguarded_type(expr: &mut Expr, choices: &mut Choices) {
    let Form::Block(decls, _) = &mut *expr.form else { return };
    let is_recursive = |ty: &Type| matches!(*ty.form, TypeForm::Rec(..));
    let found = decls.iter().enumerate().find_map(|(position, decl)| match decl {
        Decl::Type { definition, .. } if is_recursive(definition) => {
            Some((position, definition.clone()))
        }
        _ => None,
    });
    let Some((position, mut definition)) = found else { return };
    definition.edit(&mut |ty| match &*ty.form {
        TypeForm::Held(holder, _, content) if holder.uses_cells() && choices.chance(80) => {
            let in_a_table = TypeForm::Held(Holder::Table(1), Mult::Many, content.clone());
            *ty = if choices.chance(20) { in_a_table.into() } else { content.clone() };
        }
        _ => {}
    });
    let copy = Decl::Type { name: Name::new("Copy"), kind: None, definition };
    let added = [copy].into_iter().chain(declarations("let _ : ['A | 'B Copy] = 'A;"));
    decls.splice(position..position, added);
}

fn damage_block(decls: &mut Vec<Decl>, choices: &mut Choices) {
    let (how, mut position) = (choices.below(7), choices.below(decls.len()));
    if how == 1 {
        let is_typed =
            |decl: &Decl| !matches!(decl, Decl::Let { annotation: None, .. } | Decl::Rec(_));
        position += decls[position..].iter().position(is_typed).unwrap_or(0);
    }
    match (how, decls.get_mut(position)) {
        (_, None) => {}
        (0, Some(Decl::Let { mult, .. })) => flip(mult),
        (0 | 1, Some(Decl::Type { kind, .. })) => *kind = Some(any_kind(choices)),
        // Whatever is bound is now recursive, whether or not its type allows that.
        (1, Some(Decl::Let { names, annotation: Some(signature), value, .. })) => {
            let (name, signature, value) = (names[0].clone(), signature.clone(), value.clone());
            decls[position] = Decl::Rec(vec![RecBinding { name, signature, value }]);
        }
        (2, _) => _ = decls.remove(position),
        (3, _) => decls.swap(position, position.saturating_sub(1)),
        // A wrong multiplicity does harm only once something takes advantage of it.
        (4, Some(Decl::Let { mult, .. })) => {
            flip(mult);
            if let Some(next) = decls.get(position + 1) {
                decls.insert(position + 1, next.clone());
            }
        }
        // Whatever it uses is now used twice.
        (_, Some(decl)) => {
            let copy = decl.clone();
            decls.insert(position, copy);
        }
    }
}

fn any_kind(choices: &mut Choices) -> Kind {
    let kind = choices.pick(&[Kind::DATA, Kind::FIRST_ORDER, Kind::HIGHER]);
    if choices.chance(25) { Kind::arrow(any_kind(choices), kind) } else { kind }
}

fn damage_type(ty: &mut Type, choices: &mut Choices) {
    let count = ty.parts().len();
    if count > 0 && choices.chance(50) {
        return damage_type(ty.parts_mut().swap_remove(choices.below(count)), choices);
    }
    match &mut *ty.form {
        TypeForm::Held(holder, ..) if choices.chance(50) => {
            let capacity = choices.below(6) as u32;
            *holder = choices.pick(&[
                Holder::Cell,
                Holder::Queue,
                Holder::Array(capacity),
                Holder::Table(capacity),
            ]);
        }
        TypeForm::Arrow(mult, ..) | TypeForm::Held(_, mult, _) => flip(mult),
        TypeForm::Rec(_, chosen) => *chosen = choices.below(count),
        TypeForm::Product(fields) => flip(&mut fields[choices.below(count)].0),
        TypeForm::Forall(_, kind, _) => *kind = any_kind(choices),
        TypeForm::Lambda(_, kind, _) => *kind = Some(any_kind(choices)),
        TypeForm::Sum(alternatives) => alternatives.reverse(),
        TypeForm::Apply(function, argument) => std::mem::swap(function, argument),
        TypeForm::Name(name) => {
            *name = choices.pick(&["Int", "World", "Bool", "Word8", "Unit"]).into()
        }
    }
}

fn damage_text(mut text: Vec<u8>, choices: &mut Choices) -> Vec<u8> {
    const TOKENS: [&str; 24] = [
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        ";",
        ",",
        "1 ",
        "λ",
        "Λ",
        "∀",
        "-o",
        "->",
        "@",
        "'",
        "\"",
        "\\",
        "/*",
        "let rec ",
        " and ",
        "\r",
        "0x",
        "99999999999999999999",
    ];
    for _ in 0..choices.between(1, 3) {
        let start = choices.below(text.len() + 1);
        let end = (start + choices.pick(&[1, 2, 8, 60])).min(text.len());
        let replacement = match choices.below(5) {
            0 => Vec::new(),
            1 => text[start..end].repeat(2),
            2 => vec![choices.below(256) as u8],
            3 => [choices.pick(&TOKENS).as_bytes(), &text[start..end]].concat(),
            _ => {
                text.truncate(start);
                continue;
            }
        };
        text.splice(start..end, replacement);
    }
    text
}
