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
  accumulateLeft = threadForwards
  accumulateRight = threadBackwards

instance Traversable [] where
  traverse = traverseList
  accumulateLeft f s xs
    | hasHeap () = threadForwards f s xs
    | otherwise = (delay (foldl' (\t x -> fst (f t x)) s xs), accumulate f s xs)
  accumulateRight f s xs
    | hasHeap () = threadBackwards f s xs
    | otherwise = case accumulateLeft f s (reverse xs) of (end, ys) -> (end, reverse ys)

instance Traversable Maybe where
  traverse f = maybe (pure Nothing) (fmap Just . f)

instance Traversable (Either e) where
  traverse f = either (pure . Left) (fmap Right . f)

instance Traversable ((,) w) where
  traverse f (w, a) = fmap ((,) w) (f a)

threadForwards, threadBackwards :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
threadForwards f s t = forwards (traverse (\x -> Forwards (`f` x)) t) s
threadBackwards f s t = backwards (traverse (\x -> Backwards (`f` x)) t) s

newtype Forwards s a = Forwards {forwards :: s -> (s, a)}

instance Functor (Forwards s) where
  fmap f a = Forwards (\s -> fmap f (lazyPair (forwards a s)))

instance Applicative (Forwards s) where
  pure a = Forwards (\s -> (s, a))
  f <*> a = Forwards (\s -> case lazyPair (forwards f s) of (t, g) -> forwards (fmap g a) t)

newtype Backwards s a = Backwards {backwards :: s -> (s, a)}

instance Functor (Backwards s) where
  fmap f a = Backwards (\s -> fmap f (lazyPair (backwards a s)))

instance Applicative (Backwards s) where
  pure a = Backwards (\s -> (s, a))
  f <*> a = Backwards $ \s ->
    case lazyPair (backwards a s) of (t, x) -> backwards (fmap ($ x) f) t
