//! Cuts very long functions into parts, because C compilers take quadratic time or worse on them.
//!
//! A part is all that one block dominates, so it has one way in, and what it defines leaves only
//! along edges. It returns which way it left. A loop thus stays a loop, in constant stack.

use crate::shared_slots::SharedSlots;
use lozenge_ir::{
    Atom, Block, BlockId, Dominators, Edge, Exit, Function, FunctionId, Instruction, Operation,
    Program, Tuning, Var, Vars, atoms_of,
};
use rustc_hash::FxHashMap;

pub fn run(program: &mut Program, tuning: &Tuning) -> bool {
    let count = program.functions.len();
    for i in 0..count {
        // A part cannot return to C, or keep a block for the others.
        let function = &program.functions[i];
        let is_whole = function.exported_as().is_some() || function.reserved().next().is_some();
        if function.length() > tuning.longest_function && !is_whole {
            let first = program.functions.len();
            let parts = split(&mut program.functions[i], first, tuning.part);
            program.functions.extend(parts);
        }
    }
    program.functions.len() > count
}

/// The parts taken out of `function`, which calls them by the ids from `first` on.
fn split(function: &mut Function, first: usize, part_length: usize) -> Vec<Function> {
    shorten_blocks(function, part_length);
    let dominators = Dominators::of(function);
    let mut parts = Vec::new();
    let mut children = vec![Vec::new(); function.blocks.len()];
    let mut lengths = vec![0; function.blocks.len()];
    for head in (1..function.blocks.len()).rev() {
        lengths[head] += 1 + function.blocks[head].instructions.len();
        if lengths[head] >= part_length {
            let mut region = vec![head];
            let mut next = 0;
            while let Some(&block) = region.get(next) {
                region.append(&mut children[block]);
                next += 1;
            }
            let blocks = function.blocks.len();
            parts.push(extract(function, &region, FunctionId::at(first + parts.len())));
            children[head].extend(blocks..function.blocks.len());
            children.resize(function.blocks.len(), Vec::new());
            lengths[head] = 2;
        }
        let parent = dominators.immediate(BlockId::at(head)).index();
        lengths[parent] += lengths[head];
        children[parent].push(head);
    }
    function.sort_blocks();
    parts
}

fn shorten_blocks(function: &mut Function, longest: usize) {
    for i in 0..function.blocks.len() {
        while let Some(kept @ 1..) = function.blocks[i].instructions.len().checked_sub(longest) {
            let instructions = function.blocks[i].instructions.split_off(kept);
            let exit = std::mem::take(&mut function.blocks[i].exit);
            let rest = function.push_block(Block { parameters: Vars::new(), instructions, exit });
            function.blocks[i].exit = Exit::Jump(Edge::to(rest));
        }
    }
    function.sort_blocks();
}

/// Moves `region`, whose first block dominates the others, to a new function that will have `id`.
fn extract(function: &mut Function, region: &[usize], id: FunctionId) -> Function {
    let mut part = Function::new(function.name.clone());
    let head_parameters = function.blocks[region[0]].parameters.clone();
    part.blocks.extend(region.iter().map(|i| std::mem::take(&mut function.blocks[*i])));
    let captured = adopt_variables(&mut part, function);

    let (targets, ways_out) = redirect_exits(&mut part, function, region);
    let parameters_of =
        |target: &BlockId| function.types_of(&function.blocks[target.index()].parameters);
    let slots = SharedSlots::new(&targets.iter().map(parameters_of).collect::<Vec<_>>());
    for (way, block) in ways_out.iter().enumerate() {
        let block = &mut part.blocks[block.index()];
        block.exit = Exit::Return(slots.pack(way, &atoms_of(&block.parameters)));
    }
    part.results.clone_from(&slots.types);
    let passed: Vars =
        part.blocks[1].parameters.clone().iter().map(|var| part.copy_var(*var)).collect();
    part.blocks[0].exit = Exit::Jump(Edge { target: BlockId(1), arguments: atoms_of(&passed) });
    part.blocks[0].parameters.extend(passed);
    part.sort_blocks();

    let results: Vars = slots.types.iter().map(|ty| function.new_var(*ty, None)).collect();
    let operands = captured.iter().chain(&head_parameters).copied().map(Atom::Var).collect();
    function.blocks[region[0]] = Block {
        parameters: head_parameters,
        exit: slots.unpack(&atoms_of(&results), &targets),
        instructions: vec![Instruction::new(results, Operation::Call(id), operands)],
    };
    part
}

/// Renumbers the variables in blocks taken from `function`. Those that they do not define become
/// parameters, and are returned by their old numbers.
fn adopt_variables(part: &mut Function, function: &Function) -> Vec<Var> {
    let defined: Vec<_> = part.blocks.iter().flat_map(Block::definitions).collect();
    let mut renamed: FxHashMap<_, _> = defined.iter().copied().zip((0..).map(Var)).collect();
    let mut captured = Vec::new();
    for block in &mut part.blocks {
        block.rename(|var| {
            *renamed.entry(var).or_insert_with(|| {
                captured.push(var);
                Var::at(defined.len() + captured.len() - 1)
            })
        });
    }
    part.vars.extend(defined.iter().chain(&captured).map(|var| function.vars[var.index()].clone()));
    part.blocks[0].parameters = captured.iter().map(|var| renamed[var]).collect();
    captured
}

/// Renumbers the edges in blocks taken from `function`, and gives each way out of them a block
/// with no exit yet. Returns where each way leads in `function`, and its block in `part`.
fn redirect_exits(
    part: &mut Function,
    function: &mut Function,
    region: &[usize],
) -> (Vec<BlockId>, Vec<BlockId>) {
    // A return is a way out too, to a block that only returns.
    let parameters: Vars =
        function.results.clone().iter().map(|ty| function.new_var(*ty, None)).collect();
    let exit = Exit::Return(atoms_of(&parameters));
    let returning = function.push_block(Block { parameters, instructions: Vec::new(), exit });

    let mut moved: FxHashMap<_, _> =
        region.iter().map(|i| BlockId::at(*i)).zip((1..).map(BlockId)).collect();
    let (mut targets, mut ways_out) = (Vec::new(), Vec::new());
    for i in 1..=region.len() {
        let mut exit = match std::mem::take(&mut part.blocks[i].exit) {
            Exit::Return(arguments) => Exit::Jump(Edge { target: returning, arguments }),
            exit => exit,
        };
        for edge in exit.edges_mut() {
            edge.target = *moved.entry(edge.target).or_insert_with_key(|&target| {
                let types = function.types_of(&function.blocks[target.index()].parameters);
                let parameters = types.iter().map(|ty| part.new_var(*ty, None)).collect();
                targets.push(target);
                ways_out.push(part.push_block(Block { parameters, ..Block::default() }));
                ways_out[ways_out.len() - 1]
            });
        }
        part.blocks[i].exit = exit;
    }
    (targets, ways_out)
}
