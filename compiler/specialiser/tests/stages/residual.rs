//! Rolling back, tidying and emitting, on first-order code that is written out here.

use crate::with_shapes;
use lozenge_ir::Atom;
use lozenge_spec::{Int, IntOp, IntType, Prim, Span};
use lozenge_specialiser::emit::emit;
use lozenge_specialiser::residual::{End, FirstOrder, Operation, Residual, Statement, Tidied};
use lozenge_specialiser::rollback::Rollback;
use lozenge_specialiser::values::Scalar;
use std::rc::Rc;

#[test]
fn a_string_that_is_taken_back_is_forgotten() {
    let mut texts = Residual::default().texts;
    let [kept, dropped, later] = [&[1, 2][..], &[3], &[4, 5]].map(Rc::<[u32]>::from);
    texts.start(&kept);
    let mark = texts.mark();
    texts.start(&dropped);
    texts.roll_back(mark);
    assert_eq!([&later, &dropped, &kept].map(|text| texts.start(text)), [2, 4, 0]);
    assert_eq!(texts.bytes, [1, 2, 4, 5, 3]);
}

#[test]
fn what_is_unused_is_emitted_only_if_it_may_trap() {
    with_shapes("main = pure ()", |_, mut shapes| {
        let (mut residual, mut tidied) = (Residual::default(), Tidied::default());
        let (main, body) = (residual.function(None), residual.block());
        let world = shapes.new_variable(Scalar::World.shape());
        for op in [IntOp::Add, IntOp::Div] {
            let result = shapes.new_variable(Scalar::Int(IntType::I64).shape());
            let operands = [7i64, 0].map(|n| Atom::Int(Int::from(n))).to_vec();
            let (operation, site) = (Operation::Prim(Prim::Int(op), operands), Span::default());
            residual.blocks[body].statements.push(Statement {
                results: vec![result],
                operation,
                site,
            });
        }
        residual.blocks[body].end = End::Yield(vec![Atom::Var(world)]);
        residual.define(main, vec![world], Scalar::World.shape(), body);
        tidied.add(main);
        assert!(tidied.tidy(main, &mut residual, &shapes).is_empty());

        let core = emit(&FirstOrder { residual, shapes, tidied, moves_linear_values: false }, 32);
        let text = lozenge_spec::print(&core);
        assert!(lozenge_spec::check(&core).is_ok(), "{text}");
        assert!(text.matches('7').count() == 1 && text.contains("#div[7, 0]"), "{text}");
    });
}
