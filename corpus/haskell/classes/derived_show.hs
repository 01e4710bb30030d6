-- What derived Show and Ord do with records, operators, negatives and nesting.
infixr 5 :+:
data Sum a b = a :+: b | a `With` b deriving (Show, Eq, Ord)

newtype Wrapper a = Wrapper { unwrap :: a } deriving (Show, Eq, Ord)

data Version = Version { major, minor :: Int, label :: Maybe String } deriving (Show, Eq, Ord)

data Token = Number Int | Symbol Char | Pair (Int, Int) | End deriving (Show, Eq, Ord)

main :: IO ()
main = do
  n <- readLn :: IO Int
  print (n :+: 'x' :+: Just n)
  print (Just (n `With` "s"))
  print (Just (Wrapper (Wrapper n)))
  print [Number n, Symbol '\'', Pair (n, -n), End]
  print (Left (Version 1 n (Just "rc\n1")) :: Either Version ())
  print (compare (Version 1 2 Nothing) (Version 1 2 (Just "a")), Number 9 < Symbol 'a')
  print (max (Version 1 n (Just "old")) (Version 1 0 Nothing))
  putStrLn (showsPrec 7 n "" ++ " " ++ showsPrec 6 n "")
