//! What the oracle promises beyond the corpus: depth, fuel and streaming.

use lozenge_reference_interp::{Rule, run, stream};
use lozenge_spec::{Outcome, Program, Resource, Source};
use std::cell::RefCell;
use std::io::{self, Read, Write};

fn load(text: &str) -> Program {
    lozenge_spec::load(&Source::new("test.core", text)).unwrap()
}

#[test]
fn recursion_a_million_deep() {
    let program = load(
        "let rec sum : Int -> Int = λ n. if n == 0 then 0 else n + sum (n - 1);
         λ w. #printInt[sum 1000000, w]",
    );
    assert_eq!(run(&program, b"", None).unwrap().output, b"500000500000\n");
}

#[test]
fn endless_recursion_exhausts_the_stack_and_not_the_machine() {
    let program = load("let rec n : Int = #complement[n]; λ w. #printInt[n, #printInt[1, w]]");
    assert_eq!(run(&program, b"", None).unwrap().outcome, Outcome::Exhausted(Resource::Stack));
}

#[test]
fn fuel_counts_the_steps_of_the_spec() {
    let program = load("λ w. let (a, b) = (1, 2); if a < b then #printInt[a, w] else w");
    let mut rules = Vec::new();
    stream(&program, &mut io::empty(), &mut io::sink(), None, |rule| rules.push(rule)).unwrap();
    assert!(matches!(
        rules[..],
        [Rule::Beta, Rule::LetTuple, Rule::Prim(_), Rule::IfTrue, Rule::Prim(_)]
    ));
    assert_eq!(run(&program, b"", Some(5)).unwrap().outcome, Outcome::Exit);
    let short = run(&program, b"", Some(4)).unwrap();
    assert_eq!((short.output, short.outcome), (Vec::new(), Outcome::Exhausted(Resource::Fuel)));
}

/// Logs each read and write, with a flush as `|`.
struct Logged<'a>(&'a RefCell<String>);

impl Read for Logged<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.borrow_mut().push_str("(read)");
        (&b"5\n"[..]).read(buffer)
    }
}

impl Write for Logged<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().push_str(str::from_utf8(bytes).unwrap());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.borrow_mut().push('|');
        Ok(())
    }
}

#[test]
fn output_is_flushed_before_a_read_and_during_a_loop() {
    let program = load(
        "let rec spin : World -o World = λ w. spin w;
         λ w. let 1 (w, n) = #readInt[#printInt[1, w]]; spin (#printInt[n, w])",
    );
    let log = RefCell::default();
    stream(&program, &mut Logged(&log), &mut Logged(&log), Some(1_000_000), |_| {}).unwrap();
    assert!(log.borrow().starts_with("1\n|(read)5\n||"), "{log:?}");
}

#[test]
fn earlier_versions_of_an_array_do_not_each_count_in_full() {
    // No frame of the recursion may keep the array as it was there.
    let program = load(
        "type A = #Array[30000, Int];
         let rec fill : Int -> A -o Int = λ n. λ a. if n == 0 then 0 else 1 + fill (n - 1) #push[a, n];
         λ w. let 1 (w, a) : (1 World, 1 A) = #newArray[w]; #printInt[fill 30000 a, w]",
    );
    let ended = run(&program, b"", None).unwrap();
    assert_eq!((ended.output.as_slice(), ended.outcome), (&b"30000\n"[..], Outcome::Exit));
}
