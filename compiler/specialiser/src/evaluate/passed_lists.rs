//! Notes which lists are given to core functions, for `lozenge check --explain`. A list is not
//! stored, so one that goes to two of them in turn is computed by each.

use super::Evaluator;
use super::state::Subject;
use crate::residual::Event;
use crate::types::Sort;
use crate::values::{Head, Value, hash};
use rustc_hash::FxHashSet;

/// Each value once, with all its parts.
fn all_parts<'a>(values: impl IntoIterator<Item = &'a Value>) -> Vec<(Subject, &'a Value)> {
    let (mut waiting, mut seen): (Vec<_>, _) = (values.into_iter().collect(), FxHashSet::default());
    let mut found = Vec::new();
    while let Some(value) = waiting.pop() {
        if let Some(subject) = Subject::of(value).filter(|own| seen.insert(*own)) {
            found.push((subject, value));
            waiting.extend(value.parts());
        }
    }
    found
}

impl Evaluator<'_> {
    fn origin(&self, subject: Subject) -> Subject {
        self.caches.origins.get(&subject).copied().unwrap_or(subject)
    }

    /// Each match on `sum` makes new values for its parts, but they are the same parts.
    pub(super) fn note_taken_apart(&mut self, sum: &Value, known: &Value) {
        if let Some(sum) = Subject::of(sum).filter(|_| self.given.explains) {
            let origin = self.origin(sum);
            let parts = all_parts([known]).into_iter();
            self.caches.origins.extend(parts.map(|(part, _)| (part, origin)));
        }
    }

    pub(super) fn note_passed_lists(&mut self, arguments: &[Value]) {
        let mut noted = FxHashSet::default();
        for (subject, value) in all_parts(arguments.iter().filter(|_| self.given.explains)) {
            let thunks = match (value, value.head()) {
                (_, Some(Head::Thunk(code, _, Sort::Stream))) => vec![code],
                (Value::Atom(atom), _) => self.shapes.list_thunks([self.shapes.of_atom(*atom)]),
                _ => Vec::new(),
            };
            let list = hash(self.origin(subject));
            for code in thunks.into_iter().filter(|code| noted.insert((*code, list))) {
                self.note_event(&self.code(code), Event::Passed(list));
            }
        }
    }
}
