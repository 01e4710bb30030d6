module Data.List (sort, Type (..)) where

data Type = Plain | Fancy deriving Show

sort :: [a] -> [a]
sort = reverse
