//! The validator and the interpreter each notice a count that is wrong.

use lozenge_compiler::ir::{self, Arena, Instruction};

const PROGRAM: &str = "
    type List = rec List. ['Nil | 'Cons #Shared[List]];
    let rec make : Int -> #Shared[List] = λ n. if n < 1 then #share[#fold['Nil]] else #share[#fold['Cons (make (n - 1))]];
    let rec length : #Shared[List] -> Int = λ l. case #unfold[#open[l]] { | 'Nil -> 0 | 'Cons r -> 1 + length r };
    λ w. let 1 (w, n) = #readInt[w]; #printInt[length (make n), w]";

/// The program, with so many copies of the `drop` of its list.
fn dropping(copies: usize) -> ir::Program {
    let core = lozenge_spec::load(&lozenge_spec::Source::new("list.core", PROGRAM)).unwrap();
    let mut program = lozenge_compiler::compile(&core).unwrap();
    let prints = |block: &&mut ir::Block| matches!(block.exit, ir::Exit::Return(_));
    for block in program.functions[0].blocks.iter_mut().filter(prints) {
        let repeated = |next: &Instruction| {
            vec![next.clone(); if next.arena() == Some(Arena::Release) { copies } else { 1 }]
        };
        block.instructions = block.instructions.iter().flat_map(repeated).collect();
    }
    program
}

#[test]
fn a_leak_and_a_second_release_are_noticed() {
    let run = |copies| {
        ir::interpret(&dropping(copies), b"3\n", 10_000).map_err(|fault| fault.to_string())
    };
    assert_eq!(run(1).unwrap().output, b"3\n");
    ir::validate(&dropping(1)).unwrap();
    for (copies, said) in [(0, "leak"), (2, "free")] {
        assert!(ir::validate(&dropping(copies)).is_err());
        let fault = run(copies).err().unwrap();
        assert!(fault.contains(said), "{fault}");
    }
}
