{-# LANGUAGE PatternSynonyms, ViewPatterns #-}
module Synonyms (Queue (Drained, (:<)), pattern Zero) where

newtype Queue a = Queue [a]

pattern Zero = 0

pattern Drained :: Queue a
pattern Drained = Queue []

infixr 5 :<

pattern (:<) :: a -> Queue a -> Queue a
pattern a :< rest <- Queue (a : (Queue -> rest))
  where
    a :< Queue rest = Queue (a : rest)
