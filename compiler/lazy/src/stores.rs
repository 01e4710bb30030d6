//! The places that store, and which functions lead to them.

use crate::emit::Unit;
use crate::term::{Con, Module};
use lozenge_spec::{Diagnostic, DiagnosticKind, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// A place in a program that takes a block of the arena.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Store {
    /// For the library's code, the call in the program's own files that first led to it.
    pub span: Span,
    /// A phrase such as "a thunk".
    pub what: String,
    pub why: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stored {
    /// `is_structure` says that it gives a list, other recursive data, a function or an action.
    Thunk {
        is_structure: bool,
    },
    Data {
        con: Con,
        is_recursive: bool,
    },
    Closure {
        is_recursive: bool,
    },
    Mutable,
}

/// What each function of the core does, as far as it has been written.
#[derive(Default)]
pub struct Ledger {
    stores: Vec<(Unit, Span, Stored)>,
    calls: Vec<(Unit, Unit, Span)>,
    /// The functions that each makes closures of.
    closures: Vec<(Unit, Unit, Span)>,
    effects: Vec<Unit>,
}

impl Stored {
    fn at(self, span: Span, module: &Module) -> Store {
        let too_wide = "it has too many fields to copy";
        let (what, why) = match self {
            Stored::Thunk { is_structure: true } => {
                ("a thunk".into(), "it is data or a function that is made when it is needed")
            }
            Stored::Thunk { .. } => (
                "a thunk".into(),
                "its value may not be needed, and computing it early could trap or take long",
            ),
            Stored::Data { con, is_recursive } => {
                let what = match &*module.constructors[con].name {
                    ":" => "a cell of a list".to_owned(),
                    name => format!("the constructor `{name}`"),
                };
                (
                    what,
                    if is_recursive {
                        "it is part of data whose size comes at run time"
                    } else {
                        too_wide
                    },
                )
            }
            Stored::Closure { is_recursive } => (
                "a closure".into(),
                if is_recursive {
                    "it may hold others of its kind, to any depth"
                } else {
                    too_wide
                },
            ),
            Stored::Mutable => (
                "a reference or an array".into(),
                "it is made at run time, for the program or for a value that is defined by itself",
            ),
        };
        Store { span, what, why }
    }
}

impl Ledger {
    pub fn note_store(&mut self, unit: Unit, site: Span, stored: Stored) {
        self.stores.push((unit, site, stored));
    }

    pub fn note_call(&mut self, caller: Unit, callee: Unit, site: Span) {
        self.calls.push((caller, callee, site));
    }

    pub fn note_closure(&mut self, maker: Unit, function: Unit, site: Span) {
        self.closures.push((maker, function, site));
    }

    /// The function does input or output itself.
    pub fn note_effect(&mut self, unit: Unit) {
        self.effects.push(unit);
    }

    /// The functions that lead to input or output.
    pub fn acting(&self) -> FxHashSet<Unit> {
        let mut callers: FxHashMap<_, Vec<_>> = FxHashMap::default();
        self.calls
            .iter()
            .for_each(|(caller, callee, _)| callers.entry(*callee).or_default().push(*caller));
        let (mut waiting, mut acting) = (self.effects.clone(), FxHashSet::default());
        while let Some(unit) = waiting.pop() {
            acting.insert(unit);
            waiting.extend(callers.remove(&unit).into_iter().flatten());
        }
        acting
    }

    /// In the order of the source.
    pub fn into_stores(self, module: &Module) -> Vec<Store> {
        let mut stores: Vec<_> =
            self.stores.into_iter().map(|(_, site, stored)| stored.at(site, module)).collect();
        stores.sort_by(|a, b| {
            (a.span.start, a.span.end, &a.what, a.why).cmp(&(
                b.span.start,
                b.span.end,
                &b.what,
                b.why,
            ))
        });
        stores.dedup();
        stores
    }

    /// Refuses the program if a function that is marked `HEAPLESS` leads to a place that stores. The
    /// thunks that it is given are its caller's.
    pub fn check_heapless(&self, module: &Module) -> Result<(), Diagnostic> {
        let marked = |unit: Unit| match unit {
            Unit::Function(id) => {
                Some(&module.function(id).traits).filter(|traits| traits.heapless.is_some())
            }
            _ => None,
        };
        let mut callees: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (caller, callee, site) in self.calls.iter().chain(&self.closures) {
            callees
                .entry(*caller)
                .or_default()
                .extend((!matches!(callee, Unit::Force(_))).then_some((*callee, *site)));
        }
        let stores: FxHashMap<_, _> = self
            .stores
            .iter()
            .rev()
            .map(|(unit, site, stored)| (*unit, (*site, *stored)))
            .collect();
        let mut seen = FxHashSet::default();
        for (first, traits) in
            self.calls.iter().filter_map(|(_, callee, _)| Some((*callee, marked(*callee)?)))
        {
            let mut waiting = VecDeque::from([(first, None)]);
            while let Some((unit, way_in)) = waiting.pop_front() {
                if let Some((site, stored)) = stores.get(&unit) {
                    return Err(refusal(
                        &traits.name,
                        traits.span,
                        stored.at(*site, module),
                        way_in,
                    ));
                }
                let next = callees
                    .get(&unit)
                    .into_iter()
                    .flatten()
                    .filter(|(callee, _)| seen.insert(*callee));
                waiting.extend(next.map(|(callee, site)| (*callee, way_in.or(Some(*site)))));
            }
        }
        Ok(())
    }
}

fn refusal(
    name: &str,
    definition: Span,
    Store { span, what, why }: Store,
    way_in: Option<Span>,
) -> Diagnostic {
    let mut error =
        Diagnostic::rejected(format!("`{name}` is marked `HEAPLESS`, but it stores {what}"))
            .of_kind(DiagnosticKind::NeedsHeap)
            .label(if span == Span::default() { definition } else { span }, "stored here");
    if let Some(call) = way_in.filter(|call| *call != span && *call != Span::default()) {
        error = error.label(call, format!("`{name}` gets there through this"));
    }
    error.note(why).help("make arguments and fields strict with `!`, and use each list once")
}
