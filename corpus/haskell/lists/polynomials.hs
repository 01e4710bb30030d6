-- Polynomials as coefficient lists: sum, product, derivative and Horner's rule.
import Data.List (intercalate)

type Poly = [Int]

add :: Poly -> Poly -> Poly
add [] q = q
add p [] = p
add (a : p) (b : q) = a + b : add p q

mul :: Poly -> Poly -> Poly
mul [] _ = []
mul (a : p) q = map (a *) q `add` (0 : mul p q)

deriv :: Poly -> Poly
deriv = zipWith (*) [1 ..] . drop 1

at :: Poly -> Int -> Int
p `at` x = foldr (\c acc -> c + x * acc) 0 p

pretty :: Poly -> String
pretty p = intercalate " + " [term c e | (c, e) <- zip p [0 :: Int ..], c /= 0]
  where
    term c 0 = show c
    term c 1 = show c ++ "x"
    term c e = show c ++ "x^" ++ show e

main :: IO ()
main = do
  k <- readLn
  let p = [1, k] `mul` [2, 0, 1]
  putStrLn (pretty p)
  putStrLn (pretty (deriv p))
  print (map (p `at`) [-2 .. 2])
