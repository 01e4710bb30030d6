//! What Lozenge says on standard error: for people, or as JSON for an editor.

use clap::ValueEnum;
use lozenge_driver::Files;
use lozenge_spec::{Diagnostic, Location, Span};
use serde_json::{Value, json};
use std::io::{IsTerminal, Write};
use std::sync::OnceLock;

/// That of the JSON, which `docs/commands.md` defines.
const VERSION: u32 = 1;

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Format {
    #[default]
    Human,
    /// One object to a line
    Json,
}

static FORMAT: OnceLock<Format> = OnceLock::new();

pub fn choose(format: Format) {
    _ = FORMAT.set(format);
}

pub fn is_json() -> bool {
    FORMAT.get() == Some(&Format::Json)
}

/// Lines that are ready to be written.
#[derive(Default)]
pub struct Message(String);

impl Message {
    /// One with no place in the source. Its first word may be its severity.
    pub fn plain(text: &str) -> Message {
        let text = text.strip_suffix('\n').unwrap_or(text);
        if !is_json() || text.is_empty() {
            return Message(text.to_owned());
        }
        let first = text.lines().next().unwrap_or_default();
        let (severity, message) = match first.split_once(": ") {
            Some((severity @ ("error" | "warning" | "note"), rest)) => (severity, rest),
            Some(("internal error", _)) => ("error", first),
            _ => ("note", first),
        };
        let after = |word: &str| text.lines().skip(1).find_map(|line| line.strip_prefix(word));
        Message(object(severity, message, Vec::new(), [after("note: "), after("help: ")], text))
    }

    /// For `diagnostic`, and those that were found with it.
    pub fn of(diagnostic: &Diagnostic, files: &Files, is_warning: bool) -> Message {
        if !is_json() {
            return Message(files.render(diagnostic, is_warning, wants_colour()));
        }
        let line = |one: Diagnostic| {
            let labels = one.labels().filter_map(|(span, text)| label(files, span, text)).collect();
            let severity = if is_warning { "warning" } else { "error" };
            let rendered = files.render(&one, is_warning, false);
            object(severity, one.title(), labels, one.advice(), &rendered)
        };
        Message(diagnostic.each().map(line).collect::<Vec<_>>().join("\n"))
    }

    /// Text that a compiled program would write too, whatever the format.
    pub fn of_the_program(text: String) -> Message {
        Message(text)
    }

    /// If standard error is closed, the exit code still tells.
    pub fn show(&self) {
        if !self.0.is_empty() {
            _ = writeln!(std::io::stderr(), "{}", self.0);
        }
    }
}

pub fn say(text: &str) {
    Message::plain(text).show();
}

fn label(files: &Files, span: Span, text: &str) -> Option<Value> {
    let Location { path, line, column, .. } = files.locate(span)?;
    let end = files.locate_end(span)?;
    Some(json!({
        "file": path, "line": line, "column": column, "end_line": end.line, "end_column": end.column,
        "label": text,
    }))
}

fn object(
    severity: &str,
    message: &str,
    labels: Vec<Value>,
    [note, help]: [Option<&str>; 2],
    rendered: &str,
) -> String {
    let mut object = json!({
        "version": VERSION, "severity": severity, "message": message, "note": note, "help": help,
        "rendered": rendered,
    });
    for field in ["file", "line", "column"] {
        object[field] = labels.first().map_or(Value::Null, |first| first[field].clone());
    }
    object["labels"] = labels.into();
    object.to_string()
}

fn wants_colour() -> bool {
    std::io::stderr().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
