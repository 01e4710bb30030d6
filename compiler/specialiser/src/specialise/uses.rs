//! Where the program names and uses what holds cells, so that a second use can show both places.

use super::thunks::Subject;
use super::value::{Head, Value};
use super::{Evaluated, Specialiser, Stop};
use lozenge_haskell::code::{CodeId, VarId};
use lozenge_ir::Var;
use lozenge_spec::table::{Table, ids};
use lozenge_spec::{Diagnostic, Span};
use rustc_hash::{FxHashMap, FxHashSet};

ids!(UseId);

const NEEDED: &str = "what it holds is needed here";
const OVERWRITES: &str = "it holds a cell or an array, which the first use may overwrite";
const ONE_PASS: &str = "A list that is made from it can be gone through once. `reverse`, `init`, \
    `splitAt`,\n`span`, `lines`, `unzip`, `mapAccumL`, `sort` and their kin take more";
const REPLAYED: &str = "A list that is made by recursion on the left of `++` is made again for \
    each element\nthat a pattern or `foldr` takes. `mapM_`, `foldM`, `foldl` and `print` make it once";

/// A name in the user's code that stood for something with `subject` in it: a variable, or
/// a lazy value that has yet to give its own.
#[derive(Clone, Copy)]
pub struct Mention {
    subject: Subject,
    name: VarId,
    span: Span,
}

struct Use {
    var: Var,
    place: Span,
    /// Where the second owner came from, if there were two at once.
    copy: Option<Span>,
    /// The latest first.
    mentions: Vec<Mention>,
    site: Span,
    /// The lazy bindings that were being evaluated.
    bindings: Vec<CodeId>,
    /// The call that passed on what was left.
    repeater: Option<Span>,
}

#[derive(Default)]
pub struct Uses {
    all: Table<UseId, Use>,
    /// One for each place, so that the shapes of a loop settle.
    by_place: FxHashMap<[(u32, u32); 2], UseId>,
    /// The variables that are used on any path.
    pub given: FxHashSet<Var>,
}

/// The latest two places where one name was mentioned, the earlier first.
fn copying(mentions: &[Mention]) -> Option<[Mention; 2]> {
    mentions.iter().enumerate().find_map(|(i, later)| {
        let is_other =
            |earlier: &&Mention| earlier.name == later.name && earlier.span != later.span;
        mentions[i + 1..].iter().find(is_other).map(|earlier| [*earlier, *later])
    })
}

impl Specialiser<'_> {
    /// The user's code names `value`. It is an error if that has been given away.
    pub(super) fn mention(&mut self, name: VarId, span: Span, value: &Value) -> Evaluated<()> {
        let summary = self.summary(value);
        if !summary.is_owned && summary.gone.is_none() {
            return Ok(());
        }
        // With each part, whether the whole is of no use without it.
        let mut rest = vec![(value.clone(), true)];
        for _ in 0..self.thresholds.mentioned_parts {
            let Some((part, is_needed)) = rest.pop() else { break };
            if let Some(var) = self.owner(&part) {
                self.builder.mentions.push(Mention { subject: Subject::Var(var), name, span });
                rest.extend(
                    Some(self.current(&part))
                        .filter(|now| !now.is(&part))
                        .map(|now| (now, is_needed)),
                );
            } else if let (Some(Head::Gone(first)), true) = (part.head(), is_needed) {
                return Err(self.used_twice(first, Some((name, span))));
            } else if let Some(cell) = part.node().filter(|node| node.head == Head::Cell) {
                if cell.summary.is_owned {
                    self.builder.mentions.push(Mention {
                        subject: Subject::Node(cell.id),
                        name,
                        span,
                    });
                }
                rest.push((self.content(&part), is_needed));
            } else if let Some(node) =
                part.node().filter(|node| node.summary.is_owned || node.summary.gone.is_some())
            {
                let is_needed =
                    is_needed && (node.head == Head::Ready || self.is_stored(node.head));
                rest.extend(node.parts.iter().map(|part| (part.clone(), is_needed)));
            }
        }
        Ok(())
    }

    /// What named `whole` also named what a match or an evaluation has found in it.
    pub(super) fn inherit_mentions(&mut self, whole: Subject, found: &Value) -> Evaluated<()> {
        let mentions = self.mentions_of(whole);
        if !mentions.is_empty() {
            for subject in self.owners_in(found)?.into_iter().map(Subject::Var) {
                self.builder
                    .mentions
                    .extend(mentions.iter().rev().map(|mention| Mention { subject, ..*mention }));
            }
        }
        Ok(())
    }

    fn mentions_of(&self, subject: Subject) -> Vec<Mention> {
        let recent = self
            .builder
            .mentions
            .iter()
            .rev()
            .take(self.thresholds.mentioned_parts * self.thresholds.mentions);
        recent
            .filter(|mention| mention.subject == subject)
            .take(self.thresholds.mentions)
            .copied()
            .collect()
    }

    /// What is left of `var` once it has been used here. `is_copy` says that this is not the use,
    /// but a second owner of `var` beside it.
    pub(super) fn gone(&mut self, var: Var, is_copy: bool) -> Value {
        let mentions = self.mentions_of(Subject::Var(var));
        let mut places = mentions.iter().map(|mention| mention.span);
        let last = places.next().unwrap_or(self.site);
        let place = places.find(|span| is_copy && *span != last).unwrap_or(last);
        let (all, next) = (&mut self.uses.all, self.uses.by_place.len());
        let id = *self
            .uses
            .by_place
            .entry([place, last].map(|span| (span.start, span.end)))
            .or_insert(UseId(next as u32));
        let record = Use {
            var,
            place,
            copy: (place != last).then_some(last),
            mentions,
            site: self.site,
            bindings: self.hastening.open.clone(),
            repeater: None,
        };
        if id.0 as usize == next {
            all.add(record);
        } else {
            all[id] = record;
        }
        self.node(Head::Gone(id), Vec::new())
    }

    /// Notes that the current call is passed `value`, in case what is gone from it is used there.
    pub(super) fn note_repeater(&mut self, value: &Value) {
        if let Some(gone) = self.summary(value).gone {
            self.uses.all[gone].repeater.get_or_insert(self.site);
        }
    }

    /// `again` is the name that is used, if the second use is one.
    pub(super) fn used_twice(&mut self, first: UseId, again: Option<(VarId, Span)>) -> Stop {
        if !self.attempt.mode.allows_effects() {
            return Stop::Abandoned;
        }
        let first = &self.uses.all[first];
        let second =
            [self.waiting_in(self.residual.shape_of(first.var)), self.hastening.open.clone()]
                .concat();
        self.hastening.suspects = [first.bindings.clone(), second];
        let mut mentions = self.mentions_of(Subject::Var(first.var));
        mentions.splice(
            ..0,
            again.map(|(name, span)| Mention { subject: Subject::Var(first.var), name, span }),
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
        let copying = copying(&mentions);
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
            None if self.recursions.lessons.replayed.is_empty() => {
                format!("{OVERWRITES}.\n{ONE_PASS}")
            }
            None => format!("{OVERWRITES}.\n{REPLAYED}"),
        };
        let error = Diagnostic::rejected(format!("{subject} is used twice"));
        labels
            .into_iter()
            .fold(error, |error, (span, label)| error.label(span, label))
            .note(note)
            .help("have the first use give it back with its result, and go on with that")
            .into()
    }
}
