-- expect: reject: at ever larger types
import Lozenge

data Nest a = Flat a | Nest Dia (Nest (a, a))

main :: IO ()
main = do
  d <- newDia
  Nest d (Flat (True, False)) `seq` pure ()
