-- Format numbers with thousands separators, as byte sizes and as durations.
import Data.List (intercalate, mapAccumL, unfoldr)
import Data.Tuple (swap)
import System.IO (isEOF)

commas :: Int -> String
commas n
  | n < 0 = '-' : commas (negate n)
  | otherwise = reverse . intercalate "," . unfoldr three . reverse $ show n
  where
    three [] = Nothing
    three ds = Just (splitAt 3 ds)

size :: Int -> String
size = go ["B", "KiB", "MiB", "GiB"]
  where
    go (u : us) n
      | n < 1024 || null us = show n ++ " " ++ u
      | otherwise = go us (n `div` 1024)

duration :: Int -> String
duration 0 = "now"
duration t = unwords [show q ++ [u] | (q, u) <- zip parts "dhms", q > 0]
  where parts = snd (mapAccumL (\r k -> swap (r `divMod` k)) t [86400, 3600, 60, 1])

main :: IO ()
main = do
  eof <- isEOF
  case eof of
    True -> pure ()
    False -> do
      n <- readLn
      putStrLn (intercalate "; " (map ($ n) [commas, size . abs, duration . abs]))
      main
