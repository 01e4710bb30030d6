{-# LANGUAGE CPP #-}
import qualified Data.Map as M
import qualified Data.Set as S
#define ANY_KEYS
#include "rows_of_maps.hs"
