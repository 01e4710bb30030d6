-- The classes of choice, which Control.Applicative, Control.Monad and Data.Foldable all need.
module Internal.Alternative (Alternative (..), MonadPlus (..)) where

infixl 3 <|>

-- `IO` has no instance, since a failure there is a trap and cannot be caught.
class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]
  some v = liftA2 (:) v (delay (anyNumberOf v))
  many = anyNumberOf

anyNumberOf :: Alternative f => f a -> f [a]
anyNumberOf v = liftA2 (:) v (delay (anyNumberOf v)) <|> delay (pure [])

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a
  mzero = empty
  mplus a ~b = a <|> delay b

instance Alternative Maybe where
  empty = Nothing
  a <|> ~b = case a of { Nothing -> b; Just _ -> a }

instance Alternative [] where
  empty = []
  (<|>) = (++)

instance MonadPlus Maybe

instance MonadPlus []
