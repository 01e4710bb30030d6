//! An expression of any type: the table of rules, and those that need no file of their own.
//!
//! Size 0 allows variables and constants, size 1 conversions of them as well, and more the rules.

use crate::Feature::*;
use crate::code::{Code, block, join};
use crate::topics::Topic;
use crate::ty::{BOOL, INT, Sort, Ty};
use crate::{Generator, only, part};

/// It gives nothing if it does not apply.
type Rule<G> = fn(&mut G, &Ty, usize) -> Option<Code>;

impl Generator<'_, '_> {
    pub(super) fn expr(&mut self, ty: &Ty, size: usize) -> Code {
        if size <= 1 || ty.name == "Tree" {
            return self.leaf(ty, size.min(1));
        }
        let is_list = ty.name == "[]";
        let is_monad =
            ty.is_action() || self.has(Monads) && matches!(ty.name, "Maybe" | "Either" | "[]");
        let is_roomy = size >= 5;
        let may_recur = is_roomy && self.may_loop();
        let rules: [(usize, Rule<Self>); 19] = [
            (if ty.wraps() || is_list { 50 } else { 30 }, Self::library_call),
            (10, Self::use_some),
            (6, |g, ty, size| Some(g.conditional(ty, size))),
            (only(is_roomy, 9), |g, ty, size| Some(g.case(ty, size))),
            (only(is_roomy, 8), |g, ty, size| Some(g.let_in(ty, size))),
            (only(is_roomy, 7), Self::call_new_function),
            (only(may_recur, 12), Self::call_new_recursion),
            (only(is_roomy, self.with(Polymorphism, 3)), Self::call_new_polymorphic),
            (self.with(Closures, 3), Self::apply_computed),
            (self.with(Data, 4), Self::select),
            (self.with(Data, 20), Self::update),
            (only(!self.constructors(ty).is_empty() && *ty != BOOL, 12), |g, ty, size| {
                Some(g.construct(ty, size))
            }),
            (only(ty.is_integer(), 10), |g, ty, size| Some(g.arithmetic(ty, size))),
            (only(ty.name == "->", 25), |g, ty, size| Some(g.function(ty, size))),
            (only(is_list, 6), |g, ty, size| Some(g.list_source(&ty.args[0], size))),
            (only(is_list && self.may_loop(), self.with(Lists, 8)), Self::comprehension),
            (only(is_monad && is_roomy, if is_list { 15 } else { 40 }), Self::do_block),
            (only(size >= 3 && self.may_loop() && !self.topics.is_empty(), 22), Self::idiom),
            (only(self.covers(Topic::Forced), 3), |g, ty, _| Some(g.failure(ty))),
        ];
        let first = self.retired.len();
        // Not a loop without end: when the bytes run out, every choice is the same.
        let made = (0..8).find_map(|_| self.choices.weighted(&rules)(self, ty, size));
        let mut made = made.unwrap_or_else(|| self.leaf(ty, 1));
        self.shadow(first, &mut [&mut made.text]);
        made
    }

    /// For a context that does not fix the type.
    pub(super) fn pinned(&mut self, ty: &Ty, size: usize) -> Code {
        self.expr(ty, size).pin(ty)
    }

    fn conditional(&mut self, ty: &Ty, size: usize) -> Code {
        let condition = self.expr(&BOOL, part(size, 4));
        let [yes, no] = [(); 2].map(|()| self.expr(ty, part(size, 2)));
        let gap = if yes.text.len() + no.text.len() > 60 { '¶' } else { '·' };
        Code::open(format!("if {condition}{gap}then {yes}{gap}else {no}"))
            .known(yes.known || no.known)
    }

    fn case(&mut self, ty: &Ty, size: usize) -> Code {
        let mut subject_type = self.some_type(Sort::Any);
        if subject_type.name == "->" || self.choices.chance(25) {
            subject_type = Ty::of("()", [subject_type, self.some_type(Sort::Any)]);
        }
        let mut subject = self.pinned(&subject_type, part(size, 3));
        if subject_type.is_integer() {
            // Or it would seldom match a literal.
            let name = self.choices.pick(&["mod", "rem"]);
            subject = self.infix(&subject, name, &Code::number(4));
        }
        let (rows, known) = self.alternatives(&subject_type, ty, size * 2 / 3);
        Code::open(format!("case {subject} of{rows}")).known(known)
    }

    fn alternatives(&mut self, subject: &Ty, result: &Ty, size: usize) -> (String, bool) {
        let rows = self.rows(std::slice::from_ref(subject), result, "->", size, false);
        let known = rows.iter().any(|(_, body)| body.known);
        (block(rows.iter().map(|(patterns, body)| format!("{}{body}", patterns[0]))), known)
    }

    pub(super) fn function(&mut self, ty: &Ty, size: usize) -> Code {
        let (parameters, result) = ty.uncurried();
        if size >= 2 && self.choices.chance(25) {
            return Code::open(format!(
                "\\case{}",
                self.alternatives(&ty.args[0], &ty.args[1], size - 1).0
            ));
        }
        let (taken, left) = parameters.split_at(self.choices.between(1, parameters.len()));
        self.lambda(taken, &Ty::function(left, result), size).known(false)
    }

    /// It counts as known if its body does, so the caller must answer for the parameters.
    pub(super) fn lambda(&mut self, parameters: &[Ty], result: &Ty, size: usize) -> Code {
        self.scoped(|g| {
            let patterns = join(parameters.iter().map(|ty| g.irrefutable(ty).arg()), " ");
            let gap = if patterns.starts_with(['!', '~']) { " " } else { "" };
            let body = g.expr(result, part(size, 1));
            Code::open(format!("\\{gap}{patterns} ->·{body}")).known(body.known)
        })
    }

    /// The function may come out of a branch.
    fn apply_computed(&mut self, ty: &Ty, size: usize) -> Option<Code> {
        let from = self.some_type(Sort::Comparable);
        let function =
            self.expr(&Ty::function(std::slice::from_ref(&from), ty), part(size * 3 / 4, 1));
        let argument = self.pinned(&from, part(size, 4));
        Some(Code::apply(&function.arg(), &[argument]).known(function.known))
    }

    fn arithmetic(&mut self, ty: &Ty, size: usize) -> Code {
        match self.choices.below(if ty.wraps() { 3 } else { 8 }) {
            0 => self.expr(ty, size - 1).negated(),
            1 | 2 => {
                let from = self.integer_type();
                let value = self.pinned(&from, size - 1);
                self.convert(value, &from, ty)
            }
            _ => {
                let [left, right, last] = [(); 3].map(|()| self.expr(ty, part(size, 3)));
                let first = self.choices.pick(&["*", "*", "*", "+", "-"]);
                let second = self.choices.pick(if self.has(Bits) {
                    &["+", "xor", ".&.", ".|."]
                } else {
                    &["+", "-"][..]
                });
                let value = self.infix(&self.infix(&left, first, &right), second, &last);
                self.shrink(&value)
            }
        }
    }

    /// Brings an `Integer` back within its bounds.
    fn shrink(&mut self, value: &Code) -> Code {
        let name = self.choices.pick(&["mod", "rem"]);
        let modulus = self.choices.pick(&[999_983, 65_536, 1009]);
        self.infix(value, name, &Code::number(modulus))
    }

    /// `value` must be known.
    pub(super) fn convert(&mut self, value: Code, from: &Ty, to: &Ty) -> Code {
        if from == to {
            value
        } else if to.wraps() {
            Code::apply("fromIntegral", &[value])
        } else if matches!(from.name, "Word" | "Word64" | "n") {
            let small = self.infix(&value, "rem", &Code::number(101));
            Code::apply("toInteger", &[small]).known(true)
        } else {
            self.shrink(&Code::apply("toInteger", &[value]).known(true))
        }
    }

    /// An `Int` from 0 to 6.
    pub(super) fn count(&mut self) -> Code {
        let source = self.leaf(&INT, 0);
        if !source.known || self.choices.chance(25) {
            return Code::number(self.choices.between(1, 5) as i128);
        }
        let modulus = self.choices.between(4, 7);
        self.infix(&source, "mod", &Code::number(modulus as i128))
    }

    /// Neither 0 nor -1.
    pub(super) fn divisor(&mut self, ty: &Ty, size: usize) -> Code {
        let is_signed = ty.range().is_some_and(|(least, _)| least < 0);
        let constant = self.choices.pick(&[2, 3, 4, 7, 10, 16, 100]);
        match self.choices.below(6) {
            0 if is_signed => Code::number(-constant),
            1 => {
                let value = self.expr(ty, size);
                Code::apply("max", &[Code::number(1), value])
            }
            2 | 3 => {
                let value = self.expr(ty, size);
                let small = self.infix(&value, "mod", &Code::number(constant));
                let (name, by) = if is_signed && self.choices.chance(40) {
                    ("-", constant + 1)
                } else {
                    ("+", 1)
                };
                self.infix(&small, name, &Code::number(by))
            }
            _ => Code::number(constant),
        }
    }
}
