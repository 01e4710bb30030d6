{-# LANGUAGE ExtendedDefaultRules #-}
import Data.Word

default (Maybe, Bool, Word8)

main = print (minBound, 300, length (pure 'a' <* fail "none"))
