{-# LANGUAGE BangPatterns #-}

-- Lets GHC run programs that use Lozenge.Array. An operation checks its bounds and evaluates what
-- it stores before it gives any part of its result.
module Lozenge.Array
  ( Array, newArray, filledArray, listArray, push, size, get, set, modify, swap
  , Table, freeze, (!), tableSize, elems, getLineUpTo
  ) where

import Data.Foldable (foldl', toList)
import Data.Sequence (Seq, (|>))
import qualified Data.Sequence as Seq

infixl 9 !

-- The capacity, and the elements so far.
data Array a = Array !Int !(Seq a)

newtype Table a = Table (Seq a)

newArray :: Int -> IO (Array a)
newArray capacity = pure $! Array capacity Seq.empty

filledArray :: Int -> a -> IO (Array a)
filledArray capacity !x = listArray capacity (replicate capacity x)

listArray :: Int -> [a] -> IO (Array a)
listArray capacity xs = newArray capacity >>= \array -> pure $! foldl' (flip push) array xs

push :: a -> Array a -> Array a
push !x (Array capacity xs)
  | Seq.length xs < capacity = Array capacity (xs |> x)
  | otherwise = errorWithoutStackTrace "the array is full"

size :: Array a -> (Int, Array a)
size array@(Array _ xs) = (Seq.length xs, array)

get :: Int -> Array a -> (a, Array a)
get i array = let !x = freeze array ! i in (x, array)

set :: Int -> a -> Array a -> Array a
set i !x = modify i (const x)

modify :: Int -> (a -> a) -> Array a -> Array a
modify i f (Array capacity xs) =
  let !new = f $! Table xs ! i in Array capacity (Seq.update i new xs)

swap :: Int -> Int -> Array a -> Array a
swap i j array = set j (freeze array ! i) (set i (freeze array ! j) array)

freeze :: Array a -> Table a
freeze (Array _ xs) = Table xs

(!) :: Table a -> Int -> a
Table xs ! i = case Seq.lookup i xs of
  Just x -> x
  Nothing -> errorWithoutStackTrace "index out of bounds"

tableSize :: Table a -> Int
tableSize (Table xs) = Seq.length xs

elems :: Table a -> [a]
elems (Table xs) = toList xs

getLineUpTo :: Int -> IO String
getLineUpTo longest = do
  line <- getLine
  if length line > longest then fail "the line is too long" else pure line
