//! State machines and counters: loops that carry a tag or a count, and branch on numbers near the
//! bounds of what they hold. Only these make the optimiser copy a loop, or lean on a number's range.

use super::Generator;
use super::build::{apply, declarations, int, prim, var};
use super::ty::INT;
use crate::Feature::*;
use lozenge_spec::syntax::Expr;
use lozenge_spec::{Int, IntType, Prim};

struct Machine {
    name: String,
    ty: IntType,
    states: Vec<&'static str>,
}

impl Generator<'_, '_> {
    pub(super) fn may_have_a_machine(&self) -> bool {
        self.has_all(&[Functions, Recursion, Sums, Arithmetic, Division, Bits, Sugar])
    }

    /// Runs a new machine, and prints what it ends with.
    pub(super) fn machine(&mut self, world: Expr) -> Expr {
        let name = self.fresh("m");
        let is_narrow = self.has(Widths) && self.choices.chance(50);
        let ty = if is_narrow { self.choices.pick(&IntType::ALL) } else { IntType::I64 };
        let states = ["'A", "'B", "'C", "'D"][..self.choices.between(2, 4)].to_vec();
        let machine = Machine { name: format!("{}r", name.text), ty, states };
        let arms = machine.states.iter().map(|s| format!("{s} -> {}", self.turn(&machine, 2)));
        let arms = arms.collect::<Vec<_>>().join(" | ");
        let (shared, last) =
            (self.number(ty, &["a", "b"], 1), self.number(ty, &["a", "b", "x"], 1));
        let (first, start) = (self.choices.pick(&machine.states), self.edge(ty));
        let (go, tag, ty) = (&machine.name, machine.states.join(" | "), ty.name());
        let given = if is_narrow { format!("#to{ty}[k]") } else { "k".to_owned() };
        self.here().decls.extend(declarations(&format!(
            "let rec {go} : Int -> [{tag}] -> {ty} -> {ty} -> {ty} = λ n. λ s. λ a. λ b.
               let x = {shared}; if n <= 0 then {last} else case s {{ {arms} }};
             let {} : Int -> Int -> {ty} = λ n. λ k. {go} n {first} {start} {given};",
            name.text
        )));
        let seed = self.share(0, |generator| generator.expr(&INT));
        let call = apply(apply(var(&name), int(self.choices.between(3, 12))), seed);
        prim(Prim::PrintInt, [call, world])
    }

    /// Counts a short way, near zero or an end of `Int`, and prints what it has made of the counts.
    pub(super) fn counter(&mut self, world: Expr) -> Expr {
        let name = self.fresh("c");
        let go = format!("{}r", name.text);
        // Most count as a range does. The others differ in a way that the optimiser must notice.
        let mut base = self.choices.pick(&[0, 0, i64::MAX - 7]);
        let (mut lowered, mut step, mut op) = (0, 1, self.choices.pick(&[">=", "<"]));
        match self.choices.below(12) {
            0 => base = self.choices.pick(&[-1, -4, i64::MIN]),
            1 => lowered = 3,
            2 => (base, step) = (0, 2),
            3 => (base, op) = (0, self.choices.pick(&[">", "<="])),
            _ => {}
        }
        let first = base + self.choices.pick(&[0, 0, 1, 4]);
        let again = format!("{go} (a + {step}) z x");
        let turn = match op {
            ">=" | ">" => format!("if a {op} z then x else {again}"),
            _ => format!("if a {op} z then {again} else x"),
        };
        let more = self.number(IntType::I64, &["a", "b"], 1);
        self.here().decls.extend(declarations(&format!(
            "let rec {go} : Int -> Int -> Int -> Int = λ a. λ z. λ b.
               let x = b * 31 + a + {more}; {turn};
             let {} : Int -> Int = λ k. {go} ({first}) (({}) + #and[k, 7]) k;",
            name.text,
            base - lowered
        )));
        let seed = self.share(0, |generator| generator.expr(&INT));
        prim(Prim::PrintInt, [apply(var(&name), seed), world])
    }

    fn turn(&mut self, machine: &Machine, depth: usize) -> String {
        let number =
            |generator: &mut Self, depth| generator.number(machine.ty, &["a", "b", "x"], depth);
        match self.choices.below(if depth == 0 { 5 } else { 10 }) {
            0..4 => {
                let next = self.choices.pick(&[&machine.states[..], &["s"]].concat());
                format!("{} (n - 1) {next} {} {}", machine.name, number(self, 1), number(self, 2))
            }
            4 => number(self, 2),
            _ => {
                let mut test = self.test(machine.ty);
                if self.choices.chance(30) {
                    test = format!("(if {test} then {} else False)", self.test(machine.ty));
                }
                let (yes, no) = (self.turn(machine, depth - 1), self.turn(machine, depth - 1));
                format!("(if {test} then {yes} else {no})")
            }
        }
    }

    fn test(&mut self, ty: IntType) -> String {
        let depth = self.choices.pick(&[0, 0, 1]);
        let (left, op) = (
            self.number(ty, &["a", "b", "x"], depth),
            self.choices.pick(&["<", "<=", ">", ">=", "==", "!="]),
        );
        format!("{left} {op} {}", self.name_or_edge(ty, &["a", "b", "x"], 70))
    }

    fn number(&mut self, ty: IntType, names: &[&'static str], depth: usize) -> String {
        if depth == 0 {
            return self.choices.pick(names).to_owned();
        }
        let inner = self.choices.below(depth);
        let left = self.number(ty, names, inner);
        let may_trap = self.has(Traps) && self.choices.chance(40);
        let (op, right) = match self.choices.below(10) {
            0..3 if may_trap && self.has(Checked) => {
                let op = self.choices.pick(&["addChecked", "subChecked", "mulChecked"]);
                (op, self.name_or_edge(ty, names, 70))
            }
            0..3 => (self.choices.pick(&["add", "sub", "mul"]), self.name_or_edge(ty, names, 70)),
            3..5 => {
                (self.choices.pick(&["and", "and", "or", "xor"]), self.name_or_edge(ty, names, 70))
            }
            5 => (
                self.choices.pick(&["shr", "shl"]),
                self.choices.pick(&[1, 3, 7, 31, 63]).to_string(),
            ),
            _ => {
                let divisor =
                    Int::new(ty, self.choices.pick(&[2, 3, 4, 7, 8, 10, self.theme.power(ty)]));
                let divisor = divisor.filter(|_| !may_trap).map(|int| int.to_string());
                let divisor = divisor.unwrap_or_else(|| self.name_or_edge(ty, names, 30));
                (self.choices.pick(&["div", "mod", "quot", "rem"]), divisor)
            }
        };
        format!("#{op}[{left}, {right}]")
    }

    fn name_or_edge(
        &mut self,
        ty: IntType,
        names: &[&'static str],
        constant_percent: usize,
    ) -> String {
        if self.choices.chance(constant_percent) {
            self.edge(ty)
        } else {
            self.number(ty, names, 0)
        }
    }

    fn edge(&mut self, ty: IntType) -> String {
        let power = self.theme.power(ty);
        let near = self.choices.pick(&[0, 0, 0, 0, 8, power, power, ty.least(), ty.greatest()]);
        let value = near + self.choices.pick(&[0, 0, 1, -1, 2]);
        let int = Int::new(ty, value.clamp(ty.least(), ty.greatest())).expect("it was clamped");
        format!("({int})")
    }
}
