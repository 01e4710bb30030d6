//! The partial evaluator: normalisation by evaluation, from a checked term to first-order IR.
//!
//! Functions and types are evaluated away. What cannot be known until run time is emitted, once
//! and in order. `docs/architecture.md` explains why this ends and why its output stays small.

mod arena;
mod arrays;
mod budget;
mod builder;
mod code;
mod eval;
mod foreign;
mod full_arrays;
mod in_place;
mod join;
mod layout;
mod lower;
mod recursion;
mod shape;
mod specialise;
mod statics;
mod value;

use budget::{Budget, Limited};
use builder::Builder;
use code::{Code, CodeId, Expr, Table};
use lozenge_ir::limits::TooLarge;
use lozenge_ir::{
    self as ir, BlockId, Function, FunctionId, PrototypeId, RecordId, Scalar, Tuning,
};
use lozenge_spec::normal::{NormalId, Normals};
use lozenge_spec::{Base, Program, Prototype, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use shape::{ShapeId, Shapes};
use specialise::{Application, Argument, Template, TemplateKey};
use std::rc::Rc;
use value::Value;

pub fn partially_evaluate(program: &Program, cells: u32, tuning: &Tuning) -> Limited<ir::Program> {
    let mut normals = program.normals().clone();
    let (codes, tables, main) = lower::lower(program, &mut normals)?;
    let mut evaluator = Evaluator::new(program, &codes, &tables, normals, tuning);
    let (mut functions, size) = evaluator.residualise(&main)?;
    // What turned out to be shared also has a copy where it was first used. Now that is known in
    // advance, a second run can do without those copies.
    if !evaluator.shared.is_empty()
        && let Ok((leaner, leaner_size)) = evaluator.residualise(&main)
        && leaner_size < size
    {
        functions = leaner;
    }
    let always_full = &evaluator.full_types - &evaluator.growing_types;
    for function in functions.iter_mut().filter(|_| !always_full.is_empty()) {
        full_arrays::fix_lengths(function, &always_full);
    }
    functions.iter_mut().for_each(Function::sort_blocks);
    let mut residual = ir::Program {
        functions,
        records: evaluator.records,
        cells,
        prototypes: evaluator.prototypes,
        is_library: program.is_library(),
        is_traced: false,
    };
    residual.prune();
    if residual.arena_operations().next().is_some() {
        let reserve =
            ir::Arena::Reserve { bytes: ir::ArenaSize::DEFAULT.bytes(), is_counted: false };
        let reserve =
            ir::Instruction::new(ir::Vars::new(), ir::Operation::Arena(reserve), ir::Atoms::new());
        residual.functions[0].blocks[0].instructions.insert(0, reserve);
    }
    Ok(residual)
}

/// Why evaluation of a path gives no value.
enum Stop {
    /// The path ends in a trap or in a call that never returns. Its block is complete.
    Diverged,
    TooLarge(TooLarge),
}

type Evaluated<T> = Result<T, Stop>;

impl From<TooLarge> for Stop {
    fn from(limit: TooLarge) -> Stop {
        Stop::TooLarge(limit)
    }
}

impl Stop {
    /// Keeps one path's divergence from ending the others.
    fn caught<T>(evaluated: Evaluated<T>) -> Limited<Option<T>> {
        match evaluated {
            Ok(value) => Ok(Some(value)),
            Err(Stop::Diverged) => Ok(None),
            Err(Stop::TooLarge(limit)) => Err(limit),
        }
    }
}

/// A path that has its value, and whose block has no exit yet.
struct End {
    block: BlockId,
    value: Value,
    /// If the value is what a call at the end of the block returned, in the layout of this type.
    returned_as: Option<NormalId>,
}

struct Evaluator<'a> {
    program: &'a Program,
    codes: &'a [Code],
    tables: &'a [Table],
    /// The function of each table that has been used, by its number.
    table_functions: FxHashMap<u32, FunctionId>,
    statics: FxHashMap<Rc<str>, Rc<statics::Static>>,
    /// The state and the value of each `#once`, by its number.
    onces: FxHashMap<u32, Rc<[statics::Static; 2]>>,
    /// The function that fills a new array of each type.
    fillers: FxHashMap<Scalar, FunctionId>,
    /// The types of the arrays that are made full, and of those that are made empty.
    full_types: FxHashSet<Scalar>,
    growing_types: FxHashSet<Scalar>,
    tuning: &'a Tuning,
    normals: Normals,
    layouts: FxHashMap<NormalId, Option<layout::LaidOut>>,
    records: Vec<Vec<Scalar>>,
    prototypes: Vec<Prototype>,
    prototype_ids: FxHashMap<Prototype, PrototypeId>,
    record_ids: FxHashMap<Vec<Scalar>, RecordId>,
    shapes: Shapes,
    /// The applications that must not be inlined again.
    large: FxHashSet<Application>,
    /// Those of them that were met again.
    shared: FxHashSet<Application>,
    templates: FxHashMap<TemplateKey, Rc<Template>>,
    recursions: FxHashMap<(ShapeId, u32), FunctionId>,
    pending: Vec<recursion::Pending>,
    functions: Vec<Function>,
    builder: Builder,
    ends: Vec<End>,
    budget: Budget,
    depth: usize,
    /// The innermost term in progress that has a place in the source.
    site: Span,
}

impl<'a> Evaluator<'a> {
    fn new(
        program: &'a Program,
        codes: &'a [Code],
        tables: &'a [Table],
        normals: Normals,
        tuning: &'a Tuning,
    ) -> Evaluator<'a> {
        Evaluator {
            program,
            codes,
            tables,
            table_functions: FxHashMap::default(),
            statics: FxHashMap::default(),
            onces: FxHashMap::default(),
            fillers: FxHashMap::default(),
            full_types: FxHashSet::default(),
            growing_types: FxHashSet::default(),
            tuning,
            normals,
            layouts: FxHashMap::default(),
            records: Vec::new(),
            prototypes: Vec::new(),
            prototype_ids: FxHashMap::default(),
            record_ids: FxHashMap::default(),
            shapes: Shapes::default(),
            large: FxHashSet::default(),
            shared: FxHashSet::default(),
            templates: FxHashMap::default(),
            recursions: FxHashMap::default(),
            pending: Vec::new(),
            functions: Vec::new(),
            builder: Builder::new(Function::new("main".into())),
            ends: Vec::new(),
            budget: Budget::new(program.size()),
            depth: 0,
            site: Span::default(),
        }
    }

    /// The residual functions, and their size.
    fn residualise(&mut self, main: &Expr) -> Limited<(Vec<Function>, usize)> {
        self.budget = Budget::new(self.program.size());
        self.large.clone_from(&self.shared);
        self.templates.clear();
        self.recursions.clear();
        self.table_functions.clear();
        self.fillers.clear();
        self.onces.clear();
        self.functions = vec![Function::new("main".into())];
        self.builder = Builder::new(self.functions[0].clone());

        let program = self.value(main, &mut eval::Frame::default());
        Stop::caught(program.and_then(|main| {
            if self.program.is_library() {
                self.give(main)
            } else {
                self.apply(&main, &Argument::Value(Value::Unit))
            }
        }))?;
        let world = self.normals.base(Base::World);
        self.return_data(0, world)?;
        std::mem::swap(&mut self.functions[0], &mut self.builder.function);
        while let Some(pending) = self.pending.pop() {
            self.define(pending)?;
        }
        Ok((std::mem::take(&mut self.functions), self.budget.residual))
    }

    fn code(&self, id: CodeId) -> &'a Code {
        &self.codes[id.0 as usize]
    }

    fn add_function(&mut self, function: Function) -> Limited<FunctionId> {
        self.budget.emit(8 + function.parameters().len())?;
        self.functions.push(function.compacted());
        Ok(FunctionId::at(self.functions.len() - 1))
    }
}
