-- expect: reject: there is no instance `Show T`
{-# LANGUAGE DefaultSignatures #-}
class Named a where
  name :: a -> String
  default name :: Show a => a -> String
  name = show

data T = T

instance Named T

main :: IO ()
main = putStrLn (name T)
