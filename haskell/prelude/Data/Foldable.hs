-- Folds, searches and loops over any container.
module Data.Foldable
  ( Foldable
      ( fold, foldMap, foldMap', foldr, foldr', foldl, foldl', foldr1, foldl1, toList, null, length
      , elem, maximum, minimum, sum, product
      )
  , foldrM, foldlM, traverse_, for_, sequenceA_, asum, mapM_, forM_, sequence_, msum
  , concat, concatMap, and, or, any, all, maximumBy, minimumBy, notElem, find
  ) where

import Internal.Alternative

foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM f start t = foldList f start (rightward t)

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM f start t
  | hasHeap () = foldl (\next x s -> f x s >>= next) return t start
  | otherwise = foldList (flip f) start (reverse (leftward t))

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ f t = traverseList_ f (rightward t)

for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ t f = traverse_ f t

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ t f = mapM_ f t

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ = traverse_ id

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum = foldr (<|>) empty

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum = asum

maximumBy, minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order t = maybe (error "maximumBy: empty structure") id (foldl' more Nothing t)
  where
    more = joiningStrictly (\a b -> case order a b of { GT -> a; _ -> b })
minimumBy order t = maybe (error "minimumBy: empty structure") id (foldl' more Nothing t)
  where
    more = joiningStrictly (\a b -> case order a b of { GT -> b; _ -> a })

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find = firstThat
