//! Where the C is written in another way for speed alone.

use lozenge_ir::{Atom, Function, Instruction, Operation};
use lozenge_spec::{IntOp, Prim};

/// By block: whether its output is worth inlining.
pub fn hot_writes(function: &Function, most_inlined: usize) -> Vec<bool> {
    let is_write = |next: &&Instruction| next.operation == Operation::Prim(Prim::WriteByte);
    let is_sparing = function.instructions().filter(is_write).count() <= most_inlined;
    function.may_loop().into_iter().map(|loops| loops && is_sparing).collect()
}

/// Each is by variable.
pub struct Accumulators {
    is_carried: Vec<bool>,
    is_sum: Vec<bool>,
    is_passed_on: Vec<bool>,
}

impl Accumulators {
    pub fn of(function: &Function) -> Accumulators {
        let [mut is_carried, mut is_sum, mut is_passed_on] =
            [(); 3].map(|()| vec![false; function.vars.len()]);
        for (from, edge) in function.edges() {
            for parameter in &function.blocks[edge.target.index()].parameters {
                is_carried[parameter.index()] |= edge.target <= from;
            }
            let arguments = edge.arguments.iter().filter_map(|atom| atom.var());
            arguments.for_each(|var| is_passed_on[var.index()] = true);
        }
        for instruction in function.instructions() {
            if let Operation::Prim(Prim::Int(IntOp::Add | IntOp::Sub)) = instruction.operation {
                is_sum[instruction.results[0].index()] = true;
            }
        }
        Accumulators { is_carried, is_sum, is_passed_on }
    }

    /// Whether this addition gives a loop its next total, from the last one and a sum.
    pub fn add_a_sum(&self, addition: &Instruction) -> bool {
        matches!(addition.operands[..], [Atom::Var(total), Atom::Var(more)]
            if self.is_carried[total.index()] && self.is_sum[more.index()])
            && self.is_passed_on[addition.results[0].index()]
    }
}
