//! Shrinks a core program on its typed tree, so that it stays well typed.

use crate::site::Site;
use crate::{Effort, Search, edits, holders, input, plain};
use lozenge_generate::binders::rename;
use lozenge_generate::{Feature, Features};
use lozenge_judge::triage::{Notation, Specimen};
use lozenge_spec::syntax::{Decl, Expr, Form};

/// What every accepted edit lowers. Variables come after constants, which free their binders.
type Measure = (usize, usize, usize, u64);

fn measure(program: &Expr) -> Measure {
    let all = program.descendants();
    let weight = |expr: &&Expr| match &*expr.form {
        Form::Annotated(..) => 0,
        // Dearer than the `let` or `type` that can replace them.
        Form::Lambda(..) | Form::TypeLambda(..) | Form::Apply(..) | Form::TypeApply(..) => 3,
        Form::Block(decls, _) => {
            1 + decls.iter().filter(|d| !matches!(d, Decl::Type { .. })).count()
        }
        _ => 2,
    };
    let variables = all.iter().filter(|expr| matches!(*expr.form, Form::Var(_))).count();
    let length = lozenge_spec::print(program).len();
    (all.iter().map(weight).sum(), variables, length, holders::total_capacity(program))
}

/// `start` has the text of `program`. Gives the smallest that was found, as a tree and as text.
pub fn reduce(
    program: &Expr,
    start: Specimen,
    effort: Effort,
    search: &mut Search,
) -> (Expr, Specimen) {
    let mut reducer = Reducer {
        shown: program.clone(),
        best: start,
        tree: program.clone(),
        measure: measure(program),
        features: effort.features.and(Features::of(program)),
        search,
    };
    // With no shadowing, an expression can be moved without changing what its names mean.
    reducer.rename_all(|i| format!("x{i}"));
    loop {
        let before = (reducer.measure, reducer.best.input.len());
        edits::PASSES.into_iter().for_each(|edits| reducer.sweep(edits));
        if effort.shrink_input {
            input::shrink(&mut reducer.best, reducer.search);
        }
        if before == (reducer.measure, reducer.best.input.len()) {
            break;
        }
    }
    reducer.rename_all(short_name);
    (reducer.shown, reducer.best)
}

pub fn short_name(number: usize) -> String {
    if number < 26 { char::from(b'a' + number as u8).to_string() } else { format!("x{number}") }
}

struct Reducer<'a, 'b> {
    best: Specimen,
    /// The tree of `best`.
    shown: Expr,
    /// What is edited: the best program, with any sugar that was taken out of that.
    tree: Expr,
    measure: Measure,
    features: Features,
    search: &'a mut Search<'b>,
}

/// `candidate` as a back end with these features must see it, if it is well typed and within them.
fn shown(candidate: &Expr, features: Features) -> Option<Expr> {
    let shown = lozenge_judge::property::guarded(|| match features.has(Feature::Sugar) {
        true => lozenge_spec::check(candidate).is_ok().then(|| candidate.clone()),
        false => plain::without_sugar(candidate),
    });
    let is_allowed =
        |shown: &Expr| features == Features::ALL || features.includes(Features::of(shown));
    shown.ok().flatten().filter(is_allowed)
}

impl Reducer<'_, '_> {
    /// Takes the first candidate that is well typed, interesting, and smaller unless `any_size`.
    /// Gives the position that came with it.
    fn offer(
        &mut self,
        candidates: impl IntoIterator<Item = (usize, Expr)>,
        any_size: bool,
    ) -> Option<usize> {
        let ((position, tree, shown, size), best) =
            self.search.first(candidates, |(position, tree)| {
                let size = Some(measure(&tree)).filter(|size| any_size || *size < self.measure)?;
                let shown = shown(&tree, self.features)?;
                let text = lozenge_spec::print(&shown);
                let candidate = Specimen::new(Notation::Core, text, &self.best.input);
                Some(((position, tree, shown, size), candidate))
            })?;
        (self.best, self.shown, self.tree, self.measure) = (best, shown, tree, size);
        Some(position)
    }

    fn rename_all(&mut self, name: impl Fn(usize) -> String) {
        let mut renamed = self.tree.clone();
        rename(&mut renamed, |i, _| name(i).into());
        self.offer([(0, renamed)], true);
    }

    /// Tries one family of edits at each expression, outermost first.
    fn sweep(&mut self, edits: edits::Pass) {
        let mut next = Some(0);
        while let Some(first) = next.filter(|_| !self.search.is_spent()) {
            let program = &self.tree.clone();
            let types = lozenge_spec::types_in(program).unwrap_or_default();
            let site = Site::new(program, &types);
            let at = |position| {
                let replacements = edits(&site.at(position));
                replacements.map(move |new| (position, replacing(program, position, new)))
            };
            next = self.offer((first..types.len()).flat_map(at), false);
        }
    }
}

pub fn replacing(program: &Expr, position: usize, replacement: Expr) -> Expr {
    let mut candidate = program.clone();
    if let Some(target) = candidate.descendant_mut(position) {
        *target = replacement;
    }
    candidate
}
