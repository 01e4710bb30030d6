//! What happens to a file before it is parsed: literate Haskell loses its prose, and CPP is run.

mod condition;
mod cpp;
mod literate;
mod macros;

pub use cpp::definition;

use crate::parser;
use lozenge_spec::{Diagnostic, Source, Span};

/// What a finder is asked for, to get the macros of the command line as `#define` lines.
pub const DEFINITIONS: &str = "#define";
/// What a finder is asked for, before a path, to get a file that is included.
pub const INCLUDE: &str = "#include ";

/// Plain Haskell. Each line of it has the number that it had in its own file.
pub struct Plain {
    /// The whole text, under the name of the first file.
    pub source: Source,
    /// Where text from another file, or from further on in one, begins.
    pub stretches: Vec<Stretch>,
}

pub struct Stretch {
    /// Its offset in the whole text.
    pub start: usize,
    pub file: String,
    /// How many lines come before it in its file.
    pub lines_before: usize,
}

/// An error, whose spans count from the start of the file that it is in.
pub type Fault = Box<(Source, Diagnostic)>;

pub fn is_literate(name: &str) -> bool {
    name.rsplit_once('.').is_some_and(|(_, ending)| ending.eq_ignore_ascii_case("lhs"))
}

pub fn plain(source: Source, find: &mut dyn FnMut(&str) -> Option<Source>) -> Result<Plain, Fault> {
    let whole = |source| Ok(Plain { source, stretches: Vec::new() });
    // The parser reports a file that is no text at all.
    if source.fault_where(|_| false).is_some() {
        return whole(source);
    }
    let code = match is_literate(source.name()) {
        true => rewritten(
            &source,
            &literate::code(source.text()).map_err(|error| (source.clone(), error))?,
        ),
        false => source,
    };
    let Some(macros) = parser::macros_if_cpp(code.text()) else { return whole(code) };
    let (text, stretches) = cpp::run(&code, &macros, find)?;
    Ok(Plain { source: rewritten(&code, &text), stretches })
}

fn span_of(start: usize, length: usize) -> Span {
    Span { start: start as u32, end: (start + length) as u32 }
}

/// A byte that was not UTF-8 must still not be, in case it stands outside a comment.
fn rewritten(source: &Source, text: &str) -> Source {
    if source.fault().is_none() {
        return Source::new(source.name(), text);
    }
    let pieces: Vec<_> = text.split(char::REPLACEMENT_CHARACTER).map(str::as_bytes).collect();
    Source::from_bytes(source.name(), &pieces.join(&0xff))
}
