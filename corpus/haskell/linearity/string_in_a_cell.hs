-- expect: reject: a cell cannot hold a list or a string
import Lozenge

data Names = None | Name Dia String Names

main :: IO ()
main = do
  d <- newDia
  line <- getLine
  case Name d line None of
    Name _ name _ -> putStrLn name
    None -> pure ()
