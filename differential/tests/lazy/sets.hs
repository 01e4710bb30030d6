{-# LANGUAGE CPP #-}
import qualified Data.Set as S
#define ANY_KEYS
#include "rows_of_sets.hs"
