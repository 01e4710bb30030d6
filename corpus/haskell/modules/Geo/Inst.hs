module Geo.Inst () where
import Geo.Shape
instance Named Color where name = show
instance Semigroup Shape where a <> _ = a
