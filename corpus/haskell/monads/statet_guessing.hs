-- A guessing game that counts its turns in StateT over IO.
import Control.Monad

newtype StateT s m a = StateT { runStateT :: s -> m (a, s) }

instance Monad m => Functor (StateT s m) where fmap = liftM
instance Monad m => Applicative (StateT s m) where
  pure a = StateT $ \s -> return (a, s)
  (<*>) = ap
instance Monad m => Monad (StateT s m) where
  m >>= k = StateT $ \s -> do
    (a, s') <- runStateT m s
    runStateT (k a) s'

lift :: Monad m => m a -> StateT s m a
lift m = StateT $ \s -> m >>= \a -> return (a, s)

gets :: Monad m => (s -> a) -> StateT s m a
gets f = StateT $ \s -> return (f s, s)

modify :: Monad m => (s -> s) -> StateT s m ()
modify f = StateT $ \s -> return ((), f s)

data Game = Game { turns :: Int, low :: Int, high :: Int } deriving Show

session :: Int -> StateT Game IO ()
session secret = do
  guess <- lift readLn
  modify $ \g -> g { turns = turns g + 1 }
  case compare guess secret of
    LT -> hint "higher" (\g -> g { low = guess + 1 })
    GT -> hint "lower" (\g -> g { high = guess - 1 })
    EQ -> gets turns >>= \n -> lift (putStrLn ("got it in " ++ show n))
  where
    hint text narrow = lift (putStrLn text) >> modify narrow >> session secret

main :: IO ()
main = do
  secret <- readLn
  (_, game) <- runStateT (session secret) (Game 0 1 100)
  print game
