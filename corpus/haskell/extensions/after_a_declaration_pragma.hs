{-# INLINE one #-}
{-# LANGUAGE NoImplicitPrelude #-}
one = 1 :: Int
main = print one
