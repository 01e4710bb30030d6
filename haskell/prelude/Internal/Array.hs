-- Immutable arrays. Each is made by filling cells, and then sealing them.
module Internal.Array where

import Internal.Cells
import Internal.Index
import Internal.Mutable

infixl 9 !, //

-- The bounds, and how many elements there are.
data Extent i = Extent (i, i) Int

data Array i e = Array (Kept (Extent i)) (Elements e)

newtype UArray i e = UArray (Array i e)

class IArray a e where
  bounds :: Ix i => a i e -> (i, i)
  -- A program cannot see the rest.
  toArray :: a i e -> Array i e
  fromArray :: Array i e -> a i e
  -- Cells with no elements yet, for an array like the first argument, which it ignores.
  newCells :: a i e -> Int -> ST s (Cells e)
  bounds a = boundsIn (extentOf a)

instance IArray Array e where
  toArray a = a
  fromArray a = a
  newCells ~_ n = ST (newBoxed n Nothing)

instance Unboxed e => IArray UArray e where
  toArray (UArray a) = a
  fromArray = UArray
  newCells ~_ n = ST (newUnboxed n blank)

extent :: Ix i => (i, i) -> Kept (Extent i)
extent b = case rangeSize b of n -> if n < 0 then error "Negative range size" else keep (Extent b n)

boundsIn :: Kept (Extent i) -> (i, i)
boundsIn x = case kept x of Extent b _ -> b

sizeIn :: Kept (Extent i) -> Int
sizeIn x = case kept x of Extent _ n -> n

-- A program's own `index` may give anything.
offsetIn :: Ix i => Kept (Extent i) -> i -> Int
offsetIn x i = case kept x of
  Extent b n -> case index b i of k -> if k >= 0 && k < n then k else outOfRange

extentOf :: IArray a e => a i e -> Kept (Extent i)
extentOf a = case toArray a of Array x _ -> x

elementsOf :: IArray a e => a i e -> Elements e
elementsOf a = case toArray a of Array _ elements -> elements

-- From an action that fills the cells, or a function for elements that cannot be stored.
built :: forall a i e. IArray a e => Kept (Extent i) -> (Cells e -> ST () ()) -> (Int -> e) -> a i e
built !x fill ~at
  | isPlain (undefined :: e) = case stepST filled Token of (_, !elements) -> fromArray (Array x elements)
  | otherwise = fromArray (Array x (Computed at))
  where
    filled = newCells (undefined :: a i e) (sizeIn x) >>= \cells -> fill cells >> ST (sealCells cells)

store :: Cells e -> Int -> e -> ST s ()
store cells i e = ST (writeCell cells i e)

copyFrom :: Elements e -> Int -> Cells e -> ST s ()
copyFrom elements n cells = mapM_ (\i -> maybe (pure ()) (store cells i) (optionalAt elements i)) [0 .. n - 1]

-- The array, once every index has been checked. Filling cells does that by itself.
checking :: forall a i e y. Ix i => Kept (Extent i) -> [(i, y)] -> a i e -> a i e
checking x ~pairs ~a
  | isPlain (undefined :: e) || all (\(i, _) -> offsetIn x i >= 0) pairs = a
  | otherwise = outOfRange

-- The last of the pairs for an offset.
latest :: Ix i => Kept (Extent i) -> [(i, e)] -> e -> Int -> e
latest x pairs ~ifNone k = case foldl' more (-1) (indexed pairs) of
  position -> if position < 0 then ifNone else snd (pairs !! position)
  where
    more found (position, (i, _)) = if offsetIn x i == k then position else found

listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray b = listedIn (extent b)

listedIn :: IArray a e => Kept (Extent i) -> [e] -> a i e
listedIn !x ~es = built x fill (\k -> case drop k es of { e : _ -> e; [] -> defined Nothing })
  where
    fill cells = mapM_ (\(k, e) -> store cells k e) (zip [0 .. sizeIn x - 1] es)

array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array b pairs = case extent b of
  !x -> checking x pairs (built x (storeAll x pairs) (latest x pairs (defined Nothing)))

storeAll :: Ix i => Kept (Extent i) -> [(i, e)] -> Cells e -> ST s ()
storeAll x pairs cells = mapM_ (\(i, e) -> let !k = offsetIn x i in store cells k e) pairs

(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
a // pairs = case toArray a of
  Array x old ->
    let fill cells = copyFrom old (sizeIn x) cells >> storeAll x pairs cells
     in checking x pairs (built x fill (\k -> latest x pairs (elementAt old k) k))

accumArray :: (IArray a e, Ix i) => (e -> y -> e) -> e -> (i, i) -> [(i, y)] -> a i e
accumArray f start b = accumulated f (Array (extent b) (Computed (\_ -> start)))

accum :: (IArray a e, Ix i) => (e -> y -> e) -> a i e -> [(i, y)] -> a i e
accum f a = accumulated f (toArray a)

accumulated :: (IArray a e, Ix i) => (e -> y -> e) -> Array i e -> [(i, y)] -> a i e
accumulated f (Array x old) pairs = checking x pairs (built x fill at)
  where
    fill cells = copyFrom old (sizeIn x) cells >> mapM_ (add cells) pairs
    add cells (i, y) =
      let !k = offsetIn x i in ST (readCell cells k) >>= \e -> let !new = f e y in store cells k new
    at k = foldl f (elementAt old k) [y | (i, y) <- pairs, offsetIn x i == k]

amap :: (IArray a y, IArray a e, Ix i) => (y -> e) -> a i y -> a i e
amap f a = mapped f (toArray a)

mapped :: IArray a e => (y -> e) -> Array i y -> a i e
mapped f (Array x old) = built x fill (\k -> f (elementAt old k))
  where
    fill cells
      | hasHeap () = copyFrom (Computed (\k -> f (elementAt old k))) (sizeIn x) cells
      | otherwise = mapM_ (\k -> maybe (pure ()) (store cells k . f) (optionalAt old k)) [0 .. sizeIn x - 1]

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap b f a = array b [(i, a ! f i) | i <- range b]

(!) :: (IArray a e, Ix i) => a i e -> i -> e
a ! i = case toArray a of Array x elements -> let !k = offsetIn x i in elementAt elements k

indices :: (IArray a e, Ix i) => a i e -> [i]
indices a = range (bounds a)

elems :: (IArray a e, Ix i) => a i e -> [e]
elems a = listOf (toArray a)

listOf :: Array i e -> [e]
listOf (Array x elements) = table (elementAt elements) (sizeIn x)

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs a = [(i, a ! i) | i <- indices a]

instance (Ix i, Eq e) => Eq (Array i e) where
  a == b
    | null a = null b
    | otherwise = bounds a == bounds b && elems a == elems b

instance (Ix i, Ord e) => Ord (Array i e) where
  compare a b = compare (assocs a) (assocs b)

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec d a = showParen (d > 9) $
    showString "array " . showsPrec 11 (bounds a) . showChar ' ' . showsPrec 11 (assocs a)

deriving newtype instance (Ix i, Eq e) => Eq (UArray i e)
deriving newtype instance (Ix i, Ord e) => Ord (UArray i e)
deriving newtype instance (Ix i, Show i, Show e) => Show (UArray i e)

instance Functor (Array i) where
  fmap = mapped

instance Foldable (Array i) where
  foldMap f a = foldMap f (listOf a)
  foldr f ~z a = foldr f z (listOf a)
  foldl f z a = foldl f z (listOf a)
  foldl' f z a = foldl' f z (listOf a)
  rightward = listOf
  leftward = listOf
  anyOf p a = any p (listOf a)
  length (Array x _) = sizeIn x
  null a = length a == 0
  sum a = sum (listOf a)
  product a = product (listOf a)
  maximum a = maximum (listOf a)
  minimum a = minimum (listOf a)

instance Ix i => Traversable (Array i) where
  traverse f a = fmap (listedIn (extentOf a)) (traverse f (listOf a))
