{-# LANGUAGE GeneralizedNewtypeDeriving #-}
import Data.Int

newtype Level = Level Int8 deriving (Show, Eq, Ord, Enum)

main :: IO ()
main = do
  n <- readLn
  mapM_ print [Level 1 .. Level n]
  mapM_ print (zip [Level n, Level 60 ..] [Level n ..])
