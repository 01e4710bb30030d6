module System.Exit (ExitCode (..), exitWith, exitFailure, exitSuccess, die) where

import Internal.Handle

data ExitCode = ExitSuccess | ExitFailure Int deriving (Eq, Ord, Show, Read)

exitWith :: ExitCode -> IO a
exitWith code = do
  waiting <- if usesCleanups () then readRef cleanups else pure 0
  if waiting > 0 then fail "an exit from within `finally` or `bracket` is not supported" else case code of
    ExitSuccess -> exit 0
    ExitFailure n
      | n == 0 -> fail "exitWith: invalid argument"
      | n < 0 && n > -128 -> fail "exitWith: ending by a signal is not supported"
      | otherwise -> exit (if n < 0 || n > 255 then 255 else primConvert n)
  where
    exit status = IO (primExit status) >> IO (\_ -> error "the program has exited")

exitFailure, exitSuccess :: IO a
exitFailure = exitWith (ExitFailure 1)
exitSuccess = exitWith ExitSuccess

die :: String -> IO a
die message = writing (writeErrorByte 10 . writeErrorText message) >> exitFailure
