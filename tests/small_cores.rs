//! What a Cortex-M0 and an AVR ask of the compiler.

mod common;

use common::boards::{Board, ROOT, painted, sizes};
use common::{Folder, shard};
use lozenge_differential::conform::Suite;
use lozenge_differential::generate::{Generated, Settings};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

const AVR: Board = Board::Avr("atmega1284p");

/// Compiles `text` to `p.o`, and gives the names that it needs from elsewhere.
fn needs(folder: &Folder, board: Board, text: &str, flags: [&str; 2]) -> Vec<String> {
    folder.write("p.hs", text);
    let line = format!(
        "lozenge emit c --freestanding {} p.hs -o p.c && {} -Os -Wall -Wextra -Werror {} -c p.c && \
         {} --strip-unneeded p.o && {} -u p.o",
        flags[0],
        board.compiler(),
        flags[1],
        board.tool("objcopy"),
        board.tool("nm"),
    );
    let (code, names, said) = folder.shell(&line);
    assert_eq!(code, 0, "{said}");
    names.split_whitespace().filter(|word| *word != "U").map(str::to_owned).collect()
}

/// Builds `text` with the board's script, runs it, and gives its exit code and all that it writes.
fn run_on(board: Board, folder: &Folder, text: &str, flags: &str, input: &str) -> (i32, String) {
    folder.write("p.hs", text);
    folder.write("input", input);
    let chip = if let Board::Avr(chip) = board { chip } else { "" };
    let build = format!("MCU={chip} ./build.sh p.hs p {flags}");
    let (code, output, _) =
        folder.shell(&format!("exec 2>&1; {build} && {} < input", board.run("p")));
    (code, output)
}

const TICK: &str = "module Tick where\nimport Foreign\nforeign export ccall tick :: Ptr Word32 -> IO ()\n\
                    tick p = peek p >>= poke p . (+ 1)\n";

#[test]
#[ignore = "needs gcc-arm-none-eabi and qemu-system-arm"]
fn an_aligned_access_is_one_instruction_and_another_still_works() {
    let folder = Board::Microbit.workshop();
    assert_eq!(needs(&folder, Board::Microbit, TICK, ["", ""]), [""; 0]);
    needs(&folder, Board::Microbit, TICK, ["", "-DLZ_ALIGNED"]);
    // A load, an addition, a store and a return.
    assert_eq!(sizes(&folder, Board::Microbit, "p.o"), (8, 0));
    let each_offset = "import Control.Monad\nimport Foreign\n\
        main = readLn >>= \\n -> allocaBytes 16 $ \\p -> forM_ [0 .. n] $ \\i -> do\n  \
          fillBytes p 0 16 >> pokeByteOff p i (0x04030201 :: Word32) >> pokeByteOff p (i + 4) (5 :: Word16)\n  \
          (peekByteOff p (i + 1) :: IO Word64) >>= print\n";
    let expected = format!("{}\n", 0x0504_0302).repeat(4);
    assert_eq!(run_on(Board::Microbit, &folder, each_offset, "", "3\n"), (0, expected));
}

#[test]
#[ignore = "needs gcc-arm-none-eabi and gcc-avr"]
fn indices_and_counters_need_no_wide_helpers() {
    let program = |index: &str| {
        format!(
            "module P where\nimport Control.Monad\nimport Foreign\n\
             foreign export ccall smooth :: Ptr Word8 -> {index} -> IO ()\n\
             at :: Ptr Word8 -> Int -> Int -> IO Int\n\
             at p width i = fromIntegral <$> peekElemOff p (i `div` width * width + i `mod` 7)\n\
             smooth p size = forM_ [0 .. width * width - 1] $ \\i -> do\n  \
                 total <- (+) <$> at p width i <*> at p width (i + 3)\n  \
                 pokeElemOff p i (fromIntegral (total * i `quot` 5))\n  \
               where width = fromIntegral size + 1\n"
        )
    };
    let folder = Folder::with("");
    for (board, wide) in [(Board::Microbit, ["ldiv", "lmul"]), (AVR, ["di3", "di4"])] {
        let is_wide = |name: &String| wide.iter().any(|part| name.contains(part));
        let narrow = needs(&folder, board, &program("Word8"), ["", ""]);
        assert!(!narrow.iter().any(is_wide), "{narrow:?}");
        assert!(needs(&folder, board, &program("Int"), ["", ""]).iter().any(is_wide));
    }
}

#[test]
fn reversing_a_short_list_is_no_recursion() {
    let folder = Folder::with("");
    let program = "import Data.Bits\nimport Data.Word\nbytes :: Word16 -> [Word8]\n\
        bytes w = [fromIntegral (w `shiftR` 8), fromIntegral w]\n\
        main = readLn >>= mapM_ print . reverse . bytes\n";
    folder.write("p.hs", program);
    folder.expect("lozenge build p.hs -o p --max-stack 4096 && echo 258 | ./p", 0, "2\n1\n", "");
}

#[test]
#[ignore = "needs both boards' compilers and simulators"]
fn text_fits_a_small_board() {
    let program = "import Data.Char\nmain = getLine >>= putStrLn . map toLower\n";
    for (board, longest) in [(Board::Microbit, 256), (AVR, 80)] {
        let folder = board.workshop();
        let run = |flags, line: &str| run_on(board, &folder, program, flags, &format!("{line}\n"));
        assert_eq!(run("", "ÉA"), (0, "éa\n".into()));
        let with_unicode = sizes(&folder, board, "p");
        assert_eq!(run("--ascii", &"A".repeat(longest)), (0, "a".repeat(longest) + "\n"));
        assert!(2 * sizes(&folder, board, "p").0 < with_unicode.0);
        assert_eq!(run("--ascii", "É"), (3, "trap: error: not ASCII\n".into()));
        let (code, said) = run("--ascii", &"A".repeat(longest + 1));
        assert!(code == 4 && said.contains("LZ_LINE"), "{said}");
    }
}

#[test]
#[ignore = "needs both boards' compilers and simulators"]
fn an_int_has_the_width_of_the_board() {
    let program = "import Foreign\nimport Foreign.C.Types\n\
        main = allocaArray 2 $ \\p -> do\n  \
          n <- readLn\n  \
          fillBytes p 0 8 >> pokeElemOff p 1 (7 :: CInt) >> poke p n\n  \
          peekArray 2 p >>= print\n  \
          print (sizeOf n, sizeOf (0 :: CUInt), sizeOf p, advancePtr p 1 `minusPtr` p)\n";
    for (board, sizes) in [(Board::Microbit, "(4,4,4,4)"), (AVR, "(2,2,2,2)")] {
        let found = run_on(board, &board.workshop(), program, "", "-2\n");
        assert_eq!(found, (0, format!("[-2,7]\n{sizes}\n")));
    }
}

#[test]
#[ignore = "needs gcc-avr, avr-libc and libsimavr-dev"]
fn an_avr_passes_the_suite() {
    let (code, report) = AVR.workshop().json(&format!(
        "lozenge conform --json - --no-heap --known-failures known-failures {} \
         --backend './build.sh {{src}} {{out}}' --runner './simulate {{out}}'",
        shard(0)
    ));
    let cases = report["cases"].as_array().unwrap().iter();
    let wrong: Vec<_> = cases.filter(|case| case["status"] == "failed").take(5).collect();
    assert_eq!(code, 0, "{wrong:#?}");
    println!("{}", report["total"]);
}

#[test]
#[ignore = "needs gcc-avr, avr-libc and libsimavr-dev"]
fn an_avr_has_exact_floats_and_no_doubles() {
    let (folder, tables) = (AVR.workshop(), format!("{ROOT}/corpus/newer/floats/tables"));
    let table = format!("'{tables}'/float_arithmetic");
    let line =
        format!("./build.sh {table}.core p && ./simulate p < {table}.in | cmp - {table}.out");
    folder.expect(&line, 0, "", "");
    let line = format!("./build.sh '{tables}/double_unary.core' p");
    folder.expect(&line, 4, "", "needs a `double` of 64 bits");
}

#[test]
#[ignore = "needs gcc-avr, avr-libc and libsimavr-dev"]
fn the_simulator_reports_a_stack_overflow() {
    let program =
        "f :: Int -> Int\nf 0 = 1\nf n = n `div` f (n - 1) + 1\nmain = readLn >>= print . f\n";
    let folder = AVR.workshop();
    assert_eq!(run_on(AVR, &folder, program, "", "2\n"), (0, "2\n".into()));
    assert_eq!(run_on(AVR, &folder, program, "", "99999\n"), (4, "error: stack overflow\n".into()));
}

/// A function of an image, as its disassembly has it.
#[derive(Default)]
struct Routine {
    /// All that it pushes or reserves, on any path.
    bytes: u32,
    leads_to: BTreeSet<String>,
}

fn routines(disassembly: &str) -> BTreeMap<String, Routine> {
    let (mut all, mut current) = (BTreeMap::<String, Routine>::new(), String::new());
    let mut runs_on = false;
    for line in disassembly.lines() {
        let named = line.split_once('<').and_then(|(_, rest)| rest.split(['+', '>']).next());
        if let (Some(name), true) = (named, line.ends_with(">:")) {
            all.entry(current).or_default().leads_to.extend(runs_on.then(|| name.to_owned()));
            current = name.to_owned();
        } else if let [_, operation, operands @ ..] = &line.split('\t').collect::<Vec<_>>()[..] {
            let (own, operands) = (all.entry(current.clone()).or_default(), operands.join(" "));
            own.bytes += match (*operation, operands.strip_prefix("sp, #")) {
                ("push", _) if operands.starts_with('{') => 4 * operands.split(',').count() as u32,
                ("push", _) => 1,
                ("sub", Some(size)) => size.split(' ').next().unwrap().parse().unwrap(),
                _ => 0,
            };
            let jumps = operation.starts_with('b')
                || operation.ends_with("call")
                || operation.ends_with("jmp");
            own.leads_to.extend(named.filter(|_| jumps).map(str::to_owned));
            let ends = ["ret", "jmp", "rjmp", "ijmp", "bx", "b.n", "pop", "nop", ".word", ".short"];
            runs_on = !ends.contains(operation) || *operation == "pop" && !operands.contains("pc");
        }
    }
    all
}

/// No less than the stack that a hook or a helper takes: all that it and those it leads to take.
fn taken_by(name: &str, routines: &BTreeMap<String, Routine>, return_address: u32) -> u32 {
    let (mut seen, mut waiting, mut total) = (BTreeSet::new(), vec![name], 0);
    while let Some(next) = waiting.pop() {
        if let (true, Some(routine)) = (seen.insert(next), routines.get(next)) {
            total += routine.bytes + return_address;
            waiting.extend(routine.leads_to.iter().map(String::as_str));
        }
    }
    total
}

/// The bound, with what it does not count, and the stack that is used. `None` if there is no bound,
/// or the program does not end or does not fit. What runs is the C after the `sed` command `edit`.
fn trial(
    board: Board,
    workshop: &Folder,
    file: &str,
    level: &str,
    edit: &str,
) -> Option<(u32, u32)> {
    let name = file.split('.').next().unwrap();
    let stack =
        format!("lozenge stack {file} --freestanding -O{level} --cc '{}'", board.compiler());
    let (ended, ..) = workshop.shell(&format!("lozenge eval {file} --fuel 20000 < {name}.in"));
    let (code, report, _) = workshop.shell(&stack);
    if ![0, 3].contains(&ended) || code != 0 || report.contains("unbounded") {
        return None;
    }
    let figure = |heading: &str| -> Option<u32> {
        report.lines().find_map(|line| line.strip_prefix(heading))?.split(' ').next()?.parse().ok()
    };
    let bound = figure("stack of lozenge_main: ")?;
    if bound + figure("static memory: ")? > 12_000 {
        return None;
    }
    let build = format!(
        "lozenge emit c --freestanding {file} 2> {name}.said | sed '{edit}' > {name}.c && {} && {} && \
         {} -d --no-show-raw-insn {name}",
        board.compile(name, level),
        board.link(&format!("{name}.o"), name),
        board.tool("objdump")
    );
    let (code, disassembly, said) = workshop.shell(&build);
    assert!(code == 0 || said.contains("overflowed"), "{build}: {said}");
    let routines = routines(Some(&disassembly).filter(|_| code == 0)?);
    let (_, symbols, _) = workshop.shell(&format!("{} {name}", board.tool("nm")));
    let address = |name: &str| {
        symbols.lines().find(|line| line.ends_with(&format!(" {name}"))).map(|line| &line[..8])
    };
    let unseen = report.lines().skip_while(|line| !line.starts_with("not counted")).skip(1);
    let with_unseen = unseen.take_while(|line| line.starts_with(' ')).map(|line| {
        let (depth, callee) = line.trim().split_once("  ").unwrap();
        let callee = callee.replace("lozenge_trap", "painted_trap");
        // The disassembly has one of a function's names. One that is not there is never called.
        let known =
            routines.keys().find(|own| address(own).is_some() && address(own) == address(&callee));
        let return_address = if board == Board::Microbit { 0 } else { 2 };
        depth.parse::<u32>().unwrap()
            + known.map_or(0, |own| taken_by(own, &routines, return_address))
    });
    let used = painted(workshop, &format!("{} < {name}.in", board.run(name))).stack;
    Some((with_unseen.fold(bound, u32::max), used))
}

fn assert_the_bound_holds(board: Board) {
    let workshop = board.workshop();
    let haskell =
        Suite::read(format!("{ROOT}/corpus/haskell").as_ref()).unwrap().0.into_iter().step_by(20);
    let cases = Suite::built_in().0.into_iter().step_by(24).chain(haskell);
    let cases = cases.filter(|case| !case.is_rejected() && case.modules.is_empty());
    let cases = cases
        .map(|case| (case.file().rsplit('.').next().unwrap().to_owned(), case.text, case.input));
    let generated = (0..30).map(|seed| Generated::from_seed(seed, Settings::default()));
    let generated =
        generated.map(|it| ("core".to_owned(), lozenge_spec::print(&it.program).into(), it.input));
    let programs: Vec<_> = cases.chain(generated).enumerate().collect();
    let ratio = |(i, (ending, text, input)): &(usize, (String, Vec<u8>, Vec<u8>))| {
        let (file, level) = (format!("p{i}.{ending}"), ["s", "2", "s", "0"][i % 4]);
        std::fs::write(workshop.path().join(&file), text).unwrap();
        std::fs::write(workshop.path().join(format!("p{i}.in")), input).unwrap();
        let (bound, used) = trial(board, &workshop, &file, level, "")?;
        assert!(
            used <= bound,
            "{used} of {bound} at -O{level}:\n{}",
            String::from_utf8_lossy(text)
        );
        Some(f64::from(bound) / f64::from(used.max(1)))
    };
    let mut ratios: Vec<_> = programs.par_iter().filter_map(ratio).collect();
    ratios.sort_by(f64::total_cmp);
    let count = ratios.len();
    let [median, ninth_decile, worst] = [count / 2, count * 9 / 10, count - 1].map(|i| ratios[i]);
    println!(
        "{board:?}: {count} programs: median {median:.2}, 90% {ninth_decile:.2}, worst {worst:.2}"
    );
    assert!(count >= 50 && median <= 1.5);

    workshop.write("wrong.core", "λ w. #writeByte[10u8, w]");
    workshop.write("wrong.in", "");
    let more = "s/^void lozenge_main(void) {/& volatile char more[8]; more[0] = more[7] = 1;/";
    for (edit, holds) in [("", true), (more, false)] {
        let (bound, used) = trial(board, &workshop, "wrong.core", "s", edit).unwrap();
        assert_eq!(used <= bound, holds, "{used} of {bound}");
    }
}

#[test]
#[ignore = "needs gcc-arm-none-eabi and qemu-system-arm"]
fn the_stack_bound_holds_on_a_cortex_m0() {
    assert_the_bound_holds(Board::Microbit);
}

#[test]
#[ignore = "needs gcc-avr, avr-libc and libsimavr-dev"]
fn the_stack_bound_holds_on_an_avr() {
    assert_the_bound_holds(AVR);
}
