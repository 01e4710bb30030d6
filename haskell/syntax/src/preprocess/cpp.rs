//! The directives of C's preprocessor. Each line that it drops leaves a blank one.

use super::macros::{Failure, GAP, Macros, piece_length, split_word};
use super::{DEFINITIONS, Fault, INCLUDE, Stretch, condition};
use lozenge_spec::stack::grow;
use lozenge_spec::{Diagnostic, Source, Span, limits};
use std::path::Path;

const DEEPEST_INCLUDE: usize = 64;
/// A macro's arguments may go on for this many lines.
const MOST_JOINED: usize = 200;

/// Those of the GHC and the packages that the library follows.
const VERSIONS: &[(&str, [u8; 3])] =
    &[("base", [4, 15, 1]), ("array", [0, 5, 4]), ("mtl", [2, 2, 2]), ("transformers", [0, 5, 6])];
const PREDEFINED: &[&str] = &[
    "__GLASGOW_HASKELL__ 900",
    "__GLASGOW_HASKELL_PATCHLEVEL1__ 2",
    "MIN_VERSION_GLASGOW_HASKELL(a,b,c,d) ((a)*100+(b) < 900 || (a)*100+(b) == 900 && ((c) < 2 || (c) == 2 && (d) <= 0))",
    "__LOZENGE__ 1",
];

struct Preprocessor<'a> {
    macros: Macros,
    find: &'a mut dyn FnMut(&str) -> Option<Source>,
    text: String,
    stretches: Vec<Stretch>,
    /// The bytes of all the files so far.
    read: usize,
}

/// An `#if` that has not ended.
struct Conditional {
    span: Span,
    is_active: bool,
    /// Whether no later branch can be taken.
    is_settled: bool,
    has_else: bool,
}

/// `options` are what follows each `-D` in the file's own pragmas.
pub fn run(
    source: &Source,
    options: &[String],
    find: &mut dyn FnMut(&str) -> Option<Source>,
) -> Result<(String, Vec<Stretch>), Fault> {
    let mut this = Preprocessor {
        macros: Macros::default(),
        find,
        text: String::new(),
        stretches: Vec::new(),
        read: 0,
    };
    let versions = VERSIONS.iter().map(|(package, [x, y, z])| {
        format!("MIN_VERSION_{package}(a,b,c) ((a) < {x} || (a) == {x} && ((b) < {y} || (b) == {y} && (c) <= {z}))")
    });
    let lines =
        |all: Vec<String>| all.iter().map(|own| format!("#define {own}\n")).collect::<String>();
    let built_in = lines(PREDEFINED.iter().map(|own| (*own).to_owned()).chain(versions).collect());
    let own = lines(options.iter().map(|option| definition(option)).collect());
    let given = (this.find)(DEFINITIONS);
    for file in
        [Some(Source::new("built-in", &built_in)), given, Some(Source::new("OPTIONS_GHC", &own))]
            .iter()
            .flatten()
    {
        this.file(file, 0)?;
    }
    (this.text, this.stretches) = Default::default();
    this.file(source, 0)?;
    Ok((this.text, this.stretches))
}

/// What `#define` would be given for the option `-DNAME` or `-DNAME=VALUE`.
pub fn definition(option: &str) -> String {
    let (name, value) = option.split_once('=').unwrap_or((option, "1"));
    format!("{name} {}", value.lines().next().unwrap_or_default())
}

impl Preprocessor<'_> {
    fn file(&mut self, source: &Source, depth: usize) -> Result<(), Fault> {
        let fault = |title: String, span| {
            Box::new((source.clone(), Diagnostic::rejected(title).label(span, "here")))
        };
        let (mut rest, mut lines_before, mut open) = (source.text(), 0, Vec::<Conditional>::new());
        self.stretches.push(Stretch {
            start: self.text.len(),
            file: source.name().to_owned(),
            lines_before,
        });
        while !rest.is_empty() {
            let (from, start) = (rest, source.text().len() - rest.len());
            let span = super::span_of(start, rest.find('\n').unwrap_or(rest.len()));
            let mut line = logical_line(&mut rest).map_err(|title| fault(title, span))?;
            let mut included = None;
            if let Some(directive) =
                line.strip_prefix('#').filter(|_| start > 0 || !line.starts_with("#!"))
            {
                included = self
                    .directive(directive, source, span, &mut open)
                    .map_err(|title| fault(title, span))?;
            } else if open.iter().all(|own| own.is_active) {
                let mut expanded = self.macros.expand(&line);
                for _ in 0..MOST_JOINED {
                    if matches!(expanded, Err(Failure::Unclosed(_))) && !rest.is_empty() {
                        line = line
                            + "\n"
                            + &logical_line(&mut rest).map_err(|title| fault(title, span))?;
                        expanded = self.macros.expand(&line);
                    }
                }
                self.text +=
                    &expanded.map_err(|failure| fault(failure.title(), span))?.replace('\n', " ");
            }
            let count = from[..from.len() - rest.len()].matches('\n').count().max(1);
            self.text.extend(std::iter::repeat_n('\n', count));
            lines_before += count;
            if let Some(other) = included {
                self.read += other.text().len() + 1024;
                if depth == DEEPEST_INCLUDE || self.read > limits::SOURCE_BYTES {
                    return Err(fault(
                        "files include one another without end, or too much text".into(),
                        span,
                    ));
                }
                self.include(
                    &other,
                    depth,
                    Stretch { start: 0, file: source.name().to_owned(), lines_before },
                )?;
            }
        }
        open.pop().map_or(Ok(()), |unclosed| {
            Err(fault("this `#if` has no `#endif`".into(), unclosed.span))
        })
    }

    /// A file with only directives leaves no lines.
    fn include(&mut self, file: &Source, depth: usize, after: Stretch) -> Result<(), Fault> {
        if let Some(fault) = file.fault_where(|_| false) {
            return Err(Box::new((file.clone(), fault)));
        }
        let (start, stretches) = (self.text.len(), self.stretches.len());
        grow(|| self.file(file, depth + 1))?;
        if self.text[start..].trim().is_empty() {
            self.text.truncate(start);
            self.stretches.truncate(stretches);
        } else if let Some(fault) =
            file.fault().filter(|_| self.text[start..].contains(char::REPLACEMENT_CHARACTER))
        {
            return Err(Box::new((file.clone(), fault.clone())));
        } else {
            self.stretches.push(Stretch { start: self.text.len(), ..after });
        }
        Ok(())
    }

    /// Gives the file that it includes, if any.
    fn directive(
        &mut self,
        text: &str,
        source: &Source,
        span: Span,
        open: &mut Vec<Conditional>,
    ) -> Result<Option<Source>, String> {
        let (word, rest) = split_word(text.trim_start());
        let (is_active, name) =
            (open.iter().all(|own| own.is_active), split_word(rest.trim_start()).0);
        match word {
            "if" | "ifdef" | "ifndef" => {
                let holds = match word {
                    _ if !is_active => false,
                    "if" => condition::holds(rest, &mut self.macros)?,
                    _ if name.is_empty() => {
                        return Err(format!("`#{word}` needs the name of a macro"));
                    }
                    _ => self.macros.is_defined(name) == (word == "ifdef"),
                };
                open.push(Conditional {
                    span,
                    is_active: holds,
                    is_settled: holds || !is_active,
                    has_else: false,
                });
            }
            "elif" | "else" => {
                let last = open.last_mut().filter(|last| !last.has_else);
                let last = last.ok_or_else(|| format!("this `#{word}` belongs to no `#if`"))?;
                last.is_active = !last.is_settled
                    && (word == "else" || condition::holds(rest, &mut self.macros)?);
                (last.is_settled, last.has_else) =
                    (last.is_settled || last.is_active, word == "else");
            }
            "endif" => _ = open.pop().ok_or("this `#endif` belongs to no `#if`")?,
            _ if !is_active => {}
            "define" => self.macros.define(rest)?,
            "undef" => self.macros.undefine(name),
            "include" => return self.included(rest.trim(), source).map(Some),
            "error" => return Err(format!("#error {}", rest.replace(GAP, "").trim())),
            "warning" | "pragma" | "line" => {}
            "" if rest.trim().is_empty() => {}
            // The end of a pragma of Haskell may start a line.
            _ => self.text.extend(["#", &text.replace(GAP, "")]),
        }
        Ok(None)
    }

    /// It is beside the file that includes it, or in the current folder.
    fn included(&mut self, written: &str, from: &Source) -> Result<Source, String> {
        let expanded = match written.starts_with(['"', '<']) {
            true => written.to_owned(),
            false => self.macros.expand(written).map_err(Failure::title)?,
        };
        let between = |open, close| Some(expanded.strip_prefix(open)?.split_once(close)?.0);
        let name = between('"', '"')
            .or(between('<', '>'))
            .ok_or("`#include` needs a file's name in quotes")?;
        let places = [Path::new(from.name()).with_file_name("").join(name), name.into()];
        let found =
            places.iter().find_map(|path| (self.find)(&format!("{INCLUDE}{}", path.display())));
        found.ok_or_else(|| format!("cannot find the file `{name}`"))
    }
}

/// Takes a line, with those that a backslash or a comment of C joins to it.
fn logical_line(text: &mut &str) -> Result<String, String> {
    let joined = |text: &mut &str| {
        let mut line = String::new();
        loop {
            let own;
            (own, *text) = text.split_once('\n').unwrap_or((text, ""));
            match own.trim_end_matches([' ', '\t']).strip_suffix('\\') {
                Some(start) => line += start,
                None => return line + own,
            }
        }
    };
    let (mut line, mut rest, mut at) = (String::new(), joined(text), 0);
    while at < rest.len() {
        if rest[at..].starts_with("/*") {
            at += 2;
            while !rest[at..].contains("*/") {
                if text.is_empty() {
                    return Err("`/*` starts a comment of C, which is never closed".into());
                }
                (rest, at) = (joined(text), 0);
            }
            at += rest[at..].find("*/").unwrap_or(0) + 2;
            line.push(GAP);
        } else {
            let end = at + piece_length(&rest[at..]);
            line += &rest[at..end];
            at = end;
        }
    }
    Ok(line)
}
