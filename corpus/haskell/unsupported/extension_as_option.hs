-- expect: reject: not supported
-- It would change what a negative literal means.
{-# OPTIONS_GHC -XNegativeLiterals #-}
main = print (-5 `mod` 3)
