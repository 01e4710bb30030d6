//! Removes the instructions, parameters and results that nothing needs, across the whole program.
//!
//! An instruction goes only if it can neither trap, loop nor do I/O.

use lozenge_ir::{Atom, Exit, Function, Instruction, Operation, Program, Var, arithmetic};
use smallvec::{Array, SmallVec};

pub fn run(program: &mut Program) -> bool {
    let harmless = harmless_functions(program, |_| true);
    let needs = Needs::of(program, &harmless);
    let keeps = |f: usize, vars: &[Var]| -> Vec<bool> {
        vars.iter().map(|var| needs.is_live(needs.var(f, var.index()))).collect()
    };
    let functions = program.functions.iter().enumerate();
    let parameters: Vec<_> =
        functions.map(|(f, function)| keeps(f, function.parameters())).collect();

    let mut changed = false;
    for (f, function) in program.functions.iter_mut().enumerate() {
        let is_live = |var: &Var| needs.is_live(needs.var(f, var.index()));
        for i in 0..function.blocks.len() {
            let mut exit = std::mem::take(&mut function.blocks[i].exit);
            for edge in exit.edges_mut() {
                let wanted = function.blocks[edge.target.index()].parameters.iter().map(is_live);
                keep(&mut edge.arguments, wanted);
            }
            if let Exit::Return(results) = &mut exit {
                keep(results, needs.results(f));
            }
            function.blocks[i].exit = exit;
        }
        for block in &mut function.blocks {
            let before = block.parameters.len() + block.instructions.len();
            block.parameters.retain(|var| is_live(var));
            block
                .instructions
                .retain(|i| !is_harmless(i, &harmless) || i.results.iter().any(is_live));
            changed |= before != block.parameters.len() + block.instructions.len();
            for call in &mut block.instructions {
                if let Some(callee) = call.callee() {
                    keep(&mut call.operands, parameters[callee.index()].iter().copied());
                    keep(&mut call.results, needs.results(callee.index()));
                }
            }
        }
        let (before, mut wanted) = (function.results.len(), needs.results(f));
        function.results.retain(|_| wanted.next() == Some(true));
        changed |= before != function.results.len();
    }
    changed
}

fn keep<A: Array>(items: &mut SmallVec<A>, mut wanted: impl Iterator<Item = bool>) {
    items.retain(|_| wanted.next() == Some(true));
}

fn is_harmless(instruction: &Instruction, harmless: &[bool]) -> bool {
    match instruction.operation {
        Operation::Prim(prim) => arithmetic::is_harmless(prim, &instruction.operands),
        Operation::Call(callee) => harmless[callee.index()],
        Operation::Memory(memory) => memory.is_harmless(),
        Operation::Arena(op) => op.is_harmless(),
        Operation::Outside(outside) => outside.is_harmless(),
    }
}

/// The functions that always return and have no effect. None in a cycle is among them, nor any
/// that has an instruction that is not `allowed`.
pub fn harmless_functions(program: &Program, allowed: fn(&Instruction) -> bool) -> Vec<bool> {
    let mut harmless = vec![false; program.functions.len()];
    for i in program.bottom_up() {
        let function = &program.functions[i];
        harmless[i] = function
            .instructions()
            .all(|next| is_harmless(next, &harmless) && allowed(next))
            && function.edges().all(|(from, edge)| from < edge.target)
            && !function.blocks.iter().any(|b| matches!(b.exit, Exit::Trap(_) | Exit::Unreachable));
    }
    harmless
}

/// Which variables and results are live. Each function numbers its results, then its variables.
struct Needs {
    starts: Vec<usize>,
    result_counts: Vec<usize>,
    live: Vec<bool>,
    /// What each node makes live, as linked lists: the node's first link, and (node, next link).
    first: Vec<u32>,
    links: Vec<(u32, u32)>,
    pending: Vec<usize>,
}

const NO_LINK: u32 = u32::MAX;

impl Needs {
    fn of(program: &Program, harmless: &[bool]) -> Needs {
        let (mut starts, mut total) = (Vec::new(), 0);
        for function in &program.functions {
            starts.push(total);
            total += function.results.len() + function.vars.len();
        }
        let mut needs = Needs {
            starts,
            result_counts: program.functions.iter().map(|f| f.results.len()).collect(),
            live: vec![false; total],
            first: vec![NO_LINK; total],
            links: Vec::new(),
            pending: Vec::new(),
        };
        for (f, function) in program.functions.iter().enumerate() {
            needs.add_instructions(program, f, harmless);
            needs.add_exits(function, f);
        }
        while let Some(node) = needs.pending.pop() {
            if !std::mem::replace(&mut needs.live[node], true) {
                let mut link = needs.first[node];
                while let Some(&(needed, next)) = needs.links.get(link as usize) {
                    needs.pending.push(needed as usize);
                    link = next;
                }
            }
        }
        needs
    }

    fn var(&self, function: usize, var: usize) -> usize {
        self.starts[function] + self.result_counts[function] + var
    }

    fn is_live(&self, node: usize) -> bool {
        self.live[node]
    }

    fn results(&self, function: usize) -> impl Iterator<Item = bool> {
        self.live[self.starts[function]..][..self.result_counts[function]].iter().copied()
    }

    /// `needed` is live if `by` is, or in any case if there is no `by`.
    fn link(&mut self, by: Option<usize>, needed: usize) {
        let Some(by) = by else { return self.pending.push(needed) };
        self.links.push((needed as u32, self.first[by]));
        self.first[by] = self.links.len() as u32 - 1;
    }

    fn link_atom(&mut self, by: Option<usize>, function: usize, atom: Atom) {
        if let Some(var) = atom.var() {
            self.link(by, self.var(function, var.index()));
        }
    }

    fn add_instructions(&mut self, program: &Program, f: usize, harmless: &[bool]) {
        for instruction in program.functions[f].instructions() {
            let Some(callee) = instruction.callee().map(|callee| callee.index()) else {
                let is_optional = is_harmless(instruction, harmless);
                let results = instruction.results.iter().filter(|_| is_optional).map(Some);
                for result in results.chain((!is_optional).then_some(None)) {
                    let by = result.map(|var| self.var(f, var.index()));
                    instruction.operands.iter().for_each(|atom| self.link_atom(by, f, *atom));
                }
                continue;
            };
            let parameters = program.functions[callee].parameters();
            for (atom, parameter) in instruction.operands.iter().zip(parameters) {
                self.link_atom(Some(self.var(callee, parameter.index())), f, *atom);
            }
            for (i, result) in instruction.results.iter().enumerate() {
                self.link(Some(self.var(f, result.index())), self.starts[callee] + i);
            }
        }
    }

    fn add_exits(&mut self, function: &Function, f: usize) {
        for (_, edge) in function.edges() {
            let parameters = &function.blocks[edge.target.index()].parameters;
            for (atom, parameter) in edge.arguments.iter().zip(parameters) {
                self.link_atom(Some(self.var(f, parameter.index())), f, *atom);
            }
        }
        for block in &function.blocks {
            match &block.exit {
                Exit::Switch { on, .. } => self.link_atom(None, f, *on),
                Exit::Return(results) => {
                    for (i, atom) in results.iter().enumerate() {
                        self.link_atom(Some(self.starts[f] + i), f, *atom);
                    }
                }
                _ => {}
            }
        }
    }
}
