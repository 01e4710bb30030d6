//! Proves that a counted program keeps its counts exactly.
//!
//! It follows each function with the number of counts that each variable owns. That must be the same
//! on every way into a block, and zero at a return. A variable that owns none may still be read if it
//! is a field of a block that is owned, at any depth.

use crate::{
    Arena, Atom, Block, Exit, Fault, Function, Instruction, Part, Passing, Place, Program, Var,
};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

type Valid<T = ()> = Result<T, &'static str>;

pub(crate) fn find_fault(program: &Program) -> Option<Fault> {
    let (has_arena, is_counted) = (program.arena().is_some(), program.is_counted());
    let readers = if is_counted { program.readers() } else { Vec::new() };
    program.functions.iter().enumerate().find_map(|(i, function)| {
        let (block, part, problem) = match is_counted {
            true if readers[i] => None,
            true => Ledger::new(function, &readers).function().err(),
            false => out_of_place(function, has_arena),
        }?;
        Some(Fault { place: Place { function: i, block, part }, problem })
    })
}

fn out_of_place(function: &Function, has_arena: bool) -> Option<(usize, Part, &'static str)> {
    function.blocks.iter().enumerate().find_map(|(b, block)| {
        block.instructions.iter().enumerate().find_map(|(i, next)| {
            let problem = match next.arena()? {
                _ if !has_arena => "the program does not say how large its arena is",
                op if op.is_of_counts() => "a program that is not counted changes a count",
                _ => return None,
            };
            Some((b, Part::Instruction(i), problem))
        })
    })
}

struct Ledger<'a> {
    function: &'a Function,
    readers: &'a [bool],
    /// By variable: whether it is a reference or a token.
    is_tracked: Vec<bool>,
    /// The block that each variable is a field of, its position among that block's references, and
    /// how many of those there are.
    parents: FxHashMap<Var, (Var, u32, u32)>,
    owned: BTreeMap<Var, u32>,
    /// The results of the last instruction but for retains, if those came with no count.
    lent: Vec<Var>,
}

impl<'a> Ledger<'a> {
    fn new(function: &'a Function, readers: &'a [bool]) -> Ledger<'a> {
        let (parents, owned, lent) = Default::default();
        Ledger { function, readers, is_tracked: function.counted_variables(), parents, owned, lent }
    }

    fn function(mut self) -> Result<(), (usize, Part, &'static str)> {
        let mut entries = vec![None; self.function.blocks.len()];
        for (b, block) in self.function.blocks.iter().enumerate() {
            self.owned = entries[b].clone().unwrap_or_default();
            self.lent.clear();
            block.parameters.iter().for_each(|var| self.gain(*var));
            for (i, next) in block.instructions.iter().enumerate() {
                self.instruction(next).map_err(|problem| (b, Part::Instruction(i), problem))?;
            }
            self.exit(block, &mut entries).map_err(|problem| (b, Part::Exit, problem))?;
        }
        Ok(())
    }

    fn tracked(&self, atom: Atom) -> Option<Var> {
        atom.var().filter(|var| self.is_tracked[var.index()])
    }

    fn gain(&mut self, var: Var) {
        if self.is_tracked[var.index()] {
            *self.owned.entry(var).or_default() += 1;
        }
    }

    fn give(&mut self, atom: Atom) -> Valid {
        let Some(var) = self.tracked(atom) else { return Ok(()) };
        let count = self.owned.remove(&var).ok_or("a count is given away that is not owned")?;
        self.owned.extend((count > 1).then_some((var, count - 1)));
        Ok(())
    }

    fn look_at(&self, atom: Atom) -> Valid {
        let Some(var) = self.tracked(atom) else { return Ok(()) };
        let mut holders = std::iter::successors(Some(var), |var| Some(self.parents.get(var)?.0));
        let is_held = holders.any(|holder| self.owned.contains_key(&holder));
        is_held.then_some(()).ok_or("a reference is used after its last count is given away")
    }

    fn instruction(&mut self, next: &Instruction) -> Valid {
        let Instruction { operands, results, .. } = next;
        if let (Some(Arena::Retain), Some(var)) =
            (next.arena(), operands.first().and_then(|it| it.var()))
        {
            if !self.lent.contains(&var) {
                self.look_at(operands[0])?;
            }
            self.gain(var);
            return Ok(());
        }
        self.lent.clear();
        if let Some(Arena::Dismantle { references, kept }) = next.arena() {
            return self.dismantle(next, references, kept);
        }
        if let Some(Arena::Reuse { .. } | Arena::Discard) = next.arena() {
            self.tracked(operands[0]).ok_or("a token does not come from a block")?;
        }
        for passing in [Passing::Owned, Passing::Borrowed] {
            for (_, atom) in operands
                .iter()
                .enumerate()
                .filter(|(i, _)| next.passing(*i, self.readers) == passing)
            {
                if passing == Passing::Owned { self.give(*atom)? } else { self.look_at(*atom)? }
            }
        }
        match next.arena() {
            Some(Arena::Fields | Arena::Value) => {
                let fields: Vec<_> =
                    results.iter().filter(|var| self.is_tracked[var.index()]).collect();
                for (field, position) in fields.iter().zip(0..) {
                    let parent =
                        operands[0].var().map(|parent| (parent, position, fields.len() as u32));
                    self.parents.extend(parent.map(|parent| (**field, parent)));
                }
                // No run reads the fields of a constant.
                if self.tracked(operands[0]).is_none() {
                    results.iter().for_each(|var| self.is_tracked[var.index()] = false);
                }
            }
            _ if next.lends_results(self.readers) => self.lent.extend(results),
            _ => results.iter().for_each(|var| self.gain(*var)),
        }
        Ok(())
    }

    fn dismantle(&mut self, next: &Instruction, references: u8, kept: u64) -> Valid {
        let block = self.tracked(next.operands[0]).ok_or("a constant is dismantled")?;
        self.give(next.operands[0])?;
        let positions = (0..64).filter(|position| kept >> position & 1 == 1);
        for (position, field) in positions.zip(&next.operands[1..]) {
            let is_it =
                |var: &Var| self.parents.get(var) == Some(&(block, position, references.into()));
            self.gain(
                field.var().filter(is_it).ok_or("what is kept is not that field of the block")?,
            );
        }
        for token in &next.results {
            self.is_tracked[token.index()] = true;
            self.gain(*token);
        }
        Ok(())
    }

    /// `entries` has what is owned on the way into each block, but for its parameters.
    fn exit(&mut self, block: &Block, entries: &mut [Option<BTreeMap<Var, u32>>]) -> Valid {
        match &block.exit {
            Exit::Switch { on, .. } => self.look_at(*on)?,
            Exit::Return(results) => {
                results.iter().try_for_each(|atom| self.give(*atom))?;
                self.owned.is_empty().then_some(()).ok_or("a count is still owned at a return")?;
            }
            _ => {}
        }
        let before = std::mem::take(&mut self.owned);
        for edge in block.exit.edges() {
            self.owned.clone_from(&before);
            edge.arguments.iter().try_for_each(|atom| self.give(*atom))?;
            if *entries[edge.target.index()].get_or_insert_with(|| self.owned.clone()) != self.owned
            {
                return Err("two ways into a block own different counts");
            }
        }
        Ok(())
    }
}
