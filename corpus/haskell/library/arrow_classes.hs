import Control.Arrow
import qualified Control.Category as C
import Data.Coerce
import Data.Proxy

newtype Step a b = Step (a -> b)

instance C.Category Step where
  id = Step id
  Step f . Step g = Step (f . g)

instance Arrow Step where
  arr = Step
  Step f *** Step g = Step (f *** g)

instance ArrowChoice Step where
  left (Step f) = Step (left f)

newtype Metres = Metres Int deriving (Show)

data Tagged t = Tagged Int Bool deriving (Show)

run :: Step a b -> a -> b
run = coerce

main :: IO ()
main = do
  n <- readLn :: IO Int
  print (run ((first (arr succ) >>> second (arr show)) C.<<< returnA &&& C.id) n, run (right (arr succ) >>> arr id ||| arr negate) (Right n))
  print ((succ ^>> (* 2) >>^ show) n, (show ^<< (* 2) <<^ succ) n, app (negate, n), take 3 (loop (\(a, xs) -> (xs, a : xs)) n))
  let both = Kleisli (\x -> [x, -x])
  print (runKleisli (first both >>> second both) (n, 1), runKleisli (zeroArrow <+> both) n, runKleisli app (both, n))
  print (map (runKleisli (left both >>> right both >>> both +++ both >>> both ||| arr succ)) [Left n, Right 1])
  print (coerce (Just (n, [n])) :: Maybe (Metres, [Metres]), (coerce ((+) :: Int -> Int -> Int) :: Metres -> Metres -> Metres) (Metres n) (Metres 1))
  print (if even n then coerce (Tagged n True :: Tagged Char) else Tagged 0 False :: Tagged ())
  print (1 `asProxyTypeOf` (Proxy :: Proxy Double), Proxy == Proxy, [minBound ..] :: [Proxy ()], length (fmap not Proxy <> mempty))
