{-# LANGUAGE GeneralizedNewtypeDeriving, ScopedTypeVariables #-}
-- Lengths tagged with their unit by a phantom type.
data Proxy a = Proxy

data Metre
data Foot
data Inch

class Unit u where
  symbol :: Proxy u -> String
  microns :: Proxy u -> Int

instance Unit Metre where { symbol _ = "m"; microns _ = 1000000 }
instance Unit Foot where { symbol _ = "ft"; microns _ = 12 * microns (Proxy :: Proxy Inch) }
instance Unit Inch where { symbol _ = "in"; microns _ = 25400 }

newtype Length u = Length Int deriving (Eq, Ord, Num)

instance Unit u => Show (Length u) where
  show (Length n) = show n ++ " " ++ symbol (Proxy :: Proxy u)

convert :: forall a b. (Unit a, Unit b) => Length a -> Length b
convert (Length n) = Length (n * microns (Proxy :: Proxy a) `div` microns (Proxy :: Proxy b))

main :: IO ()
main = do
  run :: Length Metre <- Length <$> readLn
  climb :: Length Foot <- Length <$> readLn
  print (run + convert climb)
  print (convert run :: Length Foot, convert climb :: Length Inch)
  print (convert climb < run, 2 * climb)
