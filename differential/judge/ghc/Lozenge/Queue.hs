{-# LANGUAGE BangPatterns #-}

-- Lets GHC run programs that use Lozenge.Queue. Elements are evaluated as they are stored.
module Lozenge.Queue
  ( Queue, empty, cons, snoc, append, dequeue, fromList, toList, drain
  ) where

import Control.Monad (foldM)
import Data.Foldable (for_)
import Data.Sequence (Seq (..), (><))
import Lozenge

newtype Queue a = Queue (Seq (Dia, a))

empty :: Queue a
empty = Queue Empty

cons :: Dia -> a -> Queue a -> Queue a
cons !d !x (Queue cells) = Queue ((d, x) :<| cells)

snoc :: Dia -> Queue a -> a -> Queue a
snoc !d (Queue cells) !x = Queue (cells :|> (d, x))

append :: Queue a -> Queue a -> Queue a
append (Queue front) (Queue back) = Queue (front >< back)

dequeue :: Queue a -> Maybe (Dia, a, Queue a)
dequeue (Queue Empty) = Nothing
dequeue (Queue ((d, x) :<| rest)) = Just (d, x, Queue rest)

fromList :: [a] -> IO (Queue a)
fromList = foldM (\queue x -> newDia >>= \d -> pure $! snoc d queue x) empty

toList :: Queue a -> [a]
toList (Queue cells) = foldr ((:) . snd) [] cells

drain :: (a -> IO ()) -> Queue a -> IO ()
drain visit (Queue cells) = for_ cells (\(d, x) -> freeDia d >> visit x)
