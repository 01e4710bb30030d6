{-# LANGUAGE CPP #-}
import qualified Data.IntSet as S
#include "rows_of_sets.hs"
