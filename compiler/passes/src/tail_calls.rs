//! Turns every cycle of tail calls into jumps within one function.
//!
//! A chain of the tail calls that remain is no longer than the program, so a back end gets loops in
//! constant stack without any support for tail calls.

use crate::shared_slots::SharedSlots;
use lozenge_ir::{
    Block, Edge, Exit, Function, FunctionId, Instruction, Operation, Program, Vars, atoms_of,
};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

/// The function whose results the block returns untouched.
fn tail_callee(block: &Block) -> Option<FunctionId> {
    block.instructions.last()?.callee().filter(|_| block.ends_in_tail_call())
}

pub fn run(program: &mut Program) -> bool {
    let cycles = cycles(program);
    if cycles.is_empty() {
        return false;
    }
    let mut cycle_of = vec![None; program.functions.len()];
    for (i, cycle) in cycles.iter().enumerate() {
        cycle.iter().for_each(|member| cycle_of[member.index()] = Some(i));
    }
    // The calls that will remain calls: all but the tail calls within a cycle.
    let mut calls = vec![0; program.functions.len()];
    for (caller, function) in program.functions.iter().enumerate() {
        function.callees().for_each(|callee| calls[callee.index()] += 1);
        for callee in function.blocks.iter().filter_map(tail_callee) {
            calls[callee.index()] -= usize::from(cycle_of[callee.index()] == cycle_of[caller]);
        }
    }
    for cycle in &cycles {
        let entries: Vec<_> = cycle.iter().copied().filter(|f| calls[f.index()] > 0).collect();
        merge(program, cycle, &entries);
    }
    true
}

fn cycles(program: &Program) -> Vec<Vec<FunctionId>> {
    let tail_calls = program.functions.iter().enumerate().flat_map(|(caller, function)| {
        function.blocks.iter().filter_map(tail_callee).map(move |callee| (caller as u32, callee.0))
    });
    let graph = DiGraph::<(), ()>::from_edges(tail_calls);
    let is_cycle =
        |nodes: &Vec<NodeIndex>| nodes.len() > 1 || graph.contains_edge(nodes[0], nodes[0]);
    let ids =
        |nodes: Vec<NodeIndex>| nodes.iter().map(|node| FunctionId::at(node.index())).collect();
    kosaraju_scc(&graph).into_iter().filter(is_cycle).map(ids).collect()
}

/// Moves the blocks of `cycle` into one function. `entries` are still called from elsewhere: if
/// there are several, each becomes a stub that tells the merged function where to start.
fn merge(program: &mut Program, cycle: &[FunctionId], entries: &[FunctionId]) {
    let first = &program.functions[entries[0].index()];
    let mut host = Function { results: first.results.clone(), ..Function::new(first.name.clone()) };
    let mut starts = FxHashMap::default();
    for member in cycle {
        let function = &mut program.functions[member.index()];
        let stub =
            Function { results: host.results.clone(), ..Function::new(function.name.clone()) };
        starts.insert(*member, host.absorb(std::mem::replace(function, stub)));
    }
    for block in &mut host.blocks {
        if let Some(&target) = tail_callee(block).and_then(|callee| starts.get(&callee)) {
            let call = block.instructions.pop().expect("a tail call is the last instruction");
            block.exit = Exit::Jump(Edge { target, arguments: call.operands });
        }
    }
    if let [only] = entries {
        let target = starts[only];
        let wanted = host.blocks[target.index()].parameters.clone();
        host.blocks[0].parameters = wanted.iter().map(|var| host.copy_var(*var)).collect();
        host.blocks[0].exit = Exit::Jump(Edge { target, arguments: atoms_of(host.parameters()) });
        host.sort_blocks();
        program.functions[only.index()] = host;
        return;
    }
    let targets: Vec<_> = entries.iter().map(|entry| starts[entry]).collect();
    let wanted = targets.iter().map(|start| host.types_of(&host.blocks[start.index()].parameters));
    let wanted: Vec<_> = wanted.collect();
    let slots = SharedSlots::new(&wanted);
    host.blocks[0].parameters = slots.types.iter().map(|ty| host.new_var(*ty, None)).collect();
    host.blocks[0].exit = slots.unpack(&atoms_of(host.parameters()), &targets);
    host.sort_blocks();
    let operation = Operation::Call(FunctionId::at(program.functions.len()));
    for (i, entry) in entries.iter().enumerate() {
        let stub = &mut program.functions[entry.index()];
        let parameters: Vars = wanted[i].iter().map(|ty| stub.new_var(*ty, None)).collect();
        let results: Vars = host.results.iter().map(|ty| stub.new_var(*ty, None)).collect();
        let (operands, exit) =
            (slots.pack(i, &atoms_of(&parameters)), Exit::Return(atoms_of(&results)));
        let instructions = vec![Instruction::new(results, operation, operands)];
        stub.blocks[0] = Block { parameters, instructions, exit };
    }
    program.functions.push(host);
}
