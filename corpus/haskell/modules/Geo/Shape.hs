module Geo.Shape (Shape, circle, area, Color(..), Named(name), (<+>), Pt(Pt, px)) where
data Shape = Circle Int | Sq Int deriving (Show, Eq)
data Color = Red | Green deriving (Show, Enum, Bounded)
data Pt = Pt {px :: Int, py :: Int} deriving Show
class Named a where {name :: a -> String; secret :: a -> Int; secret _ = 1}
infixr 5 <+>
a <+> b = a - b :: Int
circle = Circle
area (Circle r) = 3*r*r
area (Sq s) = s*s
helper = 1
