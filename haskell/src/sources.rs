//! The files of a program, laid end to end so that a span alone names its file.

use lozenge_spec::{Diagnostic, Source, Span};
use std::sync::Arc;

/// Spans from here on are in the built-in library, or in derived code. No message points at them.
pub const LIBRARY: u32 = 1 << 31;

pub fn is_users(span: Span) -> bool {
    span.start < LIBRARY && span != Span::default()
}

struct File {
    start: u32,
    source: Source,
    line_starts: Vec<u32>,
}

#[derive(Clone, Default)]
pub struct Sources(Vec<Arc<File>>);

impl Sources {
    /// Gives the offset of the file's first byte, unless there is no room for it.
    pub(super) fn add(&mut self, source: Source) -> Option<u32> {
        let start =
            self.0.last().map_or(1, |last| last.start + last.source.text().len() as u32 + 1);
        let breaks = source.text().match_indices('\n').map(|(at, _)| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        let fits = (start as usize + source.text().len()) < LIBRARY as usize;
        fits.then(|| self.0.push(Arc::new(File { start, source, line_starts }))).map(|()| start)
    }

    pub fn bytes(&self) -> usize {
        self.0.last().map_or(0, |last| last.start as usize + last.source.text().len())
    }

    fn file(&self, span: Span) -> Option<&File> {
        let after = self.0.partition_point(|file| file.start <= span.start);
        self.0[..after].last().filter(|_| is_users(span)).map(|file| &**file)
    }

    /// `File.hs:line:column`, with no folder, so that a program means the same wherever it is.
    pub fn place(&self, span: Span) -> String {
        let Some(file) = self.file(span) else { return "the Prelude".to_owned() };
        let offset = span.start - file.start;
        let line = file.line_starts.partition_point(|start| *start <= offset);
        let before = file.source.text().get(file.line_starts[line - 1] as usize..offset as usize);
        let name = file.source.name().rsplit('/').next().unwrap_or_default();
        format!("{name}:{line}:{}", before.unwrap_or_default().chars().count() + 1)
    }

    /// The start of the text at `span`, on one line.
    pub fn excerpt(&self, span: Span) -> Option<String> {
        const LONGEST: usize = 60;
        let File { start, source, .. } = self.file(span)?;
        let text = source.text().get((span.start - start) as usize..(span.end - start) as usize)?;
        let shown: String = text.chars().take_while(|c| !c.is_control()).take(LONGEST).collect();
        Some(if shown.len() < text.len() { shown + " …" } else { shown })
    }

    pub fn render(&self, diagnostic: &Diagnostic, is_warning: bool, colour: bool) -> String {
        let locate = |span: Span| {
            let File { start, source, .. } = self.file(span)?;
            let end = span.end.clamp(span.start, start + source.text().len().max(1) as u32 + 1);
            Some((source, Span { start: span.start - start, end: end - start }))
        };
        diagnostic.render_among(locate, is_warning, colour)
    }
}
