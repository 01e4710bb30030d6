//! Shrinks a program in the IR.

use crate::{Search, input};
use lozenge_compiler::ir;
use lozenge_judge::triage::Specimen;

pub fn reduce(mut best: Specimen, shrink_input: bool, search: &mut Search) -> Specimen {
    let Some(mut program) = best.ir() else { return best };
    loop {
        let before = best.clone();
        // After each edit that is taken, it goes on from the same place in the new list of edits.
        let mut first = 0;
        while let Some(taken) =
            search.first(ir::smaller_from(&program, first), |(position, smaller)| {
                let text = ir::to_json(&smaller).into_bytes();
                Some(((position, smaller), best.with_text(text)))
            })
        {
            ((first, program), best) = taken;
        }
        if shrink_input {
            input::shrink(&mut best, search);
        }
        if best == before {
            return best;
        }
    }
}
