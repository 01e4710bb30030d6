-- Takes the place of ../Attempt.hs in GHC, which can go on after a failure.
module Attempt (attempt) where

import Control.Exception

attempt :: String -> IO ()
attempt text = mapM_ (\c -> evaluate c >>= putChar) text `catch` \(SomeException _) -> putStr "⊥"
