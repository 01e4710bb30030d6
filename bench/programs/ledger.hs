-- input: 300000000
-- counted: 5000000
-- small: 100
-- Runs n transactions in a State monad over Either. One that fails is rolled back and counted.
{-# LANGUAGE BangPatterns #-}
import Common
import Control.Monad
import Data.Bits

newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

instance Monad m => Functor (StateT s m) where
  fmap = liftM

instance Monad m => Applicative (StateT s m) where
  pure a = StateT (\s -> pure (a, s))
  (<*>) = ap

instance Monad m => Monad (StateT s m) where
  m >>= k = StateT (\s -> runStateT m s >>= \(a, s') -> runStateT (k a) s')

gets :: Monad m => (s -> a) -> StateT s m a
gets f = StateT (\s -> pure (f s, s))

modify :: Monad m => (s -> s) -> StateT s m ()
modify f = StateT (\s -> let !s' = f s in pure ((), s'))

throw :: e -> StateT s (Either e) a
throw e = StateT (\_ -> Left e)

catch :: StateT s (Either e) a -> (e -> StateT s (Either e) a) -> StateT s (Either e) a
catch m handler = StateT (\s -> either (\e -> runStateT (handler e) s) Right (runStateT m s))

data Ledger = Ledger {current :: !Int, savings :: !Int, refused :: !Int}

data Problem = Short !Int | OverLimit

type Bank = StateT Ledger (Either Problem)

deposit, withdraw, save, transact :: Int -> Bank ()
deposit amount = modify (\l -> l {current = current l + amount})
withdraw amount = do
  balance <- gets current
  when (amount > balance) (throw (Short (amount - balance)))
  deposit (negate amount)
save amount = do
  withdraw amount
  when (amount > 900) (throw OverLimit)
  modify (\l -> l {savings = savings l + amount})
transact i = case i .&. 3 of
  0 -> deposit (3 * amount)
  1 -> withdraw amount
  2 -> save amount
  _ -> withdraw amount >> withdraw 25
  where
    amount = i * 37 .&. 1023

refuse :: Problem -> Bank ()
refuse (Short by) = modify (\l -> l {refused = digest (refused l) by})
refuse OverLimit = modify (\l -> l {refused = refused l + 1})

main :: IO ()
main = do
  n <- readLn
  case runStateT (forM_ [1 .. n] (\i -> transact i `catch` refuse)) (Ledger 0 0 0) of
    Right (_, ledger) -> mapM_ print [current ledger, savings ledger, refused ledger]
    Left _ -> putStrLn "failed"
