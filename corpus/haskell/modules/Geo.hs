module Geo (module Geo.Shape, module X, module Geo, Data.Char.ord) where
import Geo.Shape hiding (area)
import Geo.Inst ()
import Data.List as X (sort, nub)
import Data.Maybe as X (fromMaybe)
import qualified Data.Char
helper = 2 :: Int
data Shape2 = Circle Int deriving Show
