//! The built-in modules, and what to say about the parts of Haskell's library that are not there.

macro_rules! files {
    ($($name:literal)*) => {
        &[$(($name, include_str!(concat!("../prelude/", $name, ".hs")))),*]
    };
}

/// One scope, which every built-in module sees and no program can import.
pub const BASE: &[(&str, &str)] = files!(
    "base/primitives" "base/functions" "base/order" "base/numbers" "base/producers"
    "base/transformers" "base/lists" "base/monoids" "base/monads" "base/foldable" "base/folds"
    "base/traversals" "base/sharing"
    "base/show" "base/io" "base/read"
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
    "Text/Read" "Data/Complex" "Data/Ratio" "GHC/Float"
);

/// The names of the modules that a program can import.
pub fn names() -> impl Iterator<Item = String> {
    MODULES.iter().map(|(path, _)| path.replace('/', ".")).filter(|name| !is_internal(name))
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
    let wanted = module.replace('.', "/");
    MODULES.iter().find(|(path, _)| *path == wanted).map(|(_, text)| *text)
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
    showGFloat showFFloatAlt showGFloatAlt showHFloat floatToDigits fromRat readFloat CFloat CDouble";

pub fn is_newer(name: &str) -> bool {
    NEWER.split(' ').any(|newer| newer == name)
}

const NO_LINES: &str = "loop over `getLine` or `getChar` until `isEOF`";
const NO_TABLES: &str =
    "use Lozenge.Map, Lozenge.Array or Lozenge.Queue, or carry the state in a record";

/// Names from Haskell's library: why they are missing, and what to write instead.
const MISSING: &[(&str, &str, &str)] = &[
    (
        "Data.Fixed",
        "the library has no numbers of fixed precision",
        "use `Double`, `Rational` or a scaled `Int`",
    ),
    (
        "getContents interact hGetContents",
        "input of any length would need a heap to hold it",
        NO_LINES,
    ),
    (
        "readsPrec readPrec readParen readEither lex",
        "a program cannot add to `Read`",
        "write a function from a `String` to a `Maybe`",
    ),
    (
        "readFile writeFile appendFile stderr System.Environment System.Exit Debug.Trace",
        "a program has only its standard input and output",
        "use `getLine` and `putStr`, and `error` to stop",
    ),
    (
        "ioError userError IOError catch throw throwIO try handle evaluate onException",
        "there are no exceptions",
        "return an `Either`, or stop with `error`",
    ),
    (
        "Data.Map Data.Set Data.IntMap Data.IntSet Data.Sequence Data.Array Data.Vector Data.Text \
         Data.ByteString Data.HashMap Data.IORef Data.STRef Control.Monad.ST",
        "it would need a heap",
        NO_TABLES,
    ),
    (
        "Control.Monad.State Control.Monad.Reader Control.Monad.Writer Control.Monad.Except \
         Control.Monad.Trans Control.Monad.Cont",
        "it is not part of Haskell's base library",
        "define the monad in your program: it costs nothing at run time",
    ),
    (
        "malloc mallocBytes mallocArray calloc realloc free peekArray withArray Foreign.ForeignPtr Foreign.StablePtr Foreign.C.String",
        "it would need a heap",
        "use `alloca` or `allocaArray`, with `peekElemOff` and `pokeArray`",
    ),
    ("Text.Printf", "it needs a heap for its arguments", "join strings with `show` and `++`"),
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
