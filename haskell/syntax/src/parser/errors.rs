//! What to say of a token that does not fit, and of syntax that is not supported.

use super::{Dialect, Kind, Parsed, Parser};
use lozenge_spec::{Diagnostic, Span};

/// `subject` ends in its verb: "type families are".
pub(super) fn unsupported(subject: &str, span: Span, instead: &str) -> Diagnostic {
    Diagnostic::rejected(format!("{subject} not supported")).label(span, "used here").help(instead)
}

pub(super) fn template_haskell(span: Span) -> Diagnostic {
    unsupported("Template Haskell is", span, "write out the code that it would generate")
}

pub(super) fn type_families(span: Span) -> Diagnostic {
    let instead = "use a class with a functional dependency: `class C a b | a -> b`";
    unsupported("type families are", span, instead)
}

pub(super) fn type_operators(span: Span) -> Diagnostic {
    unsupported("type operators are", span, "name the type, and write it first: `Sum a b`")
}

impl Parser<'_> {
    pub(super) fn unexpected(&self, wanted: &str) -> Diagnostic {
        if let Some(error) = self.unsupported_symbol() {
            return error;
        }
        let shown: String = self.slice().chars().take(40).collect();
        let found = match self.peek() {
            Kind::End => "the end of the file".to_owned(),
            Kind::Break => format!("`{shown}` on a line that is not indented enough"),
            Kind::Backtick => "a backtick".to_owned(),
            Kind::Underscore => "`_`".to_owned(),
            _ if Kind::of_word(&shown) != Kind::Variable => format!("keyword `{shown}`"),
            _ => format!("`{shown}`"),
        };
        let error = Diagnostic::rejected(format!("expected {wanted}, found {found}"))
            .label(self.span(), format!("expected {wanted}"));
        match self.advice() {
            Some(advice) => error.help(advice),
            None => error,
        }
    }

    fn advice(&self) -> Option<String> {
        use Kind::*;
        let advice = match self.peek() {
            Break => {
                return Some(format!(
                    "if this line continues the one before, its indentation must go past \
                     column {}; otherwise the one before is unfinished",
                    self.indent
                ));
            }
            Equals | LeftArrow | Arrow | DoubleColon if self.line_is_continuation() => {
                "the likely cause is indentation: this line is read as part of the one before, \
                 because it does not line up with the other items of its block"
            }
            In if self.token().starts_line => {
                "in a `do` block, `let` takes no `in`, or one with more indentation than the `let`"
            }
            Arrow => "if this is an alternative, indent it past the start of the binding it is in",
            Bang | Tilde => "as an operator, this needs a space on both sides or on neither",
            TypeAt => "an as-pattern has no spaces: `name@pattern`",
            At | Underscore => "this can stand only in a pattern",
            LeftArrow => "`<-` belongs in a `do` block, a list comprehension or a guard",
            Equals => "`==` compares, and a definition in a `do` block starts with `let`",
            kind if kind.closes() || kind == End => return self.range_advice(),
            _ if self.token().starts_line && self.position != self.item_start => {
                "the likely cause is indentation: the items of a block start in the same column"
            }
            _ => return self.range_advice(),
        };
        Some(advice.to_owned())
    }

    /// `[A..]` and `[A..B]` hold the operator `.` of the module `A`.
    fn range_advice(&self) -> Option<String> {
        let constructor = self.slice_at(self.position.checked_sub(1)?).strip_suffix("..")?;
        let advice = format!("a range needs a space after a constructor: `{constructor} ..`");
        constructor.starts_with(char::is_uppercase).then_some(advice)
    }

    /// Whether no item has begun on this line.
    pub(super) fn line_is_continuation(&self) -> bool {
        (self.item_start + 1..=self.position).any(|index| self.token_at(index).starts_line)
    }

    /// An operator where none can be may begin `$(splice)`, `[| quote |]` or `?parameter`.
    fn unsupported_symbol(&self) -> Option<Diagnostic> {
        let (token, next) = (self.token(), self.token_at(self.position + 1));
        let previous = self.token_at(self.position.saturating_sub(1));
        let is_prefix = token.end == next.start;
        match (self.slice(), next.kind) {
            ("$" | "$$", Kind::OpenParen | Kind::Variable) if is_prefix => {
                Some(template_haskell(self.span()))
            }
            ("|" | "||", _)
                if previous.kind == Kind::OpenBracket && previous.end == token.start =>
            {
                Some(template_haskell(self.span()))
            }
            ("|", Kind::CloseBracket) if is_prefix => Some(template_haskell(self.span())),
            ("?", Kind::Variable) if is_prefix => {
                Some(unsupported("implicit parameters are", self.span(), "pass an argument"))
            }
            _ => None,
        }
    }

    /// Refuses the variable that comes next if a pragma has made it a keyword.
    pub(super) fn refuse_reserved_word(&self) -> Parsed<()> {
        let Dialect { arrows, recursive_do, .. } = self.dialect;
        let (subject, instead) = match self.slice() {
            "proc" if arrows => ("arrow notation is", "use functions, or a monad and `do`"),
            "mdo" | "rec" if recursive_do => {
                ("recursive `do` is", "use `do`, and define recursive functions with `let`")
            }
            _ => return Ok(()),
        };
        Err(unsupported(subject, self.span(), instead))
    }
}
