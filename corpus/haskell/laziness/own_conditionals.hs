-- An argument that only some paths need is evaluated only on those.
import Control.Monad (when)
import Data.Maybe (fromMaybe)

if' :: Bool -> a -> a -> a
if' c a b = if c then a else b

fact :: Int -> Integer
fact n = if' (n == 0) 1 (fromIntegral n * fact (n - 1))

countDown :: Int -> Int
countDown n = if' (n <= 0) n $ countDown (n - 1)

orElse :: Maybe a -> a -> a
orElse (Just a) _ = a
orElse Nothing b = b

viaLibrary :: Maybe Int -> Int -> Int
viaLibrary m d = fromMaybe d m

both :: Bool -> Bool -> Bool
both a b = a && b

guarded :: Int -> Int -> Int
guarded n q
  | n == 0 = 0
  | otherwise = twice
  where
    twice = q + q

report :: Bool -> Int -> IO ()
report ok value = do
  putStrLn "report"
  when ok (print value)

first :: Int -> Int -> Int
first a _ = a

class Pick a where
  pick :: a -> b -> b -> b

instance Pick Bool where
  pick True a _ = a
  pick False _ b = b

main :: IO ()
main = do
  n <- readLn
  let bad k = k `div` n
  print (fact n, fact (n + 10), fact 5, countDown (n + 1000000))
  print (Just 1 `orElse` bad 1, Nothing `orElse` (n + 2), viaLibrary (Just 3) (bad 2))
  print (both (n > 0) (bad 3 > 0), guarded n (bad 4), guarded 1 (7 `div` (n + 1)))
  report (n > 0) (bad 5)
  report True (8 `div` (n + 2))
  print (first 1 (bad 6), pick (n == 0) 1 (bad 7), (\c a b -> if c then a else b) True 2 (bad 8))
  print (map (if' (n > 0) (bad 9)) [1, 2])
  putStrLn (if' (n == 0) "zero" (tail (replicate n 'x')))
  print (if' (n == 0) (+ 1) (if bad 10 > 0 then id else negate) n)
  print (if' (n == 0) (Just (n, 'a')) (Just (bad 11, 'b')))
