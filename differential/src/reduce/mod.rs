//! Shrinks a program on its typed tree, for as long as it stays well typed and interesting.
//!
//! An edit need not keep the program's meaning. The checker and the predicate have the last word.

mod edits;
mod fields;
mod haskell;
mod holders;
mod parameters;
mod plain;
mod predicate;
mod site;
mod steps;
mod values;

pub use haskell::reduce_haskell;
pub use predicate::{failing, shell};

use crate::binders::rename;
use crate::{Error, Feature, Features};
use lozenge_spec::syntax::{Decl, Expr, Form};
use rustc_hash::FxHashSet;
use site::Site;

/// Whether a program, as text, is still interesting on this input.
pub type Predicate<'a> = dyn FnMut(&str, &[u8]) -> Result<bool, Error> + 'a;

#[derive(Clone, Copy)]
pub struct Effort {
    /// Calls of the predicate.
    pub attempts: usize,
    pub shrink_input: bool,
    /// An edit may bring in only these, and those that the program has already.
    pub features: Features,
}

pub struct Reduced {
    pub program: Expr,
    pub input: Vec<u8>,
    pub attempts: usize,
}

/// How many expressions a program has.
pub fn nodes(program: &Expr) -> usize {
    program.descendants().len()
}

/// What every accepted edit lowers. Variables come after constants, which free their binders.
type Measure = (usize, usize, usize, u64);

fn measure(program: &Expr, text: &str) -> Measure {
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
    (all.iter().map(weight).sum(), variables, text.len(), holders::total_capacity(program))
}

/// `program` must be well typed and interesting already.
pub fn reduce(
    program: &Expr,
    input: &[u8],
    effort: Effort,
    predicate: &mut Predicate,
) -> Result<Reduced, Error> {
    let mut reducer = Reducer {
        measure: measure(program, &lozenge_spec::print(program)),
        best: Reduced { program: program.clone(), input: input.to_vec(), attempts: 0 },
        effort: Effort { features: effort.features.and(Features::of(program)), ..effort },
        tree: program.clone(),
        predicate,
        tried: FxHashSet::default(),
    };
    // With no shadowing, an expression can be moved without changing what its names mean.
    reducer.rename_all(|i| format!("x{i}"))?;
    loop {
        let before = (reducer.measure, reducer.best.input.len());
        for edits in edits::PASSES {
            reducer.sweep(edits)?;
        }
        if effort.shrink_input {
            reducer.shrink_input()?;
        }
        if before == (reducer.measure, reducer.best.input.len()) {
            break;
        }
    }
    reducer.rename_all(short_name)?;
    Ok(reducer.best)
}

fn short_name(number: usize) -> String {
    if number < 26 { char::from(b'a' + number as u8).to_string() } else { format!("x{number}") }
}

struct Reducer<'a, 'b> {
    best: Reduced,
    /// What is edited: the best program, with any sugar that was taken out of that.
    tree: Expr,
    measure: Measure,
    effort: Effort,
    predicate: &'a mut Predicate<'b>,
    /// Hashes of what has been tried.
    tried: FxHashSet<u64>,
}

impl Reducer<'_, '_> {
    fn is_spent(&self) -> bool {
        self.best.attempts >= self.effort.attempts
    }

    fn holds(&mut self, text: &str, input: &[u8]) -> Result<bool, Error> {
        use std::hash::BuildHasher;
        if self.is_spent() || !self.tried.insert(rustc_hash::FxBuildHasher.hash_one((text, input)))
        {
            return Ok(false);
        }
        self.best.attempts += 1;
        (self.predicate)(text, input)
    }

    /// Takes `candidate` if it is well typed, interesting, and smaller unless `any_size`.
    fn offer(&mut self, candidate: Expr, any_size: bool) -> Result<bool, Error> {
        let size = measure(&candidate, &lozenge_spec::print(&candidate));
        if !any_size && size >= self.measure {
            return Ok(false);
        }
        let features = self.effort.features;
        let shown = crate::judge::guarded(|| match features.has(Feature::Sugar) {
            true => lozenge_spec::check(&candidate).is_ok().then(|| candidate.clone()),
            false => plain::without_sugar(&candidate),
        });
        let is_allowed =
            |shown: &Expr| features == Features::ALL || features.includes(Features::of(shown));
        let Some(shown) = shown.ok().flatten().filter(is_allowed) else { return Ok(false) };
        let is_taken = self.holds(&lozenge_spec::print(&shown), &self.best.input.clone())?;
        if is_taken {
            (self.best.program, self.tree, self.measure) = (shown, candidate, size);
        }
        Ok(is_taken)
    }

    fn rename_all(&mut self, name: impl Fn(usize) -> String) -> Result<bool, Error> {
        let mut renamed = self.tree.clone();
        rename(&mut renamed, |i, _| name(i).into());
        self.offer(renamed, true)
    }

    /// Tries one family of edits at each expression, outermost first.
    fn sweep(&mut self, edits: edits::Pass) -> Result<(), Error> {
        let mut position = 0;
        'changed: while !self.is_spent() {
            let program = self.tree.clone();
            let types = lozenge_spec::types_in(&program).unwrap_or_default();
            let site = Site::new(&program, &types);
            while position < types.len() && !self.is_spent() {
                for replacement in edits(&site.at(position)) {
                    let mut candidate = program.clone();
                    if let Some(target) = candidate.descendant_mut(position) {
                        *target = replacement;
                    }
                    if self.offer(candidate, false)? {
                        continue 'changed;
                    }
                }
                position += 1;
            }
            break;
        }
        Ok(())
    }

    /// Drops the tail of the input, then makes each of its words a small number.
    fn shrink_input(&mut self) -> Result<(), Error> {
        let text = lozenge_spec::print(&self.best.program);
        let words = |input: &[u8]| -> Vec<Vec<u8>> {
            let words = input.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
            words.map(|word| [word, b"\n"].concat()).collect()
        };
        let mut best = words(&self.best.input);
        for kept in [0, 1, 2, 3, 4, 8, 16].into_iter().filter(|kept| *kept < best.len()) {
            if self.holds(&text, &best[..kept].concat())? {
                best.truncate(kept);
                self.best.input = best.concat();
                break;
            }
        }
        for (i, small) in (0..best.len().min(8)).flat_map(|i| [(i, "0\n"), (i, "1\n")]) {
            let mut simpler = best.clone();
            simpler[i] = small.into();
            if best[i].len() > small.len() && self.holds(&text, &simpler.concat())? {
                self.best.input = simpler.concat();
                best = simpler;
            }
        }
        Ok(())
    }
}
