-- Reads n and k, and prints k n times. IO is nothing special: this program builds its own from the
-- World, as section 6.4 of Kesterton and Brady's "Heapless Functional Programming" does.
import Lozenge (World, primPrintInt, primReadInt)
import Prelude hiding (IO)

newtype IO a = IO {perform :: World -> (World, a)}

instance Functor IO where
  fmap f action = action >>= pure . f

instance Applicative IO where
  pure value = IO (\world -> (world, value))
  first <*> second = first >>= \f -> fmap f second

instance Monad IO where
  action >>= next = IO $ \world ->
    let (later, value) = perform action world
     in perform (next value) later

readInt :: IO Int
readInt = IO primReadInt

printInt :: Int -> IO ()
printInt n = IO (\world -> (primPrintInt n world, ()))

times :: Monad m => Int -> m a -> m ()
times n action
  | n <= 0 = pure ()
  | otherwise = action >> times (n - 1) action

printK :: IO ()
printK = do
  n <- readInt
  k <- readInt
  times n (printInt k)

main :: World -> World
main = fst . perform printK
