{-# LANGUAGE BangPatterns #-}

-- Lozenge.Queue as a GHC user would have it: two lists.
module Lozenge.Queue (Queue, empty, snoc, dequeue) where

import Lozenge

data Cells a = End | Cell !Dia !a !(Cells a)

data Queue a = Queue !(Cells a) !(Cells a)

empty :: Queue a
empty = Queue End End

snoc :: Dia -> Queue a -> a -> Queue a
snoc d (Queue front back) x = Queue front (Cell d x back)

dequeue :: Queue a -> Maybe (Dia, a, Queue a)
dequeue (Queue (Cell d x front) back) = Just (d, x, Queue front back)
dequeue (Queue End back) = case turn End back of
  End -> Nothing
  Cell d x front -> Just (d, x, Queue front End)
{-# INLINE dequeue #-}

turn :: Cells a -> Cells a -> Cells a
turn !done End = done
turn done (Cell d x rest) = turn (Cell d x done) rest
