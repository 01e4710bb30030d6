-- What references are, in `IO` and in `ST`. `t` is the token that puts their uses in order.
module Internal.Mutable where

data Token = Token

newtype ST s a = ST (Token -> (Token, a))

data RealWorld

stepST :: ST s a -> Token -> (Token, a)
stepST (ST step) !t = step t

instance Functor (ST s) where
  fmap f m = ST (\t -> case stepST m t of (t', a) -> (t', f a))

instance Applicative (ST s) where
  pure a = ST (\t -> (t, a))
  f <*> a = f >>= \g -> fmap g a
  (*>) = (>>)
  traverseList_ = mapList_

instance Monad (ST s) where
  m >>= k = ST (\t -> case stepST m t of (t', a) -> stepST (k a) t')
  a >> b = ST (\t -> case stepST a t of (t', _) -> stepST b t')
  mapList_ f xs = ST (\start -> let !end = foldl' (\t x -> fst (stepST (f x) t)) start xs in (end, ()))
  foldList f s xs = ST (\start -> foldl' (\(t, u) x -> stepST (f u x) t) (start, s) xs)

instance MonadFail (ST s) where
  fail ~message = ST (\_ -> error message)

instance Semigroup a => Semigroup (ST s a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (ST s a) where
  mempty = pure mempty

runST :: (forall s. ST s a) -> a
runST m = case stepST m Token of (_, a) -> a

-- It keeps the primitives from evaluating the content, in the lazy oracle.
data Box a = Box a

data Variable a
  = Direct (Ref (Box a))
  | -- A top-level one whose first content is no constant, and is computed when it is first read.
    Deferred (Ref (Maybe a)) ~a

instance Eq (Variable a) where
  Direct a == Direct b = primSame a b
  Deferred a _ == Deferred b _ = primSame a b
  _ == _ = False

newVariable :: a -> t -> (t, Variable a)
newVariable ~a t
  | isDeferring () = case primNewRef Nothing t of (t', ref) -> (t', Deferred ref a)
  | otherwise = case primNewRef (Box a) t of (t', ref) -> (t', Direct ref)

readVariable :: Variable a -> t -> (t, a)
readVariable (Direct ref) t = case primReadRef ref t of (t', Box a) -> (t', a)
readVariable variable@(Deferred ref first) t = case primReadRef ref t of
  (t', Just a) -> (t', a)
  (t', Nothing) -> let !a = first in case writeVariable variable a t' of (t'', _) -> (t'', a)

writeVariable :: Variable a -> a -> t -> (t, ())
writeVariable (Direct ref) a t = primWriteRef ref (Box a) t
writeVariable (Deferred ref _) a t = primWriteRef ref (Just a) t
