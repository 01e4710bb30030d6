//! Which place in the source each trap has, for every back end.

use lozenge_ir::{Block, Exit, Function, Instruction, Operation, Outside, Program, arithmetic};
use lozenge_spec::{Prim, Span};

/// The place of the trap that ends `block`, or the default.
pub fn trap_site(block: &Block) -> Span {
    block
        .instructions
        .iter()
        .rfind(|next| next.is_locate())
        .map(|mark| mark.site)
        .unwrap_or_default()
}

/// By function: whether it may come to a trap that has no place of its own, and so takes that of the
/// call that led to it. Nothing leads to `main` or an export.
pub fn heirs(program: &Program) -> Vec<bool> {
    let mut callers = vec![Vec::new(); program.functions.len()];
    for (i, function) in program.functions.iter().enumerate() {
        let placeless = function.instructions().filter(|call| call.site == Span::default());
        placeless.filter_map(Instruction::callee).for_each(|own| callers[own.index()].push(i));
    }
    let mut inherits = vec![false; program.functions.len()];
    let mut waiting: Vec<_> =
        (0..inherits.len()).filter(|i| has_a_placeless_trap(&program.functions[*i])).collect();
    while let Some(i) = waiting.pop() {
        if i != 0 && program.functions[i].exported_as().is_none() && !inherits[i] {
            inherits[i] = true;
            waiting.extend(&callers[i]);
        }
    }
    inherits
}

fn has_a_placeless_trap(function: &Function) -> bool {
    let may_trap = |next: &Instruction| match next.operation {
        Operation::Prim(prim @ Prim::Int(_)) => !arithmetic::is_harmless(prim, &next.operands),
        Operation::Prim(prim) => matches!(prim, Prim::ReadInt | Prim::ReadByte),
        operation => operation == Operation::Outside(Outside::Raise),
    };
    let ends_in_a_trap = |block: &Block| {
        matches!(&block.exit, Exit::Trap(trap) if !Instruction::is_blameless(trap))
            && trap_site(block) == Span::default()
    };
    function.instructions().any(|next| next.site == Span::default() && may_trap(next))
        || function.blocks.iter().any(ends_in_a_trap)
}
