-- expect: reject: cannot build a value
{-# LANGUAGE PatternSynonyms #-}
pattern First x = x : _

main :: IO ()
main = return ()
