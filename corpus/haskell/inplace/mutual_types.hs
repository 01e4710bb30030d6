-- Two lists that alternate, with functions that alternate too.
import Lozenge

data Keys = Done | Key Dia Char Values
data Values = Value Dia Int Keys

build :: Char -> Int -> IO Keys
build _ 0 = pure Done
build c n = do
  d <- newDia
  e <- newDia
  Key d c . Value e (n * n) <$> build (succ c) (n - 1)

shiftKeys :: Keys -> Keys
shiftKeys Done = Done
shiftKeys (Key d c vs) = Key d (succ c) (shiftValues vs)

shiftValues :: Values -> Values
shiftValues (Value d v ks) = Value d (negate v) (shiftKeys ks)

pairs :: Keys -> [(Char, Int)]
pairs Done = []
pairs (Key _ c (Value _ v ks)) = (c, v) : pairs ks

main :: IO ()
main = do
  n <- readLn
  keys <- build 'a' n
  mapM_ print (pairs (shiftKeys keys))
