//! Which passes run on the IR, and whose results are shown.

use crate::messages::say;
use crate::status::Failure;
use clap::Args;
use clap::builder::PossibleValuesParser;
use lozenge_compiler::{Tuning, ir, optimise_without, pass_names, unoptimised};

const ALL: &str = "all";

#[derive(Args, Clone, Default)]
pub struct Passes {
    /// Run no pass on the IR but the one that makes loops of tail calls
    #[arg(long, alias = "unoptimized", conflicts_with_all = ["without", "print_after"])]
    unoptimised: bool,
    /// Leave these passes out. Without tail-calls, loops take stack
    #[arg(long, value_name = "PASS", value_delimiter = ',', value_parser = names(&[]))]
    without: Vec<String>,
    /// Print the IR on standard error each time that one of these passes changes it
    #[arg(long, value_name = "PASS", value_delimiter = ',', value_parser = names(&[ALL]))]
    #[arg(hide_possible_values = true)]
    print_after: Vec<String>,
}

/// What the command line calls a pass.
fn word(pass: &str) -> String {
    pass.replace(' ', "-")
}

fn names(others: &'static [&str]) -> PossibleValuesParser {
    PossibleValuesParser::new(pass_names().chain(others.iter().copied()).map(word))
}

impl Passes {
    /// Whether any of these flags was given.
    pub fn are_chosen(&self) -> bool {
        self.unoptimised || !self.without.is_empty() || !self.print_after.is_empty()
    }

    pub fn run(&self, program: ir::Program) -> Result<ir::Program, Failure> {
        self.run_tuned(program, &Tuning::default(), &[])
    }

    /// It leaves out the passes in `left_out` too.
    pub fn run_tuned(
        &self,
        program: ir::Program,
        tuning: &Tuning,
        left_out: &[&str],
    ) -> Result<ir::Program, Failure> {
        if self.unoptimised {
            return Ok(unoptimised(program)?);
        }
        let without: Vec<_> = pass_names()
            .filter(|pass| self.without.contains(&word(pass)) || left_out.contains(pass))
            .collect();
        let mut unseen: Vec<_> = self.print_after.iter().filter(|name| *name != ALL).collect();
        let program = optimise_without(program, &without, tuning, |pass, program| {
            if self.print_after.iter().any(|name| name == ALL || *name == word(pass)) {
                unseen.retain(|name| **name != word(pass));
                say(&format!("-- after {pass}\n{program}"));
            }
        })?;
        unseen.iter().for_each(|name| say(&format!("note: {name} changed nothing")));
        Ok(program)
    }
}
