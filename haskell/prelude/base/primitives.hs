-- The types and operations that the compiler knows by name.

data World

data Dia

data Ptr a

data Array a

-- The core's `#Table`.
data Frozen a

-- A reference, the elements of a mutable array, and those of one that no longer changes.
data Ref a
data Block a
data Sealed a
-- A value whose constants stay known at compile time, wherever it is passed.
data Kept a
-- Hofmann's queue. The core has it as a type of its own, which also knows its last cell.
data Queue a = Empty | Front Dia a (Queue a)

data Char

data Integer

data Int

data Int8

data Int16

data Int32

data Int64

data Word

data Word8

data Word16

data Word32

data Word64

data Float

data Double

-- These are the core's primitives, at whichever of the types above `a` is.
foreign import prim "add" primAdd :: a -> a -> a
foreign import prim "sub" primSub :: a -> a -> a
foreign import prim "mul" primMul :: a -> a -> a
foreign import prim "addChecked" primAddChecked :: a -> a -> a
foreign import prim "subChecked" primSubChecked :: a -> a -> a
foreign import prim "mulChecked" primMulChecked :: a -> a -> a
foreign import prim "div" primDiv :: a -> a -> a
foreign import prim "mod" primMod :: a -> a -> a
foreign import prim "quot" primQuot :: a -> a -> a
foreign import prim "rem" primRem :: a -> a -> a
foreign import prim "and" primAnd :: a -> a -> a
foreign import prim "or" primOr :: a -> a -> a
foreign import prim "xor" primXor :: a -> a -> a
foreign import prim "complement" primComplement :: a -> a
foreign import prim "shl" primShl :: a -> Int -> a
foreign import prim "shr" primShr :: a -> Int -> a
foreign import prim "eq" primEq :: a -> a -> Bool
foreign import prim "ne" primNe :: a -> a -> Bool
foreign import prim "lt" primLt :: a -> a -> Bool
foreign import prim "le" primLe :: a -> a -> Bool
foreign import prim "gt" primGt :: a -> a -> Bool
foreign import prim "ge" primGe :: a -> a -> Bool
foreign import prim "convert" primConvert :: a -> b
foreign import prim "readInt" primReadInt :: World -> (World, Int)
foreign import prim "readByte" primReadByte :: World -> (World, Word8)
foreign import prim "atEnd" primAtEnd :: World -> (World, Bool)
foreign import prim "inputAt" primInputAt :: Int -> Int
foreign import prim "printInt" primPrint :: a -> World -> World
foreign import prim "writeByte" primWriteByte :: Word8 -> World -> World

-- And these, where `a` is `Float` or `Double`.
foreign import prim "fadd" primFloatAdd :: a -> a -> a
foreign import prim "fsub" primFloatSub :: a -> a -> a
foreign import prim "fmul" primFloatMul :: a -> a -> a
foreign import prim "fdiv" primFloatDiv :: a -> a -> a
foreign import prim "feq" primFloatEq :: a -> a -> Bool
foreign import prim "fne" primFloatNe :: a -> a -> Bool
foreign import prim "flt" primFloatLt :: a -> a -> Bool
foreign import prim "fle" primFloatLe :: a -> a -> Bool
foreign import prim "fgt" primFloatGt :: a -> a -> Bool
foreign import prim "fge" primFloatGe :: a -> a -> Bool
foreign import prim "fneg" primFloatNeg :: a -> a
foreign import prim "fabs" primFloatAbs :: a -> a
foreign import prim "sqrt" primSqrt :: a -> a
foreign import prim "exp" primExp :: a -> a
foreign import prim "expm1" primExpm1 :: a -> a
foreign import prim "log" primLog :: a -> a
foreign import prim "log1p" primLog1p :: a -> a
foreign import prim "sin" primSin :: a -> a
foreign import prim "cos" primCos :: a -> a
foreign import prim "tan" primTan :: a -> a
foreign import prim "asin" primAsin :: a -> a
foreign import prim "acos" primAcos :: a -> a
foreign import prim "atan" primAtan :: a -> a
foreign import prim "sinh" primSinh :: a -> a
foreign import prim "cosh" primCosh :: a -> a
foreign import prim "tanh" primTanh :: a -> a
foreign import prim "asinh" primAsinh :: a -> a
foreign import prim "acosh" primAcosh :: a -> a
foreign import prim "atanh" primAtanh :: a -> a
foreign import prim "pow" primPow :: a -> a -> a
foreign import prim "truncInt" primTruncate :: a -> Int
foreign import prim "toFloat" primToFloat :: number -> Float
foreign import prim "toDouble" primToDouble :: number -> Double
foreign import prim "floatToBits" primFloatToBits :: Float -> Word32
foreign import prim "floatFromBits" primFloatFromBits :: Word32 -> Float
foreign import prim "doubleToBits" primDoubleToBits :: Double -> Word
foreign import prim "doubleFromBits" primDoubleFromBits :: Word -> Double

-- These are the core's too. `a` is the type of an element.
foreign import prim "newDia" primNewDia :: World -> (World, Dia)
foreign import prim "freeDia" primFreeDia :: Dia -> World -> World
foreign import prim "snoc" primSnoc :: Queue a -> Dia -> a -> Queue a
foreign import prim "append" primAppend :: Queue a -> Queue a -> Queue a
foreign import prim "newArray" primNewArray :: Int -> World -> (World, Array a)
foreign import prim "push" primPush :: Array a -> a -> Array a
foreign import prim "length" primLength :: Array a -> (Array a, Int)
foreign import prim "get" primGet :: Array a -> Int -> (Array a, a)
foreign import prim "set" primSet :: Array a -> Int -> a -> Array a
foreign import prim "freeze" primFreeze :: Array a -> (Frozen a, Int)
foreign import prim "at" primAt :: Frozen a -> Int -> a

-- And these. `a` is a type that C has.
foreign import prim "nullPtr" primNullPtr :: () -> Ptr a
foreign import prim "plusPtr" primPlusPtr :: Ptr a -> Int -> Ptr b
foreign import prim "eqPtr" primEqPtr :: Ptr a -> Ptr a -> Bool
foreign import prim "minusPtr" primMinusPtr :: Ptr a -> Ptr b -> Int
-- It does not look at the pointer.
foreign import prim "sizeOf" primSizeOf :: Ptr a -> Int
foreign import prim "peek" primPeek :: Ptr a -> World -> (World, a)
foreign import prim "poke" primPoke :: Ptr a -> a -> World -> (World, ())
foreign import prim "peekVolatile" primPeekVolatile :: Ptr a -> World -> (World, a)
foreign import prim "pokeVolatile" primPokeVolatile :: Ptr a -> a -> World -> (World, ())

-- It takes a size and an alignment.
foreign import prim "alloca" primAlloca :: Int -> Int -> (Ptr a -> World -> b) -> World -> b

foreign import prim "writeError" primWriteError :: Word8 -> World -> (World, ())
foreign import prim "exit" primExit :: Word8 -> World -> (World, ())
foreign import prim "argument" primArgument :: Int -> Int -> Int
foreign import prim "spell" primSpell :: Bool -> Char -> Bool
foreign import prim "raise" primRaise :: Bool -> ()

-- `t` is the `World`, or the token of `ST`. It puts these in order. They evaluate what they store.
foreign import prim "newRef" primNewRef :: a -> t -> (t, Ref a)
foreign import prim "readRef" primReadRef :: Ref a -> t -> (t, a)
foreign import prim "writeRef" primWriteRef :: Ref a -> a -> t -> (t, ())
-- So many copies of an element.
foreign import prim "newBlock" primNewBlock :: Int -> a -> t -> (t, Block a)
foreign import prim "readBlock" primReadBlock :: Block a -> Int -> t -> (t, a)
foreign import prim "writeBlock" primWriteBlock :: Block a -> Int -> a -> t -> (t, ())
-- Only with an arena. It copies nothing if that is the last use of the block.
foreign import prim "copyBlock" primCopyBlock :: Block a -> t -> (t, Block a)
-- The block must not be used again.
foreign import prim "seal" primSeal :: Block a -> t -> (t, Sealed a)
foreign import prim "index" primIndex :: Sealed a -> Int -> a
-- Of two references, or two blocks.
foreign import prim "same" primSame :: a -> a -> Bool
foreign import prim "keep" keep :: a -> Kept a
foreign import prim "kept" kept :: Kept a -> a
-- One for the action of a top-level reference, which can do no input or output with it.
foreign import prim "anyWorld" primAnyWorld :: () -> World
-- Whether that action is being run again, because the first content was no constant.
foreign import prim "deferring" isDeferring :: () -> Bool
-- Whether the program mentions a part of the library that makes other parts keep state.
foreign import prim "usesContents" usesContents :: () -> Bool
foreign import prim "usesEncodings" usesEncodings :: () -> Bool
foreign import prim "usesExit" usesExit :: () -> Bool
foreign import prim "usesCleanups" usesCleanups :: () -> Bool
-- Whether the user has promised, with `--ascii`, that text is ASCII.
foreign import prim "assumesAscii" assumesAscii :: () -> Bool
-- Whether `CInt` is to have four bytes on any machine, as the program needs its size at compile time.
foreign import prim "assumesWideInts" assumesWideInts :: () -> Bool

-- As an argument or a field, `delay e` is passed on unevaluated, as if the parameter had a `~`.
foreign import prim "delay" delay :: a -> a

-- A list literal, from its elements by index. It is a `table`, unless those use up cells.
foreign import prim "literal" literal :: (Int -> a) -> Int -> [a]

-- The character at an offset in the program's string literals, laid end to end.
foreign import prim "text" primText :: Int -> Char

-- Whether the compiler has found that the state of an append with this right side would grow.
foreign import prim "replaying" isReplaying :: [a] -> Bool

-- Whether looking at it would evaluate nothing.
foreign import prim "evaluated" isEvaluated :: a -> Bool

-- Whether so many other consumers have a copy of this list's loops that this one should pull it.
foreign import prim "overused" isOverused :: consumer -> [a] -> Bool

-- Whether it holds data in place or an array, and so can be gone through only once.
foreign import prim "linear" isLinear :: a -> Bool

-- Whether it is known to be a `Table` that reads an array or a literal, so that no element can fail.
foreign import prim "stored" isStored :: [a] -> Bool

-- Whether its type has no list, function or action in it. It does not look at the value.
foreign import prim "plain" isPlain :: a -> Bool

-- The first number if that is known at compile time, and otherwise the second.
foreign import prim "knownOr" knownOr :: Int -> Int -> Int

-- Whether this is the lazy oracle or code with an arena, which can store lists and have no bound on `Integer`.
foreign import prim "heap" hasHeap :: () -> Bool

-- Warns at the user's call, unless that call is evaluated at compile time.
foreign import prim "warn" primWarn :: String -> ()

foreign import prim "error" error :: String -> a

-- What compiled code makes of `error`, if a part of the message comes at run time. It never returns.
spellOut :: String -> ()
spellOut message = primRaise (finished (each next False message))
  where
    next hasText c = if primSpell hasText c then Next True else Stop True

raising :: String -> a
raising message = case spellOut message of () -> error "…"

errorWithoutStackTrace :: String -> a
errorWithoutStackTrace ~message = error message

undefined :: a
undefined = error "Prelude.undefined"

infixr 0 `seq`

seq :: a -> b -> b
seq !_ ~b = b
