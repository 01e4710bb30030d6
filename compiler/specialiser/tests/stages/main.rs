//! Each stage of the specialiser, with none of the stages that use it.

mod call_graph;
mod growth;
mod layers;
mod reports;
mod residual;
mod retry;
mod thresholds;
mod types;
mod values;

use lozenge_haskell::Program;
use lozenge_haskell::code::Code;
use lozenge_haskell::entities::{ConId, ValueId};
use lozenge_haskell::sources::is_users;
use lozenge_spec::Source;
use lozenge_specialiser::steps::Steps;
use lozenge_specialiser::types::Types;
use lozenge_specialiser::values::Shapes;

fn check(text: &str) -> Program {
    let checked = lozenge_haskell::check(Source::new("Main.hs", text), &mut |_| None);
    checked.result.unwrap_or_else(|error| panic!("{}", error.summary()))
}

/// One of the program's own top-level names.
fn value(program: &Program, name: &str) -> ValueId {
    let is_it =
        |id: &ValueId| is_users(program.values[*id].span) && &*program.values[*id].name == name;
    (0..program.values.next_id().0).map(ValueId).find(is_it).expect(name)
}

fn constructor(program: &Program, name: &str) -> ConId {
    program.values[value(program, name)].constructor().expect(name)
}

/// One of the program's own definitions, at any depth.
fn code<'a>(program: &'a Program, name: &str) -> &'a Code {
    let mut own = program.codes().filter(|code| is_users(code.span));
    own.find(|code| code.name.as_deref() == Some(name)).expect(name)
}

fn with_shapes(text: &str, test: impl FnOnce(&Program, Shapes)) {
    let (program, steps) = (check(text), Steps::starting_at(0));
    test(&program, Shapes::new(&Types::new(&program, &steps, 1_000), &steps));
}
