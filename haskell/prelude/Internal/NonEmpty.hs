-- The instances of `NonEmpty`, which the Prelude does not need.
module Internal.NonEmpty where

deriving instance Eq a => Eq (NonEmpty a)
deriving instance Ord a => Ord (NonEmpty a)
deriving instance Show a => Show (NonEmpty a)
deriving instance Read a => Read (NonEmpty a)

instance Semigroup (NonEmpty a) where
  (x :| xs) <> ~ys = x :| (xs ++ rightward ys)

instance Functor NonEmpty where
  fmap f (x :| xs) = f x :| map f xs

instance Applicative NonEmpty where
  pure x = x :| []
  fs <*> ~xs = fs >>= \f -> fmap f xs

instance Monad NonEmpty where
  (x :| xs) >>= f = case f x of y :| ys -> y :| (ys ++ concatMap (rightward . f) xs)

instance Foldable NonEmpty where
  foldMap f (x :| xs) = f x `mappend` foldMap f xs
  foldr f ~z (x :| xs) = f x (delay (foldr f z xs))
  foldl f z (x :| xs) = foldl f (f z x) xs
  foldl' f z (x :| xs) = foldl' f (f z x) xs
  foldl1 f (x :| xs) = foldl f x xs
  rightward (x :| xs) = x : xs
  leftward = rightward
  length (_ :| xs) = 1 + length xs

instance Traversable NonEmpty where
  traverse f (x :| xs) = liftA2 (:|) (f x) (delay (traverse f xs))
