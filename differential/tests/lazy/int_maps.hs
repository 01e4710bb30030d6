{-# LANGUAGE CPP #-}
import qualified Data.IntMap as M
import qualified Data.IntSet as S
#include "rows_of_maps.hs"
