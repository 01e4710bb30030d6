//! The files that a program was read from, which give a span its line.

use lozenge_haskell::Sources;
use lozenge_spec::{Diagnostic, Lines, Location, Source, Span};

#[derive(Clone)]
#[non_exhaustive]
pub enum Files {
    /// Core, or the IR as JSON.
    Single(Source, Lines),
    Haskell(Sources),
}

impl Files {
    pub fn of_core(source: Source) -> Files {
        let lines = Lines::of(&source);
        Files::Single(source, lines)
    }

    pub fn render(&self, diagnostic: &Diagnostic, is_warning: bool, colour: bool) -> String {
        match self {
            Files::Single(source, _) => {
                diagnostic.render_among(|span| Some((source, span)), is_warning, colour)
            }
            Files::Haskell(sources) => sources.render(diagnostic, is_warning, colour),
        }
    }

    /// Where a span starts. `None` for one in the library.
    pub fn locate(&self, span: Span) -> Option<Location> {
        self.locate_within(span, span.start)
    }

    /// The place after its last character.
    pub fn locate_end(&self, span: Span) -> Option<Location> {
        self.locate_within(span, span.end.max(span.start))
    }

    fn locate_within(&self, span: Span, offset: u32) -> Option<Location> {
        match self {
            Files::Single(source, lines) => Some(lines.locate(source, offset, source)),
            Files::Haskell(sources) => sources.locate(span, offset),
        }
    }

    /// Whether the span starts inside the files.
    pub fn has(&self, span: Span) -> bool {
        let bytes = match self {
            Files::Single(source, _) => source.text().len(),
            Files::Haskell(sources) => sources.bytes(),
        };
        (span.start as usize) < bytes
    }
}
