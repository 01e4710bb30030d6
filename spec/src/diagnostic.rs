//! Errors as data, and the one place that renders them.

use crate::Source;
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub(crate) fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// What a diagnostic says about the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It is not a program of the language.
    Rejected,
    /// It may be one, but it is past a limit in [`crate::limits`].
    TooLarge,
}

/// What a diagnostic is about, for code that acts on it. Its words are for people, and may change.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DiagnosticKind {
    /// This name is not in scope.
    Unbound(String),
    /// A linear variable is used twice, or where it could be.
    Reused { holds_world: bool },
    /// A Haskell program has a value that grows at run time.
    NeedsHeap,
    /// A warning that compiled Haskell evaluates more than the early places of the spec.
    TooEager,
    #[default]
    Other,
}

#[derive(Clone, Debug)]
pub struct Diagnostic(Box<Parts>);

#[derive(Clone, Debug)]
struct Parts {
    verdict: Verdict,
    kind: DiagnosticKind,
    title: String,
    /// The first is where the error is; the others explain it.
    labels: Vec<(Span, String)>,
    note: Option<String>,
    help: Option<String>,
    /// Other errors that the same run found. None has others of its own.
    others: Vec<Diagnostic>,
}

impl Diagnostic {
    pub fn rejected(title: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Verdict::Rejected, title.into())
    }

    pub fn too_large(title: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Verdict::TooLarge, title.into())
    }

    pub(crate) fn too_deep(span: Span) -> Diagnostic {
        let limit = crate::limits::NESTING;
        Diagnostic::too_large(format!("the program nests more than {limit} levels deep"))
            .label(Span { end: span.start, ..span }, "the limit is reached here")
            .help("name the inner parts with `let`: a run of `let`s is one level")
    }

    fn new(verdict: Verdict, title: String) -> Diagnostic {
        let (kind, labels, note, help, others) = Default::default();
        Diagnostic(Box::new(Parts { verdict, kind, title, labels, note, help, others }))
    }

    pub fn of_kind(mut self, kind: DiagnosticKind) -> Diagnostic {
        self.0.kind = kind;
        self
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Diagnostic {
        self.0.labels.push((span, text.into()));
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Diagnostic {
        self.0.note = Some(text.into());
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Diagnostic {
        self.0.help = Some(text.into());
        self
    }

    /// The same, followed by another error that does not depend on it.
    pub fn and(mut self, other: Diagnostic) -> Diagnostic {
        self.0.others.extend(other.each());
        self
    }

    /// It alone, and then each that follows it.
    pub fn each(&self) -> impl Iterator<Item = Diagnostic> {
        let alone = Diagnostic(Box::new(Parts { others: Vec::new(), ..(*self.0).clone() }));
        std::iter::once(alone).chain(self.0.others.iter().cloned())
    }

    /// The first is where the error is.
    pub fn labels(&self) -> impl Iterator<Item = (Span, &str)> {
        self.0.labels.iter().map(|(span, text)| (*span, text.as_str()))
    }

    /// Its note and its help.
    pub fn advice(&self) -> [Option<&str>; 2] {
        [self.0.note.as_deref(), self.0.help.as_deref()]
    }

    pub fn verdict(&self) -> Verdict {
        self.0.verdict
    }

    pub fn kind(&self) -> &DiagnosticKind {
        &self.0.kind
    }

    pub fn title(&self) -> &str {
        &self.0.title
    }

    /// The title and the labels, on one line.
    pub fn summary(&self) -> String {
        self.0.labels.iter().fold(self.0.title.clone(), |text, (_, label)| text + ": " + label)
    }

    /// The same message about a file that starts at `offset` among several.
    pub fn moved_by(mut self, offset: u32) -> Diagnostic {
        for (span, _) in &mut self.0.labels {
            *span = Span { start: span.start + offset, end: span.end + offset };
        }
        self
    }

    /// The places that it points at. The first is where the error is.
    pub fn spans(&self) -> impl Iterator<Item = Span> {
        self.0.labels.iter().map(|(span, _)| *span)
    }

    /// The message in rustc's style, with the source lines it points at.
    pub fn render(&self, source: &Source, colour: bool) -> String {
        self.render_among(|span| Some((source, span)), false, colour)
    }

    /// As [`Self::render`], where `locate` gives the file of each span and its place in that.
    pub fn render_among<'a>(
        &'a self,
        locate: impl Fn(Span) -> Option<(&'a Source, Span)>,
        is_warning: bool,
        colour: bool,
    ) -> String {
        let all = std::iter::once(self).chain(&self.0.others);
        all.map(|one| one.render_alone(&locate, is_warning, colour)).collect::<Vec<_>>().join("\n")
    }

    fn render_alone<'a>(
        &'a self,
        locate: impl Fn(Span) -> Option<(&'a Source, Span)>,
        is_warning: bool,
        colour: bool,
    ) -> String {
        let Parts { title, labels, note, help, .. } = &*self.0;
        let mut files: Vec<(&Source, Vec<_>)> = Vec::new();
        for (i, (span, label)) in labels.iter().enumerate() {
            let Some((source, span)) = locate(*span) else { continue };
            let kind = if i == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            let annotation = kind.span(shown_range(source.text(), span)).label(label);
            match files.iter_mut().find(|(file, _)| std::ptr::eq(*file, source)) {
                Some((_, annotations)) => annotations.push(annotation),
                None => files.push((source, vec![annotation])),
            }
        }
        let level = if is_warning { Level::WARNING } else { Level::ERROR };
        let mut group = Group::with_title(level.primary_title(title));
        group = group.elements(files.into_iter().map(|(source, annotations)| {
            Snippet::source(source.text()).path(source.name()).annotations(annotations)
        }));
        group = group.elements(note.iter().map(|note| Level::NOTE.message(note)));
        group = group.elements(help.iter().map(|help| Level::HELP.message(help)));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group])
    }
}

/// The part of `span` to underline: the start of its first line. Total, as a tree built by a
/// program may carry spans that fit no source.
fn shown_range(text: &str, span: Span) -> std::ops::Range<usize> {
    const LONGEST: usize = 100;
    let spanned = text.get(span.range()).unwrap_or_default();
    let line = spanned.lines().next().unwrap_or_default();
    let length: usize = line.trim_end().chars().take(LONGEST).map(char::len_utf8).sum();
    let start = if text.is_char_boundary(span.start as usize) { span.start as usize } else { 0 };
    start..start + length
}

impl std::fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.title())
    }
}

impl std::error::Error for Diagnostic {}
