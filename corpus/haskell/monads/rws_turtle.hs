-- A turtle in a hand-written reader, writer and state monad.
import Control.Monad
import Data.Monoid

newtype RWS r w s a = RWS { runRWS :: r -> s -> (a, s, w) }

instance Functor (RWS r w s) where
  fmap f m = RWS $ \r s -> case runRWS m r s of (a, s', w) -> (f a, s', w)

instance Monoid w => Applicative (RWS r w s) where
  pure a = RWS $ \_ s -> (a, s, mempty)
  (<*>) = ap

instance Monoid w => Monad (RWS r w s) where
  m >>= k = RWS $ \r s ->
    let (a, s1, w1) = runRWS m r s
        (b, s2, w2) = runRWS (k a) r s1
     in (b, s2, w1 <> w2)

ask = RWS $ \r s -> (r, s, mempty)
get = RWS $ \_ s -> (s, s, mempty)
put s = RWS $ \_ _ -> ((), s, mempty)
tell w = RWS $ \_ s -> ((), s, w)

type Turtle = RWS Int (Sum Int, Any) ((Int, Int), (Int, Int))

forward :: Int -> Turtle ()
forward n = do
  scale <- ask
  ((x, y), heading@(dx, dy)) <- get
  let d = n * scale
  put ((x + d * dx, y + d * dy), heading)
  tell (Sum d, Any (x + d * dx < 0))

left :: Turtle ()
left = get >>= \(p, (dx, dy)) -> put (p, (-dy, dx))

main :: IO ()
main = do
  scale <- readLn
  n <- readLn
  let go t = print (runRWS t scale ((0, 0), (1, 0)))
  go (replicateM_ 4 (forward n >> left))
  go (forM_ [1 .. 2 * n] (\k -> forward k >> left) >> fst <$> get)
