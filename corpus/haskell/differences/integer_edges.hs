-- expect: trap: overflow
-- The least Integer can be read, and one less cannot.
main :: IO ()
main = do
  readLn >>= \n -> print (n :: Integer)
  readLn >>= \n -> print (n :: Integer)
