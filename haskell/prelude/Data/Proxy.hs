module Data.Proxy (Proxy (..), asProxyTypeOf) where

data Proxy t = Proxy deriving (Read, Enum, Bounded)

-- None of these looks at a proxy.
instance Eq (Proxy t) where
  ~_ == ~_ = True

instance Ord (Proxy t) where
  compare ~_ ~_ = EQ

instance Show (Proxy t) where
  show ~_ = "Proxy"

instance Semigroup (Proxy t) where
  ~_ <> ~_ = Proxy

instance Monoid (Proxy t) where
  mempty = Proxy

instance Functor Proxy where
  fmap _ ~_ = Proxy

instance Applicative Proxy where
  pure ~_ = Proxy
  ~_ <*> ~_ = Proxy

instance Monad Proxy where
  ~_ >>= _ = Proxy

instance Foldable Proxy where
  foldr _ z ~_ = z

instance Traversable Proxy where
  traverse _ ~_ = pure Proxy

asProxyTypeOf :: a -> proxy a -> a
asProxyTypeOf a ~_ = a
