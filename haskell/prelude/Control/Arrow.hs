-- The arrow combinators, on functions only.
module Control.Arrow
  ( arr, returnA, (>>>), (<<<), first, second, (***), (&&&), left, right, (+++), (|||)
  ) where

infixr 3 ***, &&&
infixr 2 +++, |||
infixr 1 >>>, <<<

arr :: (a -> b) -> a -> b
arr f = f

returnA :: a -> a
returnA = id

(>>>) :: (a -> b) -> (b -> c) -> a -> c
f >>> g = g . f

(<<<) :: (b -> c) -> (a -> b) -> a -> c
(<<<) = (.)

first :: (a -> b) -> (a, c) -> (b, c)
first f (lazyPair -> (a, c)) = (f a, c)

second :: (a -> b) -> (c, a) -> (c, b)
second f (lazyPair -> (c, a)) = (c, f a)

(***) :: (a -> b) -> (c -> d) -> (a, c) -> (b, d)
(f *** g) (lazyPair -> (a, c)) = (f a, g c)

(&&&) :: (a -> b) -> (a -> c) -> a -> (b, c)
(f &&& g) a = (f a, g a)

left :: (a -> b) -> Either a c -> Either b c
left f = f +++ id

right :: (a -> b) -> Either c a -> Either c b
right = fmap

(+++) :: (a -> b) -> (c -> d) -> Either a c -> Either b d
f +++ g = either (Left . f) (Right . g)

(|||) :: (a -> c) -> (b -> c) -> Either a b -> c
(|||) = either
