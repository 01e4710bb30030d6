//! Chooses a type where nothing in the program does.

use super::{Checked, Checker};
use crate::ast;
use crate::entities::TyCon;
use crate::types::{Node, Type};

const NUMERIC: &[&str] = &["Num", "Real", "Integral"];
const FRACTIONAL: &[&str] = &["Fractional", "Floating", "RealFrac", "RealFloat"];
const ARROWS: &[&str] = &["Category", "Arrow", "ArrowChoice"];
/// These default too under `ExtendedDefaultRules`.
const INTERACTIVE: &[&str] = &["Show", "Eq", "Ord", "Foldable", "Traversable"];

impl Checker {
    /// A type in a `default` declaration.
    pub(super) fn default_type(&mut self, written: &ast::Type) -> Checked<Type> {
        if self.dialect().extended_defaults {
            return Ok(self.type_of_any_kind(written)?.0);
        }
        self.value_type(written)
    }

    /// Whether `constraint` rules `Integer` out. Such a one must be defaulted before the others.
    pub(super) fn is_fractional(&self, constraint: Type) -> bool {
        let class = self.types.head_con(constraint);
        FRACTIONAL.iter().any(|name| Some(self.base_type(name)) == class)
    }

    /// Solves the unknown that `constraint` is about, if its class defaults. It takes the first of
    /// the module's default types that is in every class that the constraints from `first` on ask.
    pub(super) fn apply_default(&mut self, constraint: Type, first: usize) -> bool {
        let module = &self.modules[self.context.module];
        let (is_extended, declared) = (module.dialect.extended_defaults, module.defaults.clone());
        let Some((class, unknown)) = self.class_and_unknown(constraint) else { return false };
        // A program from before these were classes may rely on their being about functions.
        let info = &self.type_constructors[class];
        if ARROWS.contains(&&*info.name) && !crate::sources::is_users(info.span) {
            let function = self.types.con(crate::types::ARROW);
            return self.types.unify(unknown, function).is_ok();
        }
        let is_among = |names: &[&str]| names.iter().any(|name| self.base_type(name) == class);
        let is_numeric = is_among(NUMERIC) || is_among(FRACTIONAL);
        let usual = [if is_among(FRACTIONAL) { "Double" } else { "Integer" }];
        if !(is_numeric || is_extended && is_among(INTERACTIVE)) {
            return false;
        }
        let candidates = declared.unwrap_or_else(|| {
            let names = if is_extended { &["()", "[]", "Integer", "Double"][..] } else { &usual };
            names.iter().map(|name| self.named_type(name, &[])).collect()
        });
        let chosen = match candidates[..] {
            // If it does not fit, the error names the instance that is missing.
            [only] if is_numeric => Some(only),
            _ => {
                let wanted = self.context.wanted[first..].iter();
                let asked = wanted.filter_map(|wanted| self.class_and_unknown(wanted.constraint));
                let asked: Vec<_> = asked.filter(|(_, other)| *other == unknown).collect();
                let fits =
                    |ty: &Type| asked.iter().all(|(class, _)| self.has_instance(*class, *ty));
                candidates.into_iter().find(fits)
            }
        };
        chosen.is_some_and(|ty| self.types.unify(unknown, ty).is_ok())
    }

    /// The parts of a constraint of the form `C unknown`.
    fn class_and_unknown(&self, constraint: Type) -> Option<(TyCon, Type)> {
        let [ty] = self.types.arguments(constraint)[..] else { return None };
        let class = self.types.head_con(constraint)?;
        matches!(self.types.node(ty), Node::Unknown(_)).then(|| (class, self.types.resolve(ty)))
    }

    fn has_instance(&self, class: TyCon, ty: Type) -> bool {
        self.candidates(class, self.types.head_con(ty))
            .any(|id| self.fit(&self.instances[id], &[ty]).is_ok())
    }
}
