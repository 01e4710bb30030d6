-- expect: reject: cannot build a value
{-# LANGUAGE PatternSynonyms #-}
pattern Any <- _

main :: IO ()
main = print Any
