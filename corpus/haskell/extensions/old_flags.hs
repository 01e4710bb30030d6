{-# OPTIONS_GHC -fglasgow-exts -fno-monomorphism-restriction #-}
import Data.Word

newtype Box a = Box a

instance (Show a, Num a) => Show (Box a) where
  show _ = show (300 :: Num a => a)

big = 300

main = print (Box (0 :: Word8), big :: Word8, big)
