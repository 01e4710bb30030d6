-- Arrays with a capacity that is known at compile time. One starts empty and grows by `push`.
--
-- An `Array` is updated in place, so each operation gives it back. A `Table` is a frozen one, which
-- can be shared. An index that is out of bounds traps, as does a `push` to a full array.
module Lozenge.Array
  ( Array, newArray, filledArray, listArray, push, size, get, set, modify, swap
  , Table, freeze, (!), tableSize, elems, getLineUpTo
  ) where

infixl 9 !

data Table a = Table Int (Frozen a)

-- An empty array with this capacity.
newArray :: Int -> IO (Array a)
newArray capacity = IO (primNewArray capacity)

-- A full array of copies.
filledArray :: Int -> a -> IO (Array a)
filledArray capacity x = listArray capacity (replicate capacity x)

listArray :: Int -> [a] -> IO (Array a)
listArray capacity xs = fmap (\array -> foldl' primPush array xs) (newArray capacity)

push :: a -> Array a -> Array a
push x array = primPush array x

size :: Array a -> (Int, Array a)
size array = resultFirst (primLength array)

get :: Int -> Array a -> (a, Array a)
get i array = resultFirst (primGet array i)

resultFirst :: (Array a, b) -> (b, Array a)
resultFirst (array, result) = (result, array)

set :: Int -> a -> Array a -> Array a
set i x array = primSet array i x

modify :: Int -> (a -> a) -> Array a -> Array a
modify i f array = case primGet array i of (same, x) -> primSet same i (f x)

swap :: Int -> Int -> Array a -> Array a
swap i j array = case primGet array i of
  (first, x) -> case primGet first j of (second, y) -> primSet (primSet second i y) j x

freeze :: Array a -> Table a
freeze array = case primFreeze array of (frozen, n) -> Table n frozen

(!) :: Table a -> Int -> a
Table _ frozen ! i = primAt frozen i

tableSize :: Table a -> Int
tableSize (Table n _) = n

elems :: Table a -> [a]
elems (Table n frozen) = table (primAt frozen) n
