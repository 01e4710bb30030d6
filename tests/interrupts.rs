//! Signals end `lozenge` as they end any program, and leave no process and no folder behind.

mod common;

use common::Folder;
use rustix::process::{Pid, Signal, kill_process, kill_process_group};
use std::io::{BufRead, BufReader};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Stdio};
use std::time::Duration;

/// Prints a line, and then waits for a number.
const WAITS: &str = "λ w. let 1 (w, n) = #readInt[#printInt[1, w]]; #printInt[n, w]";

/// Starts a command as a shell with job control would, with the folder `tmp` for temporary files.
fn start(folder: &Folder, line: &str) -> Child {
    let mut command = folder.command(&format!("mkdir -p tmp; export TMPDIR=\"$PWD/tmp\"; {line}"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.process_group(0).spawn().unwrap()
}

fn wait_for_prompt(child: &mut Child) {
    let mut line = String::new();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
    assert_eq!(line, "1\n");
}

#[track_caller]
fn assert_ends_quietly_by(signal: Signal, mut child: Child, folder: &Folder) {
    // The program must not see its input end first.
    let _input = child.stdin.take();
    let output = child.wait_with_output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert_eq!((output.status.signal(), &*said), (Some(signal.as_raw()), ""), "{}", output.status);
    folder.expect("ls -A tmp", 0, "", "");
}

#[test]
fn ctrl_c_during_a_run_is_no_bug() {
    let folder = Folder::with(WAITS);
    for _ in 0..12 {
        let mut child = start(&folder, "exec lozenge run -O0 p.core");
        wait_for_prompt(&mut child);
        kill_process_group(Pid::from_child(&child), Signal::INT).unwrap();
        assert_ends_quietly_by(Signal::INT, child, &folder);
    }
}

#[test]
fn a_program_that_is_killed_takes_lozenge_with_it() {
    let folder = Folder::with(WAITS);
    let mut child = start(&folder, "exec lozenge run p.core");
    wait_for_prompt(&mut child);
    let parent = format!("^PPid:\t{}$", child.id());
    folder.expect(
        &format!("kill $(grep -sl '{parent}' /proc/[0-9]*/status | cut -d/ -f3)"),
        0,
        "",
        "",
    );
    assert_ends_quietly_by(Signal::TERM, child, &folder);
}

/// A C compiler that never ends, and has a child. It writes that child's number to the file `pid`.
fn with_slow_compiler() -> Folder {
    let folder = Folder::with(WAITS);
    folder.script("cc", "sleep 600 &\necho $! > pid.new && mv pid.new pid\nwait");
    folder
}

fn wait_until(holds: impl Fn() -> bool) {
    let has_held = (0..6000).any(|_| {
        std::thread::sleep(Duration::from_millis(10));
        holds()
    });
    assert!(has_held);
}

#[test]
fn a_signal_ends_the_c_compiler_and_removes_the_folders() {
    for (signal, command) in [
        (Signal::TERM, "build -o p"),
        (Signal::HUP, "run"),
        (Signal::INT, "diff"),
        (Signal::TERM, "stack"),
    ] {
        let folder = with_slow_compiler();
        let child = start(&folder, &format!("exec lozenge {command} p.core --cc ./cc"));
        wait_until(|| folder.path().join("pid").exists());
        kill_process(Pid::from_child(&child), signal).unwrap();
        assert_ends_quietly_by(signal, child, &folder);
        // Nobody may have collected it yet, which shows as the state Z.
        let status = format!("/proc/{}/status", folder.read("pid").trim());
        wait_until(|| {
            std::fs::read_to_string(&status).ok().is_none_or(|text| text.contains("zombie"))
        });
    }
}

#[test]
fn a_hang_up_stays_ignored_under_nohup() {
    let folder = Folder::with(WAITS);
    let mut child = start(&folder, "trap '' HUP; exec lozenge run -O0 p.core");
    wait_for_prompt(&mut child);
    kill_process_group(Pid::from_child(&child), Signal::HUP).unwrap();
    std::io::Write::write_all(child.stdin.as_mut().unwrap(), b"2\n").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(0), &b"2\n"[..]));
}

#[test]
fn a_c_compiler_that_is_killed_is_no_bug() {
    let folder = Folder::with(WAITS);
    folder.script("cc", "case $* in *program.c*) kill -KILL $$;; esac\nexec cc \"$@\"");
    folder.expect("lozenge build p.core -o p --cc ./cc", 2, "", "was stopped");
}
