-- The strict module is this text with the other value for `isLazy`.
module Control.Monad.Trans.Writer.Lazy
  ( WriterT (..), execWriterT, mapWriterT, Writer, runWriter, execWriter, mapWriter
  , writer, tell, listen, listens, pass, censor, liftCallCC, liftCatch
  ) where

import Internal.Effects hiding (censor, listen, listens, pass, tell, writer)

newtype WriterT w m a = WriterT {runWriterT :: m (a, w)} deriving (Eq, Ord)

type Writer w = WriterT w Identity

isLazy :: Bool
isLazy = True

apart :: (a, b) -> (a, b)
apart p = if isLazy && hasHeap () then (fst p, snd p) else p

execWriterT :: Monad m => WriterT w m a -> m w
execWriterT m = runWriterT m >>= \(apart -> (_, w)) -> return w

mapWriterT :: (m (a, v) -> n (b, w)) -> WriterT v m a -> WriterT w n b
mapWriterT f m = WriterT (f (runWriterT m))

runWriter :: Writer w a -> (a, w)
runWriter m = runIdentity (runWriterT m)

execWriter :: Writer w a -> w
execWriter m = snd (runWriter m)

mapWriter :: ((a, v) -> (b, w)) -> Writer v a -> Writer w b
mapWriter f = mapWriterT (Identity . f . runIdentity)

writer :: Monad m => (a, w) -> WriterT w m a
writer p = WriterT (return p)

tell :: Monad m => w -> WriterT w m ()
tell w = writer ((), w)

listen :: Monad m => WriterT w m a -> WriterT w m (a, w)
listen = listens id

listens :: Monad m => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f m = WriterT (runWriterT m >>= \(apart -> (a, w)) -> return ((a, f w), w))

pass :: Monad m => WriterT w m (a, w -> w) -> WriterT w m a
pass m = WriterT (runWriterT m >>= \(apart -> (apart -> (a, f), w)) -> return (a, f w))

censor :: Monad m => (w -> w) -> WriterT w m a -> WriterT w m a
censor f m = WriterT (runWriterT m >>= \(apart -> (a, w)) -> return (a, f w))

liftCallCC :: Monoid w => CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC call f = WriterT (call (\k -> runWriterT (f (\a -> WriterT (k (a, mempty))))))

liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch m handler = WriterT (runWriterT m `catch` \e -> runWriterT (handler e))

instance Show (m (a, w)) => Show (WriterT w m a) where
  showsPrec d (WriterT m) = showParen (d > 10) (showString "WriterT " . showsPrec 11 m)

instance Functor m => Functor (WriterT w m) where
  fmap f = mapWriterT (fmap (\(apart -> (a, w)) -> (f a, w)))

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure a = WriterT (pure (a, mempty))
  f <*> ~m = WriterT (liftA2 both (runWriterT f) (delay (runWriterT m)))
    where
      both (apart -> (g, v)) (apart -> (a, w)) = (g a, v `mappend` w)

-- With no effects, a log that cannot be stored is made as it is used, by running the actions again.
instance (Monoid w, Monad m) => Monad (WriterT w m) where
  m >>= k = WriterT $ runWriterT m >>= \(apart -> (a, v)) -> case runPure of
    Just run | not (isPlain v || isLinear a || isLinear k) ->
      runWriterT (k a) >>= \(b, _) -> return (b, v `mappend` delay (snd (run (runWriterT (k a)))))
    _ -> runWriterT (k a) >>= \(apart -> (b, w)) -> return (b, v `mappend` w)
  mapList_ f xs = case runPure of
    Just run | not (isPlain (undefined :: w) || isLinear f || isLinear xs) ->
      let done = evaluating (\x -> run (runWriterT (f x))) xs
       in (if isLazy then 0 else length done) `seq` writer ((), combineAll (map snd done))
    _ -> go xs
    where
      go [] = return ()
      go (x : rest) = f x >> delay (go rest)

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail ~message = WriterT (fail message)

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  m <|> ~n = WriterT (runWriterT m <|> delay (runWriterT n))

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m) where
  mzero = WriterT mzero
  mplus m ~n = WriterT (runWriterT m `mplus` delay (runWriterT n))

instance Monoid w => MonadTrans (WriterT w) where
  lift m = WriterT (m >>= \a -> return (a, mempty))

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO m = lift (liftIO m)

instance (Monoid w, Monad m) => MonadWriter w (WriterT w m) where
  writer = writer
  tell = tell
  listen = listen
  pass = pass

instance (Monoid w, MonadState s m) => MonadState s (WriterT w m) where
  get = lift get
  put s = lift (put s)
  state f = lift (state f)

instance (Monoid w, MonadReader r m) => MonadReader r (WriterT w m) where
  ask = lift ask
  local f = mapWriterT (local f)
  reader f = lift (reader f)

instance (Monoid w, MonadError e m) => MonadError e (WriterT w m) where
  throwError e = lift (throwError e)
  catchError = liftCatch catchError

instance (Monoid w, MonadCont m) => MonadCont (WriterT w m) where
  callCC = liftCallCC callCC
