-- expect: reject: a cell cannot hold an array
import Lozenge
import Lozenge.Array

data Rows = None | Row Dia (Array Int) Rows

main :: IO ()
main = do
  rows <- Row <$> newDia <*> newArray 4 <*> pure None
  rows `seq` pure ()
