//! The `#line` directives that let a debugger show the source.

use super::{Options, names};
use lozenge_spec::Span;

/// Stands for a directive that goes back to the C's own lines. Nothing else starts a line so.
pub const OWN_LINES: &str = "#line";

/// The directive for the statements of an instruction, if there are to be any.
pub fn directive(options: &Options, site: Span) -> Option<String> {
    options.debugged_as?;
    Some(options.locate(site).map_or(OWN_LINES.to_owned(), |at| {
        format!("#line {} {}", at.line, names::string(at.path.as_bytes()))
    }))
}

/// Writes the statements of one function.
#[derive(Default)]
pub struct Writer<'a> {
    /// It is repeated, as C would count on from it.
    directive: Option<&'a str>,
}

impl<'a> Writer<'a> {
    /// `statement` may be a directive.
    pub fn write(&mut self, statement: &'a str, text: &mut String) {
        match statement {
            OWN_LINES => self.leave_the_source(text),
            _ if statement.starts_with(OWN_LINES) => self.directive = Some(statement),
            _ => {
                text.extend(self.directive.into_iter().flat_map(|line| [line, "\n"]));
                text.extend(["  ", statement, "\n"]);
            }
        }
    }

    pub fn leave_the_source(&mut self, text: &mut String) {
        text.extend(self.directive.take().into_iter().flat_map(|_| [OWN_LINES, "\n"]));
    }
}

/// Completes each [`OWN_LINES`] in a whole file of this name.
pub fn numbered(code: &str, file: &str) -> String {
    let file = names::string(file.as_bytes());
    let line = |(i, line): (usize, &str)| match line {
        OWN_LINES => format!("#line {} {file}\n", i + 2),
        _ => format!("{line}\n"),
    };
    [OWN_LINES].into_iter().chain(code.lines()).enumerate().map(line).collect()
}
