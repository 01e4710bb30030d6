//! Finds the parameters that only ever hold one thing, however they are passed round cycles.
//!
//! Lambda lifting passes every captured variable and constant to each call. This takes them back
//! out of loops, and puts the constants back where they are used.

use lozenge_ir::{Atom, Function, Program, Var};

#[derive(Clone, Copy, PartialEq)]
enum Holds {
    Nothing,
    Only(Atom),
    Many,
}

/// Numbered parameters, what flows into each, and which pass their values on to which.
struct Flow {
    holds: Vec<Holds>,
    /// (from, to)
    passes: Vec<(usize, usize)>,
}

impl Flow {
    fn new(count: usize) -> Flow {
        Flow { holds: vec![Holds::Nothing; count], passes: Vec::new() }
    }

    fn add(&mut self, to: usize, more: Holds) -> bool {
        let before = self.holds[to];
        self.holds[to] = match (before, more) {
            (Holds::Nothing, other) | (other, Holds::Nothing) => other,
            _ if before == more => more,
            _ => Holds::Many,
        };
        self.holds[to] != before
    }

    fn solve(mut self) -> Vec<Option<Atom>> {
        let mut passes = std::mem::take(&mut self.passes);
        passes.sort_unstable();
        let mut pending: Vec<_> = passes.iter().map(|(from, _)| *from).collect();
        pending.dedup();
        while let Some(node) = pending.pop() {
            let first = passes.partition_point(|(from, _)| *from < node);
            for &(_, to) in passes[first..].iter().take_while(|(from, _)| *from == node) {
                if self.add(to, self.holds[node]) {
                    pending.push(to);
                }
            }
        }
        let only = |holds| if let Holds::Only(atom) = holds { Some(atom) } else { None };
        self.holds.into_iter().map(only).collect()
    }
}

/// Which parameters a value is followed through.
#[derive(Clone, Copy)]
enum Through {
    AnyParameter,
    /// This finds what an inner loop keeps while the outer one varies it.
    Itself,
}

pub fn run(program: &mut Program) -> bool {
    let mut changed = program.functions.len() > 1 && across_calls(program);
    for function in &mut program.functions {
        if function.edges().any(|(from, edge)| edge.target <= from) {
            changed |= across_edges(function, Through::AnyParameter);
            changed |= across_edges(function, Through::Itself);
        }
    }
    changed
}

fn marked(count: usize, vars: impl Iterator<Item = Var>) -> Vec<bool> {
    let mut marks = vec![false; count];
    vars.for_each(|var| marks[var.index()] = true);
    marks
}

/// A block parameter that only ever holds one variable is dominated by that variable's definition.
fn across_edges(function: &mut Function, through: Through) -> bool {
    let parameters = function.blocks[1..].iter().flat_map(|block| block.parameters.iter().copied());
    let is_parameter = marked(function.vars.len(), parameters);
    let mut flow = Flow::new(function.vars.len());
    for (_, edge) in function.edges() {
        let parameters = &function.blocks[edge.target.index()].parameters;
        for (argument, parameter) in edge.arguments.iter().zip(parameters) {
            let is_followed = |var: &Var| match through {
                Through::AnyParameter => is_parameter[var.index()],
                Through::Itself => var == parameter,
            };
            match argument.var().filter(is_followed) {
                Some(var) => flow.passes.push((var.index(), parameter.index())),
                None => _ = flow.add(parameter.index(), Holds::Only(*argument)),
            }
        }
    }
    function.substitute(&flow.solve())
}

/// Only a constant means the same in the caller and the callee.
fn across_calls(program: &mut Program) -> bool {
    let mut starts = vec![0];
    program.functions.iter().for_each(|f| starts.push(starts[starts.len() - 1] + f.vars.len()));
    let mut flow = Flow::new(starts[program.functions.len()]);
    for (caller, function) in program.functions.iter().enumerate() {
        let is_parameter = marked(function.vars.len(), function.parameters().iter().copied());
        for (callee, call) in function.instructions().filter_map(|i| Some((i.callee()?.index(), i)))
        {
            let parameters = program.functions[callee].parameters();
            for (argument, parameter) in call.operands.iter().zip(parameters) {
                let to = starts[callee] + parameter.index();
                match argument.var().map(Var::index) {
                    Some(var) if is_parameter[var] => flow.passes.push((starts[caller] + var, to)),
                    Some(_) => _ = flow.add(to, Holds::Many),
                    None => _ = flow.add(to, Holds::Only(*argument)),
                }
            }
        }
    }
    let constants = flow.solve();
    let functions = program.functions.iter_mut().zip(starts);
    functions.fold(false, |changed, (function, start)| {
        function.substitute(&constants[start..]) | changed
    })
}
