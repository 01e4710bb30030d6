-- Identity, Const, Compose, Bifunctor and the arrows.
import Control.Arrow
import qualified Data.Bifunctor as B
import Data.Functor.Compose
import Data.Functor.Const
import Data.Functor.Identity

main :: IO ()
main = do
  n <- readLn :: IO Int
  print (Just (Identity (-n)), runIdentity (Identity n >>= \k -> (+) <$> pure k <*> Identity 1))
  print (Just (fmap not (Const (-n))), Const [n] <> mempty)
  print (length (Const n), Identity [n] <> mempty)
  let nested = Compose [Just n, Nothing, Just 1]
  print (getCompose (fmap negate nested), sum nested, getCompose ((+) <$> nested <*> pure 1))
  print (B.bimap negate show (n, n), B.first negate (n, n), B.second negate ('a', n, n))
  print (map (B.bimap negate not) [Left n, Right True], B.first negate (Const n))
  print (first negate (n, n), second negate (n, n), (negate *** show) (n, n), (negate &&& even) n)
  print (((+ 1) >>> (* 2) >>> returnA) n, (arr (+ 1) <<< (* 2)) n)
  let sides = [Left n, Right 1]
  print (map (left negate) sides, map (right negate) sides)
  print (map (negate +++ even) sides, map (negate ||| (+ n)) sides)
