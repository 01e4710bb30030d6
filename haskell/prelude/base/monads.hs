-- Monoids, functors and monads.

infixr 6 <>
infixl 4 <$>, <$, <*>, <*, *>
infixl 1 >>, >>=
infixr 1 =<<

class Semigroup a where
  (<>) :: a -> a -> a
  stimes :: Integral n => n -> a -> a
  stimes n a
    | n <= 0 = error "stimes: positive multiplier expected"
    | otherwise = bySquaring (<>) a n

class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a
  mappend = (<>)
  mconcat = foldr mappend mempty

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
  f <*> ~a = liftA2 id f (delay a)
  liftA2 f a ~b = fmap f a <*> delay b
  a *> ~b = (id <$ a) <*> delay b
  a <* ~b = liftA2 const a (delay b)
  traverseList_ f = foldr (\x rest -> f x *> rest) (pure ())

class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a
  mapList_ :: (a -> m b) -> [a] -> m ()
  foldList :: (s -> a -> m s) -> s -> [a] -> m s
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

instance Semigroup [a] where
  (<>) = (++)
  stimes n xs
    | n < 0 = error "stimes: [], negative multiplier"
    | otherwise = concat (replicate (fromIntegral n) xs)

instance Monoid [a] where
  mempty = []
  mconcat = concat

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

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> b = b
  a <> Nothing = a
  Just a <> Just b = Just (a <> b)
  stimes _ Nothing = Nothing
  stimes n (Just a)
    | n < 0 = error "stimes: Maybe, negative multiplier"
    | otherwise = if n == 0 then Nothing else Just (stimes n a)

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Applicative Maybe where
  pure = Just
  f <*> ~a = case f of { Just g -> fmap g a; Nothing -> Nothing }
  a *> ~b = case a of { Just _ -> b; Nothing -> Nothing }

instance Monad Maybe where
  m >>= k = case m of { Just a -> k a; Nothing -> Nothing }

instance MonadFail Maybe where
  fail ~_ = Nothing

instance Semigroup (Either e a) where
  a <> ~b = case a of { Left _ -> b; _ -> a }

instance Applicative (Either e) where
  pure = Right
  f <*> ~a = case f of { Right g -> fmap g a; Left e -> Left e }
  a *> ~b = case a of { Right _ -> b; Left e -> Left e }

instance Monad (Either e) where
  m >>= k = case m of { Right a -> k a; Left e -> Left e }

instance Semigroup Ordering where
  a <> ~b = case a of { EQ -> b; _ -> a }
  stimes n a
    | n < 0 = error "stimes: Ordering, negative multiplier"
    | otherwise = if n == 0 then EQ else a

instance Monoid Ordering where
  mempty = EQ

instance Semigroup () where
  _ <> _ = ()
  stimes _ _ = ()

instance Monoid () where
  mempty = ()

instance Semigroup b => Semigroup (a -> b) where
  f <> ~g = \a -> f a <> g a

instance Monoid b => Monoid (a -> b) where
  mempty _ = mempty

instance Functor ((->) r) where
  fmap = (.)

instance Applicative ((->) r) where
  pure a _ = a
  (f <*> g) r = f r (g r)

instance Monad ((->) r) where
  (m >>= k) r = k (m r) r

instance (Semigroup a, Semigroup b) => Semigroup (a, b) where
  (a, b) <> (x, y) = (a <> x, b <> y)

instance (Monoid a, Monoid b) => Monoid (a, b) where
  mempty = (mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c) => Semigroup (a, b, c) where
  (a, b, c) <> (x, y, z) = (a <> x, b <> y, c <> z)

instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c) where
  mempty = (mempty, mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d) => Semigroup (a, b, c, d) where
  (a, b, c, d) <> (w, x, y, z) = (a <> w, b <> x, c <> y, d <> z)

instance (Monoid a, Monoid b, Monoid c, Monoid d) => Monoid (a, b, c, d) where
  mempty = (mempty, mempty, mempty, mempty)

instance Functor ((,) w) where
  fmap f (w, a) = (w, f a)

instance Functor ((,,) v w) where
  fmap f (v, w, a) = (v, w, f a)

instance Monoid w => Applicative ((,) w) where
  pure a = (mempty, a)
  (v, f) <*> (w, a) = (v <> w, f a)

instance Monoid w => Monad ((,) w) where
  (v, a) >>= k = case k a of (w, b) -> (v <> w, b)
