-- Traversable.

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
  -- Here so that a list can give its elements before it has its last state.
  accumulateLeft, accumulateRight :: (s -> a -> (s, b)) -> s -> t a -> (s, t b)
  traverse f t = sequenceA (fmap f t)
  sequenceA = traverse id
  mapM = traverse
  sequence = sequenceA
  accumulateLeft f s t = forwards (traverse (\x -> Forwards (`f` x)) t) s
  accumulateRight f s t = backwards (traverse (\x -> Backwards (`f` x)) t) s

instance Traversable [] where
  traverse f = go
    where
      go [] = pure []
      go (x : xs) = liftA2 (:) (f x) (delay (go xs))
  accumulateLeft f s xs = (delay (foldl' (\t x -> fst (f t x)) s xs), accumulate f s xs)
  accumulateRight f s xs = case accumulateLeft f s (reverse xs) of (end, ys) -> (end, reverse ys)

instance Traversable Maybe where
  traverse f = maybe (pure Nothing) (fmap Just . f)

instance Traversable (Either e) where
  traverse f = either (pure . Left) (fmap Right . f)

instance Traversable ((,) w) where
  traverse f (w, a) = fmap ((,) w) (f a)

newtype Forwards s a = Forwards {forwards :: s -> (s, a)} deriving (Functor)

instance Applicative (Forwards s) where
  pure a = Forwards (\s -> (s, a))
  f <*> a = Forwards (\s -> case forwards f s of (t, g) -> fmap g (forwards a t))

newtype Backwards s a = Backwards {backwards :: s -> (s, a)} deriving (Functor)

instance Applicative (Backwards s) where
  pure a = Backwards (\s -> (s, a))
  f <*> a = Backwards (\s -> case backwards a s of (t, x) -> fmap ($ x) (backwards f t))
