//! The oracle's trace has a line for each step of any program, and changes nothing.

use lozenge_differential::Features;
use lozenge_differential::generate::{Generated, Settings};
use lozenge_reference_interp::{stream, stream_traced};

#[test]
fn the_trace_names_each_rule_that_fires() {
    let settings = Settings { features: Features::EVERY, ..Settings::default() };
    for seed in 0..60 {
        let Generated { program, input } = Generated::from_seed(seed, settings);
        let (program, fuel) = (lozenge_spec::check(&program).unwrap(), Some(300));
        let (mut plain, mut traced, mut rules, mut trace) = (vec![], vec![], vec![], vec![]);
        let ended = stream(&program, &mut &input[..], &mut plain, fuel, |r| rules.push(r.name()));
        let again = stream_traced(&program, &mut &input[..], &mut traced, fuel, &mut trace);
        assert_eq!((ended.unwrap(), plain), (again.unwrap(), traced));
        let trace = String::from_utf8(trace).unwrap();
        let named: Vec<_> =
            trace.lines().filter_map(|line| line.split_whitespace().nth(1)).collect();
        assert_eq!(named, rules, "seed {seed}");
    }
}
