-- Exercism "Secret handshake": each bit adds an action, and the last reverses them.
import Data.Bits (testBit)
import Data.Bool (bool)

actions :: [String]
actions = ["wink", "double blink", "close your eyes", "jump"]

handshake :: Int -> [String]
handshake n = order [a | (i, a) <- zip [0 ..] actions, testBit n i]
  where
    order = bool id reverse (testBit n 4)

main :: IO ()
main = do
  n <- readLn
  mapM_ (print . handshake) [0, 3, 15, n, n + 12]
