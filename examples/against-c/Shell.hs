-- A command shell for a serial line. It sets the LED and eight settings.
import Control.Monad
import Data.Array.IO
import Data.Char
import Data.Word
import Lozenge.Array (getLineUpTo)
import System.IO

foreign import ccall "board_led" setLed :: Bool -> IO ()

type Settings = IOUArray Word16 Word16

-- Of at most four digits.
number :: String -> Maybe Word16
number = foldM digit 0
  where
    digit n c = do
      guard (isDigit c && n < 1000)
      pure (10 * n + fromIntegral (digitToInt c))

withNumber :: Word16 -> String -> (Word16 -> IO ()) -> IO ()
withNumber most word action = case number word of
  Just n | n <= most -> action n
  _ -> putStrLn ("bad number: " ++ word)

showSetting :: Settings -> Word16 -> IO ()
showSetting settings i = do
  value <- readArray settings i
  putStrLn (show i ++ " = " ++ show value)

run :: Settings -> [String] -> IO ()
run settings command = case command of
  [] -> pure ()
  ["help"] -> putStrLn "help, led on|off, get N, set N VALUE, list, echo WORDS"
  ["led", "on"] -> setLed True
  ["led", "off"] -> setLed False
  ["get", name] -> withNumber 7 name (showSetting settings)
  ["set", name, value] -> withNumber 7 name $ \i -> withNumber 9999 value (writeArray settings i)
  ["list"] -> mapM_ (showSetting settings) [0 .. 7]
  "echo" : rest -> putStrLn (unwords rest)
  word : _ -> putStrLn ("unknown command: " ++ word)

main :: IO ()
main = newArray (0, 7) 0 >>= prompt
  where
    prompt settings = do
      putStr "> "
      ended <- isEOF
      unless ended $ do
        line <- getLineUpTo 80
        run settings (words line)
        prompt settings
