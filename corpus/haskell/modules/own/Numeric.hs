module Numeric where

import Data.List (sort)

showHex :: Int -> ShowS
showHex n = (sort (show n) ++)
