-- Foldable, and the consumers that are written with it.

infix 4 `elem`, `notElem`

class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  anyOf :: (a -> Bool) -> t a -> Bool
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a
  fold = foldMap id
  foldMap f = foldr (\x ~rest -> f x <> rest) mempty
  foldMap' f = foldl' (\m x -> m <> f x) mempty
  foldr f ~z t = foldr f z (foldMap (: []) t)
  foldr' f z t = foldl' (flip f) z (reverse (toList t))
  foldl f z t = finished (each (\s x -> Next (f s x)) z (toList t))
  foldl' f z t = finished (each (\s x -> let !next = f s x in Next next) z (toList t))
  foldr1 f t = case toList t of
    [] -> error "Prelude.foldr1: empty list"
    first : others -> go first others
    where
      go x [] = x
      go x (y : ys) = f x (delay (go y ys))
  foldl1 f t = reduce f t (error "Prelude.foldl1: empty list")
  toList = foldMap (: [])
  -- These need no list, which a `foldr` down a deep tree could not give.
  anyOf p t = case foldMap (Found . p) t of Found found -> found
  null t = not (any (\_ -> True) t)
  length = foldMapWith (+) 0 (\_ -> 1)
  elem x = any (x ==)
  maximum t = extreme (>=) t (error "maximum: empty structure")
  minimum t = extreme (<=) t (error "minimum: empty structure")
  sum = foldMapWith (+) 0 id
  product = foldMapWith (*) 1 id

-- A monoid whose operation comes with its values.
data Combined a = Neutral | Combined (a -> a -> a) a

instance Semigroup (Combined a) where
  Combined f a <> Combined _ b = Combined f (f a b)
  Neutral <> b = b
  a <> Neutral = a

instance Monoid (Combined a) where
  mempty = Neutral

foldMapWith :: Foldable t => (b -> b -> b) -> b -> (a -> b) -> t a -> b
foldMapWith combine ~ifEmpty f t = case foldMap (Combined combine . f) t of
  Combined _ b -> b
  Neutral -> ifEmpty

extreme :: Foldable t => (a -> a -> Bool) -> t a -> a -> a
extreme wins t ~ifEmpty = foldMapWith (\a b -> if wins a b then a else b) ifEmpty id t

newtype Found = Found Bool

instance Semigroup Found where
  Found a <> ~b = if a then Found True else b

instance Monoid Found where
  mempty = Found False

reduce :: Foldable t => (a -> a -> a) -> t a -> a -> a
reduce f t ~ifEmpty = maybe ifEmpty id (foldl' more Nothing t)
  where
    more Nothing x = Just x
    more (Just s) x = Just (f s x)

instance Foldable [] where
  fold = mconcat
  foldMap f xs = mconcat (map f xs)
  foldr f ~z = go
    where
      go [] = z
      go (x : xs) = f x (delay (go xs))
  toList xs = xs
  anyOf p xs = case each (\_ x -> if p x then Stop () else Next ()) () xs of
    Stop _ -> True
    Next _ -> False
  maximum xs = reduce max xs (error "Prelude.maximum: empty list")
  minimum xs = reduce min xs (error "Prelude.minimum: empty list")
  sum = foldl' (+) 0
  product = foldl' (*) 1
  length (Lazy p) = count p
  length [] = 0
  length (x : xs) = finished (eachCell (\n _ -> Next (n + 1)) 0 x xs)

instance Foldable Maybe where
  foldr f ~z = maybe z (\x -> f x (delay z))

instance Foldable (Either e) where
  foldr f ~z = either (\_ -> z) (\x -> f x (delay z))

instance Foldable ((,) w) where
  foldr f ~z (_, x) = f x (delay z)

any, all :: Foldable t => (a -> Bool) -> t a -> Bool
any = anyOf
all p t = not (any (not . p) t)

and, or :: Foldable t => t Bool -> Bool
and = all id
or = any id

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x t = not (elem x t)

concat :: Foldable t => t [a] -> [a]
concat t = bindList id (toList t)

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f t = bindList f (toList t)

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f t = mapList_ f (toList t)

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ = mapM_ id
