-- expect: reject: cannot be coerced
{-# LANGUAGE DerivingVia #-}
newtype Id = Id Int deriving (Show) via Bool

main :: IO ()
main = print (Id 1)
