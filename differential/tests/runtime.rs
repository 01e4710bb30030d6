//! What built executables promise beyond their output: stack, flushing and failure.

mod common;

use std::io::{Read, Write};
use std::process::{Child, Command, Output, Stdio};
use tempfile::TempDir;

/// Starts `text`, built at `-O0`, with a stack of 128 KiB and then `redirection`.
fn start(text: &str, redirection: &str) -> (Child, TempDir) {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("program");
    common::strict(None, "0", &[]).build(&common::c_of(text), &path).unwrap();
    let mut command = Command::new("sh");
    command.arg("-c").arg(format!("ulimit -s 128; exec \"$0\" {redirection}")).arg(path);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    (command.spawn().unwrap(), folder)
}

fn finish(mut child: Child, input: &str) -> (Option<i32>, String, String) {
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let Output { status, stdout, stderr } = child.wait_with_output().unwrap();
    (status.code(), String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
}

fn assert_loops_in_constant_stack(definitions: &str, expected: &str) {
    let text = format!("λ w. let 1 (w, n) = #readInt[w]; {definitions}");
    let (child, _folder) = start(&text, "");
    assert_eq!(finish(child, "100000000"), (Some(0), expected.into(), String::new()));
}

#[test]
fn a_hundred_million_self_tail_calls() {
    assert_loops_in_constant_stack(
        "let rec go : Int -> Int -> Int = λ i. λ sum. if i == 0 then sum else go (i - 1) (sum + i);
         #printInt[go n 0, w]",
        "5000000050000000\n",
    );
}

#[test]
fn a_hundred_million_mutual_tail_calls_entered_at_two_members() {
    assert_loops_in_constant_stack(
        "let rec a : Int -> Int = λ i. if i == 0 then 1 else b (i - 1) True 7u8
         and b : Int -> Bool -> Word8 -> Int = λ i. λ flag. λ k. if i == 0 then 2 else c (i - 1, k)
         and c : (Int, Word8) -> Int = λ p. let (i, k) = p; if i == 0 then #toInt[k] else a (i - 1);
         #printInt[c (n, 9u8), #printInt[a n, w]]",
        "2\n1\n",
    );
}

#[test]
fn a_hundred_million_tail_calls_through_a_bind() {
    assert_loops_in_constant_stack(
        "type IO :: Type1 -> Type2 = λ A. World -o (1 World, A);
         let pure : ∀ A :: Type1. A -> IO A = Λ A. λ a. λ w. (w, a);
         let bind : ∀ A :: Type1. ∀ B :: Type1. IO A -> (A -> IO B) -> IO B =
           Λ A. Λ B. λ m. λ k. λ w. let 1 (w, a) = m w; k a w;
         let rec go : Int -> IO Int = λ i.
           if i == n then pure @Int i else bind @Int @Int (pure @Int (i + 1)) go;
         let 1 (w, last) = go 0 w;
         #printInt[last, w]",
        "100000000\n",
    );
}

#[test]
fn a_hundred_million_tail_calls_through_a_shared_closure_that_returns_a_sum() {
    assert_loops_in_constant_stack(
        "type R = ['Small Word8 | 'Large (Int, Int) | 'Neither];
         let rec go : Int -> R = λ i.
           let next : Int -> R = λ j.
             if j == 0 then 'Large (n, 5) else if j < 0 then 'Small 1u8
             else if j * j == 2 then 'Neither else go (j - 1);
           let chosen : Int -> R = if i < 50 then next else λ j. next j;
           if #and[i, 1] == 0 then next i else if i < 1000 then chosen i else chosen i;
         #printInt[case go n { 'Large p -> let (a, b) = p; a + b | _ -> 0 }, w]",
        "100000005\n",
    );
}

#[test]
fn a_loop_too_long_for_one_c_function_stays_a_loop() {
    let steps: String =
        (1..=600).map(|k| format!("let x = if i == -{k} then 0 else x + 1;\n")).collect();
    let text = format!(
        "λ w. let 1 (w, n) = #readInt[w];
         let rec go : Int -> Int -> Int = λ i. λ x. {steps} if i == 1 then x else go (i - 1) x;
         #printInt[go n 0, w]"
    );
    let (child, _folder) = start(&text, "");
    assert_eq!(finish(child, "100000"), (Some(0), "60000000\n".into(), String::new()));
}

#[test]
fn a_stack_overflow_is_reported_after_the_output() {
    let text =
        "λ w. let rec f : Int -> Int = λ n. 1 + f n; let 1 w = #printInt[7, w]; #printInt[f 0, w]";
    let (child, _folder) = start(text, "");
    assert_eq!(finish(child, ""), (Some(4), "7\n".into(), "error: stack overflow\n".into()));
}

fn read_line(child: &mut Child) -> [u8; 2] {
    let mut line = [0; 2];
    child.stdout.as_mut().unwrap().read_exact(&mut line).unwrap();
    line
}

#[test]
fn a_prompt_arrives_before_the_program_waits() {
    let (mut child, _folder) =
        start("λ w. let 1 (w, n) = #readInt[#printInt[1, w]]; #printInt[n, w]", "");
    assert_eq!(&read_line(&mut child), b"1\n");
    assert_eq!(finish(child, "2"), (Some(0), "2\n".into(), String::new()));
}

#[test]
fn output_arrives_before_an_endless_loop() {
    let text = "let rec spin : World -o World = λ w. spin w; λ w. spin (#printInt[1, w])";
    let (mut child, _folder) = start(text, "");
    assert_eq!(&read_line(&mut child), b"1\n");
    assert!(child.try_wait().unwrap().is_none());
    child.kill().unwrap();
    child.wait().unwrap();
}

#[test]
#[cfg(target_os = "linux")]
fn lost_output_is_not_a_success() {
    let (child, _folder) = start("λ w. #printInt[1, w]", "> /dev/full");
    assert_eq!(finish(child, ""), (Some(4), String::new(), "error: cannot write output\n".into()));
}

#[test]
fn a_long_message_with_any_bytes_survives() {
    let message = "??/\\\\\\u{0}%s é".repeat(1000);
    let (child, _folder) = start(&format!("λ w. #error[\"{message}\"]"), "");
    let said = format!("trap: error: {}\n", "??/\\\0%s é".repeat(1000));
    assert_eq!(finish(child, ""), (Some(3), String::new(), said));
}
