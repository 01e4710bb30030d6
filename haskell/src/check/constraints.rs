//! Class constraints: solving them by instances and signatures.
//!
//! A solution leaves no evidence. It only shows that the specialiser will find an instance.

use super::{Checked, Checker, rejected};
use crate::entities::Instance;
use crate::types::{Node, TyVar, Type};
use lozenge_spec::{Diagnostic, Span};
use rustc_hash::FxHashSet;

/// Instances whose contexts ask for ever more are stopped here.
const DEEPEST: u32 = 400;
/// Only below this depth is a constraint compared with those that led to it.
const SHALLOW: u32 = 8;

#[derive(Clone, Copy)]
pub enum Origin {
    Use,
    Literal,
    Superclass,
    Deriving,
    Default,
}

#[derive(Clone, Copy)]
pub struct Wanted {
    pub constraint: Type,
    pub span: Span,
    origin: Origin,
    depth: u32,
}

impl Checker {
    pub(super) fn want(&mut self, constraint: Type, span: Span, origin: Origin) {
        self.context.wanted.push(Wanted { constraint, span, origin, depth: 0 });
    }

    /// The type of one use of something, and what its variables stand for there.
    pub(super) fn instantiate(&mut self, ty: Type, span: Span) -> (Type, Vec<Type>) {
        let Some(scheme) = self.types.scheme(ty) else { return (ty, Vec::new()) };
        let types = self.unknowns(scheme.variables.len());
        for constraint in &scheme.context {
            let constraint = self.types.substitute(*constraint, &scheme.variables, &types);
            self.want(constraint, span, Origin::Use);
        }
        (self.types.substitute(scheme.body, &scheme.variables, &types), types)
    }

    pub(super) fn superclasses(&mut self, constraint: Type) -> Vec<Type> {
        let Some((id, class)) = self.class_of(constraint) else { return Vec::new() };
        let (parameters, arguments) =
            (&self.type_constructors[id].parameters, self.types.arguments(constraint));
        class
            .superclasses
            .iter()
            .map(|ty| self.types.substitute(*ty, parameters, &arguments))
            .collect()
    }

    pub(super) fn assume(&mut self, constraint: Type) {
        let mut rest = vec![constraint];
        while let Some(next) = rest.pop() {
            if !self.is_given(next) {
                self.context.givens.push(next);
                rest.extend(self.superclasses(next));
            }
        }
    }

    pub(super) fn is_given(&self, constraint: Type) -> bool {
        let class = self.types.head(constraint);
        let givens = self.context.givens.iter().filter(|given| self.types.head(**given) == class);
        givens.into_iter().any(|given| self.types.equal(*given, constraint))
    }

    /// Runs `check` one level in. What it assumes holds only there, and its types must not escape.
    pub(super) fn nested<T>(&mut self, check: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        let (givens, wanted) = (self.context.givens.len(), self.context.wanted.len());
        let first_variable = self.types.variables.next_id();
        self.context.level += 1;
        let checked = self.scoped(check)?;
        self.context.level -= 1;
        let binds_types = self.context.binds_types.last().is_some_and(|var| *var >= first_variable);
        if binds_types || self.context.givens.len() > givens {
            self.settle(wanted, Some(self.context.level))?;
            self.context.binds_types.retain(|var| *var < first_variable);
        }
        self.context.givens.truncate(givens);
        Ok(checked)
    }

    /// Fresh variables that stand for any type, until the innermost [`Self::nested`] ends.
    pub(super) fn rigid(&mut self, variables: &[TyVar]) -> (Vec<TyVar>, Vec<Type>) {
        let rigid = self.types.copies(variables, self.context.level);
        self.context.binds_types.extend(&rigid);
        let types = rigid.iter().map(|var| self.types.var(*var)).collect();
        (rigid, types)
    }

    /// Checks against `ty` for any types that its variables may be, and gives those variables.
    pub(super) fn rigidly<T>(
        &mut self,
        ty: Type,
        check: impl FnOnce(&mut Self, Type, &[Type]) -> Checked<T>,
    ) -> Checked<(T, Vec<TyVar>, Type)> {
        self.nested(|checker| {
            let Some(scheme) = checker.types.scheme(ty) else {
                return Ok((check(checker, ty, &[])?, Vec::new(), ty));
            };
            let (variables, types) = checker.rigid(&scheme.variables);
            let scoped: Vec<_> = variables
                .iter()
                .copied()
                .filter(|var| checker.types.variables[*var].is_scoped)
                .collect();
            checker.open(&scoped);
            for constraint in &scheme.context {
                let constraint = checker.types.substitute(*constraint, &scheme.variables, &types);
                checker.assume(constraint);
            }
            let body = checker.types.substitute(scheme.body, &scheme.variables, &types);
            Ok((check(checker, body, &types)?, variables, body))
        })
    }

    pub(super) fn solve_all(&mut self) -> Checked<()> {
        self.settle(0, None)
    }

    /// Solves the constraints from `first` on, but for those that `outer` levels may yet solve.
    fn settle(&mut self, first: usize, outer: Option<u32>) -> Checked<()> {
        loop {
            self.simplify(first)?;
            let (mut stuck, mut ambiguous) = (None, Vec::new());
            for i in first..self.context.wanted.len() {
                let wanted = self.context.wanted[i];
                let (mut is_inner, mut can_wait) = (false, false);
                for leaf in self.types.leaves(&[wanted.constraint]) {
                    match self.types.nodes[leaf] {
                        Node::Unknown(level) if Some(level) <= outer => can_wait = true,
                        Node::Unknown(_) => is_inner = true,
                        Node::Var(var) if Some(self.types.variables[var].level) > outer => {
                            (is_inner, can_wait) = (true, false);
                            break;
                        }
                        _ => {}
                    }
                }
                if (is_inner && !can_wait) || outer.is_none() {
                    ambiguous.push(wanted.constraint);
                    stuck = stuck.or(Some(i));
                }
            }
            ambiguous.sort_by_key(|constraint| !self.is_fractional(*constraint));
            let has_defaulted = ambiguous
                .into_iter()
                .fold(false, |any, constraint| self.apply_default(constraint, first) | any);
            match stuck {
                Some(_) if has_defaulted => {}
                Some(i) => {
                    let wanted = self.context.wanted.remove(i);
                    self.report(self.unsolved(wanted))?;
                    self.forget_those_like(wanted.constraint, first);
                }
                None => return Ok(()),
            }
        }
    }

    /// One unknown type is one error, however many constraints wait for it.
    fn forget_those_like(&mut self, constraint: Type, first: usize) {
        let mut unknowns = self.types.leaves(&[constraint]);
        unknowns.retain(|leaf| matches!(self.types.nodes[*leaf], Node::Unknown(_)));
        let mut later = self.context.wanted.split_off(first);
        later.retain(|other| {
            !self.types.leaves(&[other.constraint]).iter().any(|leaf| unknowns.contains(leaf))
        });
        self.context.wanted.extend(later);
    }

    /// Leaves, from `first` on, only constraints that no instance or assumption can solve yet.
    pub(super) fn simplify(&mut self, first: usize) -> Checked<()> {
        loop {
            let mut rest = self.context.wanted.split_off(first);
            rest.reverse();
            let (mut seen, mut deep, mut has_improved) = (FxHashSet::default(), Vec::new(), false);
            while let Some(wanted) = rest.pop() {
                let Some((class, info)) = self.class_of(wanted.constraint) else { continue };
                if !info.dependencies.is_empty() {
                    has_improved |= self.improve(wanted, class, &info.dependencies, first)?;
                }
                let mut arguments = self.types.arguments(wanted.constraint);
                arguments.iter_mut().for_each(|ty| *ty = self.types.resolve(*ty));
                if !seen.insert((class, arguments.clone())) || self.is_given(wanted.constraint) {
                    continue;
                }
                if self.is_coercible_class(class) {
                    for (a, b) in self.coercions(arguments[0], arguments[1], wanted.span)? {
                        let [constraint, mirrored] =
                            [[a, b], [b, a]].map(|pair| self.types.applied(class, &pair));
                        if !self.is_given(constraint) && !self.is_given(mirrored) {
                            self.context.wanted.push(Wanted { constraint, ..wanted });
                        }
                    }
                    continue;
                }
                // One that needs itself holds, as `Show (Fix f)` does.
                if wanted.depth >= SHALLOW {
                    if deep.iter().any(|earlier| self.types.equal(*earlier, wanted.constraint)) {
                        continue;
                    }
                    deep.push(wanted.constraint);
                }
                let Some((id, types)) = self.instance_for(class, &arguments, wanted)? else {
                    self.context.wanted.push(wanted);
                    continue;
                };
                if wanted.depth == DEEPEST {
                    return Err(rejected(
                        "solving this constraint does not end",
                        wanted.span,
                        "needed here",
                    ));
                }
                let Instance { variables, context, .. } = &self.instances[id];
                for constraint in context.iter().rev() {
                    let constraint = self.types.substitute(*constraint, variables, &types);
                    rest.push(Wanted { constraint, depth: wanted.depth + 1, ..wanted });
                }
            }
            if !has_improved {
                return Ok(());
            }
        }
    }

    pub(super) fn unsolved(&self, wanted: Wanted) -> Diagnostic {
        let Wanted { constraint, span, origin, .. } = wanted;
        let last = self.types.arguments(constraint).last().copied().unwrap_or(constraint);
        let [text, subject] = self.describe([constraint, last]);
        let label = match origin {
            Origin::Use => "needed here",
            Origin::Literal => "needed for this number",
            Origin::Superclass => "a superclass of this",
            Origin::Deriving => "needed for a field, to derive this",
            Origin::Default => "needed by the default of a method that this leaves out",
        };
        let error = rejected(format!("there is no instance `{text}`"), span, label);
        let class =
            self.types.head_con(constraint).map(|class| &*self.type_constructors[class].name);
        match self.types.nodes[self.types.head(last)] {
            Node::Unknown(_) => rejected(
                super::recovery::AMBIGUOUS,
                span,
                format!("nothing decides `{subject}` in `{text}`"),
            )
            .help("add a type annotation, such as `:: Int`"),
            Node::Var(_) => error.help(format!("add `{text}` to the context of the signature")),
            _ if self.types.as_arrow(last).is_some() => {
                error.help("that is a function: is an argument missing?")
            }
            _ if class == Some("Read") => {
                error.note("a type that derives `Read` has it only if all its fields do")
            }
            _ => error,
        }
    }
}
