//! The narrowest C type for each integer of a program, so that a small machine computes in its own
//! word and calls no helper for 64 bits.
//!
//! A variable is narrow for one of two reasons. Its [range](ProgramRanges) fits, and it is *exact*.
//! Or only its low bits ever matter, as in `fromIntegral (a * b + c) :: Word16`, and it holds anything
//! above those.

use lozenge_ir::{
    Atom, Exit, Function, FunctionId, Instruction, Operation, Outside, Program, Scalar, Tuning, Var,
};
use lozenge_passes::intervals::Interval;
use lozenge_passes::program_ranges::{Holder, ProgramRanges};
use lozenge_spec::{IntOp, IntType, Prim};

/// Stands for the bits of a pointer, or 32 if that is more.
const OFFSET: u32 = 48;
const ALL: u32 = 64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Width {
    pub bits: u32,
    pub is_signed: bool,
}

impl Width {
    pub fn of(ty: IntType) -> Width {
        Width { bits: ty.bits(), is_signed: ty.is_signed() }
    }

    /// The least that holds these. They must all be of one type.
    pub fn holding(values: Interval) -> Width {
        Width::of(smallest_type(values))
    }

    /// A type that is at least so wide, and that the machine need not cut its results to.
    pub fn name(self) -> &'static str {
        let [unsigned, signed] = match self.bits {
            8 => ["uint_fast8_t", "int_fast8_t"],
            16 => ["unsigned", "int"],
            32 => ["uint32_t", "int32_t"],
            OFFSET => ["lz_offset"; 2],
            _ => ["uint64_t", "int64_t"],
        };
        if self.is_signed { signed } else { unsigned }
    }

    /// The type in which arithmetic at this width wraps, and is not promoted.
    pub fn for_wrapping(self) -> Width {
        Width { bits: self.bits.max(16), is_signed: false }
    }
}

pub fn smallest_type(values: Interval) -> IntType {
    use IntType::*;
    let fits = |ty: &IntType| values.lies_in(Interval::of_type(*ty));
    [U8, I8, U16, I16, U32, I32, U64].into_iter().find(fits).unwrap_or(I64)
}

pub struct Widths<'a> {
    program: &'a Program,
    pub ranges: ProgramRanges,
    /// By function and variable, how many low bits of it matter.
    needed: Vec<Vec<u32>>,
}

/// A variable needs this many bits of `operand`: as many as matter of itself, or `if_exact` if it
/// keeps them all. It never needs over `most`.
struct Link {
    operand: (usize, Var),
    if_exact: u32,
    most: u32,
}

impl<'a> Widths<'a> {
    pub fn of(program: &'a Program) -> Widths<'a> {
        let tuning = Tuning::for_size();
        let needed = program.functions.iter().map(|own| vec![8; own.vars.len()]).collect();
        let mut widths = Widths { program, ranges: ProgramRanges::of(program, &tuning), needed };
        widths.find_needs();
        widths
    }

    /// `None` if it has its own type.
    pub fn of_var(&self, function: FunctionId, var: Var) -> Option<Width> {
        let Scalar::Int(ty) = self.program.functions[function.index()].vars[var.index()].ty else {
            return None;
        };
        let (whole, bits) =
            (self.whole(function.index(), var), self.needed[function.index()][var.index()]);
        let width = if bits < whole.bits { Width { bits, is_signed: false } } else { whole };
        (width.bits < ty.bits()).then_some(width)
    }

    pub fn of_result(&self, function: FunctionId, position: usize) -> Option<Width> {
        self.narrowed(Holder::Result(function, position)).map(Width::of)
    }

    /// The type that all it ever holds fits in, if that is smaller than its own.
    pub fn narrowed(&self, holder: Holder) -> Option<IntType> {
        let Scalar::Int(ty) = holder.ty(self.program) else { return None };
        let values = self.ranges.held(holder).filter(|values| !values.is_empty())?;
        Some(smallest_type(values)).filter(|own| own.bits() < ty.bits())
    }

    /// What an integer may be, wherever it is used.
    pub fn values(&self, function: FunctionId, atom: Atom) -> Interval {
        let Atom::Var(var) = atom else { return Interval::of_constant(atom) };
        let defined = self.ranges.functions[function.index()].defined[var.index()];
        let any = Interval::of_scalar(self.program.functions[function.index()].type_of(atom));
        if defined.is_empty() { any } else { defined }
    }

    /// What the first and the last operand of a primitive may be, where it runs.
    pub fn operands(&self, function: FunctionId, result: Var, operands: &[Atom]) -> [Interval; 2] {
        let known = self.ranges.functions[function.index()].known[result.index()];
        let anywhere = || [0, operands.len() - 1].map(|i| self.values(function, operands[i]));
        known.map_or_else(anywhere, |known| known.operands)
    }

    fn whole(&self, function: usize, var: Var) -> Width {
        Width::holding(self.values(FunctionId::at(function), Atom::Var(var)))
    }

    fn find_needs(&mut self) {
        let functions = &self.program.functions;
        let mut links: Vec<Vec<Vec<Link>>> =
            functions.iter().map(|own| own.vars.iter().map(|_| Vec::new()).collect()).collect();
        for (i, function) in functions.iter().enumerate() {
            let mut link = |(owner, by): (usize, Var), operand: Atom, if_exact, most| {
                let link = operand.var().map(|var| Link { operand: (i, var), if_exact, most });
                links[owner][by.index()].extend(link);
            };
            for instruction in function.instructions() {
                for (position, &operand) in instruction.operands.iter().enumerate() {
                    match (instruction.callee(), self.low_bits(i, function, instruction, position))
                    {
                        (Some(callee), _) => {
                            let parameter = functions[callee.index()].parameters()[position];
                            link((callee.index(), parameter), operand, ALL, ALL)
                        }
                        (_, Ok((if_exact, most))) => {
                            link((i, instruction.results[0]), operand, if_exact, most)
                        }
                        (_, Err(bits)) => _ = self.need(i, operand, bits),
                    }
                }
            }
            for (_, edge) in function.edges() {
                let parameters = &function.blocks[edge.target.index()].parameters;
                for (parameter, argument) in parameters.iter().zip(&edge.arguments) {
                    link((i, *parameter), *argument, ALL, ALL);
                }
            }
            let exits = function.blocks.iter().map(|block| &block.exit);
            exits.flat_map(Exit::own_operands).for_each(|atom| _ = self.need(i, *atom, ALL));
        }
        let all = |(i, own): (usize, &Function)| (0..own.vars.len()).map(move |v| (i, Var::at(v)));
        let mut waiting: Vec<_> = functions.iter().enumerate().flat_map(all).collect();
        while let Some((i, var)) = waiting.pop() {
            let own = Some(self.needed[i][var.index()]).filter(|n| *n < self.whole(i, var).bits);
            for Link { operand, if_exact, most } in &links[i][var.index()] {
                if self.need(operand.0, Atom::Var(operand.1), own.unwrap_or(*if_exact).min(*most)) {
                    waiting.push(*operand);
                }
            }
        }
    }

    /// Says whether that is more than was needed.
    fn need(&mut self, function: usize, atom: Atom, bits: u32) -> bool {
        let Atom::Var(var) = atom else { return false };
        let needed = &mut self.needed[function][var.index()];
        std::mem::replace(needed, bits.max(*needed)) < bits
    }

    /// The `if_exact` and `most` of a [`Link`], if the low bits of the result depend only on those of
    /// this operand. If not, the bits of it that the instruction needs.
    fn low_bits(
        &self,
        i: usize,
        function: &Function,
        instruction: &Instruction,
        position: usize,
    ) -> Result<(u32, u32), u32> {
        use IntOp::*;
        let Instruction { results, operation, operands, .. } = instruction;
        // A narrow result is computed in a register, which has up to 32 bits.
        let in_a_register = || if self.whole(i, results[0]).bits <= 32 { 32 } else { ALL };
        match (*operation, function.type_of(operands[position])) {
            (Operation::Prim(Prim::Int(And)), _) => match operands[1 - position] {
                Atom::Int(mask) if mask.value() >= 0 => {
                    Ok((ALL, Width::holding(Interval::exactly(mask.value())).bits))
                }
                _ => Ok((in_a_register(), ALL)),
            },
            (Operation::Prim(Prim::Int(Add | Sub | Mul | Or | Xor) | Prim::Complement), _) => {
                Ok((in_a_register(), ALL))
            }
            (Operation::Prim(Prim::Int(Shl)), _) if position == 0 => Ok((in_a_register(), ALL)),
            (Operation::Prim(Prim::Convert(to)), _) => Ok((ALL, to.bits())),
            (Operation::Outside(Outside::Offset), Scalar::Int(_)) => Err(OFFSET),
            _ => Err(ALL),
        }
    }
}
