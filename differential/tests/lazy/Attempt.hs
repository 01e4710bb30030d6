-- A failure ends the program. The test writes ⊥ and starts it again at the next check.
module Attempt (attempt) where

attempt :: String -> IO ()
attempt = putStr
