//! One function for each callee and pattern of arguments.
//!
//! A loop whose state is a list gives that state back when it ends. Its caller must know the state's
//! pattern, so such a function is *unpacked*: it returns the leaves, in a constructor for the pattern.

use super::draft::{BlockId, Draft, Fork, Inlined, Last};
use super::patterns::{self, Pattern, Piece, Purpose};
use super::steps::Then;
use super::values::Value;
use super::{Evaluated, Optimiser};
use crate::term::*;
use lozenge_spec::Span;
use lozenge_spec::stack::grow;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// How many functions that lead to a new one are searched for growth.
const ANCESTORS: usize = 256;
/// How many more patterns a callee may get from the recursion of one call.
const OFFSPRING: usize = 8;
/// How many patterns that have only constructors one callee may get.
const DATA_PATTERNS: usize = 6;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    callee: FunctionId,
    /// Of its arguments, and of any more that its result is applied to.
    pattern: Rc<[Piece]>,
    is_unpacked: bool,
}

/// Where a function was first asked for.
#[derive(Default)]
pub struct Lineage {
    key: Option<Key>,
    parent: Option<Rc<Lineage>>,
    pub pushed: Vec<[u64; 2]>,
    pub site: Span,
}

impl Drop for Lineage {
    fn drop(&mut self) {
        lozenge_spec::stack::drop_deep(self.parent.take());
    }
}

#[derive(Default)]
pub struct Specialisations {
    ids: FxHashMap<Key, FunctionId>,
    /// Those that have not been begun. `queue` may also have others.
    waiting: FxHashMap<FunctionId, Rc<Lineage>>,
    queue: Vec<FunctionId>,
    /// For each unpacked function that is done: the shapes that it returns, and those that return for it.
    results: FxHashMap<FunctionId, (Vec<Con>, Vec<FunctionId>)>,
    data_patterns: FxHashMap<FunctionId, usize>,
    /// By the first call of a recursion.
    offspring: FxHashMap<Key, usize>,
    shapes: FxHashMap<Rc<[Piece]>, Con>,
    patterns: FxHashMap<Con, Rc<[Piece]>>,
}

/// A finished draft.
struct Made {
    names: Vec<Option<Rc<str>>>,
    body: Block,
    shapes: Vec<Con>,
    tail_callees: Vec<FunctionId>,
    recursions: Vec<Pattern>,
}

impl Made {
    /// The pattern that all its recursive calls have, if that is more general than its own.
    fn more_general(&self, own: &[Piece]) -> Option<Pattern> {
        let first = self.recursions.first().filter(|first| **first != own)?;
        let is_general = self.recursions.iter().all(|other| other == first)
            && patterns::blank(first) == patterns::blank(own)
            && patterns::generalise(own, first) == *first;
        is_general.then(|| first.clone())
    }
}

impl Optimiser<'_, '_> {
    pub(super) fn all(&mut self, roots: &mut Roots) -> Evaluated {
        for root in roots.all_mut() {
            let pattern = vec![Piece::Hole; self.info(*root)?.function.arity].into();
            *root = self
                .request(Key { callee: *root, pattern, is_unpacked: false }, Lineage::default());
        }
        while let Some(id) = self.table.queue.pop() {
            self.make(id)?;
        }
        Ok(())
    }

    fn request(&mut self, key: Key, mut lineage: Lineage) -> FunctionId {
        if let Some(known) = self.table.ids.get(&key) {
            return *known;
        }
        let id = self.from.module.functions.add(None);
        if patterns::heads(&key.pattern).next().is_some() && !patterns::has_code(&key.pattern) {
            *self.table.data_patterns.entry(key.callee).or_default() += 1;
        }
        lineage.key = Some(key.clone());
        self.table.ids.insert(key, id);
        self.table.waiting.insert(id, lineage.into());
        self.table.queue.push(id);
        id
    }

    /// Makes the body of a function, unless that has been begun.
    fn make(&mut self, id: FunctionId) -> Evaluated {
        let Some(lineage) = self.table.waiting.remove(&id) else { return Ok(()) };
        let Key { callee, pattern, is_unpacked } =
            lineage.key.clone().expect("it has been asked for");
        let (info, arity) = (self.info(callee)?, patterns::holes(&pattern));
        let (size, marks) = (self.size, self.large.len());
        let mut made = self.draft(&lineage, None)?;
        if let Some(general) = made.more_general(&pattern) {
            // Only the first turn of a loop has this pattern, and that is not worth a copy.
            self.size = size;
            self.large.truncate(marks);
            made = self.draft(&lineage, Some(&general))?;
        }
        let Made { names, body, shapes, tail_callees, .. } = made;
        let extra = patterns::blank(&pattern).len() - info.function.arity;
        let (types, traits) = (self.from.types, info.function.traits.clone());
        let result = (0..extra).fold(traits.result, |ty, _| Some(types.as_function(ty?)?.1));
        let traits = if extra == 0 { traits } else { self.from.giving(traits, result) };
        let function = Function { is_named: true, ..Function::new(traits, arity, names, body) };
        self.from.module.functions[id] = Some(function.into());
        self.table.results.extend(is_unpacked.then_some((id, (shapes, tail_callees))));
        Ok(())
    }

    /// The body for a key. Given a more general pattern, it only calls the function for that.
    fn draft(&mut self, lineage: &Rc<Lineage>, general: Option<&[Piece]>) -> Evaluated<Made> {
        let Key { callee, pattern, is_unpacked } =
            lineage.key.clone().expect("it has been asked for");
        let info = self.info(callee)?;
        let mut draft = Draft::new(self, lineage.clone());
        draft.is_unpacked = is_unpacked;
        let parameters = draft.new_vars(patterns::holes(&pattern));
        let values = draft.fill(&pattern, &Atoms::from_iter(parameters.into_iter().map(Atom::Var)));
        if let Some(general) = general {
            let (leaves, id) =
                (draft.leaves(&values, general)?, draft.request(callee, general, is_unpacked));
            draft.tail_callees.push(id);
            draft.end(Last::Step(Step::Call(id, leaves)))?;
        } else {
            let (arguments, extra) = values.split_at(info.function.arity);
            let call = Inlined { outline: 0, weight: 0, rises: 0, levels: 1 };
            let then = Then { arguments: extra, takes_producer: false };
            grow(|| draft.inline((callee, info.clone()), call, arguments, then))?;
        }
        let body = draft.close(BlockId(0));
        let Draft { names, shapes, tail_callees, recursions, .. } = draft;
        Ok(Made { names, body, shapes, tail_callees, recursions })
    }

    /// All that an unpacked function may return, unless that waits on one that is being made.
    fn shapes_of(&mut self, first: FunctionId) -> Evaluated<Option<Vec<Con>>> {
        let (mut waiting, mut seen, mut shapes) =
            (vec![first], FxHashSet::from_iter([first]), Vec::new());
        while let Some(id) = waiting.pop() {
            self.make(id)?;
            let Some((own, callees)) = self.table.results.get(&id) else { return Ok(None) };
            shapes.extend(own);
            waiting.extend(callees.iter().filter(|callee| seen.insert(**callee)));
        }
        shapes.sort_unstable();
        shapes.dedup();
        Ok(Some(shapes))
    }

    /// The constructor for the leaves of a pattern.
    pub(super) fn shape(&mut self, pattern: &[Piece]) -> Con {
        if let Some(known) = self.table.shapes.get(pattern) {
            return *known;
        }
        let module = &mut self.from.module;
        let (label, arity) =
            (Label::Shape(module.constructors.next_id().0), patterns::holes(pattern));
        let con = module.intern(Constructor {
            label,
            hidden: Default::default(),
            name: "Shape".into(),
            arity,
            is_recursive: false,
        });
        self.table.shapes.insert(pattern.into(), con);
        self.table.patterns.insert(con, pattern.into());
        con
    }

    pub(super) fn pattern_of(&self, shape: Con) -> Rc<[Piece]> {
        self.table.patterns[&shape].clone()
    }
}

impl Draft<'_, '_, '_> {
    /// The pattern for a call. `values` may be too few for the callee, or too many.
    fn pattern_for(
        &mut self,
        callee: FunctionId,
        values: &[Value],
        purpose: Purpose,
    ) -> Evaluated<Pattern> {
        let info = self.round.info(callee)?;
        let (arity, mut pattern) = (info.function.arity, Pattern::new());
        let uses = |i: usize| if i < arity { info.uses[i] } else { 1 };
        for (_, value) in values.iter().enumerate().filter(|(i, _)| uses(*i) > 1) {
            self.share_quietly(*value)?;
        }
        for (i, value) in values.iter().enumerate() {
            match uses(i) {
                0 => pattern.push(Piece::Absent),
                _ => self.describe(*value, purpose, &mut pattern)?,
            }
        }
        pattern.extend(std::iter::repeat_n(Piece::Hole, arity.saturating_sub(values.len())));
        // What its caller stores is not its own.
        let has_thunk =
            patterns::heads(&pattern).any(|head| matches!(head, super::values::Head::Thunk(_)));
        if info.function.traits.is_opaque || info.function.traits.heapless.is_some() && has_thunk {
            return Ok(patterns::blank(&pattern));
        }
        Ok(self.limited(callee, pattern))
    }

    /// A pattern that is no more specific, and that does not make functions without end.
    fn limited(&mut self, callee: FunctionId, mut pattern: Pattern) -> Pattern {
        let (table, blank) = (&self.round.table, patterns::blank(&pattern));
        let exists = |pattern: &[Piece]| {
            [false, true].into_iter().any(|is_unpacked| {
                table.ids.contains_key(&Key { callee, pattern: pattern.into(), is_unpacked })
            })
        };
        let ancestors = std::iter::successors(Some(&*self.lineage), |own| own.parent.as_deref())
            .take(ANCESTORS);
        let relatives =
            ancestors.filter_map(|own| own.key.as_ref().filter(|key| key.callee == callee));
        let eldest = relatives.clone().last().cloned();
        for older in
            relatives.map(|key| &key.pattern).filter(|older| patterns::blank(older) == blank)
        {
            if exists(&pattern) {
                return pattern;
            }
            // A copy of a loop is not worth a constructor, which is passed as its fields anyway.
            if patterns::adds_only_data(older, &pattern) {
                return older.to_vec();
            }
            let size = |pattern: &[Piece]| patterns::heads(pattern).count();
            let is_smaller = size(&pattern) < size(older);
            if patterns::have_same_heads(older, &pattern) && !is_smaller {
                let is_rearranged = size(&pattern) == size(older)
                    && !patterns::heads(older).eq(patterns::heads(&pattern));
                pattern =
                    if is_rearranged { pattern } else { patterns::generalise(older, &pattern) };
            }
        }
        let is_plenty = !patterns::has_code(&pattern)
            && table.data_patterns.get(&callee) >= Some(&DATA_PATTERNS);
        if exists(&pattern) {
            return pattern;
        }
        let born = eldest.map(|key| self.round.table.offspring.entry(key).or_default());
        let has_too_many =
            born.is_some_and(|count| std::mem::replace(count, *count + 1) >= OFFSPRING);
        if has_too_many || is_plenty { blank } else { pattern }
    }

    fn request(&mut self, callee: FunctionId, pattern: &[Piece], is_unpacked: bool) -> FunctionId {
        if self.lineage.key.as_ref().is_some_and(|own| own.callee == callee) {
            self.recursions.push(pattern.to_vec());
        }
        let lineage = Lineage {
            key: None,
            parent: Some(self.lineage.clone()),
            pushed: self.pushed.clone(),
            site: self.site,
        };
        self.round.request(Key { callee, pattern: pattern.into(), is_unpacked }, lineage)
    }

    /// The function for these first arguments of `callee`, and what to give it in their place.
    pub fn specialised(
        &mut self,
        callee: FunctionId,
        values: &[Value],
        purpose: Purpose,
    ) -> Evaluated<(FunctionId, Atoms)> {
        let pattern = self.pattern_for(callee, values, purpose)?;
        Ok((self.request(callee, &pattern, false), self.leaves(values, &pattern)?))
    }

    pub fn call_specialised(
        &mut self,
        callee: FunctionId,
        arguments: &[Value],
        then: Then,
    ) -> Evaluated {
        self.will_write()?;
        let values = [arguments, then.arguments].concat();
        let pattern = self.pattern_for(callee, &values, Purpose::Arguments)?;
        let (leaves, info) = (self.leaves(&values, &pattern)?, self.round.info(callee)?);
        let is_last = self.scopes.is_empty();
        let is_recursive = info.function.is_recursive || self.round.recursive.contains(&callee);
        let gives_state = info.is_loop && (is_recursive || self.has_list(&pattern));
        let is_wanted = if is_last { self.is_unpacked } else { gives_state };
        if is_wanted && patterns::has_code(&pattern) && info.function.traits.heapless.is_none() {
            let id = self.request(callee, &pattern, true);
            if is_last {
                self.tail_callees.push(id);
                return self.end(Last::Step(Step::Call(id, leaves)));
            }
            if let Some(shapes) = self.round.shapes_of(id)? {
                return self.call_unpacked(Step::Call(id, leaves), &shapes);
            }
        }
        let id = self.request(callee, &pattern, false);
        self.give_step(Step::Call(id, leaves), Then::default())
    }

    fn call_unpacked(&mut self, call: Step, shapes: &[Con]) -> Evaluated {
        let result = self.emit(call)?;
        if let [only] = shapes {
            let value = self.unpack_shape(result, *only)?;
            return self.give(value);
        }
        let arms = self.each_shape(shapes, &mut |draft, value| draft.give(value))?;
        if arms.is_empty() {
            self.trap("unreachable".into())
        } else {
            self.end(Last::Fork(Fork::Case(result, arms, None)))
        }
    }
}
