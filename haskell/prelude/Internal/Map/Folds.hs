-- The functions on maps that have the names of Foldable's methods.
module Internal.Map.Folds where

import Internal.Map

null :: Map key a -> Bool
null = isEmpty

toList :: Map key a -> [(key, a)]
toList = entries

foldr, foldr' :: (a -> b -> b) -> b -> Map key a -> b
foldr f ~z = foldrWithKey (\_ -> f) z
foldr' f = foldrWithKey' (\_ -> f)

foldl, foldl' :: (b -> a -> b) -> b -> Map key a -> b
foldl f = foldlWithKey (\s _ -> f s)
foldl' f = foldlWithKey' (\s _ -> f s)
