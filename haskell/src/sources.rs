//! The files of a program, laid end to end so that a span alone names its file.

use lozenge_haskell_syntax::preprocess::Stretch;
use lozenge_spec::{Diagnostic, Lines, Location, Source, Span};
use std::sync::Arc;

/// Spans from here on are in the built-in library, or in derived code. No message points at them.
pub const LIBRARY: u32 = 1 << 31;

pub fn is_users(span: Span) -> bool {
    span.start < LIBRARY && span != Span::default()
}

/// A file, or a stretch of one that CPP has put among others.
struct File {
    start: u32,
    /// The blank lines that `source` starts with, to give a stretch its own line numbers.
    padding: u32,
    source: Source,
    lines: Lines,
}

impl File {
    fn new(start: u32, padding: usize, source: Source) -> Arc<File> {
        Arc::new(File { start, padding: padding as u32, lines: Lines::of(&source), source })
    }

    fn offset(&self, position: u32) -> u32 {
        position - self.start + self.padding
    }

    fn end(&self) -> u32 {
        self.start + self.source.text().len() as u32 - self.padding
    }
}

#[derive(Clone, Default)]
pub struct Sources(Vec<Arc<File>>);

impl Sources {
    /// Gives the offset of the file's first byte, unless there is no room for it.
    pub(super) fn add(&mut self, source: Source, stretches: &[Stretch]) -> Option<u32> {
        let (start, size) = (self.0.last().map_or(1, |last| last.end() + 1), source.text().len());
        if start as usize + size >= LIBRARY as usize {
            return None;
        }
        if stretches.len() < 2 || source.fault().is_some() {
            self.0.push(File::new(start, 0, source));
            return Some(start);
        }
        let ends = stretches.iter().skip(1).map(|next| next.start).chain([size]);
        for (own, end) in stretches.iter().zip(ends) {
            let text = "\n".repeat(own.lines_before)
                + source.text().get(own.start..end).unwrap_or_default();
            self.0.push(File::new(
                start + own.start as u32,
                own.lines_before,
                Source::new(&own.file, &text),
            ));
        }
        Some(start)
    }

    pub fn bytes(&self) -> usize {
        self.0.last().map_or(0, |last| last.end() as usize)
    }

    fn file(&self, span: Span) -> Option<&File> {
        let after = self.0.partition_point(|file| file.start <= span.start);
        self.0[..after].last().filter(|_| is_users(span)).map(|file| &**file)
    }

    /// `File.hs:line:column`, with no folder, so that a program means the same wherever it is.
    pub fn place(&self, span: Span) -> String {
        let Some(Location { file, line, column, .. }) = self.locate(span, span.start) else {
            return "the Prelude".to_owned();
        };
        format!("{}:{line}:{column}", file.rsplit('/').next().unwrap_or_default())
    }

    /// The place of an offset in the file where `span` starts.
    pub fn locate(&self, span: Span, offset: u32) -> Option<Location> {
        let file = self.file(span)?;
        Some(file.lines.locate(&file.source, file.offset(offset), &self.0[0].source))
    }

    /// The start of the text at `span`, on one line.
    pub fn excerpt(&self, span: Span) -> Option<String> {
        const LONGEST: usize = 60;
        let file = self.file(span)?;
        let text = file
            .source
            .text()
            .get(file.offset(span.start) as usize..file.offset(span.end) as usize)?;
        let shown: String = text.chars().take_while(|c| !c.is_control()).take(LONGEST).collect();
        Some(if shown.len() < text.len() { shown + " …" } else { shown })
    }

    pub fn render(&self, diagnostic: &Diagnostic, is_warning: bool, colour: bool) -> String {
        let locate = |span: Span| {
            let file = self.file(span)?;
            let end = span.end.clamp(span.start, file.end().max(file.start + 1) + 1);
            Some((&file.source, Span { start: file.offset(span.start), end: file.offset(end) }))
        };
        diagnostic.render_among(locate, is_warning, colour)
    }
}
