-- A stand-in for GHC, which Lozenge passes over. It could not compile this one.
module Lozenge.List (fromList) where

import Data.IORef

fromList :: [a] -> IO [a]
fromList xs = newIORef xs >>= readIORef
