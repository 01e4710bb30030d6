-- Turn the input into Morse code, and decode a fixed message by the same table.
import Control.Monad (unless)
import Data.Char (toUpper)
import Data.Foldable (traverse_)
import Data.Maybe (fromMaybe)
import Data.Tuple (swap)
import System.IO (isEOF)

morse :: [(Char, String)]
morse = (' ', "/") : zip ['A' ..] (words codes)
  where
    codes = ".- -... -.-. -.. . ..-. --. .... .. .--- -.- .-.. -- -. --- .--. \
            \--.- .-. ... - ..- ...- .-- -..- -.-- --.."

decode :: String -> String
decode = map (fromMaybe '?' . flip lookup (map swap morse)) . words

transmit :: IO ()
transmit = isEOF >>= \eof -> unless eof $ do
  c <- toUpper <$> getChar
  if c == '\n' then putStrLn "" else traverse_ (putStr . (++ " ")) (lookup c morse)
  transmit

main :: IO ()
main = transmit >> putStrLn (decode "--. --- --- -.. / -.. .- -.-- ......")
