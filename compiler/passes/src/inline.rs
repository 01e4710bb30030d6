//! Inlines every function that is small or called once, or that gives a loop its next state.

use lozenge_ir::{Block, Edge, Exit, Function, FunctionId, Program, Tuning};
use lozenge_spec::Span;

/// With an arena, one function runs every thunk of a type. It takes in no more than this, as its
/// frame is on the stack at each level of an evaluation, and a C compiler is slow on a long function.
const LONGEST_WITH_AN_ARENA: usize = 2_000;

pub fn run(program: &mut Program, tuning: &Tuning) -> bool {
    let inlined = choose(program, tuning);
    if !inlined.contains(&true) {
        return false;
    }
    let cycles = program.recursions();
    // From the top down, so that each body in a chain is copied once and not once per caller above.
    for i in (0..inlined.len()).filter(|i| !inlined[*i]) {
        let placeholder = Function::new(program.functions[i].name.clone());
        let mut function = std::mem::replace(&mut program.functions[i], placeholder);
        expand(&mut function, program, &inlined, |callee| cycles[callee.index()] == cycles[i]);
        program.functions[i] = function;
    }
    true
}

fn choose(program: &Program, tuning: &Tuning) -> Vec<bool> {
    let (count, small) = (program.functions.len(), tuning.small_function);
    let longest = if program.arena().is_some() { LONGEST_WITH_AN_ARENA } else { usize::MAX };
    let mut calls = vec![0; count];
    program.functions.iter().flat_map(Function::callees).for_each(|f| calls[f.index()] += 1);
    let mut is_called_in_loop = vec![false; count];
    for function in &program.functions {
        let blocks = function.blocks.iter().zip(function.may_loop()).filter(|(_, loops)| *loops);
        let callees = blocks.flat_map(|(block, _)| &block.instructions).filter_map(|i| i.callee());
        callees.for_each(|callee| is_called_in_loop[callee.index()] = true);
    }
    let (mut inlined, mut closes_cycle) = (vec![false; count], vec![false; count]);
    let mut sizes: Vec<Option<usize>> = vec![None; count];
    for i in program.bottom_up() {
        let function = &program.functions[i];
        let own = |block: &Block| {
            let instructions = block.instructions.iter().filter(|next| !next.is_locate());
            1 + instructions.count() + block.operands().count()
        };
        let mut size: usize = function.blocks.iter().map(own).sum();
        // A small function keeps its slow path as a call, so that its fast path can be inlined.
        if size <= small && calls[i] > 1 && function.blocks.len() > 1 {
            for callee in function.callees().map(|callee| callee.index()) {
                inlined[callee] &= calls[callee] > 1 || sizes[callee] <= Some(small);
            }
        }
        for callee in function.callees().map(|callee| callee.index()) {
            match sizes[callee] {
                Some(more) if more > small && calls[callee] == 1 && size + more > longest => {
                    inlined[callee] = false
                }
                Some(more) if inlined[callee] => size += more,
                Some(_) => {}
                None => closes_cycle[callee] = true,
            }
        }
        sizes[i] = Some(size);
        let is_entry = i == 0 || function.exported_as().is_some();
        let gives_state = is_called_in_loop[i]
            && size * (calls[i] - 1) <= tuning.most_growth_for_a_tag
            && returns_a_tag(function);
        let stays = is_entry || closes_cycle[i] || function.is_data();
        inlined[i] = !stays && (calls[i] == 1 || size <= small || gives_state);
    }
    inlined
}

/// Whether one of several results is always a constant. In the caller, it can pick the next block.
fn returns_a_tag(function: &Function) -> bool {
    let is_constant = |i: usize| {
        let varies = |block: &Block| matches!(&block.exit, Exit::Return(r) if r[i].var().is_some());
        !function.blocks.iter().any(varies)
    };
    function.results.len() > 1 && (0..function.results.len()).any(is_constant)
}

/// `leads_back` says whether a call of a function may come back to this one.
fn expand(
    function: &mut Function,
    program: &Program,
    inlined: &[bool],
    leads_back: impl Fn(FunctionId) -> bool,
) {
    let mut next = 0;
    while next < function.blocks.len() {
        // The last call first, so that no instruction is moved twice.
        let block = &mut function.blocks[next];
        let mut callees = block.instructions.iter().map(|call| call.callee()).enumerate().rev();
        let Some((position, callee)) =
            callees.find_map(|(i, callee)| Some((i, callee.filter(|f| inlined[f.index()])?)))
        else {
            next += 1;
            continue;
        };
        let instructions = block.instructions.split_off(position + 1);
        let call = block.instructions.pop().expect("the call is at `position`");
        let rest =
            Block { parameters: call.results, instructions, exit: std::mem::take(&mut block.exit) };
        let rest = function.push_block(rest);
        let entry = function.absorb(program.functions[callee.index()].clone());
        for block in &mut function.blocks[entry.index()..] {
            let is_tail = block.ends_in_tail_call();
            let placeless = block.instructions.iter_mut().filter(|own| own.site == Span::default());
            placeless.for_each(|own| own.site = call.site);
            // What was a tail call now takes stack if the inlined call did, so that one is to blame.
            if let Some(last) = block.instructions.last_mut().filter(|_| is_tail)
                && last.callee().is_some_and(&leads_back)
                && call.site != Span::default()
            {
                last.site = call.site;
            }
            if let Exit::Return(results) = &mut block.exit {
                block.exit = Exit::Jump(Edge { target: rest, arguments: std::mem::take(results) });
            }
        }
        function.blocks[next].exit = Exit::Jump(Edge { target: entry, arguments: call.operands });
    }
    function.sort_blocks();
}
