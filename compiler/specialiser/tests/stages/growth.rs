use crate::values::{TREES, shape};
use crate::{constructor, with_shapes};
use lozenge_haskell::Program;
use lozenge_specialiser::Thresholds;
use lozenge_specialiser::growth::{Embeddings, Label, Rises, Whistle};
use lozenge_specialiser::values::{Shape, Shapes};

/// `Leaf`, `Wrap Leaf`, `Wrap (Wrap Leaf)` and so on.
fn tower(program: &Program, shapes: &mut Shapes) -> Vec<Shape> {
    let leaf = shape(program, shapes, "Leaf", &[]);
    let taller = |below: &Shape| Some(shape(program, shapes, "Wrap", &[*below]));
    std::iter::successors(Some(leaf), taller).take(20).collect()
}

#[test]
fn a_shape_is_embedded_in_what_adds_parts_to_it() {
    with_shapes(TREES, |program, mut shapes| {
        let tower = tower(program, &mut shapes);
        let pair = shape(program, &mut shapes, "Pair", &[tower[0], tower[1]]);
        let spread = shape(program, &mut shapes, "Wrap", &[pair]);
        let whistle = Whistle { shapes: &shapes, thresholds: &Thresholds::default() };
        let embeds = |small, large| whistle.embeds(small, large, &mut Embeddings::default());
        assert!(embeds(tower[1], pair) && embeds(tower[2], spread));
        assert!(!embeds(tower[2], pair) && !embeds(pair, tower[19]));
    });
}

#[test]
fn nested_calls_are_stopped_if_their_arguments_grow_and_not_if_they_shrink() {
    with_shapes(TREES, |program, mut shapes| {
        let mut tower = tower(program, &mut shapes);
        let whistle = Whistle { shapes: &shapes, thresholds: &Thresholds::default() };
        let first_stopped = |calls: &[Shape]| {
            (0..calls.len()).find(|i| {
                let known = &mut Embeddings::default();
                whistle
                    .blows_on_nesting(calls[..*i].chunks(1), &[calls[*i]], false, known)
                    .is_some()
            })
        };
        assert_eq!(first_stopped(&tower), Some(5));
        assert_eq!(whistle.repeated(tower[9]), [Label::Con(constructor(program, "Wrap"))]);
        tower.reverse();
        assert_eq!(first_stopped(&tower), None);
    });
}

#[test]
fn a_loop_is_stopped_once_its_state_has_got_taller_too_often() {
    with_shapes(TREES, |program, mut shapes| {
        let tower = tower(program, &mut shapes);
        let whistle = Whistle { shapes: &shapes, thresholds: &Thresholds::default() };
        let mut rises = Rises::default();
        let mut blows = |old, new| {
            rises.begin_widening();
            whistle.blows_on_widening(&mut rises, [old, new], 0)
        };
        assert!(!(0..100).any(|_| blows(tower[3], tower[3])));
        assert_eq!(tower.windows(2).position(|pair| blows(pair[0], pair[1])), Some(12));
    });
}
