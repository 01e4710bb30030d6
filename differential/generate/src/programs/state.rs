//! Static variables, full arrays, looks ahead in the input, and the process.

use super::Generator;
use super::build::{binary, int, literal, prim, var};
use super::effects::Statement;
use super::integers::edge_value;
use super::ty::{INT, Ty, WORLD};
use crate::Feature::*;
use lozenge_spec::syntax::{Expr, Form, Mult};
use lozenge_spec::{Base, Foreign, IntOp, IntType, Prim};
use std::rc::Rc;

#[derive(Clone)]
pub struct Static {
    name: Rc<str>,
    size: usize,
    element: IntType,
    is_exchanged: bool,
}

impl Generator<'_, '_> {
    /// They must come before any other declaration.
    pub(super) fn declare_statics(&mut self) {
        for position in 0..if self.has(Statics) { self.choices.between(1, 3) } else { 0 } {
            let (name, element) = (Rc::from(format!("kept{position}")), self.int_type());
            let size = self.choices.pick(&[1, 1, 2, 5, 300]);
            let value = |_| literal(element, edge_value(&mut self.choices, element));
            let initial = (0..size.min(1 + position)).map(value).collect();
            let op = Foreign::Static { name: Rc::clone(&name), size: size as u32, element: None };
            let unused = self.fresh("s");
            self.push_let(
                Mult::Many,
                vec![unused],
                Form::Foreign(op, initial).into(),
                &Ty::Base(Base::Unit),
            );
            self.statics.push(Static { name, size, element, is_exchanged: position == 2 });
        }
    }

    /// How much weight [`Self::state_statement`] has. A driver in C shares the input and the process.
    pub(super) fn state_weight(&self) -> usize {
        self.state_choices().iter().map(|(weight, _)| weight).sum()
    }

    fn state_choices(&self) -> [(usize, Statement<Self>); 6] {
        let (alone, roomy) = (usize::from(!self.is_linked), usize::from(self.may_use_idioms()));
        [
            (10 * self.statics.len().min(1), Self::use_static),
            (alone * self.with(Window, 5), Self::look_ahead),
            (alone * self.with(Process, 2), Self::use_process),
            (roomy * self.with(FullArrays, 3), Self::full_arrays),
            (alone * roomy * self.with(Arena, 8), Self::use_arena),
            (self.with(Messages, 1), Self::spell_a_message),
        ]
    }

    pub(super) fn state_statement(&mut self, world: Expr) -> Expr {
        let (world, choices) = (self.named(world), self.state_choices());
        self.choices.weighted(&choices)(self, world)
    }

    /// From 0 up to `limit`, and not at it.
    fn below(&mut self, limit: usize) -> Expr {
        if self.has(Division) && self.choices.chance(50) {
            let number = self.share(20, |generator| generator.operand(IntType::I64, 100));
            return binary(IntOp::Mod, number, int(limit));
        }
        int(self.choices.below(limit.min(4)))
    }

    fn use_static(&mut self, world: Expr) -> Expr {
        let Static { name, size, element, is_exchanged } = self.choices.pick(&self.statics);
        let past = usize::from(self.has(Traps) && self.choices.chance(5));
        let (index, ty) = (self.below(size + past), Ty::int(element));
        if !is_exchanged && self.choices.chance(55) {
            return self
                .answered(Form::Foreign(Foreign::Load(name), vec![index, world]).into(), ty);
        }
        let operands = vec![index, self.share(30, |generator| generator.expr(&ty)), world];
        if !is_exchanged {
            return self.named(Form::Foreign(Foreign::Store(name), operands).into());
        }
        let (next, old) = (self.fresh("w"), self.fresh("old"));
        let shown = prim(Prim::PrintInt, [var(&old), var(&next)]);
        let exchanged = Form::Foreign(Foreign::Exchange(name), operands).into();
        self.push_let(
            Mult::One,
            vec![next, old],
            exchanged,
            &Ty::Product([(Mult::One, WORLD), (Mult::One, ty)].into()),
        );
        self.named(shown)
    }

    /// A look takes no `World`, but it must not be moved past a read.
    fn look_ahead(&mut self, world: Expr) -> Expr {
        if self.may_use_idioms() && self.choices.chance(30) {
            let offset = self.choices.pick(&["0", "1", "#mod[k, 3]", "n - 1"]);
            let late = self
                .choices
                .pick(&["x", "if y < k then x else 0", &format!("x + look ({offset})")])
                .to_owned();
            let text = format!(
                "let look : Int -> Int = λ i. #inputAt[i] * 3;
                 let rec go : Int -> World -o World = λ n. λ w. if n == 0 then w else
                   let x = look ({offset}); let 1 (w, y) = #readInt[w]; go (n - 1) #printInt[{late}, w];
                 go 2 w"
            );
            return self.run_text(&text, world);
        }
        let offset = match self.choices.chance(85) {
            true => self.below(9),
            false => {
                let far = literal(IntType::I64, self.choices.pick(&[1, 5000, i64::MAX.into()]));
                if self.choices.chance(50) { far } else { binary(IntOp::Sub, int(0), far) }
            }
        };
        self.define(prim(Prim::InputAt, [offset]), &INT);
        if self.choices.chance(50) { self.read(Prim::ReadInt, INT, world) } else { world }
    }

    fn use_process(&mut self, world: Expr) -> Expr {
        let op = match self.choices.below(9) {
            0..6 => Foreign::WriteError,
            6..8 => Foreign::Argument,
            _ => Foreign::Exit,
        };
        if op == Foreign::Argument {
            let operands = vec![self.below(3), self.below(3)];
            self.define(Form::Foreign(op, operands).into(), &INT);
            return world;
        }
        let byte = self.share(30, |generator| generator.expr(&Ty::int(IntType::U8)));
        self.named(Form::Foreign(op, vec![byte, world]).into())
    }

    /// Most messages are never raised, so that the run goes on.
    fn spell_a_message(&mut self, world: Expr) -> Expr {
        const CODES: [i128; 12] =
            [65, 10, 37, 0x7f, 0x80, 0x7ff, 0x800, 0xd800, 0xe000, 0x1_0000, 0x10_ffff, 0x11_0000];
        let truth = |holds: bool| Expr::from(Form::Bool(holds));
        for position in 0..self.choices.between(1, 4) {
            let goes_on = truth(position > 0 && self.choices.chance(85));
            let code = literal(IntType::U32, self.choices.pick(&CODES));
            self.define(
                Form::Foreign(Foreign::Spell, vec![goes_on, code]).into(),
                &Ty::Base(Base::Bool),
            );
        }
        if self.choices.chance(30) {
            let has_text = truth(self.choices.chance(90));
            self.define(
                Form::Foreign(Foreign::Raise, vec![has_text]).into(),
                &Ty::Base(Base::Unit),
            );
        }
        world
    }

    /// Each step of a recursion makes an array from another, and may need its own after the next step.
    /// The array of `Bool`s has a type that no other is likely to have, so its length is a constant.
    fn full_arrays(&mut self, world: Expr) -> Expr {
        let ((kit, declared), past) =
            (self.array_kit(), usize::from(self.has(Traps) && self.choices.chance(8)));
        let (array, capacity, item) = (kit.array_type(), kit.capacity, kit.item("k + n"));
        let first = kit.item("n");
        let rest = match self.choices.below(3) {
            0 => format!("{} go (n - 1) a (t * 5 + {})", kit.freeze("b"), kit.sum("b")),
            1 => format!("let 1 r = go (n - 1) a t; {} r * 5 + {}", kit.freeze("b"), kit.sum("b")),
            _ => format!("{} go (n - 1) b (t * 5 + {})", kit.freeze("a"), kit.sum("a")),
        };
        let text = format!(
            "{declared} {}
             let rec go : Int -> {array} -o Int -> Int = λ n. λ a. λ t.
               if n == 0 then ({} t + {}) else
                 let 1 (a, b) : (1 {array}, 1 {array}) = #fullArray[a, {item}];
                 let 1 b = #set[b, #mod[k + n, {}], {first}]; {rest};
             let 1 (v, f) : (1 {array}, 1 #Array[{capacity}, Bool]) = #fullArray[v, k > 1];
             let 1 (f, size) = #length[#set[f, #mod[k, {capacity}], k == 0]];
             let 1 (f, last) = #get[f, size - 1];
             #printInt[go #mod[k, 4] v (if last then size else 0 - size), w]",
            kit.make("v", "k"),
            kit.freeze("a"),
            kit.sum("a"),
            capacity + past
        );
        self.run_text(&text, world)
    }
}
