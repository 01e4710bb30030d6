//! The built-in modules, and what to say about the parts of Haskell's library that are not there.

use std::borrow::Cow;
use std::sync::LazyLock;

macro_rules! files {
    ($($name:literal)*) => {
        &[$(($name, include_str!(concat!("../prelude/", $name, ".hs")))),*]
    };
}

/// One scope, which every built-in module sees and no program can import.
pub const BASE: &[(&str, &str)] = files!(
    "base/primitives" "base/functions" "base/order" "base/numbers" "base/producers"
    "base/transformers" "base/lists" "base/monoids" "base/monads" "base/foldable" "base/folds"
    "base/traversals" "base/sharing" "base/limbs" "base/integers" "base/stored"
    "base/show" "base/io" "base/streams" "base/tokens" "base/read" "base/read_integers"
    "base/fractions" "base/floats" "base/scaling" "base/show_floats" "base/read_floats"
);

const MODULES: &[(&str, &str)] = files!(
    "Prelude" "Data/List" "Control/Applicative" "Control/Arrow" "Control/Monad"
    "Control/Monad/Fail" "Data/Bifunctor" "Data/Bits" "Data/Bool" "Data/Char" "Data/Either"
    "Data/Eq" "Data/Foldable" "Data/Function" "Data/Functor" "Data/Functor/Compose"
    "Data/Functor/Const" "Data/Functor/Identity" "Data/Int" "Data/Kind" "Data/Maybe" "Data/Monoid"
    "Data/Ord" "Data/Semigroup" "Data/Traversable" "Data/Tuple" "Data/Void" "Data/Word"
    "Control/Exception" "Foreign" "Foreign/C" "Foreign/C/Types" "Foreign/Marshal/Alloc"
    "Foreign/Marshal/Array" "Foreign/Marshal/Utils" "Foreign/Ptr" "Foreign/Storable"
    "Internal/Recent" "Internal/Storable" "Lozenge/Device"
    "Internal/Alternative" "Internal/Sets" "Internal/Sorting" "Internal/Unicode" "Lozenge"
    "Lozenge/Array" "Lozenge/Heap" "Lozenge/List" "Lozenge/Map" "Lozenge/Queue" "Numeric" "System/IO"
    "Text/Read" "Internal/Pointer" "Internal/Handle" "Internal/NonEmpty" "Internal/ReadPrec"
);

/// Those that a program may have had a file for, before they were built in.
const NEWER_MODULES: &[(&str, &str)] = files!(
    "Data/Complex" "Data/Ratio" "GHC/Float" "Control/Category" "Data/Coerce" "Data/Proxy"
    "Data/List/NonEmpty" "Foreign/C/String" "System/Environment" "System/Exit" "System/IO/Unsafe"
    "Text/Printf" "Internal/Fields"
    "Control/Monad/ST" "Data/IORef" "Data/STRef" "Internal/Mutable"
    "Data/Ix" "Data/Array" "Data/Array/Base" "Data/Array/IArray" "Data/Array/IO" "Data/Array/MArray"
    "Data/Array/ST" "Data/Array/Unboxed" "Data/Array/Unsafe"
    "Internal/Array" "Internal/Cells" "Internal/Index" "Internal/Knot" "Internal/MutableArray"
    "Control/Monad/Fix" "Control/Monad/IO/Class" "Control/Monad/Identity" "Control/Monad/Trans"
    "Control/Monad/Cont" "Control/Monad/Cont/Class" "Control/Monad/Except" "Control/Monad/Error/Class"
    "Control/Monad/RWS" "Control/Monad/RWS/Class" "Control/Monad/RWS/Lazy"
    "Control/Monad/Reader" "Control/Monad/Reader/Class"
    "Control/Monad/State" "Control/Monad/State/Class" "Control/Monad/State/Lazy"
    "Control/Monad/Writer" "Control/Monad/Writer/Class" "Control/Monad/Writer/Lazy"
    "Control/Monad/Trans/Class" "Control/Monad/Trans/Cont" "Control/Monad/Trans/Except"
    "Control/Monad/Trans/Maybe" "Control/Monad/Trans/Reader"
    "Control/Monad/Trans/RWS" "Control/Monad/Trans/RWS/Lazy"
    "Control/Monad/Trans/State" "Control/Monad/Trans/State/Lazy"
    "Control/Monad/Trans/Writer" "Control/Monad/Trans/Writer/Lazy" "Internal/Effects"
    "Data/Map" "Data/Map/Lazy" "Data/Set" "Data/IntMap" "Data/IntMap/Lazy" "Data/IntSet"
    "Internal/Map" "Internal/Map/Folds" "Internal/Map/Lazy" "Internal/Set"
    "Data/Sequence" "Internal/FingerTree" "Internal/FromList" "Numeric/Natural"
);

/// In order, what makes the text of a map or a set into that of one with `Int`s for keys.
const WITH_INT_KEYS: &[(&str, &str)] = &[
    ("infixl 9 !, !?", "type Key = Int\ninfixl 9 !, !?"),
    ("hasIntKeys = False", "hasIntKeys = True"),
    ("key'", "key"),
    ("Map key", "Map"),
    ("Set key", "Set"),
    ("View key", "View"),
    ("Split key", "Split"),
    ("Built key", "Built"),
    ("Walk key", "Walk"),
    ("InOrder key", "InOrder"),
    ("Map", "IntMap"),
    ("Set", "IntSet"),
    ("key", "Int"),
];

fn with_int_keys(text: &str) -> String {
    WITH_INT_KEYS.iter().fold(text.to_owned(), |text, (word, new)| replace_word(&text, word, new))
}

/// Replaces `word` wherever it is no part of a longer name.
fn replace_word(text: &str, word: &str, new: &str) -> String {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '\'';
    let (mut changed, mut copied) = (String::new(), 0);
    for (start, _) in text.match_indices(word) {
        let end = start + word.len();
        if !text[..start].ends_with(is_in_name) && !text[end..].starts_with(is_in_name) {
            changed.extend([&text[copied..start], new]);
            copied = end;
        }
    }
    changed + &text[copied..]
}

/// Each module by its name. A strict map or monad transformer is the lazy one, with `isLazy` false.
static ALL: LazyLock<Vec<(String, Cow<'static, str>)>> = LazyLock::new(|| {
    let written = MODULES.iter().chain(NEWER_MODULES);
    let written = written.map(|(path, text)| (path.replace('/', "."), Cow::from(*text)));
    let has_keys = |name: &str| name.starts_with("Internal.Map") || name == "Internal.Set";
    let of_ints = written.clone().filter(|(name, _)| has_keys(name));
    let written = written
        .chain(of_ints.map(|(name, text)| (with_int_keys(&name), with_int_keys(&text).into())));
    let strict = written.clone().filter_map(|(name, text)| {
        let name = name.strip_suffix("Lazy")?.to_owned() + "Strict";
        Some((
            name,
            text.replace(".Lazy", ".Strict").replace("isLazy = True", "isLazy = False").into(),
        ))
    });
    written.chain(strict).collect()
});

/// The names of the modules that a program can import.
pub fn names() -> impl Iterator<Item = String> {
    ALL.iter().map(|(name, _)| name.clone()).filter(|name| !is_internal(name))
}

/// Whether only a file in the folder of the main one takes the place of this built-in module.
pub fn shadows_only_from_beside(module: &str) -> bool {
    !is_internal(module) && MODULES.iter().any(|(path, _)| path.replace('/', ".") == module)
}

/// Whether a program can import a module of this name without having a file for it.
pub fn is_built_in(module: &str) -> bool {
    text(module).is_some() && !is_internal(module)
}

pub fn is_internal(module: &str) -> bool {
    module.starts_with("Internal.")
}

/// Whether a file of this name beside a program is a stand-in for GHC, which Lozenge passes over.
pub fn is_reserved(module: &str) -> bool {
    module.split('.').next() == Some("Lozenge") && text(module).is_some()
}

/// The source of a built-in module.
pub fn text(module: &str) -> Option<&'static str> {
    ALL.iter().find(|(name, _)| name == module).map(|(_, text)| &**text)
}

/// A module whose export list has this name.
pub fn home_of(name: &str) -> Option<String> {
    names().find(|module| {
        let header =
            text(module).and_then(|text| text.split_once("module ")?.1.split_once("where"));
        let words = header.unwrap_or_default().0.split([' ', '\n', ',', '(', ')']);
        words.skip(1).any(|word| word == name)
    })
}

/// What the modules of an earlier release have come to export since. A program may have its own
/// meaning for one of these names, and keeps it.
const NEWER: &str = "Float Double Rational toRational Fractional / recip fromRational Floating pi \
    exp log sqrt ** logBase sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh log1p expm1 \
    log1pexp log1mexp RealFrac properFraction truncate round ceiling floor RealFloat floatRadix \
    floatDigits floatRange decodeFloat encodeFloat exponent significand scaleFloat isNaN isInfinite \
    isDenormalized isNegativeZero isIEEE atan2 ^^ realToFrac showFloat showEFloat showFFloat \
    showGFloat showFFloatAlt showGFloatAlt showHFloat floatToDigits fromRat readFloat CFloat CDouble \
    getContents getContents' hGetContents hGetContents' interact ReadS readsPrec readList readPrec \
    readListPrec readParen lex readEither ReadPrec Prec Lexeme readSigned readInt readDec readOct readHex \
    lexDigits stderr char8 latin1 hSetBinaryMode hGetBuf hPutBuf readIO sconcat NonEmpty :| \
    Arrow ArrowZero ArrowPlus ArrowChoice ArrowApply ArrowLoop Kleisli runKleisli zeroArrow <+> app loop \
    ^>> >>^ <<^ ^<< minusPtr alignPtr WordPtr IntPtr ptrToWordPtr wordPtrToPtr ptrToIntPtr intPtrToPtr \
    allocaArray0 peekArray peekArray0 pokeArray0 lengthArray0 withArray withArray0 withArrayLen \
    withArrayLen0 moveArray maybeWith maybePeek copyBytes moveBytes fillBytes CString CStringLen \
    FilePath IOError ioError userError";

/// `module` is the one that defines it.
pub fn is_newer(module: &str, name: &str) -> bool {
    matches!(module, "Internal.ReadPrec" | "Foreign.C.String")
        || NEWER.split(' ').any(|newer| newer == name)
}

/// Names from Haskell's library: why they are missing, and what to write instead.
const MISSING: &[(&str, &str, &str)] = &[
    (
        "Data.Fixed",
        "the library has no numbers of fixed precision",
        "use `Double`, `Rational` or a scaled `Int`",
    ),
    (
        "readFile writeFile appendFile openFile withFile getEnv lookupEnv Debug.Trace",
        "a program has only its arguments and its standard streams",
        "use `getArgs`, `getContents`, `putStr` and `stderr`",
    ),
    (
        "catch throw throwIO try handle evaluate onException",
        "there are no exceptions",
        "use `ExceptT` or an `Either`, or stop with `error` or `exitWith`",
    ),
    (
        "Data.Vector Data.Text Data.ByteString Data.HashMap",
        "the library has only base, array, containers and mtl",
        "use Data.Array, `String` or Data.Map",
    ),
    (
        "malloc mallocBytes mallocArray calloc realloc free newCString Foreign.ForeignPtr Foreign.StablePtr",
        "it would need a heap",
        "use `alloca`, `allocaArray`, `withArray` or `withCString`",
    ),
];

/// Why a name or a module is missing, and what to write instead.
pub fn excuse(name: &str) -> Option<(&'static str, &'static str)> {
    let covers = |known: &str| {
        known == name
            || known.contains('.')
                && name.strip_prefix(known).is_some_and(|rest| rest.starts_with('.'))
    };
    let found = MISSING.iter().find(|(names, ..)| names.split(' ').any(covers));
    found.map(|(_, why, instead)| (*why, *instead))
}
