-- Explicit braces and semicolons everywhere, with indentation that means nothing.
module Main (main) where {
import Data.List (foldl') ; import Data.Char (toUpper) ;

data Coin = Heads | Tails deriving (Show, Eq) ;

class Flip a where { other :: a -> a ; twice :: a -> a ; twice = other . other } ;
instance Flip Coin where { other Heads = Tails ; other Tails = Heads ; } ;

      triangle :: Int -> Int ;
  triangle n = foldl' step 0 [1 .. n] where { step a b = a
+ b } ;

name c = case c of { Heads -> "heads"
; Tails -> "tails" ;; } ;

main :: IO () ;
main = do { n <- readLn
  ; let { a = triangle n ; b = a * a }
; print (a, b) ;
        putStrLn (map toUpper (name (other Heads))) ; ;
  do { print (twice Tails) } }
}
