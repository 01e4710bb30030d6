-- A stack machine in a State monad whose state holds cells.
import Lozenge
import qualified Lozenge.List as L
import Lozenge.List (List (..))

newtype State s a = State {runState :: s -> (a, s)}

instance Functor (State s) where
  fmap f m = State $ \s -> let (a, t) = runState m s in (f a, t)

instance Applicative (State s) where
  pure a = State $ \s -> (a, s)
  mf <*> ma = mf >>= \f -> fmap f ma

instance Monad (State s) where
  m >>= k = State $ \s -> let (a, t) = runState m s in runState (k a) t

pop :: State (List Int) (Dia, Int)
pop = State $ \(Cons d x xs) -> ((d, x), xs)

push :: Dia -> Int -> State (List Int) ()
push d x = State $ \xs -> ((), Cons d x xs)

exchange, subtractTop :: State (List Int) ()
exchange = do
  (d, x) <- pop
  (e, y) <- pop
  push d x
  push e y
subtractTop = do
  (d, x) <- pop
  (_, y) <- pop
  push d (x - y)

main :: IO ()
main = do
  stack <- L.fromList . map read . words =<< getLine
  n <- readLn :: IO Int
  let program = mapM_ (\_ -> exchange >> subtractTop) [1 .. n] >> State L.length
      (depth, rest) = runState program stack
  print depth
  print rest
