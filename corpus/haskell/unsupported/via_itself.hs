-- expect: reject: takes its methods from itself
{-# LANGUAGE DerivingVia #-}
newtype Id = Id Int deriving (Show) via Id

main :: IO ()
main = print (Id 1)
