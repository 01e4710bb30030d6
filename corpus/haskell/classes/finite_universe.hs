-- A class of finite types, used to check Boolean laws exhaustively.
class Finite a where
  universe :: [a]

instance Finite () where universe = [()]
instance Finite Bool where universe = [False, True]
instance Finite Ordering where universe = [LT ..]
instance Finite a => Finite (Maybe a) where universe = Nothing : map Just universe
instance (Finite a, Finite b) => Finite (a, b) where universe = [(a, b) | a <- universe, b <- universe]
instance (Finite a, Finite b) => Finite (Either a b) where universe = map Left universe ++ map Right universe

class Testable p where
  failures :: p -> [String]

instance Testable Bool where
  failures ok = ["" | not ok]

instance (Finite a, Show a, Testable p) => Testable (a -> p) where
  failures f = [' ' : showsPrec 11 a rest | a <- universe, rest <- failures (f a)]

check :: Testable p => String -> p -> IO ()
check name p = putStrLn $ name ++ case failures p of
  [] -> ": holds"
  first : _ -> ": fails on" ++ first

main :: IO ()
main = do
  print (universe :: [Either (Maybe Bool) ((), Ordering)])
  check "de Morgan" (\a b -> not (a && b) == (not a || not b))
  check "associative" (\a b c -> (a <> b) <> c == a <> (b <> c :: Ordering))
  check "commutative" (\a b -> a <> b == (b <> a :: Maybe Ordering))
