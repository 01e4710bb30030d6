-- expect: reject: used twice
-- `get` makes the state both the result and the state.
import Control.Monad (ap, liftM)
import qualified Lozenge.List as L

newtype State s a = State {runState :: s -> (a, s)}

instance Functor (State s) where fmap = liftM
instance Applicative (State s) where
  pure a = State (\s -> (a, s))
  (<*>) = ap
instance Monad (State s) where
  m >>= k = State (\s -> case runState m s of (a, t) -> runState (k a) t)

get :: State s s
get = State (\s -> (s, s))

main :: IO ()
main = do
  n <- readLn :: IO Int
  xs <- L.fromList [1 .. n]
  print (runState (L.reverse <$> get) xs)
