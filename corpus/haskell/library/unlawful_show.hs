import Data.Ord

-- It changes all the text that follows it.
newtype Loud = Loud Int
instance Show Loud where showsPrec d (Loud n) rest = 'a' : show (n + d) ++ map succ rest

-- It drops that text.
newtype Final = Final Int
instance Show Final where showsPrec _ (Final n) rest = show n ++ if n > 2 then "" else rest

data Three = Three Int
instance Show Three where
  show _ = "show"
  showsPrec _ _ = showString "showsPrec"
  showList xs = shows (length xs)

data Only = Only Int
instance Show Only where show (Only n) = '#' : show n

newtype Wrapped = Wrapped Three deriving (Show)
data Record = Record {loud :: Loud, finals :: [Final]} deriving (Show)

main :: IO ()
main = do
  n <- readLn
  print [Loud n, Loud 2, Loud 3]
  print (Just [Loud n], [[Loud 1], [Loud 2]], [Just (Loud 1), Nothing], [Down (Loud 1)])
  print (map Final [1 .. n])
  print (map Final [1 .. n - 2], [(Final n, 'a')])
  print [Record (Loud n) [Final 1]]
  print (Three n)
  print (Three n, [Three n], [[Three n], []], [Wrapped (Three n)], [Just (Three n)])
  print (map Only [1 .. n], map Only [n .. 1], Just (Only n))
