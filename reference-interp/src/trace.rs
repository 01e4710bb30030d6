//! The steps of a run as lines of text: a number, the rule, and the redex.

use crate::unparse::Unparser;
use crate::{Halt, Observer, Rule};
use lozenge_spec::Program;
use lozenge_spec::term::{Form, Term};
use std::io::Write;

pub struct Tracer<'a> {
    unparser: Unparser<'a>,
    lines: &'a mut dyn Write,
    steps: u64,
    redex: String,
}

impl<'a> Tracer<'a> {
    pub fn new(program: &'a Program, lines: &'a mut dyn Write) -> Tracer<'a> {
        Tracer { unparser: Unparser::new(program), lines, steps: 0, redex: String::new() }
    }
}

impl Observer for Tracer<'_> {
    fn before(&mut self, redex: &Form) {
        const WIDTH: usize = 80;
        if let Form::LetRec(members, _) = redex {
            self.unparser.remember(members);
        }
        self.redex = self.unparser.line(redex, WIDTH);
    }

    /// What a primitive gives is shown too, as it cannot be read off the redex.
    fn after(&mut self, rule: Rule, result: Option<&Term>) -> Result<(), Halt> {
        const WIDTH: usize = 40;
        self.steps += 1;
        let mut line = format!("{:>5} {:<10} {}", self.steps, rule.name(), self.redex);
        if let (Rule::Prim(_) | Rule::InPlace(_) | Rule::Foreign, Some(result)) = (rule, result) {
            line += &format!("  ⟶  {}", self.unparser.line(result.form(), WIDTH));
        }
        Ok(self.lines.write_all((line + "\n").as_bytes())?)
    }
}
