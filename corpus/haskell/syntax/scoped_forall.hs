{-# LANGUAGE ScopedTypeVariables, KindSignatures, InstanceSigs #-}
-- Explicit forall, scoped type variables, and signatures in patterns and instances.
import Data.Int
import Data.Word

clampTo :: forall a. (Bounded a, Integral a) => Int -> a
clampTo n = fromIntegral (max lo (min hi n))
  where
    lo = fromIntegral (minBound :: a)
    hi = fromIntegral (maxBound :: a)

pairUp :: forall a b. a -> [b] -> [(a, b)]
pairUp tag = map attach
  where
    attach :: b -> (a, b)
    attach y = (tag, y)

newtype Box (a :: *) = Box a deriving Show

instance Functor Box where
  fmap :: forall a b. (a -> b) -> Box a -> Box b
  fmap f (Box (x :: a)) = Box (f x :: b)

main :: IO ()
main = do
  (n :: Int) <- readLn
  print (clampTo n :: Word8, clampTo (-n) :: Int8, clampTo n :: Int16)
  print (pairUp n "ab")
  let wrapped :: Word8 = fromIntegral n
  print (fmap (\(w :: Word8) -> w * w) (Box wrapped))
  print ((fromIntegral :: Int -> Int8) n)
