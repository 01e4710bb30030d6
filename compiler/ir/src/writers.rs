//! Which functions may write output, and which may run while some is waiting in the buffer.
//!
//! An export that writes nothing must not touch the buffer, so that any thread may call it.

use crate::{FunctionId, Operation, Program};
use lozenge_spec::Prim;

pub struct Writers {
    writes: Vec<bool>,
    is_under_a_writer: Vec<bool>,
}

impl Writers {
    pub fn of(program: &Program) -> Writers {
        let (functions, count) = (&program.functions, program.functions.len());
        let callees = |i: usize| functions[i].callees().map(FunctionId::index);
        let mut callers = vec![Vec::new(); count];
        (0..count).for_each(|i| callees(i).for_each(|callee| callers[callee].push(i)));
        let writes_itself = |i: &usize| {
            functions[*i].instructions().any(|next| {
                matches!(next.operation, Operation::Prim(Prim::PrintInt | Prim::WriteByte))
            })
        };
        let writes =
            reached(count, (0..count).filter(writes_itself), |i| callers[i].iter().copied());
        let is_under_a_writer = reached(count, (0..count).filter(|i| writes[*i]), callees);
        Writers { writes, is_under_a_writer }
    }

    /// Whether it, or anything that it calls, may write.
    pub fn writes(&self, function: FunctionId) -> bool {
        self.writes[function.index()]
    }

    pub fn may_find_output(&self, function: FunctionId) -> bool {
        self.is_under_a_writer[function.index()]
    }
}

fn reached<Next: Iterator<Item = usize>>(
    count: usize,
    starts: impl Iterator<Item = usize>,
    next: impl Fn(usize) -> Next,
) -> Vec<bool> {
    let (mut is_reached, mut waiting) = (vec![false; count], starts.collect::<Vec<_>>());
    while let Some(i) = waiting.pop() {
        if !std::mem::replace(&mut is_reached[i], true) {
            waiting.extend(next(i));
        }
    }
    is_reached
}
