-- Semigroups and monoids.

infixr 6 <>
infixr 5 :|

-- Its instances are in Internal.NonEmpty.
data NonEmpty a = a :| ~[a]

class Semigroup a where
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  stimes :: Integral n => n -> a -> a
  sconcat (first :| others) = foldr1List (<>) (first : others)
  stimes n a
    | n <= 0 = error "stimes: positive multiplier expected"
    | otherwise = bySquaring (<>) a n

class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a
  -- `foldr mappend mempty`, which `foldMap` keeps to whatever a program's `mconcat` is.
  combineAll :: [a] -> a
  hasPlainMonoid :: a -> Bool
  mappend = (<>)
  mconcat = combineAll
  combineAll = foldr mappend mempty
  hasPlainMonoid ~_ = False

-- A `combineAll` that is a loop, and takes no stack, where the grouping is known not to matter.
regrouping :: Monoid a => ([a] -> a) -> [a] -> a
regrouping loop xs
  | hasPlainMonoid (elementOf xs) && not (hasHeap ()) = loop xs
  | otherwise = foldr mappend mempty xs

stimesMonoid, stimesIdempotentMonoid :: (Integral n, Monoid a) => n -> a -> a
stimesMonoid n a = case compare n 0 of
  LT -> error "stimesMonoid: negative multiplier"
  EQ -> mempty
  GT -> bySquaring mappend a n
stimesIdempotentMonoid n a = case compare n 0 of
  LT -> error "stimesIdempotentMonoid: negative multiplier"
  EQ -> mempty
  GT -> a

stimesIdempotent :: Integral n => n -> a -> a
stimesIdempotent n a = if n <= 0 then error "stimesIdempotent: positive multiplier expected" else a

instance Semigroup [a] where
  (<>) = (++)
  stimes n xs
    | n < 0 = error "stimes: [], negative multiplier"
    | isNarrow n = concat (replicate (fromIntegral n) xs)
    | otherwise = concatMap (\_ -> xs) (takeWhile (not . (== 0)) (iterate (subtract 1) n))

instance Monoid [a] where
  mempty = []
  combineAll = concat
  hasPlainMonoid ~_ = True

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> b = b
  a <> Nothing = a
  Just a <> Just b = Just (a <> b)
  stimes _ Nothing = Nothing
  stimes n (Just a) = case compare n 0 of
    LT -> error "stimes: Maybe, negative multiplier"
    EQ -> Nothing
    GT -> Just (stimes n a)

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Semigroup (Either e a) where
  a <> ~b = case a of { Left _ -> b; _ -> a }
  stimes = stimesIdempotent

instance Semigroup Ordering where
  a <> ~b = case a of { EQ -> b; _ -> a }
  stimes = stimesIdempotentMonoid

instance Monoid Ordering where
  mempty = EQ
  hasPlainMonoid ~_ = True

instance Semigroup () where
  _ <> _ = ()
  stimes _ _ = ()

instance Monoid () where
  mempty = ()
  combineAll ~_ = ()

instance Semigroup b => Semigroup (a -> b) where
  f <> ~g = \a -> f a <> g a
  stimes n f a = stimes n (f a)

instance Monoid b => Monoid (a -> b) where
  mempty _ = mempty

instance (Semigroup a, Semigroup b) => Semigroup (a, b) where
  (a, b) <> (x, y) = (a <> x, b <> y)
  stimes n (a, b) = (stimes n a, stimes n b)

instance (Monoid a, Monoid b) => Monoid (a, b) where
  mempty = (mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c) => Semigroup (a, b, c) where
  (a, b, c) <> (x, y, z) = (a <> x, b <> y, c <> z)
  stimes n (a, b, c) = (stimes n a, stimes n b, stimes n c)

instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c) where
  mempty = (mempty, mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d) => Semigroup (a, b, c, d) where
  (a, b, c, d) <> (w, x, y, z) = (a <> w, b <> x, c <> y, d <> z)
  stimes n (a, b, c, d) = (stimes n a, stimes n b, stimes n c, stimes n d)

instance (Monoid a, Monoid b, Monoid c, Monoid d) => Monoid (a, b, c, d) where
  mempty = (mempty, mempty, mempty, mempty)
