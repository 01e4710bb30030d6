//! Lexing pragmas. Only those before a module's first token can name extensions.

use super::lexer::{Lexer, continues_name};
use super::{Parsed, extensions, unsupported};
use crate::ast::Name;
use lozenge_spec::{Diagnostic, Span};

/// GHC takes these for tokens, so they end the header.
const DECLARATIONS: &str = "ANN COMPLETE DEPRECATED INLINABLE INLINE INLINEABLE NOINLINE NOTINLINE \
                            RULES SCC SPECIALISE SPECIALIZE WARNING";

impl<'a> Lexer<'a> {
    /// Reads what matters of a pragma. The rest of it is a comment.
    pub(super) fn pragma(&mut self) -> Parsed<()> {
        let (word, span) = self.pragma_word();
        match word.to_ascii_uppercase().as_str() {
            "OVERLAPPING" | "OVERLAPPABLE" | "OVERLAPS" | "INCOHERENT" => {
                let instead =
                    "wrap the more specific type in a `newtype`, and give that the instance";
                return Err(unsupported("overlapping instances are", span, instead));
            }
            "LANGUAGE" if self.is_in_header => {
                // A pragma inside this one is only a comment, so they cannot nest without end.
                self.is_in_header = false;
                self.extensions()?;
                self.is_in_header = true;
            }
            "HEAPLESS" => self.heapless(),
            "OPTIONS_GHC" | "OPTIONS" if self.is_in_header => {
                let flags = self.rest().split("#-}").next().unwrap_or_default().split_whitespace();
                let flags = flags.map(|flag| flag.trim_matches('"'));
                let macros = flags.clone().filter_map(|flag| flag.strip_prefix("-D"));
                self.output.macros.extend(macros.map(str::to_owned));
                let names = flags.flat_map(extensions::of_flag);
                names.for_each(|name| self.add_extension(&name, span));
            }
            word => self.is_in_header &= DECLARATIONS.split(' ').all(|known| known != word),
        }
        Ok(())
    }

    fn extensions(&mut self) -> Parsed<()> {
        loop {
            self.skip_space()?;
            let (word, span) = self.pragma_word();
            self.skip_space()?;
            if word.is_empty() || !(self.byte(0) == b',' || self.rest().starts_with("#-}")) {
                return Err(Diagnostic::rejected("this `LANGUAGE` pragma is malformed")
                    .label(span, "expected the name of an extension, then `,` or `#-}`"));
            }
            self.add_extension(word, span);
            if self.byte(0) != b',' {
                return Ok(());
            }
            self.at += 1;
        }
    }

    /// Names or operators in brackets, with commas between them.
    fn heapless(&mut self) {
        let (start, rest) = (self.at, self.rest());
        let list = rest.split("#-}").next().unwrap_or_default();
        for item in list.split(',') {
            self.skip_while(char::is_whitespace);
            let (from, name) = (self.at, item.trim());
            self.at += name.len();
            let text = name.trim_start_matches('(').trim_end_matches(')').into();
            self.output.heapless.push(Name { qualifier: None, text, span: self.since(from) });
            self.skip_while(char::is_whitespace);
            self.at += 1;
        }
        self.at = start;
    }

    fn add_extension(&mut self, name: &str, span: Span) {
        self.output.extensions.push(Name { qualifier: None, text: name.into(), span });
    }

    fn pragma_word(&mut self) -> (&'a str, Span) {
        self.skip_while(char::is_whitespace);
        let (start, rest) = (self.at, self.rest());
        self.skip_while(continues_name);
        (&rest[..self.at - start], self.since(start))
    }
}
