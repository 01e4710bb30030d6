//! What a module's pragmas change in how it is parsed and checked.
//!
//! Lozenge allows most extensions without their pragmas. Where that would give another meaning to
//! text that GHC accepts, GHC's meaning must win. So a program is first read as GHC reads it, and
//! is read leniently only if that fails. With `RankNTypes` alone, for example, the inner `a` of
//!
//! ```haskell
//! f :: forall a. Num a => a -> a
//! f x = y where y :: a; y = x
//! ```
//!
//! is a new variable to GHC. That is a type error, so the lenient reading takes it as the outer `a`.

use super::extensions::Settings;
use crate::ast::Name;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Reading {
    #[default]
    AsGhc,
    /// For a program that GHC rejects. Pragmas allow more, and never less.
    Lenient,
}

#[derive(Clone, Copy, Default)]
pub struct Dialect {
    pub reading: Reading,

    /// Without it `0b1` is `0` and then the name `b1`.
    pub binary_literals: bool,
    /// Whether a name may end in `#`.
    pub magic_hash: bool,
    pub num_decimals: bool,
    pub unicode_syntax: bool,
    pub block_arguments: bool,
    pub pattern_synonyms: bool,
    /// These two only reserve words, so that an error can name what is not supported.
    pub arrows: bool,
    pub recursive_do: bool,

    pub implicit_prelude: bool,
    pub ambiguous_types: bool,
    pub extended_defaults: bool,
    pub monomorphism_restriction: bool,
    pub mono_local_binds: bool,
    /// Whether the `forall` that starts a signature scopes over the definition.
    pub scoped_forall: bool,
    /// Whether the variables in the head of a class or instance scope over its methods.
    pub scoped_heads: bool,
    /// Whether a newtype's `Functor` and `Foldable` are those of the type inside.
    pub newtype_deriving: bool,
    /// Whether a class that cannot be derived as stock gets an instance with no methods.
    pub any_class: bool,
    pub strict: bool,
    pub strict_data: bool,
}

impl Dialect {
    pub fn new(pragmas: &[Name], reading: Reading) -> Dialect {
        let (settings, is_lenient) = (Settings::of(pragmas), reading == Reading::Lenient);
        let on = |name| settings.last(name) == Some(true);
        let allows = |name| on(name) || is_lenient && settings.ever(name, true);
        let restricts = |name| on(name) && !is_lenient;
        let stays_on = |name| {
            settings.last(name) != Some(false) && !(is_lenient && settings.ever(name, false))
        };
        Dialect {
            reading,
            binary_literals: is_lenient || on("BinaryLiterals"),
            magic_hash: restricts("MagicHash"),
            num_decimals: on("NumDecimals"),
            unicode_syntax: allows("UnicodeSyntax"),
            block_arguments: allows("BlockArguments"),
            arrows: on("Arrows"),
            pattern_synonyms: on("PatternSynonyms"),
            recursive_do: on("RecursiveDo"),
            implicit_prelude: stays_on("ImplicitPrelude"),
            ambiguous_types: allows("AllowAmbiguousTypes"),
            extended_defaults: on("ExtendedDefaultRules"),
            monomorphism_restriction: stays_on("MonomorphismRestriction"),
            mono_local_binds: on("MonoLocalBinds"),
            // GHC has no other meaning for a `forall` that no pragma allows.
            scoped_forall: on("ScopedTypeVariables") || !restricts("ExplicitForAll"),
            scoped_heads: allows("ScopedTypeVariables"),
            newtype_deriving: restricts("GeneralizedNewtypeDeriving"),
            any_class: on("DeriveAnyClass"),
            strict: on("Strict"),
            strict_data: on("StrictData"),
        }
    }

    /// The library needs no pragmas for these.
    pub fn of_library(pragmas: &[Name]) -> Dialect {
        let dialect = Dialect::new(pragmas, Reading::AsGhc);
        Dialect { binary_literals: true, scoped_forall: true, scoped_heads: true, ..dialect }
    }

    pub fn is_lenient(&self) -> bool {
        self.reading == Reading::Lenient
    }
}
