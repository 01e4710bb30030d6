use crate::{constructor, with_shapes};
use lozenge_haskell::Program;
use lozenge_spec::IntType;
use lozenge_specialiser::types::Ground;
use lozenge_specialiser::values::{Head, Scalar, Shape, Shapes, Value};

pub const TREES: &str = "data T = Leaf | Wrap T | Pair T T | Number Int\nmain = pure ()";

pub fn shape(program: &Program, shapes: &mut Shapes, name: &str, parts: &[Shape]) -> Shape {
    let head = Head::Con {
        con: constructor(program, name),
        plain: None,
        element: None,
        hidden: Ground::default(),
    };
    shapes.single(head, parts)
}

#[test]
fn shapes_are_a_lattice() {
    with_shapes(TREES, |program, mut shapes| {
        let leaf = shape(program, &mut shapes, "Leaf", &[]);
        let number = shape(program, &mut shapes, "Number", &[Scalar::Int(IntType::I64).shape()]);
        let mut all = vec![Shape::default(), leaf, number];
        for (name, parts) in [("Wrap", &[leaf][..]), ("Wrap", &[number]), ("Pair", &[leaf, number])]
        {
            all.push(shape(program, &mut shapes, name, parts));
        }
        for (a, b) in all.iter().flat_map(|a| all.iter().map(move |b| (*a, *b))) {
            let both = shapes.join(a, b);
            assert_eq!([shapes.join(b, a), shapes.join(both, a)], [both, both]);
            for c in &all {
                let right = shapes.join(b, *c);
                assert_eq!(shapes.join(both, *c), shapes.join(a, right));
            }
        }
    });
}

#[test]
fn a_join_merges_one_constructor_and_keeps_two_apart() {
    with_shapes(TREES, |program, mut shapes| {
        let leaf = shape(program, &mut shapes, "Leaf", &[]);
        let once = shape(program, &mut shapes, "Wrap", &[leaf]);
        let twice = shape(program, &mut shapes, "Wrap", &[once]);
        let (either, wrapped) = (shapes.join(leaf, once), shapes.join(once, twice));
        assert_eq!(wrapped, shape(program, &mut shapes, "Wrap", &[either]));
        // Only a choice needs a variable at run time.
        assert_eq!([twice, either, wrapped].map(|shape| shapes[shape].leaves), [0, 1, 1]);
    });
}

#[test]
fn two_constants_join_to_a_variable() {
    with_shapes(TREES, |_, mut shapes| {
        let [one, two] = [1, 2].map(|n| shapes.of_value(&Value::int(n), true));
        assert_eq!(shapes[one].leaves, 0);
        assert_eq!(shapes.join(one, two), Scalar::Int(IntType::I64).shape());
        assert_eq!(shapes.of_value(&Value::int(1), false), Scalar::Int(IntType::I64).shape());
    });
}
