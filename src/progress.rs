//! The line that shows how a reduction is going.

use crate::messages::say;
use indicatif::ProgressBar;
use std::time::{Duration, Instant};

/// Where there is no terminal to rewrite the line on, a new one is written this often.
const LOG_EVERY: Duration = Duration::from_secs(5);

pub struct ReductionLine {
    bar: ProgressBar,
    logged: Option<Instant>,
}

impl ReductionLine {
    pub fn on(bar: &ProgressBar) -> ReductionLine {
        ReductionLine { bar: bar.clone(), logged: None }
    }

    pub fn show(&mut self, name: &str, (size, unit): (usize, &str), attempts: usize) {
        let line = format!("reducing {name}: {size} {unit} after {attempts} attempts");
        if !self.bar.is_hidden() {
            self.bar.set_message(line);
        } else if self.logged.is_none_or(|logged| logged.elapsed() > LOG_EVERY) {
            say(&line);
            self.logged = Some(Instant::now());
        }
    }
}
