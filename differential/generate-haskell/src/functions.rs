//! Functions that do not recur: plain ones, operators and polymorphic ones. Each is invented by
//! the expression that first calls it.

use crate::Feature::*;
use crate::calls::substitute;
use crate::code::{Code, block, is_operator, join, prefix};
use crate::scope::Variable;
use crate::ty::{INT, Sort, Ty};
use crate::{Generator, part};

const OPERATORS: [&str; 8] = ["<+>", "|>", "%%", "-->", ".+.", "<=>", "+++", "?"];

/// Its declarations, and what they bind.
pub type Definition = (Vec<String>, Variable);

impl Generator<'_, '_> {
    pub(super) fn call_new_function(&mut self, ty: &Ty, size: usize) -> Option<Code> {
        self.call_new(ty, size, |g, ty, size| {
            let is_constant = g.scope.is_empty() && g.choices.chance(10);
            Some(if is_constant { g.define_value(ty, size) } else { g.define_function(ty, size) })
        })
    }

    pub(super) fn call_new_recursion(&mut self, ty: &Ty, size: usize) -> Option<Code> {
        self.call_new(ty, size, Self::define_recursion)
    }

    fn call_new(
        &mut self,
        ty: &Ty,
        size: usize,
        define: fn(&mut Self, &Ty, usize) -> Option<Definition>,
    ) -> Option<Code> {
        let is_global = ty.variables().is_empty() && self.choices.chance(75);
        let define = |g: &mut Self| define(g, ty, size * 3 / 4);
        let (lines, variable) = if is_global { self.at_top_level(define) } else { define(self) }?;
        let call = self.use_variable(&variable, ty, size / 2);
        if !is_global {
            return Some(Code::open(format!("let{}¶in {call}", block(lines))).known(call.known));
        }
        self.declarations.push(lines);
        self.globals.push(Variable { is_used: true, ..variable });
        Some(call)
    }

    pub(super) fn define_function(&mut self, result: &Ty, size: usize) -> Definition {
        let count = self.choices.pick(&[1, 1, 2, 2, 2, 3]);
        let parameters: Vec<_> = (0..count).map(|_| self.some_type(Sort::Any)).collect();
        let ty = Ty::function(&parameters, result);
        let operator = self.choices.pick(&OPERATORS);
        let mut lines = Vec::new();
        let name = if count == 2 && self.has(Operators) && self.is_new(operator) {
            if self.choices.chance(85) {
                lines.push(self.new_fixity(operator));
            }
            operator.to_owned()
        } else {
            self.fresh("fun")
        };
        let is_general = parameters.iter().all(Ty::is_inferable) && self.choices.chance(45);
        if !is_general {
            lines.push(format!("{} :: {ty}", prefix(&name)));
        }
        let (rows, loops) = self.measured(|g| g.rows(&parameters, result, "=", size, is_general));
        lines.extend(rows.iter().map(|(patterns, body)| clause(&name, patterns, body)));
        (lines, Variable { is_general, loops, ..Variable::new(&name, &ty) })
    }

    /// A value of each type variable is a parameter, so the body never lacks one.
    pub(super) fn call_new_polymorphic(&mut self, ty: &Ty, size: usize) -> Option<Code> {
        let [a, b, n] = ["a", "b", "n"].map(Ty::named);
        let number = Some(self.integer_type()).filter(Ty::wraps).unwrap_or(INT);
        let (result, other) = match ty.view() {
            _ if ty.wraps() && self.choices.chance(60) => (n.clone(), ty),
            ("Maybe" | "[]", [inner]) => (Ty::of(ty.name, [a.clone()]), inner),
            _ => (a.clone(), ty),
        };
        let compared = self.some_type(Sort::Comparable);
        let number = if result == n { ty.clone() } else { number };
        let types = vec![("a", other.clone()), ("b", compared.clone()), ("n", number)];

        let mut parameters = vec![Ty::named(result.variables()[0])];
        let second = self.choices.pick(&[a, b, n]);
        let mapping = Ty::function(std::slice::from_ref(&second), &parameters[0]);
        let holder = Ty::of(if self.has(Lists) { "[]" } else { "Maybe" }, [second.clone()]);
        parameters.push(second);
        parameters.extend([mapping, holder].into_iter().filter(|_| self.choices.chance(55)));
        let signature = Ty::function(&parameters, &result);
        let mut variables = signature.variables();
        variables.sort_unstable();
        variables.dedup();
        let mut context = Vec::new();
        if variables.contains(&"b") {
            context.push("Ord b, Show b");
            self.derive(&compared, "Ord");
            self.derive(&compared, "Show");
        }
        if variables.contains(&"n") {
            context.push("Integral n, Bounded n, FiniteBits n, Show n");
        }
        let context = if context.is_empty() {
            String::new()
        } else {
            format!("({}) =>·", context.join(", "))
        };

        let name = self.fresh("poly");
        let (line, loops) = self.measured(|g| {
            g.at_top_level(|g| {
                let patterns: Vec<_> = parameters.iter().map(|ty| g.bind(ty)).collect();
                clause(&name, &patterns, &g.right_side(&result, "=", size * 3 / 4, true, false))
            })
        });
        let declared = format!("{name} :: forall {}. {context}{signature}", join(variables, " "));
        self.declarations.push(vec![declared, line]);
        let instance = substitute(&signature, &types);
        let variable = Variable { is_general: true, loops, ..Variable::new(&name, &instance) };
        Some(self.use_variable(&variable, ty, part(size, 1) / 2))
    }
}

pub fn clause(name: &str, patterns: &[Code], right_side: &Code) -> String {
    match patterns {
        [left, right] if is_operator(name) => {
            format!("{} {name} {}{right_side}", left.arg(), right.arg())
        }
        _ => format!("{}{right_side}", Code::apply(name, patterns)),
    }
}
