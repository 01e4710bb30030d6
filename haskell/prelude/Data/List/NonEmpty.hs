-- Lists that have a first element. Import this qualified.
module Data.List.NonEmpty
  ( NonEmpty (..), singleton, (<|), cons, uncons, nonEmpty, fromList, toList, head, tail, last, init
  , length, map, reverse, intersperse, scanl, scanr, scanl1, scanr1, transpose, inits, tails
  , iterate, repeat, cycle, unfoldr, unfold, insert, some1, take, drop, splitAt, takeWhile, dropWhile
  , span, break, filter, partition, group, groupBy, groupWith, groupAllWith, group1, groupBy1
  , groupWith1, groupAllWith1, isPrefixOf, nub, nubBy, (!!), zip, zipWith, unzip, sort, sortBy, sortWith
  , xor
  ) where

import qualified Data.List as List
import Internal.Alternative
import Internal.NonEmpty ()

infixr 5 <|
infixl 9 !!

singleton, repeat :: a -> NonEmpty a
singleton x = x :| []
repeat x = x :| List.repeat x

(<|), cons, intersperse :: a -> NonEmpty a -> NonEmpty a
x <| ~xs = x :| toList xs
cons = (<|)
intersperse between (x :| xs) = x :| concatMap (\y -> [between, y]) xs

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons (x :| xs) = (x, nonEmpty xs)

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty [] = Nothing
nonEmpty (x : xs) = Just (x :| xs)

fromList :: [a] -> NonEmpty a
fromList [] = error "NonEmpty.fromList: empty list"
fromList (x : xs) = x :| xs

toList, tail, init :: NonEmpty a -> [a]
toList (x :| xs) = x : xs
tail (_ :| xs) = xs
init xs = List.init (toList xs)

head, last :: NonEmpty a -> a
head (x :| _) = x
last xs = List.last (toList xs)

length :: NonEmpty a -> Int
length (_ :| xs) = 1 + List.length xs

-- Of a function that gives no empty list.
lifted :: ([a] -> [b]) -> NonEmpty a -> NonEmpty b
lifted f xs = fromList (f (toList xs))

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map = fmap

reverse, cycle :: NonEmpty a -> NonEmpty a
reverse = lifted List.reverse
cycle = lifted List.cycle

scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl f start xs = fromList (List.scanl f start (rightward xs))

scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr f end xs = fromList (List.scanr f end (rightward xs))

scanl1, scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 f = lifted (List.scanl1 f)
scanr1 f = lifted (List.scanr1 f)

transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose = lifted (List.map fromList . List.transpose . List.map toList)

inits, tails :: Foldable f => f a -> NonEmpty [a]
inits xs = fromList (List.inits (rightward xs))
tails xs = fromList (List.tails (rightward xs))

iterate :: (a -> a) -> a -> NonEmpty a
iterate f x = x :| List.iterate f (f x)

unfoldr, unfold :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfoldr f seed = case f seed of (y, next) -> y :| List.unfoldr (fmap f) next
unfold = unfoldr

insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
insert x xs = fromList (List.insert x (rightward xs))

some1 :: Alternative f => f a -> f (NonEmpty a)
some1 v = liftA2 (:|) v (delay (many v))

take, drop :: Int -> NonEmpty a -> [a]
take n xs = List.take n (toList xs)
drop n xs = List.drop n (toList xs)

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt n xs = List.splitAt n (toList xs)

takeWhile, dropWhile, filter :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile p xs = List.takeWhile p (toList xs)
dropWhile p xs = List.dropWhile p (toList xs)
filter p xs = List.filter p (toList xs)

span, break, partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span p xs = List.span p (toList xs)
break p xs = List.break p (toList xs)
partition p xs = List.partition p (toList xs)

group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group = groupBy (==)

groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy same xs = List.map fromList (List.groupBy same (rightward xs))

groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupWith key = groupBy (\x y -> key x == key y)

groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key xs = groupWith key (List.sortBy (\x y -> compare (key x) (key y)) xs)

group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 = groupBy1 (==)

groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 same = lifted (groupBy same)

groupWith1 :: Eq b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupWith1 key = lifted (groupWith key)

groupAllWith1 :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupAllWith1 key = lifted (groupAllWith key)

isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf prefix xs = List.isPrefixOf prefix (toList xs)

nub :: Eq a => NonEmpty a -> NonEmpty a
nub = nubBy (==)

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy same (x :| xs) = x :| List.nubBy same (List.filter (not . same x) xs)

(!!) :: NonEmpty a -> Int -> a
xs !! n = toList xs List.!! n

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip = zipWith (,)

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f (x :| xs) (y :| ys) = f x y :| List.zipWith f xs ys

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)

sort :: Ord a => NonEmpty a -> NonEmpty a
sort = lifted List.sort

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy order = lifted (List.sortBy order)

sortWith :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortWith key = sortBy (\x y -> compare (key x) (key y))

xor :: NonEmpty Bool -> Bool
xor (x :| xs) = foldl' (/=) x xs
