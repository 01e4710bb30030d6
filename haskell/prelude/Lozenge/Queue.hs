-- Hofmann's queue: a list that also knows its last cell. Each element takes one cell.
module Lozenge.Queue
  ( Queue, empty, cons, snoc, append, dequeue, fromList, toList, drain
  ) where

import Lozenge

-- These five take constant time.
empty :: Queue a
empty = Empty

cons :: Dia -> a -> Queue a -> Queue a
cons = Front

snoc :: Dia -> Queue a -> a -> Queue a
snoc d queue x = primSnoc queue d x

append :: Queue a -> Queue a -> Queue a
append = primAppend

dequeue :: Queue a -> Maybe (Dia, a, Queue a)
dequeue Empty = Nothing
dequeue (Front d x rest) = Just (d, x, rest)

-- Takes a cell from the pool for each element.
fromList :: [a] -> IO (Queue a)
fromList = foldList (\queue x -> fmap (\d -> snoc d queue x) newDia) empty

-- Drops the cells. The result can be gone through once.
toList :: Queue a -> [a]
toList Empty = []
toList (Front _ x rest) = x : toList rest

-- Runs an action on each element, and gives its cell back to the pool.
drain :: (a -> IO ()) -> Queue a -> IO ()
drain _ Empty = pure ()
drain visit (Front d x rest) = freeDia d >> visit x >> drain visit rest
