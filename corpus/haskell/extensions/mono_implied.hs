{-# LANGUAGE TypeFamilyDependencies, NoTypeFamilies #-}
import Data.Word

main :: IO ()
main = do
  n <- pure (1 :: Int)
  let f x = if n > 0 then x * 2 else x
  print (f (200 :: Word8), f 200)
