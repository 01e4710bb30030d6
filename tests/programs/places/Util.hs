module Util where

ratio :: Int -> Int -> Int
ratio a b = a `div` b -- 2: division by zero
