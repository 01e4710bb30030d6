-- The Prelude's instances of Foldable, and the consumers that are written with the class.

infix 4 `notElem`

instance Foldable [] where
  fold = combineAll
  foldMap f xs = combineAll (map f xs)
  foldr f ~z = go
    where
      go [] = z
      go (x : xs) = f x (delay (go xs))
  foldr' f z xs = foldlStrictly (flip f) z (reverse xs)
  foldl f z xs = finished (each (\s x -> Next (f s x)) z xs)
  foldl' f z xs = demanding z (foldlStrictly f z xs)
  foldr1 = foldr1List
  foldl1 f xs = reduce f xs (error "Prelude.foldl1: empty list")
  toList xs = xs
  rightward xs = xs
  leftward xs = xs
  anyOf p xs = case each (\_ x -> if p x then Stop () else Next ()) () xs of
    Stop _ -> True
    Next _ -> False
  firstThat p xs = findInList p xs
  null xs = not (anyOf (\_ -> True) xs)
  maximum xs = reduce max xs (error "Prelude.maximum: empty list")
  minimum xs = reduce min xs (error "Prelude.minimum: empty list")
  sum xs = if hasPlainNum (elementOf xs) then foldl' (+) 0 xs else foldl (+) 0 xs
  product xs = if hasPlainNum (elementOf xs) then foldl' (*) 1 xs else foldl (*) 1 xs
  length (Lazy p) = count p
  length [] = 0
  length (x : xs) = finished (eachCell counting 0 x xs)

-- It evaluates each result, but not the value that it starts from.
foldlStrictly :: (b -> a -> b) -> b -> [a] -> b
foldlStrictly f z xs = finished (each (\s x -> let !next = f s x in Next next) z xs)

foldr1List :: (a -> a -> a) -> [a] -> a
foldr1List _ [] = error "Prelude.foldr1: empty list"
foldr1List f (first : others) = go first others
  where
    go x [] = x
    go x (y : ys) = f x (delay (go y ys))

reduce :: (a -> a -> a) -> [a] -> a -> a
reduce f xs ~ifEmpty
  | hasHeap () = case xs of { [] -> ifEmpty; x : rest -> foldl f x rest }
  | otherwise = maybe ifEmpty id (foldlStrictly (joining f) Nothing xs)

joining, joiningStrictly :: (a -> a -> a) -> Maybe a -> a -> Maybe a
joining _ Nothing x = Just x
joining f (Just s) x = Just (f s x)
joiningStrictly f before x = case joining f before x of joined@(Just !_) -> joined

findInList :: (a -> Bool) -> [a] -> Maybe a
findInList p xs = case each (\_ x -> if p x then Stop x else Next ()) () xs of
  Stop x -> Just x
  Next _ -> Nothing

instance Foldable Maybe where
  foldMap = maybe mempty
  foldr f ~z = maybe z (\x -> f x (delay z))

instance Foldable (Either e) where
  foldMap = either (\_ -> mempty)
  foldr f ~z = either (\_ -> z) (\x -> f x (delay z))

instance Foldable ((,) w) where
  foldMap f (_, x) = f x
  foldr f ~z (_, x) = f x (delay z)
  null ~_ = False
  length ~_ = 1

any, all :: Foldable t => (a -> Bool) -> t a -> Bool
any = anyOf
all p t = not (any (not . p) t)

and, or :: Foldable t => t Bool -> Bool
and = all id
or = any id

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x t = not (elem x t)

concat :: Foldable t => t [a] -> [a]
concat t = bindList id (rightward t)

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f t = bindList f (rightward t)

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f t = mapList_ f (rightward t)

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ = mapM_ id
