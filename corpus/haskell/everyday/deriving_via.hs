-- Every way to derive an instance.
{-# LANGUAGE DefaultSignatures, DeriveAnyClass, DerivingVia, GeneralizedNewtypeDeriving, StandaloneDeriving #-}
import Data.Monoid
import Data.Word
import Numeric

newtype Hex a = Hex a

instance (Integral a, Show a) => Show (Hex a) where
  show (Hex a) = "0x" ++ showHex a ""

class Describe a where
  describe :: a -> String
  default describe :: Show a => a -> String
  describe a = "<" ++ show a ++ ">"

newtype Address = Address Word16
  deriving stock (Eq)
  deriving newtype (Num)
  deriving (Show) via Hex Word16
  deriving anyclass (Describe)

newtype Charge = Charge Int
  deriving (Semigroup, Monoid) via (Sum Int)

deriving newtype instance Show Charge

instance Describe Charge

instance Describe (a -> b) where
  describe _ = "a function"

main :: IO ()
main = do
  n <- readLn
  putStrLn (describe (Address 0xff00 + fromIntegral n))
  putStrLn (describe (foldMap Charge [1 .. n]))
  putStrLn (describe not)
