//! Leaves nothing behind when this process is interrupted.
//!
//! Commands run in process groups of their own, which a terminal's Ctrl-C does not reach.

use rustix::process::{Pid, Signal, kill_process_group};
use signal_hook::consts::{SIGINT, SIGTERM};
use std::sync::{Mutex, MutexGuard, PoisonError};

static GROUPS: Mutex<Vec<Pid>> = Mutex::new(Vec::new());

/// The running process groups. Hold it while starting one, so that an interrupt cannot miss that.
pub(crate) fn groups() -> MutexGuard<'static, Vec<Pid>> {
    GROUPS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The start of the name of each of this process's temporary folders.
pub(crate) fn scratch_prefix() -> String {
    format!("lozenge-{}-", std::process::id())
}

/// From now on, SIGINT and SIGTERM end the commands that are running and remove temporary folders
/// before they end the process.
pub fn clean_up_when_interrupted() -> std::io::Result<()> {
    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM])?;
    let watch = move || {
        for signal in signals.forever() {
            // Held to the end: no job may report a command that was killed here as a failure.
            let groups = groups();
            groups.iter().for_each(|group| _ = kill_process_group(*group, Signal::KILL));
            let entries = std::env::temp_dir().read_dir().into_iter().flatten().flatten();
            let own = entries
                .filter(|entry| entry.file_name().to_string_lossy().starts_with(&scratch_prefix()));
            own.for_each(|entry| _ = std::fs::remove_dir_all(entry.path()));
            _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    };
    std::thread::Builder::new().spawn(watch).map(drop)
}
