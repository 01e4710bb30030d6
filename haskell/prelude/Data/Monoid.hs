-- Wrappers that choose a monoid. Each `combineAll` that can is a loop, and takes no stack.
module Data.Monoid
  ( Monoid (mempty, mappend, mconcat), (<>), Dual (..), Endo (..), All (..), Any (..)
  , Sum (..), Product (..), First (..), Last (..), Alt (..), Ap (..)
  ) where

import Internal.Alternative

newtype Dual a = Dual {getDual :: a}
  deriving (Eq, Ord, Show, Bounded, Functor, Traversable)

instance Foldable Dual where
  foldMap f (Dual a) = f a
  foldr f ~z (Dual a) = f a (delay z)
  maximum (Dual a) = a
  minimum (Dual a) = a
  sum (Dual a) = a
  product (Dual a) = a

instance Semigroup a => Semigroup (Dual a) where
  Dual a <> Dual b = Dual (b <> a)
  stimes n (Dual a) = Dual (stimes n a)

instance Monoid a => Monoid (Dual a) where
  mempty = Dual mempty
  combineAll = regrouping (\xs -> Dual (combineAll (reverse (map getDual xs))))
  hasPlainMonoid ~a = hasPlainMonoid (getDual a)

newtype Endo a = Endo {appEndo :: a -> a}

instance Semigroup (Endo a) where
  Endo f <> ~g = Endo (\a -> f (appEndo g a))
  stimes n (Endo f)
    | hasHeap () = stimesMonoid n (Endo f)
    | otherwise = Endo (\a -> foldl' (\b _ -> f b) a [1 .. times])
    where
      times = getSum (stimesMonoid n (Sum (1 :: Word)))

instance Monoid (Endo a) where
  mempty = Endo id
  hasPlainMonoid ~_ = True

newtype All = All {getAll :: Bool} deriving (Eq, Ord, Show, Bounded)

instance Semigroup All where
  All a <> ~b = All (a && getAll b)
  stimes = stimesIdempotentMonoid

instance Monoid All where
  mempty = All True
  combineAll xs = All (all getAll xs)
  hasPlainMonoid ~_ = True

newtype Any = Any {getAny :: Bool} deriving (Eq, Ord, Show, Bounded)

instance Semigroup Any where
  Any a <> ~b = Any (a || getAny b)
  stimes = stimesIdempotentMonoid

instance Monoid Any where
  mempty = Any False
  combineAll xs = Any (any getAny xs)
  hasPlainMonoid ~_ = True

newtype Sum a = Sum {getSum :: a}
  deriving (Eq, Ord, Show, Bounded, Num, Functor, Traversable)

instance Foldable Sum where
  foldMap f (Sum a) = f a
  foldr f ~z (Sum a) = f a (delay z)
  maximum (Sum a) = a
  minimum (Sum a) = a
  sum (Sum a) = a
  product (Sum a) = a

instance Num a => Semigroup (Sum a) where
  Sum a <> Sum b = Sum (a + b)
  stimes n (Sum a) = Sum (fromIntegral n * a)

instance Num a => Monoid (Sum a) where
  mempty = Sum 0
  combineAll = regrouping (\xs -> Sum (sum (map getSum xs)))
  hasPlainMonoid ~a = hasPlainNum a

instance Applicative Sum where
  pure = Sum
  Sum f <*> a = fmap f a

instance Monad Sum where
  Sum a >>= k = k a

newtype Product a = Product {getProduct :: a}
  deriving (Eq, Ord, Show, Bounded, Num, Functor, Traversable)

instance Foldable Product where
  foldMap f (Product a) = f a
  foldr f ~z (Product a) = f a (delay z)
  maximum (Product a) = a
  minimum (Product a) = a
  sum (Product a) = a
  product (Product a) = a

instance Num a => Semigroup (Product a) where
  Product a <> Product b = Product (a * b)
  stimes n (Product a) = Product (a ^ n)

instance Num a => Monoid (Product a) where
  mempty = Product 1
  combineAll = regrouping (\xs -> Product (product (map getProduct xs)))
  hasPlainMonoid ~a = hasPlainNum a

instance Applicative Product where
  pure = Product
  Product f <*> a = fmap f a

instance Monad Product where
  Product a >>= k = k a

newtype First a = First {getFirst :: Maybe a}
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

instance Semigroup (First a) where
  First a <> ~b = First (a <|> getFirst b)
  stimes = stimesIdempotentMonoid

instance Monoid (First a) where
  mempty = First Nothing
  hasPlainMonoid ~_ = True

instance Applicative First where
  pure a = First (Just a)
  First f <*> ~a = First (f <*> getFirst a)

instance Monad First where
  First m >>= k = First (m >>= \a -> getFirst (k a))

newtype Last a = Last {getLast :: Maybe a}
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

instance Semigroup (Last a) where
  Last a <> Last b = Last (b <|> a)
  stimes = stimesIdempotentMonoid

instance Monoid (Last a) where
  mempty = Last Nothing
  combineAll = regrouping (foldl' (<>) mempty)
  hasPlainMonoid ~_ = True

instance Applicative Last where
  pure a = Last (Just a)
  Last f <*> ~a = Last (f <*> getLast a)

instance Monad Last where
  Last m >>= k = Last (m >>= \a -> getLast (k a))

newtype Alt f a = Alt {getAlt :: f a}

instance Alternative f => Semigroup (Alt f a) where
  Alt a <> ~b = Alt (a <|> delay (getAlt b))
  stimes = stimesMonoid

instance Alternative f => Monoid (Alt f a) where
  mempty = Alt empty

newtype Ap f a = Ap {getAp :: f a}

instance (Applicative f, Semigroup a) => Semigroup (Ap f a) where
  Ap a <> ~b = Ap (liftA2 (<>) a (delay (getAp b)))

instance (Applicative f, Monoid a) => Monoid (Ap f a) where
  mempty = Ap (pure mempty)
