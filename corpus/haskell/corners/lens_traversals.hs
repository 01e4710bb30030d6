-- Rank-2 lenses and traversals, run in Const, Identity and IO.
{-# LANGUAGE RankNTypes #-}
import Data.Functor.Identity
import Data.Functor.Const
import Data.Monoid
import Data.Function ((&))
type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s
type Trav s a = forall f. Applicative f => (a -> f a) -> s -> f s
data P = P {_x::Int,_y::Int} deriving Show
x :: Lens P Int
x f p = fmap (\v -> p{_x=v}) (f (_x p))
both :: Trav P Int
both f (P a b) = P <$> f a <*> f b
_1 :: Lens (a,b) a
_1 f (a,b) = (\c -> (c,b)) <$> f a
l %~ f = runIdentity . l (Identity . f)
infixr 4 %~
bump :: Lens s Int -> s -> (Int,s)
bump l s = (getConst (l Const s), s & l %~ succ)
main = do
  n <- readLn
  print (bump (_1 . x) (P n 2,'c'))
  print (getConst (both (\a -> Const [a]) (P n 3)))
  print (getConst (both (Const . Sum) (P n 3)))
  both (\a -> print a >> return (a*2)) (P n 1) >>= print
