-- needs: floats
import Data.Int
import Data.Word
import System.IO
import Text.Printf

newtype Volts = Volts Double

instance PrintfArg Volts where
  formatArg (Volts v) field = case fmtChar (vFmt 'V' field) of
    'V' -> formatRealFloat v field {fmtChar = 'f', fmtPrecision = Just 1} . formatChar 'V' plain
    'c' -> formatString (map (fromChar . toChar) (fmtModifiers field) ++ "?") field {fmtChar = 's'}
    'd' -> formatInt (round v :: Int) field . formatInteger (maybe 0 toInteger (fmtWidth field)) plain
    c -> errorBadFormat c
    where
      plain = FieldFormat Nothing Nothing (fmtAdjust field) (fmtSign field) (fmtAlternate field) "" 'v'

whole :: Int -> IO ()
whole n = do
  printf "[%d] [%5i] [%-5d] [%05d] [%+d] [% d] [%.3d] [%08.3d] [%.0d] [%-05d]\n" n n n n n n n n n n
  printf "[%u] [%x] [%#X] [%#o] [%#b] [%#06x] [%#.4o] [%hhx] [%hu] [%lx] [%lld]\n" n n n n (fromIntegral n :: Int8) (fromIntegral n :: Word16) (abs n) n n n n
  printf "[%*d] [%-*d] [%.*d] [%*.*d] %d%% %v\n" n n (3 :: Int) n (n `mod` 4) n (6 :: Int) (2 :: Int) n (toInteger n) (fromIntegral n :: Word64)

fraction :: Double -> IO ()
fraction x = printf "[%f] [%.2f] [%9.3e] [%-+9.1f] [%g] [%.2G] [%#.0f] [%.0f] [%010.2f] [%E] [%v]\n" x x x x x x x x x x (1 / fromIntegral (length (show x)) :: Float)

main :: IO ()
main = do
  getLine >>= mapM_ (whole . read) . words
  getLine >>= mapM_ (fraction . read) . words
  format <- getLine
  printf (format ++ "\n") "text" (12 :: Int) 'c'
  hPrintf stdout "[%s] [%6s] [%-6s] [%.2s] [%c] [%3c] [%d] [%c]\n" format "ab" "ab" "abc" 'x' 'y' 'z' (65 :: Int)
  putStrLn (printf "%v %5V %c %3d 100%%" (Volts 3.25) (Volts 1) (Volts 0) (Volts 2.5))
  printf "no arguments\n"
