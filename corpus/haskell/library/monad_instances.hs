-- Functor, Applicative, Monad and MonadFail at the Prelude's types.
import Control.Monad.Fail
import Data.Functor

methods :: Monad m => (m Int -> String) -> m Int -> m Int -> IO ()
methods shown a b = do
  putStrLn (unwords [shown (fmap negate a), shown (0 <$ a), shown (a $> 1), shown (a <&> (* 2))])
  putStrLn (unwords [shown ((-) <$> a <*> b), shown (a *> b), shown (a <* b), shown (pure 3)])
  putStrLn (unwords [shown (a >>= \x -> fmap (x -) b), shown (a >> b), shown (return =<< b)])

main :: IO ()
main = do
  n <- readLn :: IO Int
  methods show (Just n) (Just 7)
  methods show (Just n) (if n > 0 then Nothing else Just n)
  methods show (Right n) (Left 'e')
  methods show [1 .. n] [10, 20]
  methods show [1 .. n] [n .. 0]
  methods show (Just [n], n) (Just [0], 7)
  methods (\f -> show (f n)) (+ 1) (* 5)
  print (void (Just n), void [1 .. n], fail "no" `asTypeOf` Just n, fail "no" `asTypeOf` [n])
  print (do Just x <- [Just n, Nothing, Just 5]; return x)
