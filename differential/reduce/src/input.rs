//! Shrinks the input of a program that reads numbers.

use crate::Search;
use lozenge_judge::triage::Specimen;

/// Drops the tail of the input, then makes each of its first words a small number.
pub fn shrink(best: &mut Specimen, search: &mut Search) {
    let words = best.input.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
    let mut words: Vec<_> = words.map(|word| [word, b"\n"].concat()).collect();
    let mut offer = |words: &mut Vec<Vec<u8>>, candidates: Vec<Vec<Vec<u8>>>| {
        let with = |words: Vec<Vec<u8>>| {
            let input = words.concat();
            Some((words, best.with_input(input)))
        };
        if let Some(taken) = search.first(candidates, with) {
            (*words, *best) = taken;
        }
    };
    let starts = [0, 1, 2, 3, 4, 8, 16].into_iter().filter(|kept| *kept < words.len());
    let starts = starts.map(|kept| words[..kept].to_vec()).collect();
    offer(&mut words, starts);
    for i in 0..words.len().min(8) {
        let smaller = ["0\n", "1\n"].into_iter().filter(|small| small.len() < words[i].len());
        let with = |small: &str| [&words[..i], &[small.into()], &words[i + 1..]].concat();
        let simpler = smaller.map(with).collect();
        offer(&mut words, simpler);
    }
}
