//! Appends a block to the only one that leads to it, if that leads nowhere else.

use lozenge_ir::{Exit, Function};

pub fn run(function: &mut Function) -> bool {
    let incoming = function.incoming();
    let mut replacements = Vec::new();
    let mut changed = false;
    for i in 0..function.blocks.len() {
        while let Exit::Jump(edge) = &mut function.blocks[i].exit
            && incoming[edge.target.index()] == 1
        {
            let (target, arguments) = (edge.target.index(), std::mem::take(&mut edge.arguments));
            let next = std::mem::take(&mut function.blocks[target]);
            replacements.resize(function.vars.len(), None);
            for (parameter, mut argument) in next.parameters.iter().zip(arguments) {
                argument.replace(&replacements);
                replacements[parameter.index()] = Some(argument);
            }
            function.blocks[i].instructions.extend(next.instructions);
            function.blocks[i].exit = next.exit;
            changed = true;
        }
    }
    if changed {
        function.substitute(&replacements);
    }
    changed
}
