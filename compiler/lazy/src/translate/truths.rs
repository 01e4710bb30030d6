//! The conditions that types alone decide. The library asks many, such as `hasHeap ()`.
//!
//! Deciding them now keeps their other branches, and their operands, from counting as uses.

use super::Translator;
use lozenge_haskell::code::{Binding, Expr, Form, Operand};
use lozenge_haskell::entities::Facility;
use lozenge_haskell::entities::Primitive;
use lozenge_haskell::sources::is_users;
use lozenge_specialiser::types::{Env, Meaning};

/// How many definitions are looked into for one condition, one inside another.
const DEEPEST: u32 = 24;

impl Translator<'_> {
    /// What the lazy oracle says to a question of the library's.
    pub(super) fn answer(&self, primitive: Primitive) -> Option<bool> {
        use Primitive::*;
        match primitive {
            Heap | Plain => Some(true),
            Replaying | Evaluated | Overused | Linear | Deferring | Stored => Some(false),
            Uses(Facility::FixedInts) => Some(true),
            Uses(facility) => Some(self.program.uses(facility)),
            _ => None,
        }
    }

    /// The value of `condition`, if finding it evaluates no variable.
    pub(super) fn truth(&self, condition: &Expr, env: Env) -> Option<bool> {
        self.truth_within(condition, env, DEEPEST)
    }

    fn truth_within(&self, expr: &Expr, env: Env, depth: u32) -> Option<bool> {
        let truth = |expr: &Expr| self.truth_within(expr, env, depth.checked_sub(1)?);
        let operand = |operand: &Operand| match operand {
            Operand::Atom(expr) => truth(expr),
            Operand::Code(code) => truth(&code.body),
        };
        let (function, operands): (_, &[Operand]) = match &*expr.form {
            Form::Construct { con, .. } => return Some(*con == self.types.library.truth),
            Form::If(condition, yes, no) => return truth(if truth(condition)? { yes } else { no }),
            Form::Lambda(code) if code.parameters.is_empty() => return truth(&code.body),
            Form::Let(bindings, body)
                if bindings.iter().all(|one| matches!(one, Binding::Alias(..))) =>
            {
                return truth(body);
            }
            Form::Apply(function, operands) => (function, operands),
            _ => (expr, &[]),
        };
        let Form::Global(value, types) = &*function.form else { return None };
        let value_info = Some(&self.program.values[*value]).filter(|info| !is_users(info.span))?;
        match (&*value_info.name, operands) {
            ("not", [only]) => return operand(only).map(|truth| !truth),
            ("&&", [left, right]) => {
                return if operand(left)? { operand(right) } else { Some(false) };
            }
            ("||", [left, right]) => {
                return if operand(left)? { Some(true) } else { operand(right) };
            }
            _ => {}
        }
        match self.types.meaning(*value, &self.types.ground_all(types, env), env).ok()? {
            Meaning::Primitive(primitive, _) => self.answer(primitive),
            Meaning::Code(code, env) => {
                let code =
                    Some(self.code(code)).filter(|code| code.parameters.len() == operands.len())?;
                self.truth_within(&code.body, env, depth.checked_sub(1)?)
            }
        }
    }
}
