//! Polymorphic recursion at ever larger types. Each type gets code of its own, so there is code only
//! to some depth, and a call past that traps.

use super::{Translated, Translator};
use crate::term::{FunctionId, Step};
use lozenge_haskell::code::Code;
use lozenge_haskell::sources::is_users;
use lozenge_spec::stack::grow;
use lozenge_spec::{Diagnostic, DiagnosticKind, Span};
use lozenge_specialiser::types::{Env, Ground};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A type that is nested more deeply than this is taken to grow without end.
const DEEPEST_TYPE: u32 = 250;
/// The limits that are then tried in turn. A recursion that branches has many types at each depth.
const LIMITS: [u32; 3] = [32, 10, 6];
/// The most functions of a program with no limit, and with one.
const MOST_FUNCTIONS: [u32; 2] = [2_000_000, 60_000];
const TITLE: &str = "this needs a heap: a type grows at run time";

#[derive(Clone, Default)]
pub struct Growth {
    /// The deepest type that a function of the program's own is translated at.
    limit: Option<u32>,
    depths: FxHashMap<Ground, u32>,
    /// The first function that was met past the limit.
    cut: Option<(Rc<str>, Span)>,
}

impl Growth {
    pub fn has_caused(error: &Diagnostic) -> bool {
        error.title() == TITLE
    }

    /// What to try if this was not enough.
    pub fn stricter(&self) -> Option<Growth> {
        let limit = LIMITS.into_iter().find(|next| self.limit.is_none_or(|own| *next < own))?;
        Some(Growth { limit: Some(limit), ..Growth::default() })
    }

    pub fn warnings(&self) -> Vec<Diagnostic> {
        let warning = |((name, span), limit): (&(Rc<str>, Span), u32)| {
            Diagnostic::rejected(format!("`{name}` may be called at ever larger types"))
                .label(*span, "each type gets a copy of this")
                .note(format!("the program traps if a type is nested more than {limit} deep"))
        };
        self.cut.as_ref().zip(self.limit).map(warning).into_iter().collect()
    }
}

impl Translator<'_> {
    fn depth(&mut self, ty: Ground) -> u32 {
        if let Some(known) = self.growth.depths.get(&ty) {
            return *known;
        }
        let parts = self.types.arguments(ty).into_iter();
        let depth = 1 + parts.map(|part| grow(|| self.depth(part))).max().unwrap_or(0);
        *self.growth.depths.entry(ty).or_insert(depth)
    }

    /// The trap that stands for a call of `code`, if its types are past the limit.
    pub(super) fn past_the_deepest(&mut self, code: &Code, env: Env) -> Option<Step> {
        let limit = self.growth.limit.filter(|_| is_users(code.span))?;
        if self.depth(self.types.ground(code.ty, env)) <= limit {
            return None;
        }
        let name = code.name.clone().unwrap_or_else(|| "a function".into());
        let text = format!("`{name}` is called at a type that is nested more than {limit} deep");
        self.growth.cut.get_or_insert((name, code.span));
        Some(Step::Trap(text.into()))
    }

    pub(super) fn check_depth(&mut self, types: &[Ground]) -> Translated<()> {
        let is_too_deep = types.iter().any(|ty| self.depth(*ty) > DEEPEST_TYPE);
        if is_too_deep { Err(self.growing_type()) } else { Ok(()) }
    }

    pub(super) fn check_count(&self, newest: FunctionId) -> Translated<()> {
        let most = MOST_FUNCTIONS[usize::from(self.growth.limit.is_some())];
        if newest.0 > most { Err(self.growing_type()) } else { Ok(()) }
    }

    fn growing_type(&self) -> Diagnostic {
        Diagnostic::rejected(TITLE)
            .of_kind(DiagnosticKind::NeedsHeap)
            .label(self.site, "this is used at ever larger types")
            .note("each type gets code of its own, so an arena does not help")
            .help("call the function at the same types as it is defined at")
    }
}
