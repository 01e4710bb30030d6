-- Foldable and Traversable instances for a triple and a rose tree.
import Data.Foldable
import Data.Traversable (mapAccumL)

data V3 a = V3 a a a deriving Show

instance Functor V3 where
  fmap f (V3 a b c) = V3 (f a) (f b) (f c)

instance Foldable V3 where
  foldr f z (V3 a b c) = f a (f b (f c z))

instance Traversable V3 where
  traverse f (V3 a b c) = V3 <$> f a <*> f b <*> f c

data Rose a = Rose a [Rose a]

instance Foldable Rose where
  foldMap f (Rose x kids) = f x <> foldMap (foldMap f) kids

describe :: Foldable t => t Int -> String
describe t = unwords [show (toList t), show (length t), show (sum t), show (maximum t), show (3 `elem` t)]

main :: IO ()
main = do
  n <- readLn
  let v = V3 n 3 (n * n)
  putStrLn (describe v)
  putStrLn (describe (Rose 1 [Rose n [Rose 7 []], Rose 2 []]))
  putStrLn (describe (Just n))
  print (traverse (\x -> if odd x then Just (x + 1) else Nothing) v)
  print (mapAccumL (\acc x -> (acc + x, acc)) 0 v)
  for_ v print
