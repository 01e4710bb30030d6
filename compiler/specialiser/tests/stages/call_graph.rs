use crate::{check, code};
use lozenge_specialiser::call_graph::CallGraph;
use lozenge_specialiser::strictness::{Demand, Strictness};

const PROGRAM: &str = "
ping n = if n == (0 :: Int) then True else pong (n - 1)
pong n = ping n
from n = n : from (n + 1 :: Int)
outer limit = go 0
  where go i = if i >= (limit :: Int) then i else go (i + 1)
choose :: Bool -> Int -> Int -> Int
choose c a b = if c then a else a + b
main = print (ping 3)
";

#[test]
fn recursion_is_a_cycle_of_calls_that_no_constructor_guards() {
    let program = &check(PROGRAM);
    let calls = CallGraph::new(program);
    let names = ["ping", "pong", "go", "from", "outer", "main"];
    let found = names.map(|name| calls.is_recursive(code(program, name)));
    assert_eq!(found, [true, true, true, false, false, false]);
    let component = |name| calls.component(code(program, name).id);
    assert_eq!(component("ping"), component("pong"));
    assert_ne!(component("ping"), component("go"));
}

#[test]
fn a_local_function_captures_the_variables_around_it() {
    let program = &check(PROGRAM);
    let captures = CallGraph::new(program).captures(code(program, "go"));
    let names: Vec<_> =
        captures.iter().map(|var| program.variables[*var].name.as_deref()).collect();
    assert_eq!(names, [Some("limit")]);
}

#[test]
fn an_argument_is_needed_only_if_every_path_needs_it() {
    let program = &check(PROGRAM);
    let (strictness, choose) = (Strictness::of(program, 8), code(program, "choose").id);
    assert_eq!(
        [0, 1, 2].map(|i| strictness.parameter(choose, i) != Demand::NONE),
        [true, true, false]
    );
}
