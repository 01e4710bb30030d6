-- needs: floats
-- A table of readings.
import Control.Monad
import Data.Word
import System.IO
import Text.Printf

main :: IO ()
main = do
  n <- readLn :: IO Int
  printf "%-8s|%6s|%10s|%s\n" "name" "raw" "volts" "ok"
  forM_ (zip ["left", "right", "battery"] [n, -n, n * 37]) $ \(name, raw) -> do
    let volts = fromIntegral raw * 3.3 / 4096 :: Double
    printf "%-8s|%+6d|%10.4f|%c\n" name raw volts (if volts > 0 then 'y' else 'n')
  hPrintf stdout "%#x %#o %b %05d%%\n" (fromIntegral n :: Word16) n n n
  let text = printf "%e and %g" (fromIntegral n :: Double) (1 / fromIntegral n :: Float) :: String
  putStrLn (reverse text)
