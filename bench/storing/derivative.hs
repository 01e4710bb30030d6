-- input: 10
-- small: 3
-- Differentiates x^x again and again, simplifying as it goes, and prints the size of each result.
import Control.Monad (foldM_)

data Expr = Number !Int | X | Add !Expr !Expr | Times !Expr !Expr | Power !Expr !Expr | Log !Expr

add, times, power :: Expr -> Expr -> Expr
add (Number m) (Number n) = Number (m + n)
add (Number 0) g = g
add f (Number 0) = f
add f g@(Number _) = add g f
add (Number m) (Add (Number n) g) = add (Number (m + n)) g
add f (Add n@(Number _) g) = add n (add f g)
add (Add f g) h = add f (add g h)
add f g = Add f g
times (Number m) (Number n) = Number (m * n)
times zero@(Number 0) _ = zero
times _ zero@(Number 0) = zero
times (Number 1) g = g
times f (Number 1) = f
times f g@(Number _) = times g f
times (Number m) (Times (Number n) g) = times (Number (m * n)) g
times f (Times n@(Number _) g) = times n (times f g)
times (Times f g) h = times f (times g h)
times f g = Times f g
power _ (Number 0) = Number 1
power f (Number 1) = f
power f g = Power f g

derive :: Expr -> Expr
derive (Number _) = Number 0
derive X = Number 1
derive (Add f g) = add (derive f) (derive g)
derive (Times f g) = add (times f (derive g)) (times g (derive f))
derive whole@(Power f g) =
  times whole (add (times (times g (derive f)) (power f (Number (-1)))) (times (Log f) (derive g)))
derive (Log f) = times (derive f) (power f (Number (-1)))

size :: Expr -> Int
size (Add f g) = size f + size g
size (Times f g) = size f + size g
size (Power f g) = size f + size g
size (Log f) = size f
size _ = 1

main :: IO ()
main = do
  n <- readLn
  foldM_ (\f _ -> let g = derive f in print (size g) >> pure g) (Power X X) [1 .. n :: Int]
