module Data.Monoid where

newtype Sum a = Sum a deriving Show
