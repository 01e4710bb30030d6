//! What partial evaluation has used so far of each of its [`limits`].

use lozenge_ir::limits::{self, TooLarge};

pub type Limited<T> = Result<T, TooLarge>;

pub struct Budget {
    most_work: usize,
    most_residual: usize,
    pub work: usize,
    pub residual: usize,
}

impl Budget {
    /// For a program of this many terms.
    pub fn new(nodes: usize) -> Budget {
        let most_residual = limits::RESIDUAL + limits::RESIDUAL_PER_TERM * nodes;
        Budget { most_work: limits::work(nodes), most_residual, work: 0, residual: 0 }
    }

    pub fn spend(&mut self, steps: usize) -> Limited<()> {
        self.work = self.work.saturating_add(steps);
        if self.work > self.most_work { Err(TooLarge::Work(self.most_work)) } else { Ok(()) }
    }

    pub fn emit(&mut self, nodes: usize) -> Limited<()> {
        self.residual = self.residual.saturating_add(nodes);
        if self.residual > self.most_residual { Err(TooLarge::Residual) } else { Ok(()) }
    }
}
