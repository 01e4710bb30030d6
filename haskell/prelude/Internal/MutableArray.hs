-- Mutable arrays, in `IO` and in `ST`.
module Internal.MutableArray where

import Internal.Array
import Internal.Cells
import Internal.Index
import Internal.Mutable

data Mutable i e = Mutable (Kept (Extent i)) (Cells e)

instance Eq (Mutable i e) where
  Mutable _ a == Mutable _ b = a == b

newtype STArray s i e = STArray (Mutable i e) deriving (Eq)

newtype STUArray s i e = STUArray (Mutable i e) deriving (Eq)

newtype IOArray i e = IOArray (Mutable i e) deriving (Eq)

newtype IOUArray i e = IOUArray (Mutable i e) deriving (Eq)

-- What can be done with the token of either monad.
newtype Operation a = Operation (forall t. t -> (t, a))

class Monad m => MArray a e m where
  getBounds :: Ix i => a i e -> m (i, i)
  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray_ :: Ix i => (i, i) -> m (a i e)
  -- A program cannot see the rest.
  allocate :: Kept (Extent i) -> Maybe e -> m (a i e)
  onCells :: a i e -> (Kept (Extent i) -> Cells e -> Operation r) -> m r
  getBounds a = fmap boundsIn (extentOfMutable a)
  newArray b e = allocate (extent b) (Just e)
  newArray_ b = allocate (extent b) Nothing

boxed :: (Mutable i e -> a) -> Kept (Extent i) -> Maybe e -> t -> (t, a)
boxed wrap !x e t = case newBoxed (sizeIn x) e t of (t', cells) -> (t', wrap (Mutable x cells))

unboxed :: Unboxed e => (Mutable i e -> a) -> Kept (Extent i) -> Maybe e -> t -> (t, a)
unboxed wrap !x e t = case newUnboxed (sizeIn x) (maybe blank id e) t of
  (t', cells) -> (t', wrap (Mutable x cells))

operate :: Mutable i e -> (Kept (Extent i) -> Cells e -> Operation r) -> t -> (t, r)
operate (Mutable x cells) operation t = case operation x cells of Operation step -> step t

instance MArray (STArray s) e (ST s) where
  allocate x e = ST (boxed STArray x e)
  onCells (STArray a) operation = ST (operate a operation)

instance Unboxed e => MArray (STUArray s) e (ST s) where
  allocate x e = ST (unboxed STUArray x e)
  onCells (STUArray a) operation = ST (operate a operation)

instance MArray IOArray e IO where
  allocate x e = IO (boxed IOArray x e)
  onCells (IOArray a) operation = IO (operate a operation)

instance Unboxed e => MArray IOUArray e IO where
  allocate x e = IO (unboxed IOUArray x e)
  onCells (IOUArray a) operation = IO (operate a operation)

extentOfMutable :: MArray a e m => a i e -> m (Kept (Extent i))
extentOfMutable a = onCells a (\x _ -> Operation (\t -> (t, x)))

readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
readArray a i = onCells a (\x cells -> Operation (\t -> let !k = offsetIn x i in readCell cells k t))

writeArray :: (MArray a e m, Ix i) => a i e -> i -> e -> m ()
writeArray a i e = onCells a (\x cells -> Operation (\t -> let !k = offsetIn x i in writeCell cells k e t))

-- These two take an offset. It is checked all the same.
unsafeRead :: (MArray a e m, Ix i) => a i e -> Int -> m e
unsafeRead a k = onCells a (\x cells -> Operation (\t -> let !own = within x k in readCell cells own t))

unsafeWrite :: (MArray a e m, Ix i) => a i e -> Int -> e -> m ()
unsafeWrite a k e = onCells a (\x cells -> Operation (\t -> let !own = within x k in writeCell cells own e t))

within :: Kept (Extent i) -> Int -> Int
within x k = if k >= 0 && k < sizeIn x then k else outOfRange

newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray b ~es = case extent b of
  !x -> allocate x Nothing >>= \a -> mapM_ (\(k, e) -> unsafeWrite a k e) (zip [0 .. sizeIn x - 1] es) >> return a

-- A new array with the element that the action gives for each offset, unless that is undefined.
filledBy :: (MArray a e m, Ix i) => Kept (Extent i) -> (Int -> m (Maybe e)) -> m (a i e)
filledBy !x at = allocate x Nothing >>= \a ->
  mapM_ (\k -> at k >>= maybe (return ()) (unsafeWrite a k)) [0 .. sizeIn x - 1] >> return a

optional :: MArray a e m => a i e -> Int -> m (Maybe e)
optional a k = onCells a (\_ cells -> Operation (readOptional cells k))

-- The array must not be used again.
sealed :: MArray a e m => a i e -> m (Array i e)
sealed a = onCells a $ \x cells ->
  Operation (\t -> case sealCells cells t of (t', elements) -> (t', Array x elements))

-- A copy that no longer changes.
snapshot :: forall a i e m. (MArray a e m, Ix i) => a i e -> m (Array i e)
snapshot a = extentOfMutable a >>= \x -> filledBy x (optional a) >>= \copy -> sealed (copy :: a i e)

getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems a = fmap listOf (snapshot a)

getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs a = fmap assocs (snapshot a)

freeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze a = fmap fromArray (snapshot a)

thaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw a = case toArray a of Array x elements -> filledBy x (\k -> return (optionalAt elements k))

mapArray :: (MArray a y m, MArray a e m, Ix i) => (y -> e) -> a i y -> m (a i e)
mapArray f a = extentOfMutable a >>= \x -> filledBy x (\k -> fmap (fmap f) (optional a k))

mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices b f a = newArray_ b >>= \new ->
  mapM_ (\i -> readArray a (f i) >>= writeArray new i) (range b) >> return new
