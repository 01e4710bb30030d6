module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import Internal.Mutable

newtype STRef s a = STRef (Variable a) deriving (Eq)

newSTRef :: a -> ST s (STRef s a)
newSTRef a = fmap STRef (ST (newVariable a))

readSTRef :: STRef s a -> ST s a
readSTRef (STRef variable) = ST (readVariable variable)

writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef (STRef variable) a = ST (writeVariable variable a)

modifySTRef, modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
modifySTRef ref f = readSTRef ref >>= \a -> writeSTRef ref (f a)
modifySTRef' ref f = readSTRef ref >>= \a -> let !b = f a in writeSTRef ref b
