-- expect: trap: error: field
data Pair = Pair Int !Int

main :: IO ()
main = do
  n <- readLn
  case Pair (error "lazy") n of Pair _ k -> print k
  case Pair n (error "field") of Pair k _ -> print k
