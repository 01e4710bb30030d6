//! `-g`: what it writes, and what gdb makes of that.

mod common;

use common::Folder;

const MAIN: &str = "import Util

scale :: Int -> Int -> Int
scale raw gain =
  let wide = raw * 1000
   in ratio wide gain + 1

report :: Int -> IO ()
report n = do
  print (scale n 7)
  print (scale (n + 1) n)

main :: IO ()
main = do
  n <- readLn
  report n
  putStrLn \"done\"
";

fn with_the_program() -> Folder {
    let folder = Folder::with("");
    folder.write("p.hs", MAIN);
    folder.write("Util.hs", include_str!("programs/places/Util.hs"));
    folder
}

#[test]
fn the_c_is_kept_and_says_where_each_line_is_from() {
    let folder = with_the_program();
    folder.expect("lozenge build -g p.hs -o p && echo 3 | ./p", 0, "429\n1334\ndone\n", "");
    let code = folder.read("p.c");
    assert!(code.contains("#line 5 \"p.hs\"\n") && code.contains("#line 4 \"Util.hs\"\n"));
    let own = code.lines().enumerate().filter(|(_, line)| line.ends_with(" \"p.c\""));
    let own: Vec<_> = own.map(|(i, line)| line == format!("#line {} \"p.c\"", i + 2)).collect();
    assert!(own.len() > 2 && !own.contains(&false));
    folder.expect(
        "lozenge build -g p.hs -o p && lozenge emit c p.hs | grep -c '#line'",
        1,
        "0\n",
        "",
    );

    folder.write("mine.c", "int mine;\n");
    folder.expect("lozenge build -g p.hs -o mine", 2, "", "would overwrite mine.c");
    assert_eq!(folder.read("mine.c"), "int mine;\n");
}

/// Each frame that gdb shows in a Haskell file, as `function file:line`.
fn frames(folder: &Folder, flags: &str, commands: &[&str]) -> Vec<String> {
    let commands: String = commands.iter().map(|command| format!(" -ex '{command}'")).collect();
    let (_, shown, _) = folder.shell(&format!(
        "lozenge build {flags} p.hs -o p && echo 3 > input && \
         gdb -batch -nx -ex 'set width 0' -ex 'set filename-display basename' {commands} ./p"
    ));
    let frame = |line: &str| {
        let (call, place) = line.strip_prefix('#')?.rsplit_once(" at ")?;
        let name = call.split(" (").next()?.rsplit(' ').next()?.split('_').nth(1)?;
        place.contains(".hs:").then(|| format!("{name} {place}"))
    };
    shown.lines().filter_map(frame).collect()
}

#[test]
#[ignore = "needs gdb"]
fn gdb_stops_at_a_line_and_names_the_functions() {
    let folder = with_the_program();
    for flags in ["-g", "-g --cc clang"] {
        let commands = ["break Util.hs:4", "run < input", "continue", "backtrace 4"];
        let expected = ["ratio Util.hs:4", "scale p.hs:6", "report p.hs:11", "main p.hs:16"];
        assert_eq!(frames(&folder, flags, &commands), expected);
        assert_eq!(frames(&folder, "-O0", &commands), [""; 0]);
    }
    for (line, function) in [(5, "scale"), (10, "report"), (15, "main"), (17, "main")] {
        let commands = [&format!("break p.hs:{line}"), "run < input", "backtrace 1"];
        assert_eq!(frames(&folder, "-g", &commands), [format!("{function} p.hs:{line}")]);
    }
}
