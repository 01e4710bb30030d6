-- The types and operations that the compiler knows by name.

data World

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
foreign import prim "printInt" primPrint :: a -> World -> World
foreign import prim "writeByte" primWriteByte :: Word8 -> World -> World

-- As an argument or a field, `delay e` is passed on unevaluated, as if the parameter had a `~`.
foreign import prim "delay" delay :: a -> a

-- The character at an offset in the program's string literals, laid end to end.
foreign import prim "text" primText :: Int -> Char

-- Whether the compiler has found that the state of an append with this right side would grow.
foreign import prim "replaying" isReplaying :: [a] -> Bool

-- Whether looking at it would evaluate nothing.
foreign import prim "evaluated" isEvaluated :: a -> Bool

-- Whether so many other consumers have a copy of this list's loops that this one should pull it.
foreign import prim "overused" isOverused :: consumer -> [a] -> Bool

-- Warns at the user's call, unless that call is evaluated at compile time.
foreign import prim "warn" primWarn :: String -> ()

-- Traps with as much of the message as is known at compile time.
foreign import prim "error" error :: String -> a

errorWithoutStackTrace :: String -> a
errorWithoutStackTrace ~message = error message

undefined :: a
undefined = error "Prelude.undefined"

infixr 0 `seq`

seq :: a -> b -> b
seq !_ ~b = b
