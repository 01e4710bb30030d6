//! The errors that show types.

use super::{Checked, Checker, rejected};
use crate::ast::Name;
use crate::print::TypeWriter;
use crate::types::{Mismatch, Type};
use lozenge_spec::{Diagnostic, Span};

impl Checker {
    /// Unknowns are numbered alike in all of them.
    pub(super) fn describe<const N: usize>(&self, types: [Type; N]) -> [String; N] {
        let mut writer = TypeWriter::new(&self.types, &self.type_constructors);
        types.map(|ty| writer.whole(ty))
    }

    pub(super) fn expect(&mut self, span: Span, found: Type, expected: Type) -> Checked<()> {
        let Err(mismatch) = self.types.unify(found, expected) else { return Ok(()) };
        let is_partial =
            self.types.as_arrow(found).is_some() && self.types.as_arrow(expected).is_none();
        let [found, expected] = self.describe([found, expected]);
        let error =
            |title| rejected(title, span, format!("expected `{expected}`, found `{found}`"));
        let different = error("the types do not match");
        Err(match mismatch {
            Mismatch::Different if is_partial => different.help("is an argument missing?"),
            Mismatch::Different if found == expected => different
                .note("these are different types with the same names")
                .help("to name a signature's variable in its definition, bind it with `forall`"),
            Mismatch::Different => different,
            Mismatch::Infinite => error("this would need an infinite type"),
            Mismatch::Escapes(var) => {
                let name = &self.types.variables[var].name;
                different
                    .note(format!("`{name}` must stand for any type, and only in its own scope"))
            }
            Mismatch::Polymorphic => error("a type variable cannot stand for a `forall`")
                .help("give the function a signature and apply it to all its arguments"),
        })
    }

    pub(super) fn undefined(&self, name: &Name, what: &str) -> Diagnostic {
        rejected(
            format!("`{}` has a {what} but no definition", name.text),
            name.span,
            "declared here",
        )
    }
}
