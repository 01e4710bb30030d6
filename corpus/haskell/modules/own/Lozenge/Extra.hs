module Lozenge.Extra where

extra :: Int
extra = 42
