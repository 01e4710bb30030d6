//! Where each part of a program was in its file, by the numbers that it had there.

use super::node::shortened;
use crate::{Part, Place};
use lozenge_spec::Span;
use std::fmt;
use std::rc::Rc;

/// A place in words: `function 1 (fib), block 2, instruction 0`.
#[derive(Clone, Debug, Default)]
pub struct Trail {
    function: Option<(usize, Option<Rc<str>>)>,
    block: Option<usize>,
    part: Option<Part>,
}

impl Trail {
    pub fn function(number: usize, name: Option<Rc<str>>) -> Trail {
        Trail { function: Some((number, name)), ..Trail::default() }
    }

    pub fn enter_block(&mut self, number: usize) {
        (self.block, self.part) = (Some(number), None);
    }

    pub fn enter_instruction(&mut self, number: usize) {
        self.part = Some(Part::Instruction(number));
    }

    pub fn enter_exit(&mut self) {
        self.part = Some(Part::Exit);
    }
}

impl fmt::Display for Trail {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((number, name)) = &self.function else { return Ok(()) };
        write!(f, "function {number}")?;
        name.iter().try_for_each(|name| write!(f, " (`{}`)", shortened(name)))?;
        self.block.iter().try_for_each(|block| write!(f, ", block {block}"))?;
        match self.part {
            Some(Part::Parameters) => write!(f, ", parameters"),
            Some(Part::Instruction(number)) => write!(f, ", instruction {number}"),
            Some(Part::Exit) => write!(f, ", exit"),
            Some(Part::Function) | None => Ok(()),
        }
    }
}

#[derive(Clone, Debug)]
pub struct FunctionPlaces {
    pub trail: Trail,
    pub span: Span,
    /// In the order that the blocks have now.
    pub blocks: Vec<BlockPlaces>,
}

#[derive(Clone, Debug)]
pub struct BlockPlaces {
    pub number: usize,
    pub parameters: Span,
    pub instructions: Vec<Span>,
    pub exit: Span,
}

impl FunctionPlaces {
    pub fn find(&self, place: Place) -> (Span, Trail) {
        let block = &self.blocks[place.block];
        let (span, part) = match place.part {
            Part::Function => return (self.span, self.trail.clone()),
            Part::Parameters => (block.parameters, place.part),
            Part::Instruction(i) if i < block.instructions.len() => {
                (block.instructions[i], place.part)
            }
            // An instruction that the file does not have does part of the work of the exit.
            Part::Instruction(_) | Part::Exit => (block.exit, Part::Exit),
        };
        (span, Trail { block: Some(block.number), part: Some(part), ..self.trail.clone() })
    }
}
