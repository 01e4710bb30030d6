//! The board support in `examples/microbit`, under QEMU.

mod common;

use common::{Folder, shard};

const BOARD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/microbit");

#[test]
#[ignore = "needs gcc-arm-none-eabi and qemu-system-arm"]
fn the_board_passes_the_suite() {
    let (code, report) = Folder::with("").json(&format!(
        "lozenge conform --json - --no-heap --known-failures '{BOARD}/known-failures' {} \
         --backend '\"{BOARD}/build.sh\" {{src}} {{out}}' --runner '\"{BOARD}/run.sh\" {{out}}'",
        shard(2)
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
#[ignore = "needs gcc-arm-none-eabi and qemu-system-arm"]
fn six_queens_are_placed_in_an_arena() {
    let queens = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/programs/arena/queens.hs");
    let run = |size| {
        format!(
            "'{BOARD}/build.sh' '{queens}' p --arena {size} && echo 6 | timeout 20 '{BOARD}/run.sh' p"
        )
    };
    let folder = Folder::with("");
    folder.expect(&run("4K"), 0, include_str!("programs/arena/queens.out"), "");
    folder.expect(&run("128"), 4, "", "error: out of memory");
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

const FIRMWARE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/firmware");
const GCC: &str = "arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb -Os -ffreestanding";

/// A packet, with its CRC-16/CCITT-FALSE.
fn packet(payload: &[u8]) -> Vec<u8> {
    let body = [&[payload.len() as u8], payload].concat();
    let bits = body.iter().flat_map(|byte| (0..8).rev().map(move |i| u16::from(byte >> i & 1)));
    let crc = bits.fold(0xffff, |crc: u16, bit| (crc << 1) ^ (((crc >> 15) ^ bit) * 0x1021));
    [&[0x7e], &body[..], &crc.to_be_bytes()].concat()
}

#[test]
#[ignore = "needs gcc-arm-none-eabi and qemu-system-arm"]
fn the_firmware_answers_packets_and_is_as_small_as_c() {
    let folder = Folder::with("");
    let longest: Vec<u8> = (1..=255).collect();
    let mut damaged = packet(b"\x01abc");
    damaged[3] ^= 4;
    let exchanges = [
        ([b"noise".to_vec(), packet(b"\x01\x7e\0hello")].concat(), packet(b"\x01\x7e\0hello")),
        (damaged.clone(), packet(&[0xee])),
        (packet(&longest), packet(&longest)),
        (damaged, packet(&[0xee])),
        (packet(&[2]), packet(&[2])),
        (packet(&[9]), packet(&[0xff])),
        (packet(&[]), Vec::new()),
    ];
    let (sent, reply): (Vec<_>, Vec<_>) = exchanges.into_iter().unzip();
    std::fs::write(folder.path().join("sent"), sent.concat()).unwrap();
    let emit = format!("lozenge emit c --freestanding '{FIRMWARE}/Firmware.hs' > haskell.c");
    folder.expect(&format!("{emit} && cp '{FIRMWARE}/firmware.c' c.c"), 0, "", "");
    let [haskell, c] = ["haskell", "c"].map(|name| {
        let board = format!("-T '{BOARD}/microbit.ld' '{BOARD}/startup.c' '{BOARD}/stop.c'");
        let build = format!("{GCC} -c {name}.c && {GCC} -nostdlib {board} {name}.o -o {name}");
        let run = format!("timeout 20 '{BOARD}/run.sh' {name} < sent > reply");
        folder.expect(&format!("{build} && {run}"), 0, "", "");
        assert_eq!(std::fs::read(folder.path().join("reply")).unwrap(), reply.concat(), "{name}");
        let (_, symbols, _) = folder.shell(&format!("arm-none-eabi-nm {name}"));
        assert!(symbols.contains("lozenge_main"));
        assert!(!["alloc", "free", "brk"].iter().any(|part| symbols.contains(part)), "{symbols}");
        let (_, sizes, _) = folder.shell(&format!("arm-none-eabi-size {name}.o | tail -1"));
        sizes.split_whitespace().next().unwrap().parse::<u32>().unwrap()
    });
    println!("bytes of code: {haskell} from Haskell, {c} from C");
    assert!(4 * haskell <= 5 * c, "{haskell} bytes against {c}");
}

#[test]
#[ignore = "needs gcc-arm-none-eabi and qemu-system-arm"]
fn the_steps_for_a_newcomer_work() {
    let page = include_str!("../docs/embedded.md").split("\n## ").nth(1).unwrap();
    let blocks = |language: &str| -> String {
        page.split("```").filter_map(|block| block.strip_prefix(language)).collect()
    };
    let folder = Folder::with("");
    folder.write("steps", &blocks("sh\n"));
    let line = format!("LOZENGE='{}' timeout 60 sh -e steps", env!("CARGO_MANIFEST_DIR"));
    folder.expect(&line, 0, &blocks("text\n"), "");
    assert!(folder.read("memory.txt").starts_with("stack of lozenge_main: "));
}
