-- Combinators on functions.
module Data.Function (id, const, (.), flip, ($), (&), on, fix) where

infixl 1 &
infixl 0 `on`

(&) :: a -> (a -> b) -> b
(&) ~a f = f a

on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
on combine f ~a ~b = combine (f a) (f b)

fix :: (a -> a) -> a
fix f = if hasHeap () then let knot = f knot in knot else f (delay (fix f))
