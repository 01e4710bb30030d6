-- Settings passed by the Reader monad and changed for a scope with local.
newtype Reader r a = Reader { runReader :: r -> a }

instance Functor (Reader r) where fmap f (Reader g) = Reader (f . g)
instance Applicative (Reader r) where
  pure = Reader . const
  Reader f <*> Reader g = Reader (\r -> f r (g r))
instance Monad (Reader r) where
  Reader g >>= k = Reader (\r -> runReader (k (g r)) r)

asks :: (r -> a) -> Reader r a
asks = Reader

local :: (r -> r) -> Reader r a -> Reader r a
local f m = Reader (runReader m . f)

data Settings = Settings { indent :: Int, discount :: Int, currency :: String }

line :: String -> Int -> Reader Settings String
line label cost = do
  pad <- asks (flip replicate ' ' . indent)
  off <- asks discount
  unit <- asks currency
  pure (pad ++ label ++ ": " ++ show (cost * (100 - off) `div` 100) ++ " " ++ unit ++ "\n")

menu :: Reader Settings String
menu = do
  a <- line "lunch" 1200
  b <- local (\s -> s { indent = indent s + 4, discount = 50 }) $
    (++) <$> line "child" 1200 <*> line "senior" 1000
  c <- line "coffee" 300
  pure (concat [a, b, c])

main :: IO ()
main = do
  settings <- Settings <$> readLn <*> readLn <*> pure "yen"
  putStr (runReader menu settings)
