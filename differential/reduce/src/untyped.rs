//! Shrinks core text that the checker rejects, and that so has no types to go by.

use crate::Search;
use crate::typed::replacing;
use lozenge_judge::triage::Specimen;
use lozenge_spec::syntax::{Expr, Form};
use lozenge_spec::{Int, print};
use std::ops::Range;

/// Every edit makes the text shorter.
pub fn reduce(mut best: Specimen, search: &mut Search) -> Specimen {
    if let Some(((), quiet)) = search.first([()], |()| Some(((), best.with_input(Vec::new())))) {
        best = quiet;
    }
    loop {
        let before = best.text.len();
        sweep(&mut best, search, smaller_trees);
        if best.syntax().is_none() {
            sweep(&mut best, search, |best| without_pieces(&best.text, |byte| *byte == b'\n'));
            sweep(&mut best, search, |best| without_pieces(&best.text, u8::is_ascii_whitespace));
        }
        if best.text.len() == before {
            return best;
        }
    }
}

type Texts<'a> = Box<dyn Iterator<Item = Vec<u8>> + 'a>;

/// After each edit that is taken, it goes on from the same place in the new list of edits.
fn sweep(best: &mut Specimen, search: &mut Search, edits: fn(&Specimen) -> Texts) {
    let mut first = 0;
    while let Some(taken) =
        search.first(edits(best).enumerate().skip(first), |(position, text): (usize, Vec<u8>)| {
            (text.len() < best.text.len()).then(|| (position, best.with_text(text)))
        })
    {
        (first, *best) = taken;
    }
}

/// Halves of a list, then quarters, and so on down to single items.
fn runs(count: usize) -> impl Iterator<Item = Range<usize>> {
    let lengths = std::iter::successors(Some(count.max(1)), |n| (*n > 1).then(|| n.div_ceil(2)));
    lengths.flat_map(move |n| (0..count).step_by(n).rev().map(move |i| i..(i + n).min(count)))
}

fn without_pieces(text: &[u8], is_end: fn(&u8) -> bool) -> Texts<'_> {
    let pieces: Vec<_> = text.split_inclusive(is_end).collect();
    let runs = runs(pieces.len());
    Box::new(runs.map(move |run| [&pieces[..run.start], &pieces[run.end..]].concat().concat()))
}

fn smaller_trees(best: &Specimen) -> Texts<'_> {
    let Some(program) = best.syntax() else { return Box::new(std::iter::empty()) };
    let at = move |position: usize| {
        let whole = program.clone();
        let replacements = replacements(program.descendants()[position]).into_iter();
        replacements.map(move |new| print(&replacing(&whole, position, new)).into_bytes())
    };
    Box::new((0..best.size()).flat_map(at))
}

fn replacements(expr: &Expr) -> Vec<Expr> {
    let mut found = Vec::new();
    if let Form::Block(decls, body) = &*expr.form {
        let without = |run: Range<usize>| [&decls[..run.start], &decls[run.end..]].concat();
        found.extend(runs(decls.len()).map(|run| Expr::block(without(run), body.clone())));
    }
    found.extend(expr.children().into_iter().cloned());
    found.extend([Form::Int(Int::from(0i64)).into(), Form::Bool(true).into()]);
    found
}
