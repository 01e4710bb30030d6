//! What a build system needs of Lozenge, and what GHC needs to load its programs.

mod common;

use common::Folder;
use common::boards::ROOT;

fn with_modules() -> Folder {
    let folder = Folder::with("");
    folder.expect("mkdir -p 'my lib/Deep'", 0, "", "");
    folder.write("p.hs", "import Near\nimport Data.List\nmain = print near\n");
    folder.write("Near.hs", "module Near where\nimport Deep.Far\nnear = far + 1\n");
    folder.write("my lib/Deep/Far.hs", "module Deep.Far where\nfar = 1 :: Int\n");
    folder
}

#[test]
fn a_depfile_names_every_source() {
    let folder = with_modules();
    for command in ["emit c", "emit header", "emit json", "build -O0"] {
        folder.expect(&format!("lozenge {command} p.hs -I 'my lib' -o out --depfile d"), 0, "", "");
        let sources = ["Near.hs", "my\\ lib/Deep/Far.hs"];
        let [near, far] = sources;
        assert_eq!(
            folder.read("d"),
            format!("out: \\\n  p.hs \\\n  {near} \\\n  {far}\n\n{near}:\n\n{far}:\n")
        );
        folder.expect("rm out d", 0, "", "");
    }
    folder.expect("lozenge emit c p.hs -I 'my lib' --depfile d", 2, "", "--output");
    for (flags, said) in [
        ("-o Near.hs", "overwrite"),
        ("-o a --depfile Near.hs", "overwrite"),
        ("-o a --depfile a", "itself"),
    ] {
        folder.expect(&format!("lozenge emit c p.hs -I 'my lib' {flags}"), 2, "", said);
    }
    folder.expect("ls", 0, "Near.hs\nmy lib\np.core\np.hs\n", "");
}

#[test]
fn an_output_is_written_whole_or_left_alone() {
    let folder = with_modules();
    folder.expect(
        "lozenge emit c p.hs -I 'my lib' > a && lozenge emit c p.hs -I 'my lib' -o b && cmp a b",
        0,
        "",
        "",
    );
    folder.expect("lozenge emit c p.hs -o b --depfile d", 1, "", "Deep.Far");
    folder.expect("cmp a b && test ! -e d", 0, "", "");
}

#[test]
fn a_header_names_the_parameters() {
    let folder = Folder::with("");
    folder.write(
        "P.hs",
        "module P where\nimport Data.Word\n\
         foreign export ccall mix :: Word8 -> Word8 -> Word8 -> Word8 -> Word8 -> Word8\n\
         mix level' int _ level uint8_t = level' + int + level + uint8_t\n",
    );
    let (_, header, _) = folder.shell("lozenge emit header P.hs | tee p.h");
    assert!(
        header.contains(
            "uint8_t mix(uint8_t level, uint8_t int_, uint8_t, uint8_t level_, uint8_t uint8_t_);"
        ),
        "{header}"
    );
    folder.expect("echo '#include \"p.h\"' | cc -Wall -Werror -fsyntax-only -x c -", 0, "", "");
}

#[test]
fn stack_fails_over_its_limit() {
    let folder = Folder::with("λ w. let 1 (w, n) = #readInt[w]; #printInt[n, w]");
    let (code, report, _) = folder.shell("lozenge stack p.core --freestanding");
    assert_eq!(code, 0);
    let bound: u64 = report.split_whitespace().nth(3).unwrap().parse().unwrap();
    let limited = |bytes| format!("lozenge stack p.core --freestanding --max-stack {bytes}");
    folder.expect(&limited(bound), 0, &report, "");
    folder.expect(&limited(bound - 1), 4, &report, "error: ");
    folder.write(
        "p.hs",
        "f :: Int -> Int\nf 0 = 1\nf n = n * f (n - 1)\nmain = readLn >>= print . f\n",
    );
    folder.expect(
        "lozenge stack p.hs --max-stack 9999 > report",
        4,
        "",
        "error: the stack of `main` is unbounded",
    );
}

#[test]
#[ignore = "needs cmake and make"]
fn cmake_rebuilds_when_an_imported_module_changes() {
    let folder = Folder::with("");
    let configure = format!(
        "cp -r '{ROOT}/examples/cmake' 'the source' && cmake -S 'the source' -B build > log"
    );
    folder.expect(&configure, 0, "", "");
    let build = |stops_at: u32| {
        let output = format!("the heater stops at {stops_at}\n");
        folder.expect("cmake --build build > log && build/thermostat", 0, &output, "");
        folder.read("log").contains("Generating Thermostat.c")
    };
    assert!(build(206));
    assert!(!build(206));
    // A file system may keep whole seconds.
    folder.expect("sleep 1 && sed -i s/200/215/ 'the source/modules/Settings.hs'", 0, "", "");
    assert!(build(221));
    assert!(!build(221));
}

/// The words of the list of exports.
fn exports(text: &str) -> Vec<&str> {
    let header = text.split("\nmodule ").nth(1).unwrap().split(" where").next().unwrap();
    header.split([' ', '\n', ',', '(', ')']).filter(|word| !word.is_empty()).collect()
}

#[test]
fn every_module_of_lozenge_has_a_stand_in_with_its_exports() {
    let read = |path: String| std::fs::read_to_string(format!("{ROOT}/{path}")).unwrap();
    let package = read("differential/judge/ghc/lozenge.cabal".into());
    let files = std::fs::read_dir(format!("{ROOT}/haskell/prelude/Lozenge")).unwrap();
    let files = files.map(|file| format!("Lozenge/{}", file.unwrap().file_name().display()));
    for file in files.chain(["Lozenge.hs".into()]) {
        let [ours, stand_in] = ["haskell/prelude", "differential/judge/ghc"]
            .map(|from| read(format!("{from}/{file}")));
        assert_eq!(exports(&ours), exports(&stand_in));
        assert!(package.lines().any(|line| line.trim() == exports(&ours)[0]), "{file}");
    }
}

#[test]
#[ignore = "needs ghc and cabal-install"]
fn ghc_loads_every_example_with_the_cabal_package() {
    let folder = Folder::with("");
    let install = format!(
        "cp -rL '{ROOT}/differential/judge/ghc' package && touch config && \
         export CABAL_DIR=$PWD && cd package && cabal -v0 install --lib -O0 --package-env .."
    );
    folder.expect(&install, 0, "", "");
    let (_, files, _) = folder.shell(&format!("find '{ROOT}/examples' -name '*.hs'"));
    assert!(files.lines().count() > 15 && files.contains("Firmware.hs"));
    let ghc = format!(
        "ghc -v0 -w -package array -package transformers '-i{ROOT}/examples/cmake/modules'"
    );
    // One example has a `main` that takes the bare World.
    for file in files.lines() {
        folder.expect(&format!("{ghc} -fno-code -main-is None '{file}'"), 0, "", "");
    }
    let without = format!("{ghc} -package-env - -fno-code '{ROOT}/examples/firmware/Firmware.hs'");
    folder.expect(&without, 1, "", "Lozenge.Device");

    folder.write("p.hs", include_str!("programs/stand_ins.hs"));
    let (_, ours, _) = folder.shell("lozenge run -O0 p.hs");
    assert!(ours.lines().count() > 3);
    folder.expect(&format!("{ghc} p.hs && ./p"), 0, &ours, "");
}
