-- Parentheses in `show`, and the ShowS functions.
infixl 6 :+:

data Pair = Int :+: Int deriving (Show)

data Point = Point {x :: Int, y :: Maybe Int} deriving (Show)

newtype Bit = Bit Bool

instance Show Bit where
  showsPrec d (Bit b) = showParen (d > 3) (showString "bit" . showChar ' ' . shows (fromEnum b))
  showList bits rest = [if b then '1' else '0' | Bit b <- bits] ++ rest

main :: IO ()
main = do
  n <- readLn :: IO Int
  putStrLn (unwords [showsPrec d n "" | d <- [0, 6, 7, 11]])
  putStrLn (unwords [showsPrec d (Just n) "." | d <- [10, 11]])
  putStrLn (unwords [showsPrec d (n :+: 1) "" | d <- [6, 7]])
  print (Just (Just (toInteger n)), [Left n, Right (n, [n])], Just (Point n (Just n)), Just ())
  putStrLn (show (n + 5) ++ show (minBound + n + 5) ++ showsPrec 7 (minBound + n + 5) "")
  print (Bit (n < 0), Just (Bit (n > 0)), map (Bit . even) [n .. 0])
  putStrLn (showList [n .. -3] (showList (drop 1 [n]) "!"))
  print (n, n, n, n, n, n, n)
  -- Every length of number, pushed and pulled.
  let numerals = [showsPrec d (n * 1234567890123456789 `quot` 10 ^ k) "" | d <- [0, 7], k <- [0 .. 18]]
  mapM_ (\s -> putStrLn (s ++ ' ' : map snd (zip (repeat ()) s))) numerals
