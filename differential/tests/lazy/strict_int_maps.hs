{-# LANGUAGE CPP #-}
import qualified Data.IntMap.Strict as M
import qualified Data.IntSet as S
#include "rows_of_maps.hs"
