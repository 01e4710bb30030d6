//! The programs in `examples/against-c` do what their C does, at nearly its cost.

mod common;

use common::Folder;
use common::boards::{Board, ROOT, painted, sizes};
use std::collections::BTreeSet;
use std::io::BufRead;

/// Checks an output against what is known without either program.
type Check = Box<dyn Fn(&[u8])>;

struct Example {
    name: &'static str,
    flags: &'static str,
    input: Vec<u8>,
    check: Check,
}

fn writing(expected: Vec<u8>) -> Check {
    Box::new(move |output| {
        assert_eq!(output.escape_ascii().to_string(), expected.escape_ascii().to_string());
    })
}

fn after_its_length(bytes: &[u8]) -> Vec<u8> {
    [&[bytes.len() as u8], bytes].concat()
}

fn modbus() -> Example {
    let frame = |body: &[u8]| {
        let bits = body.iter().flat_map(|byte| (0..8).map(move |i| u16::from(byte >> i & 1)));
        let crc = bits.fold(0xffff, |crc: u16, bit| (crc >> 1) ^ (((crc ^ bit) & 1) * 0xa001));
        [body, &crc.to_le_bytes()].concat()
    };
    assert_eq!(frame(&[17, 3, 0, 0x6b, 0, 3])[6..], [0x76, 0x87]);
    let values: Vec<u8> = (100..164).collect();
    let exchanges: [(&[u8], &[u8]); 10] = [
        (&[&[17, 16, 0, 0, 0, 32, 64], &values[..]].concat(), &[17, 16, 0, 0, 0, 32]),
        (&[17, 3, 0, 0, 0, 32], &[&[17, 3, 64], &values[..]].concat()),
        (&[17, 6, 0, 1, 0xab, 0xcd], &[17, 6, 0, 1, 0xab, 0xcd]),
        (&[0, 6, 0, 2, 0, 42], &[]),
        (&[18, 6, 0, 2, 0, 43], &[]),
        (&[17, 3, 0, 1, 0, 2], &[17, 3, 4, 0xab, 0xcd, 0, 42]),
        (&[17, 4, 0, 0, 0, 1], &[17, 0x84, 1]),
        (&[17, 3, 0, 31, 0, 2], &[17, 0x83, 2]),
        (&[17, 3, 0, 0, 0, 0], &[17, 0x83, 3]),
        (&[17, 16, 0, 0, 0, 2, 4, 1, 2], &[17, 0x90, 3]),
    ];
    let damaged = after_its_length(&[17, 6, 0, 2, 0, 44, 0, 0]);
    let requests = exchanges.iter().flat_map(|(request, _)| after_its_length(&frame(request)));
    let replies = exchanges.iter().filter(|(_, reply)| !reply.is_empty());
    let check = writing(replies.flat_map(|(_, reply)| frame(reply)).chain([42]).collect());
    Example { name: "Modbus", flags: "", input: requests.chain(damaged).collect(), check }
}

fn pid() -> Example {
    let follows_the_wave = |output: &[u8]| {
        assert_eq!(output.len(), 256);
        for (step, speed) in output.chunks(2).enumerate() {
            let wanted = 1500.0 * (std::f64::consts::TAU * (step + 1) as f64 / 128.0).sin();
            let speed = f64::from(i16::from_le_bytes([speed[0], speed[1]]));
            assert!((speed - wanted).abs() < 500.0, "{speed} for {wanted} at step {step}");
        }
    };
    Example { name: "Pid", flags: "", input: Vec::new(), check: Box::new(follows_the_wave) }
}

/// The digests are those of FIPS 180-4's examples, and of the empty message.
fn sha256() -> Example {
    let pieces =
        ["", "abc", "", "abcdbcdecdefdefgefghfghighij", "hijkijkljklmklmnlmnomnopnopq", ""];
    let digests = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855\
                   ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad\
                   248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1";
    let bytes = (0..96).map(|i| u8::from_str_radix(&digests[2 * i..][..2], 16).unwrap());
    let input = pieces.iter().flat_map(|piece| after_its_length(piece.as_bytes())).collect();
    Example { name: "Sha256", flags: "", input, check: writing(bytes.collect()) }
}

fn shell() -> Example {
    let list = "0 = 0\n1 = 0\n2 = 0\n3 = 1234\n4 = 0\n5 = 0\n6 = 0\n7 = 65\n";
    let exchanges = [
        ("help", "help, led on|off, get N, set N VALUE, list, echo WORDS\n"),
        ("led on", "*"),
        ("  led \t off ", "."),
        ("", ""),
        ("set 3 1234", ""),
        ("set 7 65", ""),
        ("get 3", "3 = 1234\n"),
        ("get 8", "bad number: 8\n"),
        ("set 1 12345", "bad number: 12345\n"),
        ("set x 1", "bad number: x\n"),
        ("list", list),
        ("echo  two   words ", "two words\n"),
        ("led dim", "unknown command: led\n"),
        ("reboot now", "unknown command: reboot\n"),
    ];
    let input = exchanges.iter().flat_map(|(line, _)| line.bytes().chain(*b"\n")).collect();
    let replies: String = exchanges.iter().map(|(_, reply)| format!("> {reply}")).collect();
    let check = writing((replies + "> ").into_bytes());
    Example { name: "Shell", flags: "--ascii --traps none", input, check }
}

impl Example {
    /// Builds the images `from_haskell` and `from_c`, each from the object of its name.
    fn build(&self, board: Board) -> Folder {
        let Example { name, flags, .. } = self;
        let (folder, driver) = (board.workshop(), name.to_lowercase());
        let from = format!("{ROOT}/examples/against-c");
        std::fs::write(folder.path().join("input"), &self.input).unwrap();
        let line = format!(
            "lozenge emit c --freestanding --deny-warnings {flags} '{from}/{name}.hs' -o from_haskell.c \
             && cp '{from}/{driver}.c' from_c.c && {}",
            board.compile(&driver, "s")
        );
        folder.expect(&line, 0, "", "");
        for side in ["from_haskell", "from_c"] {
            let link = board.link(&format!("{side}.o {driver}.o"), side);
            folder.expect(&format!("{} && {link}", board.compile(side, "s")), 0, "", "");
        }
        folder
    }
}

fn defined_in(folder: &Folder, files: &str) -> BTreeSet<String> {
    let (_, table, _) = folder.shell(&format!("arm-none-eabi-nm --defined-only {files}"));
    table.lines().filter_map(|line| line.split(' ').nth(2)).map(str::to_owned).collect()
}

/// Flash, instructions, and RAM with the stack, of one side with what it takes from libraries.
fn cost(folder: &Folder, example: &Example, side: &str) -> (Vec<u8>, [u32; 3]) {
    let (board, driver) = (Board::Microbit, example.name.to_lowercase());
    // gcc also names helpers that it ends up not calling.
    let alone = format!(
        "arm-none-eabi-objcopy --strip-unneeded {side}.o used.o && \
         {} -nostdlib -r used.o memory.a -lgcc -o alone.o",
        board.compiler()
    );
    folder.expect(&format!("arm-none-eabi-ar rc memory.a memory.o && {alone}"), 0, "", "");
    let (flash, variables) = sizes(folder, board, "alone.o");
    let tracing = "-singlestep -d exec,nochain -D trace";
    let run = painted(folder, &format!("{} {tracing} < input", board.run(side)));
    let own = defined_in(folder, &format!("{side}.o alone.o"));
    let others = defined_in(folder, &format!("{driver}.o startup.o stop.o uart.o paint.o"));
    assert!(own.is_disjoint(&others), "{own:?} and {others:?}");
    // A line of the trace ends with the name of the function, unless that has no size.
    let trace = std::fs::read(folder.path().join("trace")).unwrap();
    let is_own = |line: &String| !others.contains(line.rsplit(' ').next().unwrap());
    let instructions = trace.lines().map(Result::unwrap).filter(is_own).count() as u32;
    assert!(instructions > 1000);
    (run.output, [flash, instructions, variables + run.stack])
}

/// The limits are in hundredths of what the C takes.
fn compare(example: Example, limits: [u32; 3]) {
    let folder = example.build(Board::Microbit);
    let [(output, haskell), (wanted, c)] =
        ["from_haskell", "from_c"].map(|side| cost(&folder, &example, side));
    (example.check)(&output);
    assert_eq!(output, wanted);
    let cells = [0, 1, 2].map(|i| {
        format!("{} / {} = {:.2}", haskell[i], c[i], f64::from(haskell[i]) / f64::from(c[i]))
    });
    println!("| {} | {} |", example.name, cells.join(" | "));
    assert!((0..3).all(|i| 100 * haskell[i] <= limits[i] * c[i]), "{cells:?}");
}

#[test]
#[ignore = "needs gcc-arm-none-eabi and qemu-system-arm"]
fn the_modbus_slave_is_close_to_c() {
    compare(modbus(), [125, 125, 125]);
}

#[test]
#[ignore = "needs gcc-arm-none-eabi and qemu-system-arm"]
fn the_pid_loop_is_close_to_c() {
    compare(pid(), [125, 125, 125]);
}

#[test]
#[ignore = "needs gcc-arm-none-eabi and qemu-system-arm"]
fn sha256_is_close_to_c() {
    compare(sha256(), [125, 125, 125]);
}

#[test]
#[ignore = "needs gcc-arm-none-eabi and qemu-system-arm"]
fn the_shell_is_close_to_c() {
    compare(shell(), [200, 125, 125]);
}

#[test]
#[ignore = "needs gcc-avr, avr-libc and libsimavr-dev"]
fn each_runs_on_an_atmega328() {
    let board = Board::Avr("atmega328p");
    for example in [modbus(), pid(), sha256(), shell()] {
        let folder = example.build(board);
        let run = painted(&folder, &format!("{} < input", board.run("from_haskell")));
        (example.check)(&run.output);
        let (flash, variables) = sizes(&folder, board, "from_haskell");
        println!("{}: {flash} bytes of flash, {} of RAM", example.name, variables + run.stack);
        assert!(flash <= 32 << 10 && variables + run.stack <= 2 << 10);
    }
}
