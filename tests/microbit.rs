//! The board support in `examples/microbit`, under QEMU.

mod common;

use common::Folder;

const BOARD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/microbit");

#[test]
#[ignore = "needs gcc-arm-none-eabi and qemu-system-arm"]
fn the_board_passes_the_suite() {
    let (code, report) = Folder::with("").json(&format!(
        "lozenge conform --json - --no-heap --known-failures '{BOARD}/known-failures' \
         --backend '\"{BOARD}/build.sh\" {{src}} {{out}}' --runner '\"{BOARD}/run.sh\" {{out}}'"
    ));
    let cases = report["cases"].as_array().unwrap().iter();
    let wrong: Vec<_> = cases.filter(|case| case["status"] != "passed").take(5).collect();
    assert_eq!(code, 0, "{wrong:#?}");
    println!("{}", report["total"]);
}

#[test]
#[ignore = "needs gcc-arm-none-eabi and qemu-system-arm"]
fn running_out_of_memory_is_reported() {
    let build = |flags| format!("'{BOARD}/build.sh' p.core p {flags}");
    let run = |input| format!("echo {input} | timeout 20 '{BOARD}/run.sh' p");
    let deep = Folder::with(
        "let rec f : Int -> Int = λ n. if n < 1 then 1 else #div[n, f (n - 1)] + 1; \
         λ w. let 1 (w, n) = #readInt[w]; let 1 w = #printInt[n, w]; #printInt[f n, w]",
    );
    deep.expect(&format!("{} && {}", build(""), run(2)), 0, "2\n2\n", "");
    deep.expect(&run(100_000), 4, "100000\n", "error: stack overflow");

    let greedy =
        Folder::with("let rec go : World -o World = λ w. let 1 (w, _) = #newDia[w]; go w; go");
    greedy.expect(&format!("{} && {}", build(""), run(0)), 4, "", "error: out of cells");
    greedy.expect(&build("--cells 5000"), 4, "", "region `RAM' overflowed");
}

#[test]
#[ignore = "needs gcc-arm-none-eabi"]
fn the_stack_is_bounded_with_a_compiler_that_cannot_link() {
    let folder = Folder::with("λ w. let 1 (w, n) = #readInt[w]; #printInt[#div[1, n], w]");
    let stack = "lozenge stack p.core --cc 'arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb' -Os";
    let line = format!("{stack} --freestanding | grep -o __aeabi_ldivmod");
    folder.expect(&line, 0, "__aeabi_ldivmod\n", "");
    folder.expect(stack, 2, "", "give `--freestanding`");
}
