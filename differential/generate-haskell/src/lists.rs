//! Lists that have syntax of their own: literals, ranges and comprehensions.

use crate::Feature::*;
use crate::code::Code;
use crate::ty::{BOOL, CHAR, INT, Ty};
use crate::{Generator, part};

impl Generator<'_, '_> {
    /// A short list that is made from no other.
    pub(super) fn list_source(&mut self, element: &Ty, size: usize) -> Code {
        if *element == CHAR && self.choices.chance(75) {
            if self.choices.chance(15) {
                return Code::variable(self.choices.pick(&["['a' .. 'e']", "['z', 'x' .. 'r']"]));
            }
            return self.string();
        }
        if element.is_integer() && self.choices.chance(60) {
            return self.range(element);
        }
        if self.is_enumeration(element) && self.choices.chance(60) {
            return self.enumeration(element);
        }
        let length = self.choices.pick(&[0, 1, 2, 2, 3, 3, 3, 4]);
        let length = if element.args.is_empty() { length } else { length.min(2) };
        let each = if size > 1 { part(size, length) } else { 0 };
        Code::list(&(0..length).map(|_| self.expr(element, each)).collect::<Vec<_>>())
    }

    /// If an end wraps round, the range only gets shorter.
    fn range(&mut self, ty: &Ty) -> Code {
        let start = self.leaf(ty, 0);
        let (sign, form) = (self.choices.pick(&["+", "+", "-"]), self.choices.below(4));
        if form < 2 || start.text.len() > 8 {
            let count = self.count();
            let end = if count.known { self.convert(count, &INT, ty) } else { count };
            let text = match self.choices.below(5) {
                0 => format!("[0, 2 .. {end}]"),
                1 => format!("[7, 6 .. {end}]"),
                2 => format!("[0..{end}]"),
                _ => format!("[1 .. {end}]"),
            };
            return Code::atom(text).known(end.known);
        }
        let step = self.choices.between(1, 3) as i128;
        let [second, end] =
            [step, step * 3 + 1].map(|by| self.infix(&start, sign, &Code::number(by)));
        let is_plain = sign == "+" && step == 1;
        let text = if is_plain {
            format!("[{start} .. {end}]")
        } else {
            format!("[{start}, {second} .. {end}]")
        };
        Code::atom(text).known(start.known)
    }

    fn enumeration(&mut self, ty: &Ty) -> Code {
        self.derive(ty, "Enum");
        let start = self.leaf(ty, 0);
        match self.choices.below(3) {
            0 => Code::variable(&format!("[{start} ..]")),
            1 => {
                self.derive(ty, "Bounded");
                Code::atom("[minBound .. maxBound]")
            }
            _ => Code::applied(format!("map toEnum [0 .. fromEnum {}]", start.arg())),
        }
    }

    pub(super) fn comprehension(&mut self, ty: &Ty, size: usize) -> Option<Code> {
        Some(self.scoped(|g| g.qualified(&ty.args[0], part(size, 3), Vec::new())))
    }

    /// Adds a generator to `qualifiers`, and the rest of the comprehension inside its loop.
    fn qualified(&mut self, element: &Ty, size: usize, mut qualifiers: Vec<String>) -> Code {
        let from = self.element_type();
        let source = self.pinned(&Ty::list(from.clone()), size);
        let may_fail = !from.args.is_empty() && self.choices.chance(50);
        let pattern = if may_fail { self.refutable(&from) } else { self.irrefutable(&from) };
        qualifiers.push(format!("{pattern} <- {}", source.closed()));
        self.in_loop(|g| {
            if g.has(Guards) && g.choices.chance(25) {
                qualifiers.push(g.let_qualifier(size));
            }
            if g.choices.chance(45) {
                qualifiers.push(g.expr(&BOOL, size).closed());
            }
            if g.may_loop() && g.choices.chance(35) {
                return g.qualified(element, size, qualifiers);
            }
            let head = g.expr(element, size);
            Code::atom(format!("[{}·| {}]", head.closed(), qualifiers.join(",·"))).known(head.known)
        })
    }
}
