//! What tells one failure from another: a line that is the same for every program with that fault.
//!
//! A signature is a *stem* that names the stage and how it failed, then `: ` and a *digest* of the
//! exit status and the first message on standard error. So this, from a program that binds `total`:
//!
//! ```text
//! warning: unused import
//! error[E0425]: cannot find value `v7_total` in /tmp/a1/out.rs
//!   12 |     v7_total
//! error: aborting due to 1 previous error
//! ```
//!
//! has the digest ``error[_]: cannot find value `_` in _``.

use crate::property::Fault;
use regex_lite::{Captures, Regex, RegexBuilder};
use rustc_hash::FxHashSet;
use std::sync::LazyLock;

const MOST_LINES: usize = 3;
const MOST_CHARACTERS: usize = 200;

macro_rules! patterns {
    ($($(#[$doc:meta])* $name:ident = $text:literal;)*) => {$(
        $(#[$doc])*
        static $name: LazyLock<Regex> =
            LazyLock::new(|| Regex::new($text).expect("the pattern is valid"));
    )*};
}

patterns! {
    STATUS = r"^(exit status: \d+|signal: \d+( \(\w+\))?)( \(core dumped\))?$";
    COLOUR = r"\x1b\[[0-9;]*[A-Za-z]";
    /// The start of a message, in the words of most compilers and run-times.
    COMPLAINT = r"(?i)(error|exception)(\[\w+\])?(:|$)|\b(panic(ked)?|assertion|fatal)\b";
    /// A quotation of the source, a backtrace, or a remark.
    ASIDE = r"(?i)^\s*(\d*\s*\||-->|(stack backtrace|callstack|traceback|note|help)\b)|^\s+(=|at |\d+: )|\b(warning|note)(\[\w+\])?:";
    PYTHON_FRAME = r#"^\s+File ".*", line \d+, in (\S+)"#;
    RUST_PANIC = r"^thread .* panicked at (\S+?):\d+:\d+:?";
    GHC_FRAME = r"^\s+(\S+), called at \S+?:(\d+):\d+ in (\S+?):(\S+)$";
    /// A dump of a term, from its first bracket with another inside.
    DUMP = r"[(\[{][^)\]}]*[(\[{].*";
    PATH = r#"[^\s`'"‘’()\[\]<>,=]*/[^\s`'"‘’()\[\]<>,:]+(:\d+)*"#;
    QUOTED = r#"`[^`]*`|"[^"]*"|‘[^’]*’|\B'[^']*'+\B"#;
    NUMBER = r"(\B-)?\w*\d\w*";
    /// A name that a compiler made up. The letter `a` is more often a word.
    LETTER = r"(?P<space>\s)[b-z]\b";
    /// The two sides of an `assert_eq!`, a list of operands, and so on.
    BLANKS = r"_([\s,:.]+_)+\b";
}

/// The part of a signature that names the stage, and how it failed.
pub fn stem(signature: &str) -> &str {
    signature.split_once(": ").map_or(signature, |(stem, _)| stem)
}

/// `stem`, and the digest of what was `said` about `program`. A first line that gives an exit status
/// is kept as it is.
pub fn digest(stem: &str, said: &str, program: &str) -> String {
    let said = COLOUR.replace_all(said, "");
    let mut lines: Vec<_> = said.lines().filter(|line| !line.trim().is_empty()).collect();
    let status = lines.first().and_then(|line| STATUS.captures(line));
    let status = status.map(|status| status[1].replacen(':', "", 1));
    lines.drain(..usize::from(status.is_some()));
    let names = names_in(program);
    let mut message: Vec<_> =
        first_message(&lines).iter().map(|line| normal(line, &names)).collect();
    message.extend(haskell_frame(&lines));
    let message: String = message.join(" ").chars().take(MOST_CHARACTERS).collect();
    let parts = [Some(stem.to_owned()), status, Some(message).filter(|text| !text.is_empty())];
    one_line(&parts.into_iter().flatten().collect::<Vec<_>>().join(": "))
}

/// Later messages are left out: they come and go with the rest of the program.
fn first_message(lines: &[&str]) -> Vec<String> {
    let is_complaint = |line: &str| COMPLAINT.is_match(line) && !ASIDE.is_match(line);
    let is_indented = |line: &str| line.starts_with(char::is_whitespace);
    let start = lines.iter().position(|line| is_complaint(line) && !is_indented(line));
    let start = start.or_else(|| lines.iter().position(|line| !ASIDE.is_match(line)));
    let Some(start) = start else { return Vec::new() };
    let mut message = vec![lines[start].to_owned()];
    for line in &lines[start + 1..] {
        let is_announced = message.last().is_some_and(|last| last.trim_end().ends_with(':'));
        let is_another = is_indented(line) || is_complaint(line);
        if message.len() == MOST_LINES || ASIDE.is_match(line) || is_another && !is_announced {
            break;
        }
        message.push((*line).to_owned());
    }
    let frame = lines[..start].iter().rev().find_map(|line| PYTHON_FRAME.captures(line));
    message.extend(frame.map(|frame| format!("(in {})", &frame[1])));
    message
}

/// The innermost frame of a GHC call stack that is outside `base`. An `undefined` has no message,
/// so only its line tells it from the others in its module.
fn haskell_frame(lines: &[&str]) -> Option<String> {
    let mut frames = lines.iter().filter_map(|line| GHC_FRAME.captures(line));
    let frame = frames.find(|frame| &frame[3] != "base")?;
    let line = if &frame[1] == "undefined" { format!(":{}", &frame[2]) } else { String::new() };
    Some(format!("(in {}{line})", &frame[4]))
}

/// The words that a program chose for itself, without the numbers that tell like ones apart.
fn names_in(program: &str) -> FxHashSet<&str> {
    const KEYWORDS: [&str; 12] =
        ["let", "rec", "and", "type", "if", "then", "else", "case", "of", "True", "False", "Dia"];
    let tokens = program.split(|c: char| !c.is_alphanumeric() && !"#_".contains(c));
    let is_own = |token: &&str| {
        !token.starts_with('#')
            && !KEYWORDS.contains(token)
            && lozenge_spec::Base::from_name(token).is_none()
    };
    tokens.filter(is_own).flat_map(words).collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
}

/// With `_` for each path and number, and for each quotation of the program's own names.
fn normal(line: &str, names: &FxHashSet<&str>) -> String {
    // The file of a panic is the back end's own, and is often all that tells two apart.
    if let Some(panic) = RUST_PANIC.captures(line) {
        let file = panic[1].rsplit('/').next().unwrap_or_default();
        return format!("panic in {file}:{}", normal(&line[panic[0].len()..], names));
    }
    let line = QUOTED.replace_all(line, |quoted: &Captures| {
        let is_own = words(&quoted[0]).any(|word| names.contains(word));
        let mut marks = quoted[0].chars();
        match (marks.next(), marks.next_back()) {
            (Some(open), Some(close)) if is_own => format!("{open}_{close}"),
            _ => quoted[0].to_owned(),
        }
    });
    let rewrites =
        [(&PATH, "_"), (&NUMBER, "_"), (&LETTER, "${space}_"), (&DUMP, "…"), (&BLANKS, "_")];
    let rewrite = |line: String, (pattern, by): (&LazyLock<Regex>, &str)| {
        pattern.replace_all(&line, by).into_owned()
    };
    rewrites.into_iter().fold(line.into_owned(), rewrite)
}

/// A signature goes into a comment, and onto a line of a list in which `# ` starts a comment.
fn one_line(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control());
    let words = words.map(|word| word.trim_end_matches('#'));
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

/// A user's own rule for signatures: what a regular expression finds in a failure's text.
#[derive(Clone, Debug)]
pub struct SignaturePattern(Regex);

impl std::str::FromStr for SignaturePattern {
    type Err = String;

    fn from_str(text: &str) -> Result<SignaturePattern, String> {
        let pattern = RegexBuilder::new(text).multi_line(true).crlf(true).build();
        pattern.map(SignaturePattern).map_err(|why| why.to_string())
    }
}

impl SignaturePattern {
    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }

    /// The groups of the first match, or all of it if it has none. An empty match does not count.
    pub fn find(&self, fault: &Fault) -> Option<String> {
        let text = format!("{}\n{}", fault.detail.trim_end(), fault.signature);
        self.0.captures_iter(&text).find_map(|found| {
            let groups: Vec<_> = found.iter().skip(1).flatten().map(|it| it.as_str()).collect();
            let whole = if groups.is_empty() { found[0].to_owned() } else { groups.join(" ") };
            Some(one_line(&whole)).filter(|signature| !signature.is_empty())
        })
    }

    /// A fault that it does not match keeps the usual signature.
    pub fn rename(&self, fault: &mut Fault) {
        if let Some(signature) = self.find(fault) {
            let usual = std::mem::replace(&mut fault.signature, signature);
            fault.detail = format!("{usual}\n{}", fault.detail);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_digest_keeps_the_first_message_without_its_particulars() {
        let program = "λ w. let total3 = #div[1, 2]; let x' : Int = 0; w";
        for (said, expected) in [
            ("", "s"),
            ("exit status: 9", "s: exit status 9"),
            ("signal: 11 (SIGSEGV) (core dumped)\n", "s: signal 11 (SIGSEGV)"),
            ("oops at 0x7ffe12 in ./a/b.c:3:4, -17 times", "s: oops at _ in _ times"),
            ("cannot lower 'div' at `Int`", "s: cannot lower 'div' at `Int`"),
            ("it doesn't know 'x'' or \"total\"", "s: it doesn't know '_' or \"_\""),
            ("internal error:\n   no register\n   at 3", "s: internal error: no register"),
            ("it broke\nin the second pass\nerror: later", "s: error: later"),
            ("it broke\nin the second pass", "s: it broke in the second pass"),
            ("12: error: no register\n  0: lower\n  at a.rs", "s: _: error: no register"),
            ("at most two results", "s: at most two results"),
            ("c: bad term App (Lam (Var 0)) 3\nCallStack (from", "s: c: bad term App …"),
            ("no variable q in a frame, nor x", "s: no variable _ in a frame, nor _"),
            (
                "hc: Prelude.undefined\nCallStack (from HasCallStack):\n  \
                 error, called at libraries/base/GHC/Err.hs:75:14 in base:GHC.Err\n  \
                 undefined, called at src/Lower/Lift.hs:39:24 in main:Lower.Lift",
                "s: hc: Prelude.undefined (in Lower.Lift:39)",
            ),
            (
                "hc: no label\nCallStack (from HasCallStack):\n  \
                 error, called at src/Emit.hs:7:1 in hc-1.0-inplace:Emit",
                "s: hc: no label (in Emit)",
            ),
            (
                "warning: unused import\n\x1b[1merror[E0425]\x1b[0m: cannot find value `v7_total` \
                 in /tmp/a1/out.rs\n  12 |     v7_total\nerror: aborting",
                "s: error[_]: cannot find value `_` in _",
            ),
            (
                "exit status: 101\n\nthread 'main' (77) panicked at src/emit.rs:10:5:\n\
                 assertion failed: fits\nnote: run with",
                "s: exit status 101: panic in emit.rs: assertion failed: fits",
            ),
            (
                "Traceback (most recent call last):\n  File \"/a.py\", line 3, in main\n    f()\n  \
                 File \"/a.py\", line 9, in lower\n    raise KeyError(op)\nKeyError: 'shl'",
                "s: KeyError: 'shl' (in lower)",
            ),
        ] {
            assert_eq!(digest("s", said, program), expected, "{said}");
        }
    }

    #[test]
    fn a_pattern_gives_its_groups_or_its_match() {
        let fault = Fault::new("usual", "one\ncode 17 in\tpass B\n");
        let find = |pattern: &str| pattern.parse::<SignaturePattern>().unwrap().find(&fault);
        assert_eq!(find(r"^code \d+ in\s+pass"), Some("code 17 in pass".to_owned()));
        assert_eq!(find(r"(\d+) in.pass (\w)$"), Some("17 B".to_owned()));
        assert_eq!(find("us.al"), Some("usual".to_owned()));
        assert_eq!((find("absent"), find("z*")), (None, None));
    }
}
