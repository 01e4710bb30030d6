//! Leaves nothing behind when this process is interrupted.
//!
//! Commands run in process groups of their own, which a terminal's Ctrl-C does not reach.

use rustix::process::{Pid, Signal, kill_process, kill_process_group, test_kill_process_group};
use signal_hook::consts::{SIGHUP, SIGINT, SIGKILL, SIGQUIT, SIGTERM};
use std::io;
use std::process::{Child, Command};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// How long a command has to remove its own temporary files, as C compilers do on SIGTERM.
const GRACE: Duration = Duration::from_millis(300);

static RUNNING: Mutex<Vec<Pid>> = Mutex::new(Vec::new());
/// Set in the signal handler, so before any effect of the same signal on a child can be seen.
static IS_INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// While this is held, no clean-up starts. Once one has started, this never returns.
pub(crate) fn hold_off() -> MutexGuard<'static, Vec<Pid>> {
    RUNNING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// While this lasts, an interrupt ends the child, and its process group if it leads one.
pub(crate) struct Watched(Pid);

pub(crate) fn spawn(command: &mut Command) -> io::Result<(Child, Watched)> {
    let mut running = hold_off();
    let child = command.spawn()?;
    let pid = Pid::from_child(&child);
    running.push(pid);
    Ok((child, Watched(pid)))
}

impl Drop for Watched {
    /// It waits out a clean-up, so that no job reports a command that was killed there as a failure.
    fn drop(&mut self) {
        hold_off().retain(|running| *running != self.0);
    }
}

/// The start of the name of each of this process's temporary folders.
pub(crate) fn scratch_prefix() -> String {
    format!("lozenge-{}-", std::process::id())
}

/// Whether a process that this signal ended was stopped from outside, and did not crash.
pub fn is_request_to_stop(signal: i32) -> bool {
    [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGKILL].contains(&signal)
}

/// From now on, SIGHUP, SIGINT, SIGQUIT and SIGTERM end the commands that are running and remove
/// temporary folders before they end the process. Under `nohup`, SIGHUP stays ignored.
pub fn clean_up_when_interrupted() -> io::Result<()> {
    let heeded = [SIGHUP, SIGQUIT].into_iter().filter(|signal| !is_ignored(*signal));
    let wanted: Vec<_> = heeded.chain([SIGINT, SIGTERM]).collect();
    let mut signals = signal_hook::iterator::Signals::new(&wanted)?;
    for signal in wanted {
        signal_hook::flag::register(signal, IS_INTERRUPTED.clone())?;
    }
    let watch = move || signals.forever().for_each(end_by_signal);
    std::thread::Builder::new().spawn(watch).map(drop)
}

/// Only Linux can say so without `unsafe` code.
fn is_ignored(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let mask = mask.and_then(|digits| u128::from_str_radix(digits.trim(), 16).ok());
    mask.is_some_and(|mask| mask >> (signal - 1) & 1 == 1)
}

/// Call it before reporting a result, which may be no more than the effect of an interrupt. If
/// there has been one, this waits for it to end the process.
pub fn yield_to_interrupt() {
    while IS_INTERRUPTED.load(Ordering::SeqCst) {
        std::thread::park();
    }
}

/// Cleans up, and ends this process as the signal would.
pub fn end_by_signal(signal: i32) {
    let running = hold_off();
    let send = |signal| {
        for &pid in running.iter() {
            _ = kill_process_group(pid, signal).or_else(|_| kill_process(pid, signal));
        }
    };
    send(Signal::TERM);
    let start = Instant::now();
    while start.elapsed() < GRACE && running.iter().any(|pid| test_kill_process_group(*pid).is_ok())
    {
        std::thread::sleep(Duration::from_millis(5));
    }
    send(Signal::KILL);
    let entries = std::env::temp_dir().read_dir().into_iter().flatten().flatten();
    for own in
        entries.filter(|entry| entry.file_name().to_string_lossy().starts_with(&scratch_prefix()))
    {
        // Another thread may still be adding a file or two.
        _ = (0..10).any(|_| std::fs::remove_dir_all(own.path()).is_ok());
    }
    _ = signal_hook::low_level::emulate_default_handler(signal);
}
