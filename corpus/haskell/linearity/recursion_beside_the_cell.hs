-- expect: reject: holds itself outside any cell
import Lozenge

data Some a = Last a | More Dia a (Some a)

data Tree = Tip Dia | Tree (Some Tree)

main :: IO ()
main = do
  d <- newDia
  Tip d `seq` pure ()
