-- Registers that are told apart by type.
{-# LANGUAGE AllowAmbiguousTypes, ScopedTypeVariables, TypeApplications #-}
import Data.Coerce
import Data.Monoid
import Data.Proxy

data Uart
data Timer

class Device d where
  base :: Proxy d -> Int
  name :: String

instance Device Uart where
  base _ = 0x4000
  name = "uart"

instance Device Timer where
  base _ = 0x5000
  name = "timer"

newtype Offset = Offset Int deriving (Show)

address :: forall d. Device d => Offset -> String
address offset = name @d ++ "@" ++ show (base (Proxy :: Proxy d) + coerce offset)

main :: IO ()
main = do
  n <- readLn
  putStrLn (address @Uart (Offset n))
  putStrLn (address @Timer (coerce (n + 4)))
  print (coerce [n, n + 1] :: [Offset])
  print (coerce (mconcat (coerce [1 .. n] :: [Sum Int])) :: Int, Proxy :: Proxy Uart)
