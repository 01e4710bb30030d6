//! Core functions: one for each code and shapes of arguments, made again until no shape grows.
//!
//! A call from inside a recursion widens the parameters of the function that it is in, so that a
//! loop is one function however many states its lists have. Any other call has one of its own.

use super::apply::Call;
use super::attempts::{Attempt, Mode};
use super::definitions::Definition;
use super::ground::{Env, Sort};
use super::growth::{Growth, Lessons, Position};
use super::residual::{End, FunctionId};
use super::shape::Shape;
use super::value::{Head, Value};
use super::{Builder, Evaluated, Specialiser, Stop};
use lozenge_haskell::code::{Code, CodeId};
use lozenge_ir::Var;
use lozenge_spec::Span;
use lozenge_spec::stack::grow;
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Clone)]
enum State {
    /// Not made yet, or made from shapes that have since grown.
    Stale,
    /// Being made, at this depth.
    Open(usize),
    /// Made, but from the shapes of this function, which may yet grow.
    Provisional(FunctionId),
    Done,
    Failed(Rc<Growth>),
}

pub struct Specialisation {
    pub code: Rc<Code>,
    pub env: Env,
    keeps_constants: bool,
    pub first_parameters: Vec<Shape>,
    pub parameters: Vec<Shape>,
    /// Sorted. Their cells follow the parameters.
    pub definitions: Vec<Definition>,
    /// A tuple of the value and the contents of `returned_cells` cells.
    result: Shape,
    returned_cells: usize,
    /// Set where returning the cells would turn a loop's tail call into a call.
    pub forgets: bool,
    /// By leaf of its inputs. One that holds cells and is never used stays with the caller.
    pub is_passed: Vec<bool>,
    /// How often a shape has got taller.
    pub rises: usize,
    /// The counts of steps and of lessons when it was last opened.
    pub start: usize,
    pub lessons: usize,
    pub site: Span,
    state: State,
    pub is_read: bool,
    pub is_dirty: bool,
    /// The depth of the outermost open function that it depends on.
    pub lowest: usize,
}

impl Specialisation {
    pub fn require(&mut self, definition: Definition) {
        if let Err(position) = self.definitions.binary_search(&definition) {
            self.definitions.insert(position, definition);
            self.is_dirty = true;
        }
    }
}

type Key = (CodeId, Env, bool, usize, Vec<Shape>);

#[derive(Default)]
pub struct Recursions {
    pub all: FxHashMap<FunctionId, Specialisation>,
    by_key: FxHashMap<Key, FunctionId>,
    pub open: Vec<FunctionId>,
    /// The same, by their code.
    pub open_by_code: FxHashMap<CodeId, Vec<FunctionId>>,
    provisional: Vec<FunctionId>,
    /// Steps spent on unrolling that came to nothing.
    pub wasted: usize,
    /// The steps of all the attempts to store a list that have failed.
    pub lost_in_storing: usize,
    pub last_growth: Option<Rc<Growth>>,
    pub lessons: Lessons,
    /// How many recursive calls have been emitted whose results had no shape yet.
    pub unsolved_calls: usize,
}

impl Recursions {
    pub fn get(&mut self, id: FunctionId) -> &mut Specialisation {
        self.all.get_mut(&id).expect("it was added with its id")
    }

    /// The depth of the open function that `id` is, or waits for.
    pub fn depth(&self, mut id: FunctionId) -> Option<usize> {
        loop {
            match self.all[&id].state {
                State::Open(depth) => return Some(depth),
                State::Provisional(outer) => id = outer,
                _ => return None,
            }
        }
    }

    /// Whether a call of the function may come back to it.
    pub fn may_recur(&self, id: FunctionId) -> bool {
        self.all.get(&id).is_none_or(|own| own.is_read || !matches!(own.state, State::Done))
    }

    fn set_since(&mut self, mark: usize, state: &State) {
        for id in self.provisional.split_off(mark) {
            self.get(id).state = state.clone();
        }
    }
}

impl Specialiser<'_> {
    pub(super) fn function_for(
        &mut self,
        call: &Call,
        shapes: &[Shape],
        keeps_constants: bool,
    ) -> Evaluated<FunctionId> {
        // A function that was made before an append was replayed would go on making it grow.
        let replayed = self.recursions.lessons.replayed.len();
        let key = (call.code.id, call.env, keeps_constants, replayed, shapes.to_vec());
        let known = self.recursions.by_key.get(&key).copied();
        let is_usable = |id: &FunctionId| {
            matches!(
                self.recursions.all[id].state,
                State::Done | State::Open(_) | State::Provisional(_)
            )
        };
        if let Some(id) = known.filter(is_usable) {
            return Ok(id);
        }
        if let Some(id) = self.enclosing(call, shapes, keeps_constants) {
            return self.widen(id, shapes).map(|()| id);
        }
        let id = known.unwrap_or_else(|| {
            let id = self.residual.function(call.code.name.clone());
            let specialisation = Specialisation {
                code: call.code.clone(),
                env: call.env,
                keeps_constants,
                first_parameters: shapes.to_vec(),
                parameters: shapes.to_vec(),
                definitions: Vec::new(),
                result: Shape::default(),
                returned_cells: usize::MAX,
                forgets: false,
                is_passed: Vec::new(),
                rises: 0,
                start: 0,
                lessons: 0,
                site: self.site,
                state: State::Stale,
                is_read: false,
                is_dirty: false,
                lowest: 0,
            };
            self.recursions.all.insert(id, specialisation);
            self.recursions.by_key.insert(key, id);
            id
        });
        if let State::Failed(growth) = &self.recursions.all[&id].state
            && growth.lessons == self.recursions.lessons.count()
        {
            return Err(Stop::Growth(Rc::new(Growth {
                depth: self.recursions.open.len(),
                ..Growth::clone(growth)
            })));
        }
        let lessons = self.recursions.lessons.count();
        let function = self.recursions.get(id);
        (function.start, function.lessons) = (self.work, lessons);
        self.check_nesting(id)?;
        grow(|| self.solve(id)).map(|()| id)
    }

    /// The open function that a recursive call goes back to. It must have the same functions.
    fn enclosing(
        &self,
        call: &Call,
        shapes: &[Shape],
        keeps_constants: bool,
    ) -> Option<FunctionId> {
        let fits = |id: &&FunctionId| {
            let outer = &self.recursions.all[*id];
            (outer.env, outer.keeps_constants, outer.parameters.len())
                == (call.env, keeps_constants, shapes.len())
                && outer.parameters.iter().zip(shapes).all(|(a, b)| {
                    self.shapes[*a].skeleton == self.shapes[*b].skeleton
                        && self.suspended_in(*a) == self.suspended_in(*b)
                })
        };
        self.recursions
            .open_by_code
            .get(&call.code.id)
            .filter(|_| call.is_inner)?
            .iter()
            .rfind(fits)
            .copied()
    }

    fn widen(&mut self, id: FunctionId, shapes: &[Shape]) -> Evaluated<()> {
        let before = self.recursions.all[&id].parameters.clone();
        let mut has_risen = false;
        for (i, (old, new)) in before.into_iter().zip(shapes).enumerate() {
            let joined = self.join(old, *new);
            if joined != old {
                let function = self.recursions.get(id);
                (function.parameters[i], function.is_dirty) = (joined, true);
                self.check_growth(id, Position::Parameter(i), old, joined, &mut has_risen)?;
            }
        }
        Ok(())
    }

    /// Those of its parameters, and then those of the cells of its definitions.
    pub(super) fn inputs(&mut self, id: FunctionId) -> Vec<Shape> {
        let Specialisation { parameters, definitions, .. } = &self.recursions.all[&id];
        let (parameters, definitions) = (parameters.clone(), definitions.clone());
        parameters
            .into_iter()
            .chain(definitions.into_iter().map(|key| self.cell_shape(key)))
            .collect()
    }

    /// The cells that the function returns, among these inputs.
    pub(super) fn cells(&self, id: FunctionId, values: &[Value], shapes: &[Shape]) -> Vec<Value> {
        let function = &self.recursions.all[&id];
        let (mut rest, mut cells): (Vec<_>, _) =
            (values.iter().zip(shapes.iter().copied()).rev().collect(), Vec::new());
        while let Some((value, shape)) = rest.pop().filter(|_| !function.forgets) {
            match &*self.shapes[shape].alternatives {
                _ if self.shapes[shape].cells == 0 => {}
                [only] if only.head == Head::Cell => cells.push(value.clone()),
                alternatives => rest
                    .extend(value.parts().iter().zip(alternatives[0].parts.iter().copied()).rev()),
            }
        }
        cells
    }

    /// What the function is known to return so far, with this many cells.
    pub(super) fn result(&mut self, id: FunctionId, cells: usize) -> Shape {
        let function = &self.recursions.all[&id];
        if function.returned_cells != cells {
            let (code, env, count) =
                (function.code.clone(), function.env, function.parameters.len());
            let mut last = function
                .parameters
                .last()
                .into_iter()
                .flat_map(|last| &*self.shapes[*last].alternatives);
            let is_probed = last.any(|one| one.head == Head::Probe);
            let count = count - self.captures(&code).len();
            let plain = self
                .result_type(&code, env, count)
                .filter(|ty| cells == 0 && !is_probed && self.sort(*ty) == Sort::Plain);
            let result = plain.map_or(Shape::default(), |ty| {
                let value = self.plain_shape(ty);
                self.shape(vec![self.alternative(Head::Tuple, [value].into())])
            });
            let function = self.recursions.get(id);
            (function.result, function.returned_cells) = (result, cells);
        }
        self.recursions.all[&id].result
    }

    fn solve(&mut self, id: FunctionId) -> Evaluated<()> {
        let (depth, mark) = (self.recursions.open.len(), self.recursions.provisional.len());
        let function = self.recursions.get(id);
        function.state = State::Open(depth);
        let (code, keeps_constants) = (function.code.id, function.keeps_constants);
        self.recursions.open.push(id);
        self.recursions.open_by_code.entry(code).or_default().push(id);
        let (outer, attempt) = (std::mem::take(&mut self.builder), self.attempt);
        self.attempt = Attempt { mode: Mode::Normal, keeps_constants, is_early: false, ..attempt };
        let solved = loop {
            match self.make(id) {
                Ok(false) => self.recursions.set_since(mark, &State::Stale),
                ended => break ended,
            }
        };
        (self.builder, self.attempt) = (outer, attempt);
        self.recursions.open.pop();
        self.recursions.open_by_code.entry(code).or_default().pop();

        let lowest = self.recursions.get(id).lowest;
        self.recursions.provisional.push(id);
        match &solved {
            Ok(_) if lowest < depth => {
                self.recursions.get(id).state = State::Provisional(self.recursions.open[lowest])
            }
            Ok(_) => self.recursions.set_since(mark, &State::Done),
            Err(stop) => {
                for unfinished in self.recursions.provisional.split_off(mark) {
                    let function = self.recursions.get(unfinished);
                    function.parameters = function.first_parameters.clone();
                    (function.state, function.returned_cells, function.rises) =
                        (State::Stale, usize::MAX, 0);
                }
                if let Stop::Growth(growth) = stop
                    && growth.depth >= depth
                {
                    self.recursions.get(id).state = State::Failed(growth.clone());
                }
            }
        }
        solved.map(|_| ())
    }

    /// Makes the body once, and says whether the shapes that it assumed have held.
    fn make(&mut self, id: FunctionId) -> Evaluated<bool> {
        let function = self.recursions.get(id);
        (function.is_read, function.is_dirty, function.lowest) = (false, false, usize::MAX);
        function.is_passed.clear();
        let (code, env, definitions) =
            (function.code.clone(), function.env, function.definitions.clone());
        let (shapes, mut parameters) = (self.inputs(id), Vec::new());
        let mut parts = shapes
            .iter()
            .map(|shape| self.fresh(*shape, &mut parameters))
            .collect::<Evaluated<Vec<_>>>()?;
        let (body, cells) = (self.residual.block(), self.cells(id, &parts, &shapes));
        let own = parts.split_off(parts.len() - definitions.len());
        let definitions = definitions.into_iter().zip(own).collect();
        let count = cells.len();
        self.result(id, count);
        self.builder = Builder { block: body, cells, definitions, ..Builder::default() };
        match self.in_place(&Call { code, env, parts, is_inner: false }, true) {
            Ok(value) => self.finish(value)?,
            Err(Stop::Diverted) => {}
            Err(stop) => return Err(stop),
        }
        if self.recursions.get(id).returned_cells != count {
            return Ok(false);
        }
        let (before, ends) = (self.result(id, count), std::mem::take(&mut self.builder.ends));
        let result =
            ends.iter().filter_map(|(_, value)| value.as_ref()).fold(before, |all, value| {
                let own = self.shape_of(value);
                self.join(all, own)
            });
        let function = self.recursions.get(id);
        function.result = result;
        let is_outgrown = result != before && function.is_read;
        if is_outgrown {
            self.check_growth(id, Position::Result, before, result, &mut false)?;
        }
        if is_outgrown || self.recursions.get(id).is_dirty {
            return Ok(false);
        }
        for (block, value) in ends {
            let mut atoms = Vec::new();
            self.builder.block = block;
            match value {
                Some(value) => self.flatten(&value, result, &mut atoms)?,
                // A tail call that never returns must still be a tail call.
                None if self.shapes[result].leaves == 0 => {}
                None => continue,
            }
            self.give_away(&atoms);
            self.end(End::Yield(atoms));
        }
        if !self.recursions.all[&id].is_read {
            let is_passed = |var: &Var| {
                !self.shapes[self.residual.shape_of(*var)].is_owned || self.uses.given.contains(var)
            };
            let flags = parameters.iter().map(is_passed).collect();
            parameters.retain(is_passed);
            self.recursions.get(id).is_passed = flags;
        }
        self.residual.define(id, parameters, result, body);
        Ok(true)
    }
}
