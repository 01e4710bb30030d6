//! Counted loops, which shift values along a row of parameters.

use super::body::Body;
use super::values::literal;
use lozenge_ir::{Atom, Atoms, Edge, Scalar, Var};
use lozenge_spec::{IntOp, IntType};

/// The most steps between a counter's start and its end.
const SPAN: i128 = 7;

/// A loop goes on while `counter goes_on end`, and its counter never wraps before that fails.
struct Counter {
    ty: IntType,
    start: Atom,
    end: Atom,
    step: (IntOp, Atom),
    goes_on: IntOp,
}

fn negation(comparison: IntOp) -> IntOp {
    use IntOp::*;
    let pairs = [(Lt, Ge), (Le, Gt), (Gt, Le), (Ge, Lt), (Ne, Eq)];
    pairs.into_iter().find(|(own, _)| *own == comparison).expect("a loop tests one of these").1
}

impl Body<'_, '_, '_> {
    fn counter(&mut self) -> Counter {
        use IntOp::*;
        let ty =
            if self.choices.chance(50) { IntType::I64 } else { self.style.int_type(self.choices) };
        let goes_on = self.choices.pick(&[Lt, Lt, Lt, Le, Ne, Gt, Ge]);
        let stride = if goes_on != Ne && self.choices.chance(12) { 2 } else { 1 };
        // The counter may get this far past its end.
        let overshoot = stride - i128::from(matches!(goes_on, Lt | Gt | Ne));
        let anchor =
            if self.choices.chance(40) { 0 } else { self.style.theme.number(self.choices, ty) };
        let is_down = matches!(goes_on, Gt | Ge);
        let (below, above) = if is_down { (overshoot, 0) } else { (0, overshoot) };
        let low = anchor - self.choices.pick(&[0, 0, 3, SPAN]);
        let low = low.clamp(ty.least() + below, ty.greatest() - SPAN - above);
        let far = if self.choices.chance(25) {
            literal(ty, low + self.choices.between(2, SPAN as usize) as i128)
        } else {
            let span = self.masked(ty, SPAN);
            self.binary(Add, span, literal(ty, low))
        };
        // It may start past its end, unless only equality stops it.
        let inset = if goes_on == Ne { 0 } else { self.choices.pick(&[0, 0, 1, 3]) };
        let near = literal(ty, low + inset);
        let (start, end) = if is_down { (far, near) } else { (near, far) };
        Counter {
            ty,
            start,
            end,
            step: (if is_down { Sub } else { Add }, literal(ty, stride)),
            goes_on,
        }
    }

    pub fn counted_loop(&mut self, nesting: usize) {
        let counter = self.counter();
        let ty = self.style.int_type(self.choices);
        let mut types = vec![Scalar::Int(ty); self.choices.pick(&[1, 2, 3, 1, 2, 5, 7, 9])];
        let mut arguments: Atoms = [counter.start][..].into();
        // A row that starts with one constant seems to hold it for as many rounds as it is long.
        let same = self.choices.chance(50).then(|| self.constant(ty));
        arguments.extend(types.iter().map(|ty| same.unwrap_or_else(|| self.atom(*ty))));
        if let Some(array) = self.style.array.filter(|_| self.choices.chance(50)) {
            for _ in 0..self.choices.between(1, 3) {
                types.push(array);
                arguments.push(self.atom(array));
            }
        }
        types.insert(0, Scalar::Int(counter.ty));
        let (header, step, after) =
            (self.new_block(&types), self.new_block(&[]), self.new_block(&[]));
        self.jump(header, arguments);
        let outer_turns = self.turns;
        self.turns *= SPAN as usize + 2;
        let parameters = self.enter(header);
        let (index, row) = (Atom::Var(parameters[0]), &parameters[1..]);
        let early = self.choices.chance(50).then(|| self.turn(row, nesting));
        let outer = self.scope.len();
        if self.choices.chance(50) {
            let test = self.binary(counter.goes_on, index, counter.end);
            self.branch(test, Edge::to(step), Edge::to(after));
        } else {
            let test = self.binary(negation(counter.goes_on), index, counter.end);
            self.branch(test, Edge::to(after), Edge::to(step));
        }
        self.enter(step);
        let mut next = early.unwrap_or_else(|| self.turn(row, nesting));
        next.insert(0, self.binary(counter.step.0, index, counter.step.1));
        self.jump(header, next);
        self.scope.truncate(outer);
        self.turns = outer_turns;
        self.enter(after);
        // What has come the whole way along the row is used next.
        let oldest = row[0];
        self.scope.extend([parameters[0], oldest, oldest]);
        self.flag();
    }

    /// The work of one turn, and the next values of the row.
    fn turn(&mut self, row: &[Var], nesting: usize) -> Atoms {
        let start = self.scope.len();
        self.scope.push(row[0]);
        let count = self.choices.between(1, 3);
        self.statements(count, nesting);
        let mut next = Atoms::new();
        for alike in row.chunk_by(|a, b| self.type_of(*a) == self.type_of(*b)).collect::<Vec<_>>() {
            let mut moved: Vec<_> = alike.iter().copied().map(Atom::Var).collect();
            let way = self.choices.below(6);
            if way == 0 {
                moved.rotate_right(1);
            } else {
                moved.rotate_left(1);
            }
            if way != 1 || alike.len() == 1 {
                let entering = if way == 0 { 0 } else { alike.len() - 1 };
                moved[entering] = self.atom(self.type_of(alike[0]));
            }
            next.extend(moved);
        }
        self.show_unused(start);
        next
    }

    /// Runs `turn` on each index below `count`, which is at most `most`, and on what it last gave.
    pub fn fold(
        &mut self,
        (count, most): (Atom, usize),
        start: Atom,
        turn: impl FnOnce(&mut Self, Atom, Atom) -> Atom,
    ) -> Atom {
        let types = [super::INT, self.function.type_of(start)];
        let (header, step, after) =
            (self.new_block(&types), self.new_block(&[]), self.new_block(&[]));
        self.jump(header, [literal(IntType::I64, 0), start].into());
        let (outer, outer_turns) = (self.scope.len(), self.turns);
        self.turns *= most + 1;
        let parameters = self.enter(header);
        let [index, so_far] = [0, 1].map(|i| Atom::Var(parameters[i]));
        let test = self.binary(IntOp::Lt, index, count);
        self.branch(test, Edge::to(step), Edge::to(after));
        self.enter(step);
        let next = turn(self, index, so_far);
        let index = self.binary(IntOp::Add, index, literal(IntType::I64, 1));
        self.jump(header, [index, next].into());
        self.scope.truncate(outer);
        self.turns = outer_turns;
        self.enter(after);
        so_far
    }
}
