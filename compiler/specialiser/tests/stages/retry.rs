use lozenge_haskell::code::CodeId;
use lozenge_spec::Diagnostic;
use lozenge_specialiser::retry::{Attempt, Failure, Mode, Policy, Suspects, Tactic};

fn error() -> Diagnostic {
    Diagnostic::rejected("it failed")
}

#[test]
fn only_tactics_that_were_used_are_given_up_and_then_the_error_stands() {
    let (mut policy, mut runs) = (Policy::default(), Vec::new());
    loop {
        runs.push([Tactic::Suspend, Tactic::KeepStrictFields].map(|tactic| policy.uses(tactic)));
        if policy.retry(Failure::Other(error()), 0).is_err() {
            break;
        }
    }
    assert_eq!(runs, [[true, true], [true, false], [false, false]]);
    assert!(policy.allows(Tactic::PassExtraArguments));
}

#[test]
fn only_the_argument_that_piles_up_stops_being_suspended() {
    let (mut policy, [piling, other]) = (Policy::default(), [1, 2].map(CodeId));
    assert!(policy.suspends(piling) && policy.suspends(other));
    assert!(policy.retry(Failure::Grows(error(), vec![piling]), 0).is_ok());
    assert!(!policy.suspends(piling) && policy.suspends(other));
}

#[test]
fn a_let_that_moves_a_cell_twice_gets_less_lazy_in_two_steps() {
    let (mut policy, binding) = (Policy::default(), CodeId(1));
    let mut fail = || {
        let suspects = Suspects { first: vec![binding], second: vec![binding] };
        let retries = policy.retry(Failure::UsedTwice(error(), suspects), 0).is_ok();
        retries
            .then(|| [policy.forces_before_crossing(binding), policy.forces_where_bound(binding)])
    };
    assert_eq!([fail(), fail(), fail()], [Some([true, false]), Some([true, true]), None]);
}

#[test]
fn an_attempt_ends_with_the_one_around_it_but_for_a_constant() {
    let outer = Attempt::default().unrolling(100);
    let inner = [outer.speculation(500), outer.unrolling(500), outer.function(false)];
    assert_eq!(inner.map(|attempt| attempt.deadline), [100; 3]);
    assert_eq!(outer.constant(500).deadline, 500);
    assert_eq!(outer.constant(500).speculation(9).mode, Mode::Constant);
}
