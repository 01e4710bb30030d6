{-# LANGUAGE Rank2Types, InstanceSigs, NoScopedTypeVariables, PatternSignatures #-}
import Data.Word

-- Each line is 44 where the inner `a` is the outer one, and 300 where it is a new variable.
outermost :: forall a. (Show a, Num a) => a -> String
outermost _ = show (300 :: Num a => a)

implicit :: (Show a, Num a) => a -> String
implicit _ = show (300 :: Num a => a)

parenthesised :: (forall a. (Show a, Num a) => a -> String)
parenthesised _ = show (300 :: Num a => a)

second :: forall b. forall a. (Show a, Num a) => b -> a -> String
second _ _ = show (300 :: Num a => a)

type Shower = forall a. (Show a, Num a) => a -> String

synonym :: Shower
synonym _ = show (300 :: Num a => a)

atByte :: (forall a. (Show a, Num a) => a -> String) -> String
atByte f = f (0 :: Word8)

class Method t where
  method :: forall a. (Show a, Num a) => t -> a -> String
  method _ _ = show (300 :: Num a => a)

instance Method ()
instance Method Bool where
  method _ _ = show (300 :: Num a => a)
instance Method Char where
  method :: forall a. (Show a, Num a) => Char -> a -> String
  method _ _ = show (300 :: Num a => a)

class (Show a, Num a) => Head a where
  inHead :: a -> String
  inHead _ = show (300 :: Num a => a)

instance Head Word8

newtype Box a = Box a

instance forall a. (Show a, Num a) => Show (Box a) where
  show _ = show (300 :: Num a => a)

main :: IO ()
main = mapM_ putStrLn
  [ outermost byte, implicit byte, parenthesised byte, second () byte, synonym byte
  , atByte (\_ -> show (300 :: Num a => a))
  , ((\_ -> show (300 :: Num a => a)) :: forall a. (Show a, Num a) => a -> String) byte
  , method () byte, method True byte, method 'c' byte, inHead byte, show (Box byte)
  ]
  where byte = 0 :: Word8
