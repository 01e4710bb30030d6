-- expect: trap: error: Prelude.readIO: no parse
-- A blank line is not skipped.
main :: IO ()
main = readLn >>= \n -> print (n :: Int)
