-- ExceptT over IO with throwing, catching and a clean-up that always runs.
import Control.Monad

newtype ExceptT e m a = ExceptT { runExceptT :: m (Either e a) }

instance Monad m => Functor (ExceptT e m) where fmap = liftM
instance Monad m => Applicative (ExceptT e m) where { pure = ExceptT . pure . Right; (<*>) = ap }
instance Monad m => Monad (ExceptT e m) where
  ExceptT m >>= k = ExceptT (m >>= either (pure . Left) (runExceptT . k))

throwE :: Monad m => e -> ExceptT e m a
throwE = ExceptT . pure . Left

catchE :: Monad m => ExceptT e m a -> (e -> ExceptT f m a) -> ExceptT f m a
catchE (ExceptT m) h = ExceptT (m >>= either (runExceptT . h) (pure . Right))

liftIO :: IO a -> ExceptT e IO a
liftIO = ExceptT . fmap Right

data Problem = EmptyOrder | OutOfStock Int deriving Show

ship :: Int -> ExceptT Problem IO Int
ship stock = do
  n <- liftIO readLn
  when (n == 0) (throwE EmptyOrder)
  when (n > stock) (throwE (OutOfStock (n - stock)))
  liftIO (putStrLn ("shipped " ++ show n))
  pure (stock - n)

main :: IO ()
main = do
  orders <- readLn :: IO Int
  let attempt stock _ = ship stock `catchE` \e -> case e of
        EmptyOrder -> stock <$ liftIO (putStrLn "skipped")
        _ -> throwE ("giving up: " ++ show e)
  result <- runExceptT (foldM attempt 20 [1 .. orders]) <* putStrLn "warehouse closed"
  either putStrLn print result
