//! Every extension that GHC 9.0.2 has, what it implies, and how far Lozenge supports it.

use crate::ast::Name;
use lozenge_spec::Diagnostic;
use lozenge_spec::wording::is_slip;

/// Pragmas that name a whole language. They have no `No` form, and override no other pragma.
const EDITIONS: &str = "Haskell98 Haskell2010 Safe Trustworthy Unsafe";

/// What these allow is allowed with or without the pragma, or else `Dialect` has a flag for it.
const SUPPORTED: &str = "\
    AllowAmbiguousTypes BangPatterns BinaryLiterals BlockArguments CPP CUSKs \
    ConstrainedClassMethods DefaultSignatures DeriveAnyClass DeriveFoldable DeriveFunctor \
    DeriveTraversable DerivingStrategies DerivingVia DisambiguateRecordFields DoAndIfThenElse \
    EmptyCase EmptyDataDecls EmptyDataDeriving ExistentialQuantification ExplicitForAll \
    ExtendedDefaultRules FlexibleContexts FlexibleInstances ForeignFunctionInterface \
    FunctionalDependencies GeneralizedNewtypeDeriving ImplicitPrelude ImportQualifiedPost \
    InstanceSigs KindSignatures LambdaCase MonadFailDesugaring MonoLocalBinds MonoPatBinds \
    MonomorphismRestriction MultiParamTypeClasses MultiWayIf NamedFieldPuns \
    NondecreasingIndentation NullaryTypeClasses NumDecimals NumericUnderscores PatternGuards \
    PatternSynonyms PostfixOperators RankNTypes RecordWildCards RelaxedPolyRec \
    ScopedTypeVariables StandaloneDeriving StarIsType Strict StrictData TraditionalRecordSyntax \
    TupleSections TypeApplications TypeSynonymInstances UndecidableInstances UnicodeSyntax \
    ViewPatterns";

/// What these add is an error where it is used. A program that does not use it means the same.
const MISSING: &str = "\
    AlternativeLayoutRule AlternativeLayoutRuleTransitional Arrows AutoDeriveTypeable CApiFFI \
    ConstraintKinds DataKinds DatatypeContexts DeriveDataTypeable DeriveGeneric DeriveLift \
    DuplicateRecordFields ExplicitNamespaces GADTSyntax GADTs GHCForeignImportPrim \
    HexFloatLiterals ImplicitParams ImpredicativeTypes InterruptibleFFI JavaScriptFFI \
    LiberalTypeSynonyms LinearTypes MagicHash NamedWildCards OverloadedLabels OverloadedStrings \
    PackageImports ParallelArrays ParallelListComp PartialTypeSignatures PolyKinds QualifiedDo \
    QuantifiedConstraints RecursiveDo RelaxedLayout RoleAnnotations StandaloneKindSignatures \
    StaticPointers TemplateHaskellQuotes TransformListComp TypeFamilies TypeFamilyDependencies \
    TypeInType TypeOperators UnboxedSums UnboxedTuples UndecidableSuperClasses UnliftedFFITypes \
    UnliftedNewtypes";

/// These would change what an accepted program means.
const REFUSED: &str = "\
    ApplicativeDo IncoherentInstances LexicalNegation MonadComprehensions NPlusKPatterns \
    NegativeLiterals OverlappingInstances OverloadedLists QuasiQuotes RebindableSyntax \
    TemplateHaskell";

const SYNONYMS: &[(&str, &str)] = &[
    ("DoRec", "RecursiveDo"),
    ("GeneralisedNewtypeDeriving", "GeneralizedNewtypeDeriving"),
    ("PatternSignatures", "ScopedTypeVariables"),
    ("PolymorphicComponents", "RankNTypes"),
    ("Rank2Types", "RankNTypes"),
    ("RecordPuns", "NamedFieldPuns"),
];

/// Turning on the first turns on the second. Turning it off again leaves the second on.
/// Only those that lead to a flag of `Dialect` are here.
const IMPLICATIONS: &[(&str, &str)] = &[
    ("ExistentialQuantification", "ExplicitForAll"),
    ("GADTs", "MonoLocalBinds"),
    ("ImpredicativeTypes", "RankNTypes"),
    ("LiberalTypeSynonyms", "ExplicitForAll"),
    ("QuantifiedConstraints", "ExplicitForAll"),
    ("RankNTypes", "ExplicitForAll"),
    ("RebindableSyntax", "NoImplicitPrelude"),
    ("ScopedTypeVariables", "ExplicitForAll"),
    ("Strict", "StrictData"),
    ("TypeFamilies", "MonoLocalBinds"),
    ("TypeFamilyDependencies", "TypeFamilies"),
];

/// The old flags `-fNAME` and `-fno-NAME`, each with the extensions of `Dialect` that it sets.
const OLD_FLAGS: &[(&str, &str)] = &[
    ("extended-default-rules", "ExtendedDefaultRules"),
    ("glasgow-exts", "GeneralizedNewtypeDeriving RankNTypes ScopedTypeVariables UnicodeSyntax"),
    ("implicit-prelude", "ImplicitPrelude"),
    ("monomorphism-restriction", "MonomorphismRestriction"),
    ("scoped-type-variables", "ScopedTypeVariables"),
];

fn all() -> impl Iterator<Item = &'static str> {
    [SUPPORTED, MISSING, REFUSED].into_iter().flat_map(|list| list.split(' '))
}

fn is_in(list: &str, name: &str) -> bool {
    list.split(' ').any(|listed| listed == name)
}

/// The extension that a name in a pragma sets, and whether it turns it on.
fn setting(written: &str) -> Option<(&'static str, bool)> {
    let find = |name: &str| match SYNONYMS.iter().find(|(synonym, _)| *synonym == name) {
        Some((_, extension)) => Some(*extension),
        None => all().find(|extension| *extension == name),
    };
    match find(written) {
        Some(extension) => Some((extension, true)),
        None => Some((find(written.strip_prefix("No")?)?, false)),
    }
}

/// The names that one flag of an `OPTIONS_GHC` pragma stands for.
pub(super) fn of_flag(flag: &str) -> Vec<String> {
    if let Some(name) = flag.strip_prefix("-X").or((flag == "-cpp").then_some("CPP")) {
        return vec![name.to_owned()];
    }
    let (prefix, name) = match flag.strip_prefix("-fno-") {
        Some(name) => ("No", Some(name)),
        None => ("", flag.strip_prefix("-f")),
    };
    let known = OLD_FLAGS.iter().filter(|(old, _)| Some(*old) == name);
    known.flat_map(|(_, names)| names.split(' ')).map(|name| format!("{prefix}{name}")).collect()
}

/// What a module's pragmas turn on and off, in order, with all that they imply.
pub(super) struct Settings(Vec<(&'static str, bool)>);

impl Settings {
    pub fn of(pragmas: &[Name]) -> Settings {
        let mut settings = Settings(Vec::new());
        pragmas.iter().for_each(|name| settings.set(&name.text));
        settings
    }

    fn set(&mut self, written: &str) {
        let Some((extension, is_on)) = setting(written) else { return };
        self.0.push((extension, is_on));
        let implied = IMPLICATIONS.iter().filter(|(cause, _)| is_on && *cause == extension);
        implied.for_each(|(_, effect)| self.set(effect));
    }

    /// Whether it ends up on. `None` if no pragma sets it.
    pub fn last(&self, extension: &str) -> Option<bool> {
        debug_assert!(all().any(|known| known == extension), "{extension}");
        self.0.iter().rfind(|(name, _)| *name == extension).map(|(_, is_on)| *is_on)
    }

    pub fn ever(&self, extension: &str, is_on: bool) -> bool {
        self.0.contains(&(extension, is_on))
    }
}

/// Refuses an extension that cannot be ignored, and gives a warning for each one that is ignored.
pub fn review(pragmas: &[Name]) -> Result<Vec<Diagnostic>, Diagnostic> {
    let (settings, mut warnings) = (Settings::of(pragmas), Vec::new());
    for Name { text, span, .. } in pragmas.iter().filter(|name| !is_in(EDITIONS, &name.text)) {
        let about = |fact: &str| {
            Diagnostic::rejected(format!("the extension `{text}` is {fact}"))
                .label(*span, "asked for here")
        };
        match setting(text) {
            Some((extension, true)) if settings.last(extension) == Some(true) => {
                if is_in(REFUSED, extension) {
                    return Err(about("not supported").help("remove it"));
                }
                if is_in(MISSING, extension) {
                    warnings.push(about("not implemented").note("using what it adds is an error"));
                }
            }
            Some(_) => {}
            None => warnings.push(match all().find(|known| is_slip(text, known)) {
                Some(similar) => about("unknown").help(format!("did you mean `{similar}`?")),
                None => about("unknown").note("it is ignored: the extensions are those of GHC 9.0"),
            }),
        }
    }
    Ok(warnings)
}
