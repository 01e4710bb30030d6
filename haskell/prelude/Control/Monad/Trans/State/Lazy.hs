-- The strict module is this text with the other value for `isLazy`.
module Control.Monad.Trans.State.Lazy
  ( StateT (..), evalStateT, execStateT, mapStateT, withStateT
  , State, runState, evalState, execState, mapState, withState
  , state, get, put, modify, modify', gets, liftCallCC, liftCallCC', liftCatch, liftListen, liftPass
  ) where

import Internal.Effects hiding (get, gets, modify, modify', put, state)

newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

type State s = StateT s Identity

isLazy :: Bool
isLazy = True

apart :: (a, b) -> (a, b)
apart p = if isLazy && hasHeap () then (fst p, snd p) else p

evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT m s = runStateT m s >>= \(apart -> (a, _)) -> return a

execStateT :: Monad m => StateT s m a -> s -> m s
execStateT m s = runStateT m s >>= \(apart -> (_, end)) -> return end

mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f m = StateT (f . runStateT m)

withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT f m = StateT (runStateT m . f)

runState :: State s a -> s -> (a, s)
runState m s = runIdentity (runStateT m s)

evalState :: State s a -> s -> a
evalState m s = fst (runState m s)

execState :: State s a -> s -> s
execState m s = snd (runState m s)

mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState f = mapStateT (Identity . f . runIdentity)

withState :: (s -> s) -> State s a -> State s a
withState = withStateT

state :: Monad m => (s -> (a, s)) -> StateT s m a
state f = StateT (\s -> return (f s))

get :: Monad m => StateT s m s
get = state (\s -> (s, s))

put :: Monad m => s -> StateT s m ()
put s = state (\_ -> ((), s))

modify, modify' :: Monad m => (s -> s) -> StateT s m ()
modify f = state (\s -> ((), f s))
modify' f = get >>= \s -> put $! f s

gets :: Monad m => (s -> a) -> StateT s m a
gets f = state (\s -> (f s, s))

-- The first goes back to the state at its start, and the second keeps that at the jump.
liftCallCC, liftCallCC' :: CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
liftCallCC call f = StateT (\s -> call (\k -> runStateT (f (\a -> StateT (\_ -> k (a, s)))) s))
liftCallCC' call f = StateT (\s -> call (\k -> runStateT (f (\a -> StateT (\now -> k (a, now)))) s))

liftCatch :: Catch e m (a, s) -> Catch e (StateT s m) a
liftCatch catch m handler = StateT (\s -> runStateT m s `catch` \e -> runStateT (handler e) s)

liftListen :: Monad m => Listen w m (a, s) -> Listen w (StateT s m) a
liftListen hear m = StateT $ \s ->
  hear (runStateT m s) >>= \(apart -> (apart -> (a, end), w)) -> return ((a, w), end)

liftPass :: Monad m => Pass w m (a, s) -> Pass w (StateT s m) a
liftPass change m = StateT $ \s ->
  change (runStateT m s >>= \(apart -> (apart -> (a, f), end)) -> return ((a, end), f))

instance Functor m => Functor (StateT s m) where
  fmap f m = StateT (\s -> fmap (\(apart -> (a, end)) -> (f a, end)) (runStateT m s))

instance Monad m => Applicative (StateT s m) where
  pure a = StateT (\s -> return (a, s))
  f <*> m = f >>= \g -> m >>= \a -> pure (g a)
  m *> n = m >>= \_ -> n
  -- With no effects, the list of results is made as it is used, and so needs no heap.
  traverseList f xs = StateT $ \s -> case runPure of
    Just run | isPlain s && not (isLinear s) ->
      let step before x = case run (runStateT (f x) before) of (y, next) -> (next, y)
          end = foldl' (\before x -> fst (step before x)) s xs
       in if isLazy then return (accumulate step s xs, delay end) else end `seq` return (accumulate step s xs, end)
    _ -> runStateT (go xs) s
    where
      go [] = pure []
      go (x : rest) = liftA2 (:) (f x) (delay (go rest))

instance Monad m => Monad (StateT s m) where
  m >>= k = StateT (\s -> runStateT m s >>= \(apart -> (a, next)) -> runStateT (k a) next)

instance MonadFail m => MonadFail (StateT s m) where
  fail ~message = StateT (\_ -> fail message)

instance MonadPlus m => Alternative (StateT s m) where
  empty = StateT (\_ -> mzero)
  m <|> n = StateT (\s -> runStateT m s `mplus` delay (runStateT n s))

instance MonadPlus m => MonadPlus (StateT s m)

instance MonadTrans (StateT s) where
  lift ~m = StateT (\s -> m >>= \a -> return (a, s))

instance MonadIO m => MonadIO (StateT s m) where
  liftIO m = lift (liftIO m)

instance Monad m => MonadState s (StateT s m) where
  get = get
  put = put
  state = state

instance MonadReader r m => MonadReader r (StateT s m) where
  ask = lift ask
  local f = mapStateT (local f)
  reader f = lift (reader f)

instance MonadWriter w m => MonadWriter w (StateT s m) where
  writer p = lift (writer p)
  tell w = lift (tell w)
  listen = liftListen listen
  pass = liftPass pass

instance MonadError e m => MonadError e (StateT s m) where
  throwError e = lift (throwError e)
  catchError = liftCatch catchError

instance MonadCont m => MonadCont (StateT s m) where
  callCC = liftCallCC' callCC
