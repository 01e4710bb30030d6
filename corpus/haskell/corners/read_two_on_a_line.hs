-- expect: trap: error: Prelude.readIO: no parse
-- A line holds one number.
main :: IO ()
main = readLn >>= \n -> print (n :: Int)
