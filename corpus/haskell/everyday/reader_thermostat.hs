-- Settings that a Reader carries, and `local` changes.
import Control.Monad.Reader

data Settings = Settings {target :: Int, band :: Int, label :: String}

decide :: Bool -> Int -> Reader Settings Bool
decide isOn reading = do
  t <- asks target
  b <- asks band
  pure (if reading < t - b then True else if reading > t + b then False else isOn)

report :: Int -> ReaderT Settings IO ()
report start = do
  settings <- ask
  let step isOn r = do
        let now = runReader (decide isOn r) settings
        when (now /= isOn) $ lift (putStrLn (label settings ++ ": " ++ show r ++ " " ++ show now))
        pure now
  foldM_ step False [start + (i * 7) `mod` 11 - 5 | i <- [0 .. 12]]

main :: IO ()
main = do
  start <- readLn
  flip runReaderT (Settings 20 2 "day") $ do
    report start
    local (\s -> s {target = 17, label = "night"}) (report start)
