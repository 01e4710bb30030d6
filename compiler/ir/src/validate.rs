//! Checks every invariant of the IR. A failure is a bug in the pass that made it.

use crate::edit::postorder;
use crate::{
    Atom, BlockId, Dominators, Edge, Exit, Fault, Function, Instruction, Memory, Operation,
    Outside, Part, Place, Program, PrototypeId, Scalar, Var,
};
use lozenge_spec::IntType;
use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("invalid IR in f{function}: {problem}")]
pub struct Invalid {
    pub function: usize,
    pub problem: &'static str,
}

type Types = SmallVec<[Scalar; 8]>;
type Valid = Result<(), &'static str>;

fn require(holds: bool, problem: &'static str) -> Valid {
    if holds { Ok(()) } else { Err(problem) }
}

/// A problem, with the block and the part of it that has the problem.
type Placed = Result<(), (usize, Part, &'static str)>;

fn at(block: usize, part: Part, valid: Valid) -> Placed {
    valid.map_err(|problem| (block, part, problem))
}

pub fn validate(program: &Program) -> Result<(), Invalid> {
    find_fault(program).map_or(Ok(()), |fault| Err(fault.into()))
}

pub(super) fn find_fault(program: &Program) -> Option<Fault> {
    let each = |check: &dyn Fn(&Function) -> Placed| {
        program.functions.iter().enumerate().find_map(|(function, body)| {
            let (block, part, problem) = check(body).err()?;
            Some(Fault { place: Place { function, block, part }, problem })
        })
    };
    each(&|function| references(program, function))
        .or_else(|| entry_point(program))
        .or_else(|| each(&|function| at(0, Part::Function, block_order(function))))
        .or_else(|| each(&single_assignment))
        .or_else(|| each(&|function| types(program, function)))
        .or_else(|| crate::arena::counts::find_fault(program))
}

fn takes_and_returns_nothing(function: &Function) -> bool {
    function.parameters().is_empty() && function.results.is_empty()
}

fn entry_point(program: &Program) -> Option<Fault> {
    let problem = match program.functions.first() {
        Some(main) if main.exported_as().is_some() => "the entry point is an export",
        Some(main) if takes_and_returns_nothing(main) => return None,
        _ => "there is no entry point of the right type",
    };
    Some(Fault { place: Place { function: 0, block: 0, part: Part::Function }, problem })
}

/// Every id names something, so that the other checks can index freely.
fn references(program: &Program, function: &Function) -> Placed {
    const UNDECLARED: &str = "a variable has no type";
    at(0, Part::Function, require(!function.blocks.is_empty(), "there is no block"))?;
    let is_declared = |var: &Var| var.index() < function.vars.len();
    let are_declared =
        |atoms: &[Atom]| atoms.iter().all(|a| a.var().is_none_or(|v| is_declared(&v)));
    for (b, block) in function.blocks.iter().enumerate() {
        at(b, Part::Parameters, require(block.parameters.iter().all(is_declared), UNDECLARED))?;
        for (i, next) in block.instructions.iter().enumerate() {
            let has_types = next.results.iter().all(is_declared) && are_declared(&next.operands);
            let sound = operation_references(program, function, next.operation, (b, i) == (0, 0));
            at(b, Part::Instruction(i), sound.and(require(has_types, UNDECLARED)))?;
        }
        at(b, Part::Exit, require(are_declared(block.exit.own_operands()), UNDECLARED))?;
        for Edge { target, arguments } in block.exit.edges() {
            let has_target = (1..function.blocks.len()).contains(&target.index());
            at(b, Part::Exit, require(has_target, "an edge has no target"))?;
            at(b, Part::Exit, require(are_declared(arguments), UNDECLARED))?;
        }
    }
    Ok(())
}

fn operation_references(
    program: &Program,
    function: &Function,
    operation: Operation,
    is_first: bool,
) -> Valid {
    match operation {
        Operation::Prim(_) | Operation::Arena(_) => Ok(()),
        Operation::Call(callee) => {
            let exists = (1..program.functions.len()).contains(&callee.index());
            require(exists, "a call has no callee")?;
            let is_export = program.functions[callee.index()].exported_as().is_some();
            require(!is_export, "an export is called, which only C may do")
        }
        Operation::Outside(outside) => {
            let is_known = |id: PrototypeId| id.index() < program.prototypes.len();
            require(
                outside.prototype().is_none_or(is_known),
                "a foreign function has no prototype",
            )?;
            match outside {
                Outside::ReserveAligned { alignment, .. } => {
                    require(alignment.is_power_of_two(), "an alignment is no power of two")
                }
                Outside::Enter(_) => {
                    require(is_first, "an export is entered late")?;
                    let problem = "an export has parameters or results of its own";
                    require(takes_and_returns_nothing(function), problem)
                }
                Outside::Leave(id) => require(
                    function.exported_as() == Some(id),
                    "a function leaves another's export",
                ),
                _ => Ok(()),
            }
        }
        Operation::Memory(memory) => memory.record().map_or(Ok(()), |record| {
            let fields = program.records.get(record.index()).ok_or("a cell has no record")?;
            let holds_array = fields.iter().any(|ty| matches!(ty, Scalar::Array(..)));
            require(!holds_array, "a cell holds an array")
        }),
    }
}

impl Function {
    /// The blocks that can be reached, in the order that [`Function::sort_blocks`] gives them.
    pub(super) fn block_order(&self) -> Vec<usize> {
        let targets = |i: usize| self.blocks[i].exit.edges().iter().rev().map(|e| e.target.index());
        let mut order = postorder(self.blocks.len(), targets);
        order.reverse();
        order
    }
}

fn block_order(function: &Function) -> Valid {
    let order = function.block_order();
    require(order.len() == function.blocks.len(), "a block is unreachable")?;
    require(order.is_sorted(), "the blocks are not in reverse postorder")
}

fn single_assignment(function: &Function) -> Placed {
    let dominators = Dominators::of(function);
    // Dominators come first, so a definition that dominates a use has been seen by then.
    let mut defined_in = vec![None; function.vars.len()];
    for (b, block) in function.blocks.iter().enumerate() {
        let here = BlockId::at(b);
        let define = |part, vars: &[Var], defined_in: &mut [Option<BlockId>]| {
            let fresh = vars.iter().all(|var| defined_in[var.index()].replace(here).is_none());
            at(b, part, require(fresh, "a variable is defined twice"))
        };
        let read = |part, atoms: &[Atom], defined_in: &[Option<BlockId>]| {
            let dominates = |home| home == here || dominators.dominates(home, here);
            let mut homes = atoms.iter().filter_map(|atom| Some(defined_in[atom.var()?.index()]));
            let dominated = homes.all(|home| home.is_some_and(dominates));
            let problem = "a variable is used where its definition may not have run";
            at(b, part, require(dominated, problem))
        };
        define(Part::Parameters, &block.parameters, &mut defined_in)?;
        for (i, instruction) in block.instructions.iter().enumerate() {
            read(Part::Instruction(i), &instruction.operands, &defined_in)?;
            define(Part::Instruction(i), &instruction.results, &mut defined_in)?;
        }
        read(Part::Exit, block.exit.own_operands(), &defined_in)?;
        for edge in block.exit.edges() {
            read(Part::Exit, &edge.arguments, &defined_in)?;
        }
    }
    Ok(())
}

fn atom_types(function: &Function, atoms: &[Atom]) -> impl Iterator<Item = Scalar> {
    atoms.iter().map(|atom| function.type_of(*atom))
}

fn var_types(function: &Function, vars: &[Var]) -> impl Iterator<Item = Scalar> {
    vars.iter().map(|var| function.vars[var.index()].ty)
}

fn types(program: &Program, function: &Function) -> Placed {
    for (b, block) in function.blocks.iter().enumerate() {
        for (i, next) in block.instructions.iter().enumerate() {
            at(b, Part::Instruction(i), instruction(program, function, next))?;
        }
        at(b, Part::Exit, exit(function, &block.exit))?;
    }
    Ok(())
}

fn exit(function: &Function, exit: &Exit) -> Valid {
    for edge in exit.edges() {
        let parameters = var_types(function, &function.blocks[edge.target.index()].parameters);
        let fits = atom_types(function, &edge.arguments).eq(parameters);
        require(fits, "an edge's arguments do not fit its target")?;
    }
    match exit {
        Exit::Return(results) => {
            let fits = atom_types(function, results).eq(function.results.iter().copied());
            require(fits, "a return does not fit the function's results")
        }
        Exit::Switch { on, keys, edges } => {
            let (ty, mut seen) = (function.type_of(*on), FxHashSet::default());
            require(!matches!(ty, Scalar::Float(_)), "a switch is on a float")?;
            let is_key = |key: &Atom| key.var().is_none() && function.type_of(*key) == ty;
            let distinct = keys.len() == 1 || keys.iter().all(|key| seen.insert(key));
            let counted = edges.len() == keys.len() + 1 && (ty != Scalar::Bool || keys.len() == 1);
            let sound = !keys.is_empty() && counted && distinct && keys.iter().all(is_key);
            require(sound, "a switch's keys do not fit its operand and edges")
        }
        Exit::Table(items) => {
            let is_all = function.length() == 1 && function.parameters().is_empty();
            require(is_all, "a table is not all of its function")?;
            require(function.results == [Scalar::of_table(items)], "a table does not fit its type")
        }
        Exit::Static(initial) => {
            let is_all = function.length() == 1 && function.parameters().is_empty();
            require(is_all, "a static variable is not all of its function")?;
            let fits = matches!(function.results[..], [Scalar::Array(element, size)]
                if (1..=size as usize).contains(&initial.len())
                    && initial.iter().all(|atom| atom.var().is_none() && function.type_of(*atom) == element.scalar()));
            require(fits, "a static variable does not fit its type")
        }
        Exit::Jump(_) | Exit::Trap(_) | Exit::Unreachable => Ok(()),
    }
}

fn instruction(program: &Program, function: &Function, instruction: &Instruction) -> Valid {
    let operands = atom_types(function, &instruction.operands);
    let results = var_types(function, &instruction.results);
    let prim = match instruction.operation {
        Operation::Prim(prim) => prim,
        Operation::Outside(outside) => {
            let fits =
                outside.signature(&program.prototypes) == (operands.collect(), results.collect());
            return require(fits, "a foreign operation has the wrong operands or results");
        }
        Operation::Arena(op) => {
            let found = [operands.collect::<Vec<_>>(), results.collect()];
            let fits = op.signature(&found[0], &found[1]) == Some(found);
            return require(fits, "an operation on the arena has the wrong operands or results");
        }
        Operation::Memory(memory) => {
            let found = (operands.collect::<Types>(), results.collect::<Types>());
            let array = found.0.first().or(found.1.first()).copied();
            return require(
                signature(program, memory, array) == Some(found),
                "a cell or an array has the wrong operands or results",
            );
        }
        Operation::Call(callee) => {
            let callee = &program.functions[callee.index()];
            let fits = operands.eq(var_types(callee, callee.parameters()))
                && results.eq(callee.results.iter().copied());
            return require(fits, "a call does not fit its callee");
        }
    };
    let mut operands = operands.peekable();
    let first = operands.peek().copied();
    let wanted = prim.signature().operands.iter().map(|slot| Scalar::of_slot(*slot, first));
    let fits = operands.map(Some).eq(wanted) && results.eq(Scalar::result_of(prim, first));
    require(fits, "a primitive has the wrong operands or result")
}

/// The types of the operands and results. `array` is that of the array, if the operation has one.
fn signature(program: &Program, memory: Memory, array: Option<Scalar>) -> Option<(Types, Types)> {
    let (cell, index) = (Scalar::Cell, Scalar::Int(IntType::I64));
    let fields = memory.record().map_or(&[][..], |record| &program.records[record.index()]);
    let full = || std::iter::once(cell).chain(fields.iter().copied()).collect();
    Some(match (memory, array) {
        (Memory::NewCell, _) => (smallvec![], smallvec![cell]),
        (Memory::FreeCell, _) => (smallvec![cell], smallvec![]),
        (Memory::Put { .. }, _) => (full(), smallvec![cell]),
        (Memory::Take(_), _) => (smallvec![cell], full()),
        (Memory::Link { field, .. }, _) => {
            (smallvec![cell, *fields.get(field as usize)?], smallvec![])
        }
        (_, Some(array @ Scalar::Array(element, _))) => match memory {
            Memory::NewArray => (smallvec![], smallvec![array]),
            Memory::Length => (smallvec![array], smallvec![index]),
            Memory::Push => (smallvec![array, element.scalar()], smallvec![]),
            Memory::Read => (smallvec![array, index], smallvec![element.scalar()]),
            _ => (smallvec![array, index, element.scalar()], smallvec![]),
        },
        _ => return None,
    })
}
