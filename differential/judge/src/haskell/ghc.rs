//! Running Haskell programs in GHC, the oracle that we did not write.
//!
//! Starting GHC costs more than a small program does, so one interpreter loads them in turn. A
//! program that passes a limit takes the interpreter with it, and a new one does the rest.

use lozenge_driver::loader::files::{scratch_folder, write};
use lozenge_driver::{Ending, Error, process};
use signal_hook::consts::{SIGALRM, SIGXFSZ};
use std::io::ErrorKind;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

/// For each program, its compilation included.
const SECONDS: u64 = 30;
const MOST_OUTPUT: usize = 64 << 20;

#[derive(Clone, Debug)]
pub struct GhcProgram {
    /// The file of the module `Main`. Other modules are looked up beside it.
    pub main: PathBuf,
    pub input: Vec<u8>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GhcRun {
    pub output: Vec<u8>,
    pub ending: GhcEnding,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum GhcEnding {
    Exit,
    /// As `show` gives it. `exitFailure` is one.
    Exception(String),
    /// With GHC's message.
    DidNotCompile(String),
    /// At the limit of time or of output, or by a crash of GHC.
    Stopped(Ending),
}

/// The modules that only Lozenge has, and that need its primitives. GHC runs the others as they are.
const STAND_INS: [(&str, &str); 3] = [
    ("Lozenge.hs", include_str!("../../ghc/Lozenge.hs")),
    ("Lozenge/Array.hs", include_str!("../../ghc/Lozenge/Array.hs")),
    ("Lozenge/Queue.hs", include_str!("../../ghc/Lozenge/Queue.hs")),
];
const PORTABLE: [&str; 3] = ["Heap", "List", "Map"];

/// Gives one run for each program, in order. Nothing is written beside the programs.
pub fn run_in_ghc(programs: &[GhcProgram]) -> Result<Vec<GhcRun>, Error> {
    interpret_all(programs, "BlockBuffering Nothing")
}

/// As [`run_in_ghc`]. A string that traps part of the way through is written up to there.
pub fn run_unbuffered_in_ghc(programs: &[GhcProgram]) -> Result<Vec<GhcRun>, Error> {
    interpret_all(programs, "NoBuffering")
}

fn interpret_all(programs: &[GhcProgram], buffering: &str) -> Result<Vec<GhcRun>, Error> {
    in_turn(programs.len(), |done| interpret(&programs[done..], buffering))
}

/// Starts one interpreter after another, each at the first program that has no run yet.
///
/// GHC 9.0.2 now and then crashes after many loads. So a crash counts against a program only if it
/// was the first that its interpreter loaded.
fn in_turn(
    count: usize,
    mut interpret_from: impl FnMut(usize) -> Result<Vec<GhcRun>, Error>,
) -> Result<Vec<GhcRun>, Error> {
    let mut runs = Vec::with_capacity(count);
    while runs.len() < count {
        let mut more = interpret_from(runs.len())?;
        if let [_, .., GhcRun { ending: GhcEnding::Stopped(Ending::Crash(_)), .. }] = more[..] {
            more.pop();
        }
        runs.extend(more);
    }
    Ok(runs)
}

/// Defines `:enter`, which gives a program its folder, its streams and its time.
///
/// A macro outlives `:load`, as a binding does not. The alarm's signal ends even a loop that never
/// allocates. `spare` refills any stream that the last program closed, or the next file opened
/// would take its descriptor. Without `GHC.Maybe`, GHCi 9.0.2 sometimes finds no `Ord` for `Maybe`.
const PREAMBLE: &str = r#"
import Control.Monad
import GHC.IO.Encoding
import GHC.IO.Handle
import GHC.Maybe
import System.IO
import System.Posix
setLocaleEncoding utf8
let limit what n = setResourceLimit what (ResourceLimits (ResourceLimit n) (ResourceLimit n))
limit ResourceCoreFileSize 0 >> limit ResourceFileSize mostOutput
spare <- openFile "/dev/null" ReadMode
:{
let enter (files, folder) = do
      _ <- scheduleAlarm seconds
      mapM_ (hDuplicateTo spare) [stdin, stdout, stderr]
      let redirect stream ending mode = withFile (files ++ ending) mode $ \file ->
            hDuplicateTo file stream >> hSetEncoding stream utf8
      redirect stdin ".in" ReadMode
      redirect stdout ".out" WriteMode
      hSetBuffering stdout buffering
      redirect stderr ".err" WriteMode
      changeWorkingDirectory folder
      return ""
:}
:def enter enter . read
:module
"#;

/// Runs programs from the first on, for as long as one interpreter lasts: at least one of them.
fn interpret(programs: &[GhcProgram], buffering: &str) -> Result<Vec<GhcRun>, Error> {
    let scratch = scratch_folder()?;
    let folder = absolute(scratch.path())?;
    let files = |index: usize| folder.join(index.to_string());
    let mut script = format!(
        "let {{ seconds = {SECONDS}; mostOutput = {MOST_OUTPUT}; buffering = System.IO.{buffering} }}{PREAMBLE}"
    );
    for (index, program) in programs.iter().enumerate() {
        write(&files(index).with_extension("in"), &program.input)?;
        script += &commands(&program.main, &files(index))?;
    }
    let library = folder.join("library");
    std::fs::create_dir_all(library.join("Lozenge")).map_err(Error::file("create", &library))?;
    STAND_INS.iter().try_for_each(|(name, text)| write(&library.join(name), text))?;
    for name in PORTABLE {
        let text = lozenge_haskell::library_text(&format!("Lozenge.{name}"));
        write(&library.join(format!("Lozenge/{name}.hs")), text.expect("it is built in"))?;
    }
    write(&folder.join("script"), script + ":quit\n")?;

    let time = Duration::from_secs(SECONDS * (programs.len() as u64 + 1));
    let finished = process::run(&mut interpreter(&folder), &[], MOST_OUTPUT, time);
    let finished = finished.map_err(|cause| match cause.kind() {
        ErrorKind::NotFound => Error::Toolchain(
            "cannot find `ghc` on the PATH; Debian and Ubuntu have it as the package `ghc`".into(),
        ),
        _ => Error::io("run ghc")(cause),
    })?;

    let entered = |index: &usize| files(*index).with_extension("err").exists();
    let runs = (0..programs.len()).take_while(entered).map(|index| collect(&files(index)));
    let mut runs = runs.collect::<Result<Vec<_>, _>>()?;
    let Some(last) = runs.last_mut() else {
        let said = String::from_utf8_lossy(&finished.errors);
        let said = said.lines().take(10).collect::<Vec<_>>().join("\n");
        return Err(Error::Toolchain(format!("`ghc --interactive` does not work:\n{said}")));
    };
    match finished.end {
        Ok(status) if status.success() => {}
        Ok(status) => {
            last.ending = GhcEnding::Stopped(match status.signal() {
                Some(SIGALRM) => Ending::TimeLimit,
                Some(SIGXFSZ) => Ending::OutputLimit,
                _ => Ending::Crash(format!("ghc ended with {status}")),
            });
        }
        Err(ending) => last.ending = GhcEnding::Stopped(ending),
    }
    Ok(runs)
}

fn interpreter(folder: &Path) -> Command {
    let mut command = Command::new("ghc");
    command.args(["--interactive", "-v0", "-w", "-ignore-dot-ghci", "-package-env", "-"]);
    command.args([
        "-fdiagnostics-color=never",
        "-fno-ghci-history",
        "+RTS",
        "-A64m",
        "-M2g",
        "-RTS",
    ]);
    // With objects sought in an empty folder, stale ones beside a program are not loaded.
    command.arg("-outputdir").arg(folder).arg("-ghci-script").arg(folder.join("script"));
    let mut search = std::ffi::OsString::from("-i");
    search.push(folder.join("library"));
    command.arg(search);
    command.current_dir(folder).env("TMPDIR", folder).env("LC_ALL", "C.UTF-8");
    command
}

/// Names are qualified, as the program's own are in scope. If it did not load, the last command
/// does not compile either, and leaves no `.end`.
fn commands(main: &Path, files: &Path) -> Result<String, Error> {
    let main = absolute(main)?;
    let (Some(folder), Some(name), true) = (main.parent(), main.file_name(), main.is_file()) else {
        return Err(Error::Usage(format!("{} is not a file", main.display())));
    };
    let (folder, name) = (quoted(folder), quoted(&Path::new(".").join(name)));
    let (end, files) = (quoted(&files.with_extension("end")), quoted(files));
    Ok(format!(
        ":enter ({files}, {folder})\n\
         :load {name}\n\
         Control.Exception.catch (Main.main Prelude.>> Prelude.writeFile {end} \"ExitSuccess\") \
         (\\(Control.Exception.SomeException e) -> Prelude.writeFile {end} (Prelude.show e))\n"
    ))
}

fn collect(files: &Path) -> Result<GhcRun, Error> {
    let read = |extension| {
        let path = files.with_extension(extension);
        std::fs::read(&path).map_err(Error::file("read", &path))
    };
    let text =
        |extension| read(extension).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    let ending = if files.with_extension("end").exists() {
        match text("end")? {
            said if said == "ExitSuccess" => GhcEnding::Exit,
            said => GhcEnding::Exception(said),
        }
    } else {
        // What follows an error in the program is only the failure to call its `main`.
        let said = text("err")?;
        let own = said.rsplit_once("<interactive>:").map_or("", |(own, _)| own.trim());
        GhcEnding::DidNotCompile(if own.is_empty() { said.trim() } else { own }.to_owned())
    };
    Ok(GhcRun { output: read("out")?, ending })
}

fn absolute(path: &Path) -> Result<PathBuf, Error> {
    std::path::absolute(path).map_err(Error::file("find", path))
}

/// A Haskell string. In a file's name GHC takes U+DC80 and up for raw bytes, whatever the locale.
fn quoted(path: &Path) -> String {
    let escape = |&byte: &u8| match byte {
        b'/' | b'.' | b'-' | b'_' => char::from(byte).to_string(),
        _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        ..0x80 => format!("\\{byte}\\&"),
        _ => format!("\\{}\\&", 0xDC00 + u32::from(byte)),
    };
    format!("\"{}\"", path.as_os_str().as_bytes().iter().map(escape).collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_crash_counts_only_if_a_fresh_interpreter_repeats_it() {
        let crash = GhcEnding::Stopped(Ending::Crash("signal 11".to_owned()));
        // Each interpreter crashes in its third program, and always in program 3.
        let interpret_from = |first: usize| {
            let last = (first..6).find(|next| *next == first + 2 || *next == 3);
            let ending = |next| if Some(next) == last { crash.clone() } else { GhcEnding::Exit };
            let run = |next| GhcRun { output: vec![next as u8], ending: ending(next) };
            Ok((first..=last.unwrap_or(5)).map(run).collect())
        };
        let runs = in_turn(6, interpret_from).unwrap();
        assert_eq!(runs.iter().map(|run| run.output[0]).collect::<Vec<_>>(), [0, 1, 2, 3, 4, 5]);
        let crashed: Vec<_> = runs.iter().filter(|run| run.ending == crash).collect();
        assert_eq!(crashed, [&runs[3]]);
    }
}
