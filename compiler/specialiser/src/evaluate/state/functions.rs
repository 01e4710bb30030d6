//! The table of core functions: which code and shapes each is for, and how far it has got.

use super::Footprint;
use crate::growth::{Growth, Rises};
use crate::residual::FunctionId;
use crate::types::Env;
use crate::values::{Reference, Shape};
use lozenge_haskell::code::{Code, CodeId};
use lozenge_spec::Span;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A top-level value, at some types.
pub type Definition = (CodeId, Env);

#[derive(Clone, Default)]
pub enum Status {
    /// Not made yet, or made from shapes that have since been widened.
    #[default]
    Stale,
    /// Being made, inside this many others.
    Open(usize),
    /// Made, but from the shapes of this open function, which may yet be widened.
    Provisional(FunctionId),
    Done,
    Failed(Rc<Growth>),
}

/// A core function for some code, at some types and shapes.
pub struct Specialisation {
    pub code: Rc<Code>,
    pub env: Env,
    pub keeps_constants: bool,
    /// Where it is first called.
    pub site: Span,
    pub footprint: Footprint,
    /// The references whose contents it gives back, sorted, and how often there came to be more.
    pub returned: Vec<Reference>,
    pub renamings: usize,
    /// The shapes of that call: of its arguments, and then of the contents that it is lent.
    pub first_parameters: Vec<Shape>,
    /// The same, widened by the calls from inside it.
    pub parameters: Vec<Shape>,
    /// The top-level values that it needs, sorted. Their memos follow the parameters.
    pub definitions: Vec<Definition>,
    /// A tuple of its value and of the contents of `returned_memos` memos and of `returned`.
    pub result: Shape,
    pub returned_memos: Option<usize>,
    /// Whether it gives no memo back, as doing so would make a loop's tail call take stack.
    pub forgets: bool,
    /// By leaf of its inputs. A linear leaf that it never uses stays with the caller.
    pub is_passed: Vec<bool>,
    pub rises: Rises,
    /// The counts of steps and of remedies when it was last opened.
    pub steps_before: usize,
    pub remedies_before: usize,
    pub status: Status,
    /// Whether a call from inside it has relied on its shapes, since its body was begun.
    pub is_called_back: bool,
    /// Whether its inputs have changed since its body was begun.
    pub is_outdated: bool,
    /// The depth of the outermost open function that it calls.
    pub lowest: usize,
}

impl Specialisation {
    pub fn new(
        code: Rc<Code>,
        env: Env,
        (shapes, footprint): (&[Shape], &Footprint),
        keeps_constants: bool,
        site: Span,
    ) -> Self {
        Specialisation {
            code,
            env,
            keeps_constants,
            site,
            footprint: footprint.clone(),
            returned: footprint.owed.clone(),
            renamings: 0,
            first_parameters: shapes.to_vec(),
            parameters: shapes.to_vec(),
            definitions: Vec::new(),
            result: Shape::default(),
            returned_memos: None,
            forgets: false,
            is_passed: Vec::new(),
            rises: Rises::default(),
            steps_before: 0,
            remedies_before: 0,
            status: Status::Stale,
            is_called_back: false,
            is_outdated: false,
            lowest: 0,
        }
    }

    /// The shapes of what its code captures and takes.
    pub fn arguments(&self) -> &[Shape] {
        &self.parameters[..self.parameters.len() - self.footprint.lent.len()]
    }

    pub fn require(&mut self, definition: Definition) {
        if let Err(position) = self.definitions.binary_search(&definition) {
            self.definitions.insert(position, definition);
            self.is_outdated = true;
        }
    }
}

/// The code, its types, whether constants are kept, how many appends are replayed, and the shapes.
type Key = (CodeId, Env, bool, usize, Vec<Shape>, Footprint);

#[derive(Default)]
pub struct Functions {
    pub all: FxHashMap<FunctionId, Specialisation>,
    pub by_key: FxHashMap<Key, FunctionId>,
    /// The functions that are being made, outermost first.
    pub open: Vec<FunctionId>,
    open_by_code: FxHashMap<CodeId, Vec<FunctionId>>,
    provisional: Vec<FunctionId>,
    /// How many recursive calls have been emitted whose results had no shape yet.
    pub unsolved_calls: usize,
    pub last_growth: Option<Rc<Growth>>,
    /// The last call of a user's function by itself: the code, the place, and the count of steps.
    pub last_recursion: Option<(Rc<Code>, Span, usize)>,
}

/// What [`Functions::close`] needs to know of a function that was opened.
pub struct Opened {
    id: FunctionId,
    /// How many functions were provisional.
    mark: usize,
}

impl Functions {
    pub fn get(&mut self, id: FunctionId) -> &mut Specialisation {
        self.all.get_mut(&id).expect("it was added with its id")
    }

    /// Outermost first.
    pub fn open_for(&self, code: CodeId) -> &[FunctionId] {
        self.open_by_code.get(&code).map_or(&[], Vec::as_slice)
    }

    /// The depth of the open function that `id` is, or that it waits for.
    pub fn depth(&self, mut id: FunctionId) -> Option<usize> {
        loop {
            match self.all[&id].status {
                Status::Open(depth) => return Some(depth),
                Status::Provisional(outer) => id = outer,
                _ => return None,
            }
        }
    }

    /// Whether a call of the function may come back to it.
    pub fn may_recur(&self, id: FunctionId) -> bool {
        self.all
            .get(&id)
            .is_none_or(|own| own.is_called_back || !matches!(own.status, Status::Done))
    }

    pub fn open(&mut self, id: FunctionId) -> Opened {
        self.get(id).status = Status::Open(self.open.len());
        self.open.push(id);
        self.open_by_code.entry(self.all[&id].code.id).or_default().push(id);
        Opened { id, mark: self.provisional.len() }
    }

    /// The function is to be made again, and so are all that relied on its shapes.
    pub fn outdate(&mut self, opened: &Opened) {
        self.set_since(opened.mark, &Status::Stale);
    }

    /// `made` is `Err` if the function could not be made, with the growth if that is why.
    pub fn close(&mut self, Opened { id, mark }: Opened, made: Result<(), Option<&Rc<Growth>>>) {
        self.open.pop();
        self.open_by_code.entry(self.all[&id].code.id).or_default().pop();
        self.provisional.push(id);
        let (lowest, depth) = (self.all[&id].lowest, self.open.len());
        match made {
            Ok(()) if lowest < depth => {
                self.get(id).status = Status::Provisional(self.open[lowest])
            }
            Ok(()) => self.set_since(mark, &Status::Done),
            Err(growth) => {
                for unfinished in self.provisional.split_off(mark) {
                    let own = self.get(unfinished);
                    own.parameters = own.first_parameters.clone();
                    (own.status, own.returned_memos, own.rises) = Default::default();
                }
                if let Some(growth) = growth.filter(|growth| growth.depth >= depth) {
                    self.get(id).status = Status::Failed(growth.clone());
                }
            }
        }
    }

    fn set_since(&mut self, mark: usize, status: &Status) {
        for id in self.provisional.split_off(mark) {
            self.get(id).status = status.clone();
        }
    }
}
