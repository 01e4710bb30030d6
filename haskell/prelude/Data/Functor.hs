-- Mapping over a functor.
module Data.Functor (Functor (..), (<$>), ($>), (<&>), void) where

infixl 4 $>
infixl 1 <&>

($>) :: Functor f => f a -> b -> f b
a $> ~b = b <$ a

(<&>) :: Functor f => f a -> (a -> b) -> f b
a <&> f = fmap f a

void :: Functor f => f a -> f ()
void a = () <$ a
