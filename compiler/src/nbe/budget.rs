//! What partial evaluation has used so far of each of its [`limits`].

use crate::limits::{self, TooLarge};

pub type Limited<T> = Result<T, TooLarge>;

#[derive(Default)]
pub struct Budget {
    pub work: usize,
    pub residual: usize,
}

impl Budget {
    pub fn spend(&mut self, steps: usize) -> Limited<()> {
        self.work = self.work.saturating_add(steps);
        if self.work > limits::WORK { Err(TooLarge::Work) } else { Ok(()) }
    }

    pub fn emit(&mut self, nodes: usize) -> Limited<()> {
        self.residual = self.residual.saturating_add(nodes);
        if self.residual > limits::RESIDUAL { Err(TooLarge::Residual) } else { Ok(()) }
    }
}
