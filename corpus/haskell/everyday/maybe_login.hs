-- MaybeT, with `guard`, `<|>` and a pattern that may fail.
import Control.Applicative
import Control.Monad
import Control.Monad.Trans.Class
import Control.Monad.Trans.Maybe
import System.IO
import Text.Read (readMaybe)

pin :: MaybeT IO Int
pin = do
  ended <- lift isEOF
  guard (not ended)
  ["pin", digits] <- words <$> lift getLine
  code <- MaybeT (pure (readMaybe digits))
  guard (code `mod` 97 == 1)
  return code

main :: IO ()
main = do
  first <- runMaybeT (pin <|> pin <|> pin)
  print first
  second <- runMaybeT (msum (replicate 3 pin))
  print second
  _ <- runMaybeT $ forever $ pin >>= lift . print
  putStrLn "bye"
