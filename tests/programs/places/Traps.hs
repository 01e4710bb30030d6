-- Its input chooses a trap. A comment gives that number, and the trap, on the line to be named.
import Control.Monad
import Data.Array
import Data.Array.IO
import Data.Char
import Data.Maybe
import qualified Lozenge.Array as A
import Util

data Shape = Dot | Box {side :: Int} -- 13: error: Traps.hs:10:25: no match in the record selector side

table :: Array Int Int
table = listArray (0, 3) [1, 2, 3, 4]

colour :: Int -> Int
colour 1 = 10 -- 10: error: Traps.hs:16:1: non-exhaustive patterns in `colour`
colour 2 = 20

walk :: Int -> Int -> Int
walk 0 total = total
walk n total =
  walk (n - 1) (total + 100 `rem` (n - 3)) -- 12: division by zero

unwritten :: Int
unwritten = error "to do" -- 27: error: to do

-- It evaluates its second argument far from where that is written.
later :: Int -> Int -> IO ()
later n x = if n > 0 then print n >> later (n - 1) x else print x

main :: IO ()
main = do
  which <- readLn
  zero <- readLn
  let far = zero + 9
  cells <- newArray (0, 3) 0 :: IO (IOUArray Int Int)
  case which :: Int of
    1 -> print (7 `div` zero) -- 1: division by zero
    2 -> print (ratio 7 zero)
    3 -> print (table ! far) -- 3: error: Error in array index
    4 -> print (table ! (far + 1)) -- 4: error: Error in array index
    5 -> readArray cells far >>= print -- 5: error: Error in array index
    6 -> writeArray cells far 1 -- 6: error: Error in array index
    7 -> print (head (filter (> far) [1 .. zero + 3])) -- 7: error: Prelude.head: empty list
    8 -> print (maximum [1 .. zero]) -- 8: error: Prelude.maximum: empty list
    9 -> print (fromJust (lookup far [(1, 'a')])) -- 9: error: Maybe.fromJust: Nothing
    10 -> print (colour far)
    11 -> error ("bad value " ++ show far ++ " é!") -- 11: error: bad value 9 é!
    12 -> print (walk far 0)
    13 -> print (side (if zero == 0 then Dot else Box 1))
    14 -> print (chr (zero - 1)) -- 14: error: Prelude.chr: bad argument
    15 -> readLn >>= \n -> print (n + 1 :: Int) -- 15: end of input
    16 -> readLn >>= \n -> print (n + 2 :: Int) -- 16: end of input
    17 -> print ([1, 2, 3 :: Int] !! far) -- 17: error: Prelude.!!: index too large
    18 -> A.newArray 2 >>= \a -> print (fst (A.get far (A.push 'x' a))) -- 18: index out of bounds
    19 -> print (sum (map (100 `div`) [zero .. 3])) -- 19: division by zero
    20 -> print (minBound `quot` (zero - 1 :: Int)) -- 20: overflow
    21 -> print (toEnum far :: Bool) -- 21: error: Prelude.Enum.Bool.toEnum: bad argument
    22 -> when (zero == 0) undefined -- 22: error: Prelude.undefined
    23 -> print (read (show far ++ "x") :: Int) -- 23: error: Prelude.read: no parse
    24 -> later zero (7 `div` zero) -- 24: division by zero
    25 -> later zero (head [1 .. zero]) -- 25: error: Prelude.head: empty list
    26 -> later zero (error (show far)) -- 26: error: 9
    27 -> later zero unwritten
    28 -> error ("a " ++ show (far `mod` zero)) -- 28: division by zero
    29 -> error (replicate zero 'x') -- 29: error: 
    _ -> getLine >>= putStrLn -- 30: end of input
