//! Where the program names and uses what holds cells, so that a second use can show both places.

use super::state::{Mention, Move, Subject};
use super::{Evaluated, Evaluator, Stop};
use crate::retry::{Failure, Suspects};
use crate::values::{Head, MoveId, Value};
use lozenge_haskell::code::VarId;
use lozenge_ir::Var;
use lozenge_spec::{Diagnostic, Span};
use rustc_hash::FxHashSet;

const NEEDED: &str = "what it holds is needed here";
const OVERWRITES: &str = "it holds a cell or an array, which the first use may overwrite";
const ONE_PASS: &str = "A list that is made from it can be gone through once. `reverse`, `init`, \
    `splitAt`,\n`span`, `lines`, `unzip`, `mapAccumL`, `sort` and their kin take more";
const REPLAYED: &str = "A list that is made by recursion on the left of `++` is made again for \
    each element\nthat a pattern or `foldr` takes. `mapM_`, `foldM`, `foldl` and `print` make it once";

/// The latest two places where one name was mentioned, the earlier first.
fn copying(mentions: &[Mention]) -> Option<[Mention; 2]> {
    mentions.iter().enumerate().find_map(|(i, later)| {
        let is_other =
            |earlier: &&Mention| earlier.name == later.name && earlier.span != later.span;
        mentions[i + 1..].iter().find(is_other).map(|earlier| [*earlier, *later])
    })
}

impl Evaluator<'_> {
    /// The user's code names `value`. It is an error if that has been moved.
    pub(super) fn mention(
        &mut self,
        name: VarId,
        span: Span,
        is_field: bool,
        value: &Value,
    ) -> Evaluated<()> {
        let summary = self.shapes.summary(value);
        if !summary.is_owned && summary.moved.is_none() {
            return Ok(());
        }
        // With each part, whether the whole is of no use without it.
        let mut rest = vec![(value.clone(), true)];
        for _ in 0..self.given.thresholds.mentioned_parts {
            let Some((part, is_needed)) = rest.pop() else { break };
            if let Some(var) = self.owner(&part) {
                self.draft.path.mentions.push(Mention {
                    subject: Subject::Var(var),
                    name,
                    span,
                    is_field,
                });
                rest.extend(
                    Some(self.current(&part))
                        .filter(|now| !now.is(&part))
                        .map(|now| (now, is_needed)),
                );
            } else if let (Some(Head::Moved(first)), true) = (part.head(), is_needed) {
                return Err(self.used_twice(first, Some((name, span))));
            } else if let Some(memo) = part.node().filter(|node| node.head == Head::Memo) {
                if memo.summary.is_owned {
                    self.draft.path.mentions.push(Mention {
                        subject: Subject::Node(memo.id),
                        name,
                        span,
                        is_field,
                    });
                }
                rest.push((self.content(&part), is_needed));
            } else if let Some(node) =
                part.node().filter(|node| node.summary.is_owned || node.summary.moved.is_some())
            {
                let is_needed =
                    is_needed && (node.head == Head::Forced || self.shapes.is_in_cells(node.head));
                rest.extend(node.parts.iter().map(|part| (part.clone(), is_needed)));
            }
        }
        Ok(())
    }

    /// Each place that names `whole` also names the variables that a match or a forcing has found in it.
    pub(super) fn inherit_mentions(&mut self, whole: Subject, found: &Value) -> Evaluated<()> {
        let mentions = self.mentions_of(whole);
        if !mentions.is_empty() {
            for subject in self.owners_in(found)?.into_iter().map(Subject::Var) {
                self.draft
                    .path
                    .mentions
                    .extend(mentions.iter().rev().map(|mention| Mention { subject, ..*mention }));
            }
        }
        Ok(())
    }

    fn mentions_of(&self, subject: Subject) -> Vec<Mention> {
        let recent = self
            .draft
            .path
            .mentions
            .iter()
            .rev()
            .take(self.given.thresholds.mentioned_parts * self.given.thresholds.mentions);
        recent
            .filter(|mention| mention.subject == subject)
            .take(self.given.thresholds.mentions)
            .copied()
            .collect()
    }

    /// What is left of `var` once it has been used here. `is_copy` says that this is not the use,
    /// but a second owner of `var` beside it.
    pub(super) fn record_move(&mut self, var: Var, is_copy: bool) -> Value {
        let mentions = self.mentions_of(Subject::Var(var));
        let mut places = mentions.iter().map(|mention| mention.span);
        let last = places.next().unwrap_or(self.site);
        let place = places.find(|span| is_copy && *span != last).unwrap_or(last);
        let (copy, lets) = ((place != last).then_some(last), self.forcing_lets.clone());
        let id = self.moves.record(Move {
            var,
            place,
            copy,
            mentions,
            site: self.site,
            lets,
            repeater: None,
        });
        self.node(Head::Moved(id), Vec::new())
    }

    /// Notes that the current call is passed `value`, in case the callee uses a part that has been moved.
    pub(super) fn note_repeater(&mut self, value: &Value) {
        if let Some(moved) = self.shapes.summary(value).moved {
            self.moves.all[moved].repeater.get_or_insert(self.site);
        }
    }

    /// `again` is the name that is used, if the second use is one.
    pub(super) fn used_twice(&mut self, first: MoveId, again: Option<(VarId, Span)>) -> Stop {
        if !self.attempt.mode.allows_effects() {
            return Stop::Abandoned;
        }
        let first = &self.moves.all[first];
        let second =
            [self.waiting_in(self.shapes.of_var(first.var)), self.forcing_lets.clone()].concat();
        let suspects = Suspects { first: first.lets.clone(), second };
        let mut mentions = self.mentions_of(Subject::Var(first.var));
        mentions.splice(
            ..0,
            again.map(|(name, span)| Mention {
                subject: Subject::Var(first.var),
                name,
                span,
                is_field: false,
            }),
        );
        let latest = mentions.first().map_or(self.site, |mention| mention.span);
        let was_there = |span: Span| {
            span == first.place || first.mentions.iter().any(|mention| mention.span == span)
        };
        // Where nothing has run it again, one place cannot be both uses.
        let other = mentions.iter().map(|mention| mention.span).find(|span| *span != first.place);
        let place = first
            .copy
            .or(other.filter(|_| first.repeater.is_none() && again.is_none()))
            .unwrap_or(latest);
        let is_repeated = first.copy.is_none() && place == latest && was_there(place);
        mentions.extend(&first.mentions);
        // A variable of the user's says more than the field that was selected from it.
        let variables: Vec<_> = mentions.iter().filter(|own| !own.is_field).copied().collect();
        let copying = copying(&variables).or_else(|| copying(&mentions));
        let named = copying.iter().flatten().chain(&mentions);
        let name =
            named.filter_map(|mention| self.program.variables[mention.name].name.as_ref()).next();
        let subject = name.map_or("a value in place".to_owned(), |name| format!("`{name}`"));

        let mut labels = Vec::new();
        if let Some([earlier, later]) = copying {
            labels.extend([(later.span, "used again here"), (earlier.span, "first used here")]);
            labels.extend([first.place, place].map(|span| (span, NEEDED)));
        } else if is_repeated {
            labels.push((place, "used here, each time that this runs"));
            labels.push((first.repeater.unwrap_or(first.site), "this runs it again"));
        } else {
            // Of the names on the way to the first use, the nearest is likely in the same function.
            let earlier =
                first.mentions.iter().map(|mention| mention.span).filter(|span| *span != place);
            let nearest =
                earlier.min_by_key(|span| span.start.abs_diff(place.start)).unwrap_or(first.place);
            let is_later = |a: Span, b: Span| again.is_none() && a.start >= b.end;
            let (earlier, later) =
                if is_later(nearest, place) { (place, nearest) } else { (nearest, place) };
            labels.extend([
                (later, "used again here"),
                (earlier, "first used here"),
                (first.place, NEEDED),
            ]);
        }
        let mut seen = FxHashSet::default();
        labels.retain(|(span, _)| seen.insert((span.start, span.end)));
        let note = match name {
            Some(_) => OVERWRITES.to_owned(),
            None if self.remedies.replay_count() == 0 => {
                format!("{OVERWRITES}.\n{ONE_PASS}")
            }
            None => format!("{OVERWRITES}.\n{REPLAYED}"),
        };
        let error = Diagnostic::rejected(format!("{subject} is used twice"));
        let error = labels
            .into_iter()
            .fold(error, |error, (span, label)| error.label(span, label))
            .note(note)
            .help("have the first use give it back with its result, and go on with that");
        Failure::UsedTwice(error, suspects).into()
    }
}
