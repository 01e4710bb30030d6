//! Warns where a cell is dropped, and so stays out of the pool.
//!
//! That matters only if the program may take another cell afterwards, so the last use of a structure
//! need not free it. A `Dia` that has a name and no use at all is warned of in any case.

use crate::residual::{BlockId, FirstOrder, FunctionId, Operation, Residual, Statement};
use crate::values::{Head, Held, Scalar, Shape, Shapes};
use lozenge_ir::{Atom, Var};
use lozenge_spec::stack::grow;
use lozenge_spec::{Diagnostic, Foreign, InPlace, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

struct Search<'r, 'a> {
    from: &'r FirstOrder<'a>,
    /// The functions that may take a cell.
    takers: FxHashSet<FunctionId>,
    holds_cells: FxHashMap<Shape, bool>,
    /// By block, the variables with cells that it uses, and whether it may take a cell.
    summaries: FxHashMap<BlockId, (FxHashSet<Var>, bool)>,
    waiting: Vec<(FunctionId, Sequel)>,
    /// By the start and the end of their place.
    warnings: BTreeMap<(u32, u32), Diagnostic>,
}

/// Of a block or a function.
#[derive(Clone, Copy)]
struct Sequel {
    /// Whether a cell may be taken after it.
    takes: bool,
    /// The nearest place in the user's files that leads to it.
    site: Span,
}

pub fn warnings(from: &FirstOrder) -> Vec<Diagnostic> {
    let takers = takers(&from.residual, &from.tidied.functions);
    if takers.is_empty() {
        return Vec::new();
    }
    let program = from.shapes.types.program;
    let (mains, exports) = (usize::from(program.entry.is_some()), program.foreign_exports.len());
    // C may call an export again.
    let root =
        |(i, id): (usize, &FunctionId)| (*id, Sequel { takes: i >= mains, site: Span::default() });
    let waiting =
        from.tidied.functions.iter().take(mains + exports).enumerate().map(root).collect();
    let (holds_cells, summaries, warnings) = Default::default();
    let mut search = Search { from, takers, holds_cells, summaries, waiting, warnings };
    let mut seen = FxHashSet::default();
    while let Some((id, sequel)) = search.waiting.pop() {
        if seen.insert((id, sequel.takes)) {
            let function = &from.residual.functions[id];
            let owned = search.with_cells(&function.parameters);
            search.block(function.body, owned, sequel);
        }
    }
    // Of two places, one within the other, the inner one says more.
    let places: Vec<_> = search.warnings.keys().copied().collect();
    let holds_another = |&(start, end): &(u32, u32)| {
        places.iter().any(|other| *other != (start, end) && start <= other.0 && other.1 <= end)
    };
    search
        .warnings
        .into_iter()
        .filter(|(place, _)| !holds_another(place))
        .map(|(_, it)| it)
        .collect()
}

fn takers(residual: &Residual, functions: &[FunctionId]) -> FxHashSet<FunctionId> {
    let (mut callers, mut waiting) = (FxHashMap::<_, Vec<_>>::default(), Vec::new());
    for &id in functions {
        let mut blocks = vec![residual.functions[id].body];
        while let Some(block) = blocks.pop() {
            for Statement { operation, .. } in &residual.blocks[block].statements {
                blocks.extend(operation.blocks());
                match operation {
                    Operation::InPlace(InPlace::NewDia, _) => waiting.push(id),
                    Operation::Call(callee, _) => callers.entry(*callee).or_default().push(id),
                    _ => {}
                }
            }
        }
    }
    let mut takers = FxHashSet::default();
    while let Some(id) = waiting.pop() {
        waiting.extend(takers.insert(id).then(|| callers.get(&id)).into_iter().flatten().flatten());
    }
    takers
}

fn is_a_cell(shapes: &Shapes, shape: Shape) -> bool {
    matches!(&*shapes[shape].alternatives, [only] if only.head == Head::Scalar(Scalar::Held(Held::Dia)))
}

impl Search<'_, '_> {
    fn has_cells(&mut self, shape: Shape) -> bool {
        let info = &self.from.shapes[shape];
        if !info.is_owned || self.holds_cells.contains_key(&shape) {
            return info.is_owned && self.holds_cells[&shape];
        }
        let has = info.alternatives.iter().any(|one| {
            matches!(one.head, Head::Scalar(Scalar::Held(Held::Dia | Held::Data(_))))
                || one.parts.iter().any(|part| grow(|| self.has_cells(*part)))
        });
        *self.holds_cells.entry(shape).or_insert(has)
    }

    fn with_cells(&mut self, vars: &[Var]) -> Vec<Var> {
        let shapes = &self.from.shapes;
        vars.iter().copied().filter(|var| self.has_cells(shapes.of_var(*var))).collect()
    }

    /// The variables with cells that a statement uses, and whether it may take a cell.
    fn of_statement(&mut self, statement: &Statement) -> (FxHashSet<Var>, bool) {
        let operands =
            Vec::from_iter(statement.operation.operands().iter().filter_map(|it| it.var()));
        let mut used = FxHashSet::from_iter(self.with_cells(&operands));
        let mut takes = match &statement.operation {
            Operation::Call(callee, _) => self.takers.contains(callee),
            operation => matches!(operation, Operation::InPlace(InPlace::NewDia, _)),
        };
        for arm in statement.operation.blocks() {
            let (more, own) = grow(|| self.of_block(arm));
            used.extend(more);
            takes |= own;
        }
        if let Operation::Case(_, arms) = &statement.operation {
            arms.iter().flat_map(|arm| &arm.fields).for_each(|own| _ = used.remove(own));
        }
        (used, takes)
    }

    /// It leaves out the block's own variables.
    fn of_block(&mut self, id: BlockId) -> (FxHashSet<Var>, bool) {
        if let Some(known) = self.summaries.get(&id) {
            return known.clone();
        }
        let block = &self.from.residual.blocks[id];
        let yielded = Vec::from_iter(block.end.yielded().iter().copied().filter_map(Atom::var));
        let (mut used, mut takes) = (FxHashSet::from_iter(self.with_cells(&yielded)), false);
        for statement in block.statements.iter().rev() {
            statement.results.iter().for_each(|own| _ = used.remove(own));
            let (more, own) = self.of_statement(statement);
            used.extend(more);
            takes |= own;
        }
        self.summaries.entry(id).or_insert((used, takes)).clone()
    }

    /// Nothing after the block uses what it `owns`.
    fn block(&mut self, id: BlockId, owns: Vec<Var>, sequel: Sequel) {
        let block = &self.from.residual.blocks[id];
        let mut used: FxHashSet<_> = block.end.yielded().iter().filter_map(|it| it.var()).collect();
        let mut takes = sequel.takes && !block.end.is_trap();
        for statement in block.statements.iter().rev() {
            let site = if statement.site == Span::default() { sequel.site } else { statement.site };
            // What a write takes out of a reference is the stand-in that a read left there.
            let is_a_write =
                matches!(statement.operation, Operation::Foreign(Foreign::Exchange(_), _));
            for var in self.with_cells(&statement.results) {
                if !used.contains(&var) && !is_a_write {
                    self.dropped(var, Sequel { takes, site });
                }
            }
            let (own, has_taken) = self.of_statement(statement);
            self.within(statement, &own, Sequel { takes, site });
            used.extend(own);
            takes |= has_taken;
        }
        for var in owns.into_iter().filter(|var| !used.contains(var)) {
            self.dropped(var, Sequel { takes, site: sequel.site });
        }
    }

    /// What one arm of a branch uses, the others must use too.
    fn within(&mut self, statement: &Statement, used: &FxHashSet<Var>, sequel: Sequel) {
        let arms: Vec<(BlockId, &[Var])> = match &statement.operation {
            Operation::Call(callee, _) => return self.waiting.push((*callee, sequel)),
            Operation::Case(_, arms) => {
                arms.iter().map(|arm| (arm.body, &arm.fields[..])).collect()
            }
            other => other.blocks().into_iter().map(|arm| (arm, &[][..])).collect(),
        };
        let is_outer = |var: &Var| !statement.operation.operands().contains(&Atom::Var(*var));
        let mut outer: Vec<_> = used.iter().copied().filter(is_outer).collect();
        outer.sort_unstable();
        for (arm, fields) in arms {
            let owns = [outer.clone(), self.with_cells(fields)].concat();
            grow(|| self.block(arm, owns, sequel));
        }
    }

    fn dropped(&mut self, var: Var, sequel: Sequel) {
        let FirstOrder { residual, shapes, tidied, .. } = self.from;
        let (binder, is_one) = (residual.binder_of(var), is_a_cell(shapes, shapes.of_var(var)));
        let is_unused = is_one && binder.is_some() && tidied.uses[var.index()] == 0;
        if residual.is_dropped_on_purpose(var) || !(sequel.takes || is_unused) {
            return;
        }
        let name = binder.and(residual.name_of(var));
        let title = match (name, is_one) {
            (Some(name), true) => format!("the cell `{name}` is dropped"),
            (Some(name), false) => format!("the cells of `{name}` are dropped"),
            (None, true) => "a cell is dropped".to_owned(),
            (None, false) => "data in place is dropped with its cells".to_owned(),
        };
        let label = match (binder, tidied.uses[var.index()]) {
            (None, _) => "on some path through this",
            (_, 0) => "it is never used",
            _ => "some path does not use it",
        };
        let span = binder.unwrap_or(sequel.site);
        let warning = Diagnostic::rejected(title)
            .label(span, label)
            .note("a dropped cell stays out of the pool, so `newDia` may run out")
            .help("use it again, or give it to `freeDia`; to drop it on purpose, name it like `_spare`");
        self.warnings.entry((span.start, span.end)).or_insert(warning);
    }
}
