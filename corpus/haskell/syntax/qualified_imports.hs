-- Export lists, and qualified, renamed and hiding imports.
module Main (main, Stack (..), Shape (Square), lookup, module Data.Maybe) where

import Prelude hiding (filter, lookup, (<>))
import qualified Prelude as P
import qualified Data.Char
import qualified Data.List as L
import Data.Bits as B (shiftL, (.&.))
import Data.Maybe hiding (fromJust)
import Data.Monoid (Sum (..), Any (Any, getAny))
import Data.Word ()

newtype Stack = Stack Int
data Shape = Square | Round

lookup :: Int -> String
lookup k = fromMaybe "?" (P.lookup k [(5, "five")])

filter :: String -> String
filter = P.filter Data.Char.isAlpha

(<>) :: Int -> Int -> Int
a <> b = a P.* 10 P.+ b

main :: P.IO ()
main = do
  n <- readLn
  putStrLn (Main.lookup n ++ filter "-a1b2-")
  print (L.foldl' (<>) 0 [1 .. n])
  print (n `B.shiftL` n, n B..&. 4, shiftL n 1, (P.+ 1) n)
  putStrLn (L.intercalate "," . map (map Data.Char.toUpper) $ ["x", "y"])
  print (getSum (Sum n P.<> Sum 1), getAny (Any P.True))
