//! Literate Haskell, with a `>` before each line of code or with `\begin{code}`.

use lozenge_spec::Diagnostic;

#[derive(Clone, Copy, PartialEq)]
enum Line {
    Marked,
    Prose,
    Other,
}

/// The text with its prose left out, and with the code in the same lines and columns.
pub fn code(text: &str) -> Result<String, Diagnostic> {
    let (mut code, mut start, mut previous, mut block) = (String::new(), 0, Line::Other, None);
    for line in text.split('\n') {
        let span = super::span_of(start, line.len());
        let fault = |title: &str| Diagnostic::rejected(title.to_owned()).label(span, "here");
        let mut kind = Line::Other;
        if block.is_some() {
            match line.starts_with("\\end{code}") {
                true => block = None,
                false => code += line,
            }
        } else if let Some(rest) = line.strip_prefix('>') {
            kind = Line::Marked;
            code.extend([" ", rest]);
        } else if line.starts_with('#') && !line.starts_with("#!") {
            code += line;
        } else if line.trim() == "\\begin{code}" {
            block = Some(span);
        } else if line.trim() == "\\end{code}" {
            return Err(fault("`\\end{code}` has no `\\begin{code}`"));
        } else if !line.trim().is_empty() && !line.starts_with("#!") {
            kind = Line::Prose;
        }
        if matches!((previous, kind), (Line::Marked, Line::Prose) | (Line::Prose, Line::Marked)) {
            return Err(fault("a line of code is next to a line of prose")
                .help("put a blank line between them, or a `>` before the code"));
        }
        code.push('\n');
        (start, previous) = (start + line.len() + 1, kind);
    }
    match block {
        Some(span) => {
            Err(Diagnostic::rejected("`\\begin{code}` has no `\\end{code}`").label(span, "here"))
        }
        None => Ok(code),
    }
}
