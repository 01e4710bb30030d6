//! Measurements in words.

use super::{Bound, Depth, Entry, Measured, Statics};
use lozenge_compiler::ir::Recursion;
use lozenge_spec::Diagnostic;
use std::fmt::{Display, Formatter, Result};

impl Display for Measured {
    fn fmt(&self, f: &mut Formatter) -> Result {
        self.entries.iter().try_for_each(|entry| write!(f, "{entry}"))?;
        let Statics { cells, arrays, other } = self.statics;
        writeln!(f, "static memory: {} bytes", cells + arrays + self.arena + other)?;
        rows(f, (self.arena > 0).then_some(("arena", self.arena)))?;
        rows(f, [("cells", cells), ("arrays", arrays), ("run-time", other)])
    }
}

impl Display for Entry {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let Depth::Bounded(Bound { bytes, path, unseen }) = &self.depth else {
            return writeln!(f, "stack of {}: unbounded", self.symbol);
        };
        writeln!(f, "stack of {}: {bytes} bytes", self.symbol)?;
        rows(f, path.iter().map(|(name, bytes)| (name.as_str(), *bytes)))?;
        if !unseen.is_empty() {
            writeln!(f, "not counted, with the bytes in use when each is called:")?;
        }
        rows(f, unseen.iter().map(|(name, bytes)| (name.as_str(), *bytes)))
    }
}

fn rows<'a>(f: &mut Formatter, rows: impl IntoIterator<Item = (&'a str, u64)>) -> Result {
    rows.into_iter().try_for_each(|(name, bytes)| writeln!(f, "{bytes:>10}  {name}"))
}

impl Entry {
    /// A message that points at the source, for each recursion that keeps it from having a bound.
    pub fn recursions(&self) -> Vec<Diagnostic> {
        let Depth::Unbounded(recursions) = &self.depth else { return Vec::new() };
        let explain = |Recursion { function, site }: &Recursion| {
            let title = format!("the stack of `{}` is unbounded", self.symbol);
            let error = Diagnostic::too_large(title)
                .note(format!("the recursion through `{function}` is not a loop"))
                .help("make it a tail call, with what is left to do in an argument");
            site.iter().fold(error, |error, site| error.label(*site, "each call here takes more"))
        };
        let mut messages: Vec<Diagnostic> = Vec::new();
        // A function has a copy for each way that it is used.
        for message in recursions.iter().map(explain) {
            if !messages.iter().any(|earlier| earlier.spans().eq(message.spans())) {
                messages.push(message);
            }
        }
        messages
    }
}
