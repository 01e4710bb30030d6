-- Functors and monads.

infixl 4 <$>, <$, <*>, <*, *>
infixl 1 >>, >>=
infixr 1 =<<

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  (<$) ~a = fmap (\_ -> a)

class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a
  -- Here, and in `Monad`, so that `IO` can push the list where others must pull it.
  traverseList_ :: (a -> f b) -> [a] -> f ()
  repeatedly :: f a -> f b
  traverseList :: (a -> f b) -> [a] -> f [b]
  f <*> ~a = liftA2 id f (delay a)
  liftA2 f a ~b = fmap f a <*> delay b
  a *> ~b = (id <$ a) <*> delay b
  a <* ~b = liftA2 const a (delay b)
  traverseList_ f = foldr (\x rest -> f x *> rest) (pure ())
  repeatedly action = foldr (\_ rest -> action *> rest) undefined (repeat ())
  traverseList f = go
    where
      go [] = pure []
      go (x : xs) = liftA2 (:) (f x) (delay (go xs))

class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a
  mapList_ :: (a -> m b) -> [a] -> m ()
  foldList :: (s -> a -> m s) -> s -> [a] -> m s
  -- For a monad with no effects, in which a transformer may run an action twice.
  runPure :: Maybe (m a -> a)
  runPure = Nothing
  a >> ~b = a >>= \_ -> b
  return = pure
  mapList_ f = go
    where
      go [] = return ()
      go (x : xs) = f x >> delay (go xs)
  foldList f = go
    where
      go s [] = return s
      go s (x : xs) = f s x >>= \s' -> go s' xs

class Monad m => MonadFail m where
  fail :: String -> m a

(<$>) :: Functor f => (a -> b) -> f a -> f b
(<$>) = fmap

(=<<) :: Monad m => (a -> m b) -> m a -> m b
k =<< m = m >>= k

instance Functor [] where
  fmap = map

instance Applicative [] where
  pure a = [a]
  fs <*> ~xs = [f x | f <- fs, x <- xs]
  liftA2 f xs ~ys = [f x y | x <- xs, y <- ys]
  xs *> ~ys = bindList (\_ -> ys) xs

instance Monad [] where
  xs >>= f = bindList f xs

instance MonadFail [] where
  fail ~_ = []

instance Applicative Maybe where
  pure = Just
  f <*> ~a = case f of { Just g -> fmap g a; Nothing -> Nothing }
  a *> ~b = case a of { Just _ -> b; Nothing -> Nothing }

instance Monad Maybe where
  m >>= k = case m of { Just a -> k a; Nothing -> Nothing }

instance MonadFail Maybe where
  fail ~_ = Nothing

instance Applicative (Either e) where
  pure = Right
  f <*> ~a = case f of { Right g -> fmap g a; Left e -> Left e }
  a *> ~b = case a of { Right _ -> b; Left e -> Left e }

instance Monad (Either e) where
  m >>= k = case m of { Right a -> k a; Left e -> Left e }

instance Functor ((->) r) where
  fmap = (.)

instance Applicative ((->) r) where
  pure a _ = a
  (f <*> g) r = f r (g r)

instance Monad ((->) r) where
  (m >>= k) r = k (m r) r

instance Functor ((,) w) where
  fmap f (w, a) = (w, f a)

instance Functor ((,,) v w) where
  fmap f (v, w, a) = (v, w, f a)

instance Monoid w => Applicative ((,) w) where
  pure a = (mempty, a)
  (v, f) <*> (w, a) = (v <> w, f a)

instance Monoid w => Monad ((,) w) where
  (v, a) >>= k = case k a of (w, b) -> (v <> w, b)
