-- The checker solves `Coercible` itself. A newtype leaves no trace, so `coerce` does nothing.
module Data.Coerce (Coercible, coerce) where

class Coercible a b

foreign import prim "delay" retyped :: a -> b

coerce :: forall a b. Coercible a b => a -> b
coerce a = retyped a
