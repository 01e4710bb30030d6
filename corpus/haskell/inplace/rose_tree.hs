-- A type that is recursive through a list of itself: the tree of proper divisors.
import Lozenge

data List a = Nil | Cons Dia a (List a)

data Rose = Rose Int (List Rose)

divisors :: Int -> IO Rose
divisors n = Rose n <$> children 1
  where
    children k
      | k >= n = return Nil
      | n `mod` k /= 0 = children (k + 1)
      | otherwise = do
          d <- newDia
          child <- divisors k
          Cons d child <$> children (k + 1)

mapList :: (a -> b) -> List a -> List b
mapList _ Nil = Nil
mapList f (Cons d x xs) = Cons d (f x) (mapList f xs)

scale :: Int -> Rose -> Rose
scale k (Rose n kids) = Rose (k * n) (mapList (scale k) kids)

draw :: Int -> Rose -> IO ()
draw depth (Rose n kids) = putStrLn (replicate depth '.' ++ show n) >> each kids
  where
    each Nil = return ()
    each (Cons d t ts) = freeDia d >> draw (depth + 1) t >> each ts

main :: IO ()
main = readLn >>= divisors >>= draw 0 . scale 10
