//! Names and small pieces of core syntax.

use lozenge_spec::Base;
use lozenge_spec::syntax::{Expr, Form, Type, TypeForm};
use rustc_hash::FxHashMap;
use std::rc::Rc;

const RESERVED: &[&str] = &[
    "let", "rec", "and", "type", "if", "then", "else", "case", "forall", "True", "False", "unit",
    "text", "Unit", "Bool", "World", "Int", "Int8", "Int16", "Int32", "Int64", "Word8", "Word16",
    "Word32", "Word64", "Dia", "Ptr", "Float", "Double",
];

/// Gives out names that differ, and that the core can spell.
#[derive(Default)]
pub struct Names(FxHashMap<String, u32>);

impl Names {
    pub fn fresh(&mut self, wish: Option<&str>, otherwise: &str, outer: Option<&Names>) -> Rc<str> {
        let letters: String = wish
            .unwrap_or_default()
            .chars()
            .filter(|c| c.is_ascii_alphanumeric() || *c == '_')
            .collect();
        let stem = if letters.starts_with(|c: char| c.is_ascii_alphabetic()) {
            &letters
        } else {
            otherwise
        };
        let taken = || {
            outer
                .and_then(|outer| outer.0.get(stem).copied())
                .unwrap_or(u32::from(RESERVED.contains(&stem)))
        };
        let count = self.0.entry(stem.to_owned()).or_insert_with(taken);
        *count += 1;
        if *count == 1 { stem.into() } else { format!("{stem}'{count}").into() }
    }
}

pub fn var(name: &str) -> Expr {
    Form::Var(name.into()).into()
}

pub fn base(base: Base) -> Type {
    TypeForm::Name(base.name().into()).into()
}

pub fn tuple(mut fields: Vec<Expr>) -> Expr {
    match fields.len() {
        0 => Form::Unit.into(),
        1 => fields.remove(0),
        _ => Form::Tuple(fields).into(),
    }
}
