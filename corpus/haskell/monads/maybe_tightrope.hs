-- A tightrope walker and landing birds, in the Maybe monad.
import Control.Applicative
import Control.Monad

type Birds = Int
type Pole = (Birds, Birds)

landLeft, landRight :: Birds -> Pole -> Maybe Pole
landLeft n (l, r) = balanced (l + n, r)
landRight n (l, r) = balanced (l, r + n)

balanced :: Pole -> Maybe Pole
balanced = mfilter (\(l, r) -> abs (l - r) < 4) . Just

routine :: Birds -> Maybe Pole
routine n = do
    first <- landLeft n (0, 0)
    (l, 2) <- landRight 2 first
    landLeft 1 (l, 2)

main = do
    n <- readLn
    print (return (0, 0) >>= landRight 2 >>= landLeft n >>= landRight 2)
    print (map routine [n, n + 1])
    print ((landLeft n >=> landLeft n) (0, 0) <|> Just (0, 0))
    print (foldM (flip ($)) (0, 0) (take 9 (cycle [landLeft n, landRight n])))
    print (msum [landLeft k (0, 0) | k <- [9, 8 .. 0]], join (Just (Just n)))
