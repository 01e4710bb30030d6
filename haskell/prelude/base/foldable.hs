-- The class Foldable. Each default calls the method that it calls in GHC's base:
--
--   foldMap    for fold, foldr, foldl, elem, any and find
--   foldr      for foldMap, foldl', foldr1, toList, null, concat and mapM_
--   foldl      for foldr' and foldl1
--   foldl'     for foldMap' and length
--   foldMap'   for sum, product, maximum and minimum
--
-- With no heap, `foldMap` can make a list of a deep tree and `foldr` cannot. So compiled code goes
-- straight to `foldMap` wherever that cannot change the answer.

infix 4 `elem`

-- What the compiler knows of an instance.
data Folding
  = -- Its folds all come from one of them, and so agree.
    Uniform
  | -- It defines several, and they may not agree.
    Separate
  | -- It is a tree's, with only `foldr` to go by.
    Rightward
  | -- The same, and the tree is in place, so that it can be gone through only once.
    RightwardOnce

class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a
  -- A program cannot see the rest. This one ignores its argument.
  folding :: t a -> Folding
  -- The elements, from the first on, as `foldr` and as `foldl` find them.
  rightward, leftward :: t a -> [a]
  anyOf :: (a -> Bool) -> t a -> Bool
  firstThat :: (a -> Bool) -> t a -> Maybe a
  fold = foldMap id
  foldMap f = foldr (\x ~rest -> mappend (f x) rest) mempty
  foldMap' f = foldl' (\m x -> m <> f x) mempty
  foldr f ~z t = if hasHeap () then applied (foldMap (Composed . f) t) z else foldrByList f z t
  foldr' f z t = foldlStrictly (flip f) z (reverse (leftward t))
  foldl f z t
    | hasHeap () = afterwards (foldMap (Afterwards . flip f) t) z
    | otherwise = foldl f z (foldMap (: []) t)
  foldl' f z t = foldlStrictly f z (rightward t)
  foldr1 f t
    | hasHeap () = maybe (error "foldr1: empty structure") id (foldr more Nothing t)
    | otherwise = foldr1List f (rightward t)
    where
      more x later = Just (maybe x (f x) later)
  foldl1 f t = maybe (error "foldl1: empty structure") id (foldl more Nothing t)
    where
      more before x = Just (maybe x (`f` x) before)
  toList = rightward
  null t = if followsBase t then foldr (\_ ~_ -> False) True t else not (any (\_ -> True) t)
  length t = if followsBase t then foldl' (\n _ -> n + 1) 0 t else regrouped (+) 0 (\_ -> 1) t
  elem x = any (x ==)
  maximum t
    | mayRegroup (hasPlainOrd (elementOf t)) t = regrouped greater noMaximum id t
    | otherwise = maximumFromLeft t
  minimum t
    | mayRegroup (hasPlainOrd (elementOf t)) t = regrouped lesser noMinimum id t
    | otherwise = minimumFromLeft t
  sum t = if mayRegroupNumbers t then regrouped (+) 0 id t else sumFromLeft t
  product t
    | mayRegroupNumbers t = regrouped (*) 1 id t
    | otherwise = productFromLeft t
  folding ~_ = Uniform
  rightward t = if followsBase t then foldr (\x ~rest -> x : rest) [] t else foldMap (: []) t
  leftward t
    | hasHeap () = reverse (foldl (flip (:)) [] t)
    | followsBase t = foldl (\before x -> before ++ [x]) [] t
    | otherwise = foldMap (: []) t
  anyOf p t = case foldMap (Found . p) t of Found found -> found
  firstThat p t
    | hasHeap () = case foldMap (\x -> Leftmost (if p x then Just x else Nothing)) t of
        Leftmost found -> found
    | otherwise = findInList p (foldMap (: []) t)

followsBase :: Foldable t => t a -> Bool
followsBase ~t = hasHeap () || case folding t of { Separate -> True; _ -> False }

foldrByList :: Foldable t => (a -> b -> b) -> b -> t a -> b
foldrByList f ~z t = foldr f z (foldMap (: []) t)

-- For a derived `foldr`. Compiled, the result so far is evaluated before it goes down into a field,
-- or it would grow with the depth.
foldrOnto :: Foldable t => (a -> b -> b) -> t a -> b -> b
foldrOnto f t ~z = if hasHeap () then foldr f z t else evaluated z
  where
    evaluated !end = foldr f end t

-- The stack of a derived `foldr` that makes a list or an action of a tree in place.
data Pending a = NonePending | Pending Dia a (Pending a)

mayRegroupNumbers :: (Foldable t, Num a) => t a -> Bool
mayRegroupNumbers ~t = not (isRounded (elementOf t)) && mayRegroup (hasPlainNum (elementOf t)) t

-- Whether an operation, which is or is not known to be lawful, may be grouped as `foldMap` groups.
mayRegroup :: Foldable t => Bool -> t a -> Bool
mayRegroup isLawful ~t = not (hasHeap ()) && case folding t of
  Separate -> False
  RightwardOnce -> True
  _ -> isLawful

regrouped :: Foldable t => (b -> b -> b) -> b -> (a -> b) -> t a -> b
regrouped combine ~ifEmpty f t = case foldMap (Combined combine . f) t of
  Combined _ b -> b
  Neutral -> ifEmpty

-- A monoid whose operation comes with its values.
data Combined a = Neutral | Combined (a -> a -> a) a

instance Semigroup (Combined a) where
  Combined f a <> Combined _ b = let !both = f a b in Combined f both
  Neutral <> b = b
  a <> Neutral = a

instance Monoid (Combined a) where
  mempty = Neutral

-- `foldMap'`, which takes n^2 steps on a tree that cannot be made into a list.
fromLeftmost :: (Foldable t, Monoid m) => (a -> m) -> t a -> m
fromLeftmost f t = case folding t of
  Rightward | not (hasHeap ()) -> foldMap' f (table (\i -> fromEnd (size - 1 - i)) size)
  _ -> foldMap' f t
  where
    size = length t
    fromEnd i = case foldr step (Next i) t of Stop x -> x
    step x (Next i) = if i == (0 :: Int) then Stop x else Next (i - 1)
    step _ found = found

sumFromLeft, productFromLeft :: (Foldable t, Num a) => t a -> a
sumFromLeft t = case fromLeftmost Added t of Added a -> a
productFromLeft t = case fromLeftmost Multiplied t of Multiplied a -> a

maximumFromLeft, minimumFromLeft :: (Foldable t, Ord a) => t a -> a
maximumFromLeft t = extreme greater noMaximum t
minimumFromLeft t = extreme lesser noMinimum t

extreme :: Foldable t => (a -> a -> a) -> a -> t a -> a
extreme choose ~ifEmpty t = case fromLeftmost (Combined choose) t of
  Combined _ a -> a
  Neutral -> ifEmpty

-- Unlike `max`, this keeps the first of two equals.
greater, lesser :: Ord a => a -> a -> a
greater a b = if a >= b then a else b
lesser a b = if a <= b then a else b

noMaximum, noMinimum :: a
noMaximum = error "maximum: empty structure"
noMinimum = error "minimum: empty structure"

newtype Added a = Added a

instance Num a => Semigroup (Added a) where
  Added a <> Added b = Added (a + b)

instance Num a => Monoid (Added a) where
  mempty = Added 0

newtype Multiplied a = Multiplied a

instance Num a => Semigroup (Multiplied a) where
  Multiplied a <> Multiplied b = Multiplied (a * b)

instance Num a => Monoid (Multiplied a) where
  mempty = Multiplied 1

newtype Found = Found Bool

instance Semigroup Found where
  Found a <> ~b = if a then Found True else b

instance Monoid Found where
  mempty = Found False

newtype Leftmost a = Leftmost (Maybe a)

instance Semigroup (Leftmost a) where
  Leftmost Nothing <> ~b = b
  a <> ~_ = a

instance Monoid (Leftmost a) where
  mempty = Leftmost Nothing

newtype Composed a = Composed {applied :: a -> a}

instance Semigroup (Composed a) where
  f <> g = Composed (applied f . applied g)

instance Monoid (Composed a) where
  mempty = Composed id

newtype Afterwards a = Afterwards {afterwards :: a -> a}

instance Semigroup (Afterwards a) where
  f <> g = Afterwards (afterwards g . afterwards f)

instance Monoid (Afterwards a) where
  mempty = Afterwards id
