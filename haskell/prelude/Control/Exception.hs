-- There are no exceptions. A trap ends the program at once, and releases nothing.
module Control.Exception (bracket, bracket_, finally) where

bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = acquire >>= \a -> use a `finally` release a

bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ before after action = before >> action `finally` after

finally :: IO a -> IO b -> IO a
finally action after = counted 1 >> action >>= \a -> counted (-1) >> after >> pure a
  where
    counted by = if usesExit () then readRef cleanups >>= \n -> writeRef cleanups (n + by) else pure ()
