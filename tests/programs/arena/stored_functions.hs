-- arena: 1M
-- Closures, actions and dictionaries in data whose size comes at run time.
{-# LANGUAGE ExistentialQuantification, RankNTypes #-}
import Control.Monad.State

data Shown = forall a. Show a => Shown a

newtype Church = Church (forall a. (a -> a) -> a -> a)

data Thread = Done | Say String Thread | Spawn Thread Thread

newtype Task a = Task {runTask :: (a -> Thread) -> Thread}

instance Functor Task where fmap = liftM
instance Applicative Task where { pure x = Task ($ x); (<*>) = ap }
instance Monad Task where m >>= f = Task (\k -> runTask m (\x -> runTask (f x) k))

schedule :: [Thread] -> IO ()
schedule [] = pure ()
schedule (Done : rest) = schedule rest
schedule (Say text t : rest) = putStrLn text >> schedule (rest ++ [t])
schedule (Spawn a b : rest) = schedule (rest ++ [a, b])

worker :: Int -> Task ()
worker n = when (n > 0) $ do
  Task (\k -> Spawn (runTask (worker (n - 2)) (const Done)) (k ()))
  forM_ "ab" $ \c -> Task (\k -> Say (c : show n) (k ()))

church :: Int -> Church
church 0 = Church (\_ x -> x)
church n = case church (n - 1) of Church m -> Church (\f -> f . m f)

label :: [a] -> State Int [(Int, a)]
label = mapM (\x -> state (\i -> ((i, x), i + 1)))

main :: IO ()
main = do
  n <- readLn
  schedule [runTask (worker n) (const Done)]
  case church n of Church m -> print (m (* 2) (1 :: Int), m ('x' :) "")
  let items = take n (cycle [Shown n, Shown "text", Shown (Just 'c')])
  putStrLn (unwords [show x | Shown x <- reverse items])
  sequence_ (reverse [print (f n) | f <- scanl (.) id (replicate 3 (+ n))])
  print (take 3 (evalState (label (cycle "xy")) n))
