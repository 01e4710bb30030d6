{-# LANGUAGE PatternSynonyms #-}
module Data.Sequence
  ( Seq (Empty, (:<|), (:|>)), empty, singleton, (<|), (|>), (><), fromList, fromFunction
  , replicate, replicateA, replicateM, iterateN, unfoldr, null, length, ViewL (..), viewl, ViewR (..), viewr
  , scanl, scanl1, scanr, scanr1, tails, inits, chunksOf
  , takeWhileL, takeWhileR, dropWhileL, dropWhileR, spanl, spanr, breakl, breakr, partition, filter
  , sort, sortBy, sortOn, unstableSort, lookup, (!?), index, adjust, adjust', update
  , take, drop, insertAt, deleteAt, splitAt
  , elemIndexL, elemIndicesL, elemIndexR, elemIndicesR, findIndexL, findIndicesL, findIndexR, findIndicesR
  , foldMapWithIndex, foldlWithIndex, foldrWithIndex, mapWithIndex, traverseWithIndex, reverse, intersperse
  , zip, zipWith, zip3, zipWith3, unzip
  ) where

import Control.Applicative (Alternative ((<|>)))
import qualified Control.Applicative as Alternative
import Control.Monad (MonadPlus)
import qualified Data.List as List
import Internal.FingerTree
import Internal.FromList

infixr 5 <|, ><, :<, :<|
infixl 5 |>, :>, :|>

newtype Seq a = Seq (Tree a)

data ViewL a = EmptyL | a :< Seq a deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

data ViewR a = EmptyR | Seq a :> a deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

pattern Empty :: Seq a
pattern Empty = Seq None

pattern (:<|) :: a -> Seq a -> Seq a
pattern x :<| xs <- (viewl -> x :< xs)
  where
    x :<| xs = x <| xs

pattern (:|>) :: Seq a -> a -> Seq a
pattern xs :|> x <- (viewr -> xs :> x)
  where
    xs :|> x = xs |> x

empty :: Seq a
empty = Seq None

singleton :: a -> Seq a
singleton x = Seq (Single (Element x))

(<|) :: a -> Seq a -> Seq a
x <| Seq t = Seq (cons (Element x) t)

(|>) :: Seq a -> a -> Seq a
Seq t |> x = Seq (snoc t (Element x))

(><) :: Seq a -> Seq a -> Seq a
Seq s >< Seq t = Seq (joined s [] t)

viewl :: Seq a -> ViewL a
viewl (Seq t) = case viewFirst t of { View (Element x) rest -> x :< Seq rest; _ -> EmptyL }

viewr :: Seq a -> ViewR a
viewr (Seq t) = case viewLast t of { View (Element x) rest -> Seq rest :> x; _ -> EmptyR }

null :: Seq a -> Bool
null xs = length xs == 0

length :: Seq a -> Int
length (Seq t) = sizeOf t

fromList :: [a] -> Seq a
fromList = List.foldl' (|>) empty

elements, backwardsOf :: Seq a -> [a]
elements (Seq t) = forwardsOnto t []
backwardsOf (Seq t) = backwardsOnto t []

asList :: ([a] -> [b]) -> Seq a -> Seq b
asList f xs = fromList (f (elements xs))

counted :: Int -> Int
counted n = if n < 0 then error "Data.Sequence: the length is negative" else n

fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction n f = fromList (map f [0 .. counted n - 1])

-- Its halves share their nodes.
replicate :: Int -> a -> Seq a
replicate n x = if counted n == 0 then empty else bySquaring (><) (singleton x) n

replicateA, replicateM :: Applicative f => Int -> f a -> f (Seq a)
replicateA n action = fmap fromList (sequenceA (List.replicate (counted n) action))
replicateM = replicateA

iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN n f x = fromList (List.take (counted n) (iterate f x))

unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr f seed = fromList (List.unfoldr f seed)

isIndexOf :: Int -> Seq a -> Bool
isIndexOf i xs = i >= 0 && i < length xs

lookup :: Int -> Seq a -> Maybe a
lookup i xs@(Seq t) | isIndexOf i xs, Element x <- elementAt i t = Just x
lookup _ _ = Nothing

(!?) :: Seq a -> Int -> Maybe a
xs !? i = lookup i xs

index :: Seq a -> Int -> a
index xs i = maybe (error "index out of bounds in call to: Data.Sequence.index") id (lookup i xs)

adjust, adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust f i (Seq t) = Seq (replaced (\_ x -> Element (f x)) i (i + 1) t)
adjust' f i (Seq t) = Seq (replaced (\_ x -> Element $! f x) i (i + 1) t)

update, insertAt :: Int -> a -> Seq a -> Seq a
update i x (Seq t) = Seq (replaced (\_ _ -> Element x) i (i + 1) t)
insertAt i x xs = case splitAt i xs of (before, after) -> before >< x <| after

splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt i xs@(Seq t)
  | i <= 0 = (empty, xs)
  | i >= length xs = (xs, empty)
  | Split before x after <- splitAround i t = (Seq before, Seq (cons x after))

take, drop, deleteAt :: Int -> Seq a -> Seq a
take i xs = fst (splitAt i xs)
drop i xs = snd (splitAt i xs)
deleteAt i xs@(Seq t)
  | isIndexOf i xs, Split before _ after <- splitAround i t = Seq (joined before [] after)
  | otherwise = xs

tails, inits :: Seq a -> Seq (Seq a)
tails xs = fromFunction (length xs + 1) (`drop` xs)
inits xs = fromFunction (length xs + 1) (`take` xs)

chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf n xs
  | null xs = empty
  | n <= 0 = error "chunksOf: A non-empty sequence can only be broken up into positively-sized chunks."
  | otherwise = unfoldr (\rest -> if null rest then Nothing else Just (splitAt n rest)) xs

spanl, spanr, breakl, breakr, partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanl p xs = splitAt (List.length (takeWhile p (elements xs))) xs
spanr p xs = case splitAt (length xs - List.length (takeWhile p (backwardsOf xs))) xs of (rest, end) -> (end, rest)
breakl p = spanl (not . p)
breakr p = spanr (not . p)
partition p xs = List.foldl' (\(!yes, !no) x -> if p x then (yes |> x, no) else (yes, no |> x)) (empty, empty) (elements xs)

takeWhileL, takeWhileR, dropWhileL, dropWhileR, filter :: (a -> Bool) -> Seq a -> Seq a
takeWhileL p xs = fst (spanl p xs)
takeWhileR p xs = fst (spanr p xs)
dropWhileL p xs = snd (spanl p xs)
dropWhileR p xs = snd (spanr p xs)
filter p = asList (List.filter p)

scanl :: (b -> a -> b) -> b -> Seq a -> Seq b
scanl f z = asList (List.scanl f z)

scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f z = asList (List.scanr f z)

scanl1, scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 f xs = if null xs then error "scanl1 takes a nonempty sequence as an argument" else asList (List.scanl1 f) xs
scanr1 f xs = if null xs then error "scanr1 takes a nonempty sequence as an argument" else asList (List.scanr1 f) xs

sort, unstableSort :: Ord a => Seq a -> Seq a
sort = asList List.sort
unstableSort = sort

sortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy order = asList (List.sortBy order)

sortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn key = asList (List.sortOn key)

findIndicesL, findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesL p xs = List.findIndices p (elements xs)
findIndicesR p xs = map (length xs - 1 -) (List.findIndices p (backwardsOf xs))

findIndexL, findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL p xs = List.find (\_ -> True) (findIndicesL p xs)
findIndexR p xs = List.find (\_ -> True) (findIndicesR p xs)

elemIndicesL, elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesL x = findIndicesL (x ==)
elemIndicesR x = findIndicesR (x ==)

elemIndexL, elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexL x = findIndexL (x ==)
elemIndexR x = findIndexR (x ==)

mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f (Seq t) = Seq (mapped (\i x -> Element (f i x)) t)

foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex f xs = foldMap (uncurry f) (indexed (elements xs))

foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f z xs = foldl (\s (i, x) -> f s i x) z (indexed (elements xs))

foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f z xs = foldr (uncurry f) z (indexed (elements xs))

traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex f xs = fmap fromList (traverse (uncurry f) (indexed (elements xs)))

reverse :: Seq a -> Seq a
reverse xs = fromList (backwardsOf xs)

intersperse :: a -> Seq a -> Seq a
intersperse x = asList (List.intersperse x)

zip :: Seq a -> Seq b -> Seq (a, b)
zip = zipWith (,)

zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith f xs ys = fromList (List.zipWith f (elements xs) (elements ys))

zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 = zipWith3 (,,)

zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f xs ys = zipWith ($) (zipWith f xs ys)

unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip xs = (fmap fst xs, fmap snd xs)

instance Eq a => Eq (Seq a) where
  xs == ys = length xs == length ys && elements xs == elements ys

instance Ord a => Ord (Seq a) where
  compare xs ys = compare (elements xs) (elements ys)

instance Show a => Show (Seq a) where
  showsPrec d xs = showsFromList d (elements xs)

instance Read a => Read (Seq a) where
  readsPrec d = readsFromList d fromList

instance Semigroup (Seq a) where
  (<>) = (><)
  stimes = stimesMonoid

instance Monoid (Seq a) where
  mempty = empty

instance Functor Seq where
  fmap f = mapWithIndex (\_ -> f)

instance Foldable Seq where
  foldMap f xs = foldMap f (elements xs)
  foldr f ~z xs = foldr f z (elements xs)
  foldl f z xs = foldr (flip f) z (backwardsOf xs)
  foldl' f z xs = foldl' f z (elements xs)
  rightward = elements
  leftward = elements
  anyOf p xs = any p (elements xs)
  null = null
  length = length
  sum xs = foldl' (+) 0 xs
  product xs = foldl' (*) 1 xs
  maximum xs = maximum (elements xs)
  minimum xs = minimum (elements xs)

instance Traversable Seq where
  traverse f xs = fmap fromList (traverse f (elements xs))

instance Applicative Seq where
  pure = singleton
  fs <*> xs = fs >>= (`fmap` xs)

instance Monad Seq where
  xs >>= f = foldl' (\ys x -> ys >< f x) empty xs

instance Alternative Seq where
  empty = empty
  (<|>) = (><)

instance MonadPlus Seq
