{-# LANGUAGE DeriveFoldable #-}
import Data.Functor.Compose
import Data.Functor.Identity
import Data.Monoid
import Data.Ord
import qualified Data.Semigroup as S
import Unlawful

data Derived a = Derived a [a] (a, a) deriving (Foldable)

main :: IO ()
main = do
  n <- readLn
  let a = Trace n
  folds (map Trace [1 .. n])
  folds (Derived a [1, 2] (3, 4))
  folds (Compose [Just a, Nothing, Just 2])
  folds (Just a)
  folds (Right a :: Either () Trace)
  folds ((), a)
  folds (Identity a)
  folds (Dual a)
  folds (Sum a)
  folds (Product a)
  folds (Down a)
  folds (Last (Just a))
  folds (S.Min a)
