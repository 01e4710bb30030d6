-- The type with no values.
module Data.Void (Void, absurd, vacuous) where

data Void

instance Eq Void where
  ~_ == ~_ = True

instance Ord Void where
  compare ~_ ~_ = EQ

instance Show Void where
  showsPrec _ = absurd

instance Semigroup Void where
  a <> ~_ = a
  stimes = stimesIdempotent

absurd :: Void -> a
absurd !_ = error "absurd"

vacuous :: Functor f => f Void -> f a
vacuous = fmap absurd
