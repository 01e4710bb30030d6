-- The strict module is this text with the other value for `isLazy`.
module Control.Monad.Trans.RWS.Lazy
  ( RWST (..), evalRWST, execRWST, mapRWST, withRWST, RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS
  , reader, ask, asks, local, writer, tell, listen, listens, pass, censor, state, get, put, modify, gets
  , liftCallCC, liftCallCC', liftCatch
  ) where

import Internal.Effects hiding
  (ask, asks, censor, get, gets, listen, listens, local, modify, pass, put, reader, state, tell, writer)

newtype RWST r w s m a = RWST {runRWST :: r -> s -> m (a, s, w)}

type RWS r w s = RWST r w s Identity

isLazy :: Bool
isLazy = True

apart :: (a, s, w) -> (a, s, w)
apart t = if isLazy && hasHeap () then let ~(a, s, w) = t in (a, s, w) else t

evalRWST :: Monad m => RWST r w s m a -> r -> s -> m (a, w)
evalRWST m r s = runRWST m r s >>= \(apart -> (a, _, w)) -> return (a, w)

execRWST :: Monad m => RWST r w s m a -> r -> s -> m (s, w)
execRWST m r s = runRWST m r s >>= \(apart -> (_, end, w)) -> return (end, w)

mapRWST :: (m (a, s, v) -> n (b, s, w)) -> RWST r v s m a -> RWST r w s n b
mapRWST f m = RWST (\r s -> f (runRWST m r s))

withRWST :: (q -> s -> (r, s)) -> RWST r w s m a -> RWST q w s m a
withRWST f m = RWST (\q s -> uncurry (runRWST m) (f q s))

rws :: Monoid w => (r -> s -> (a, s, w)) -> RWS r w s a
rws f = RWST (\r s -> Identity (f r s))

runRWS :: RWS r w s a -> r -> s -> (a, s, w)
runRWS m r s = runIdentity (runRWST m r s)

evalRWS :: RWS r w s a -> r -> s -> (a, w)
evalRWS m r s = case runRWS m r s of (a, _, w) -> (a, w)

execRWS :: RWS r w s a -> r -> s -> (s, w)
execRWS m r s = case runRWS m r s of (_, end, w) -> (end, w)

mapRWS :: ((a, s, v) -> (b, s, w)) -> RWS r v s a -> RWS r w s b
mapRWS f = mapRWST (fmap f)

withRWS :: (q -> s -> (r, s)) -> RWS r w s a -> RWS q w s a
withRWS = withRWST

reader, asks :: (Monoid w, Monad m) => (r -> a) -> RWST r w s m a
reader f = RWST (\r s -> return (f r, s, mempty))
asks = reader

ask :: (Monoid w, Monad m) => RWST r w s m r
ask = reader id

local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local f m = RWST (\r s -> runRWST m (f r) s)

writer :: Monad m => (a, w) -> RWST r w s m a
writer (a, w) = RWST (\_ s -> return (a, s, w))

tell :: Monad m => w -> RWST r w s m ()
tell w = writer ((), w)

listen :: Monad m => RWST r w s m a -> RWST r w s m (a, w)
listen = listens id

listens :: Monad m => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens f = mapRWST (>>= \(apart -> (a, s, w)) -> return ((a, f w), s, w))

pass :: Monad m => RWST r w s m (a, w -> w) -> RWST r w s m a
pass = mapRWST (>>= \(apart -> (both, s, w)) -> return (fst both, s, snd both w))

censor :: Monad m => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor f = mapRWST (>>= \(apart -> (a, s, w)) -> return (a, s, f w))

state :: (Monoid w, Monad m) => (s -> (a, s)) -> RWST r w s m a
state f = RWST (\_ s -> case f s of (a, next) -> return (a, next, mempty))

get :: (Monoid w, Monad m) => RWST r w s m s
get = gets id

put :: (Monoid w, Monad m) => s -> RWST r w s m ()
put s = modify (\_ -> s)

modify :: (Monoid w, Monad m) => (s -> s) -> RWST r w s m ()
modify f = state (\s -> ((), f s))

gets :: (Monoid w, Monad m) => (s -> a) -> RWST r w s m a
gets f = state (\s -> (f s, s))

-- The first goes back to the state at its start, and the second keeps that at the jump.
liftCallCC, liftCallCC' :: Monoid w => CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC call f = RWST (\r s -> call (\k -> runRWST (f (\a -> RWST (\_ _ -> k (a, s, mempty)))) r s))
liftCallCC' call f = RWST (\r s -> call (\k -> runRWST (f (\a -> RWST (\_ now -> k (a, now, mempty)))) r s))

liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch catch m handler = RWST (\r s -> runRWST m r s `catch` \e -> runRWST (handler e) r s)

instance Functor m => Functor (RWST r w s m) where
  fmap f = mapRWST (fmap (\(apart -> (a, s, w)) -> (f a, s, w)))

instance (Monoid w, Monad m) => Applicative (RWST r w s m) where
  pure a = RWST (\_ s -> return (a, s, mempty))
  f <*> m = f >>= \g -> mapRWST (>>= \(apart -> (a, s, w)) -> return (g a, s, w)) m

instance (Monoid w, Monad m) => Monad (RWST r w s m) where
  m >>= k = RWST $ \r s -> runRWST m r s >>= \(apart -> (a, next, v)) ->
    runRWST (k a) r next >>= \(apart -> (b, end, w)) -> return (b, end, v `mappend` w)

instance (Monoid w, MonadFail m) => MonadFail (RWST r w s m) where
  fail ~message = RWST (\_ _ -> fail message)

instance (Monoid w, MonadPlus m) => Alternative (RWST r w s m) where
  empty = RWST (\_ _ -> mzero)
  m <|> n = RWST (\r s -> runRWST m r s `mplus` delay (runRWST n r s))

instance (Monoid w, MonadPlus m) => MonadPlus (RWST r w s m)

instance Monoid w => MonadTrans (RWST r w s) where
  lift ~m = RWST (\_ s -> m >>= \a -> return (a, s, mempty))

instance (Monoid w, MonadIO m) => MonadIO (RWST r w s m) where
  liftIO m = lift (liftIO m)

instance (Monoid w, Monad m) => MonadReader r (RWST r w s m) where
  ask = ask
  local = local
  reader = reader

instance (Monoid w, Monad m) => MonadWriter w (RWST r w s m) where
  writer = writer
  tell = tell
  listen = listen
  pass = pass

instance (Monoid w, Monad m) => MonadState s (RWST r w s m) where
  get = get
  put = put
  state = state

instance (Monoid w, Monad m) => MonadRWS r w s (RWST r w s m)

instance (Monoid w, MonadError e m) => MonadError e (RWST r w s m) where
  throwError e = lift (throwError e)
  catchError = liftCatch catchError

instance (Monoid w, MonadCont m) => MonadCont (RWST r w s m) where
  callCC = liftCallCC' callCC
