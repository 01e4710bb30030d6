{-# LANGUAGE GeneralisedNewtypeDeriving {- a comment, {- nested -} -}, DeriveFoldable, -- and another
      StandaloneDeriving, DerivingStrategies #-}
data Odd a = Odd a

instance Foldable Odd where
  foldr f z (Odd x) = f x z
  length _ = 7

newtype Wrapped a = Wrapped (Odd a)
newtype Stock a = Stock (Odd a)

deriving instance Foldable Wrapped
deriving stock instance Foldable Stock

main = print (length (Wrapped (Odd 1)), length (Stock (Odd 1)))
