-- expect: reject: a cell cannot hold a function
import Lozenge

data List a = Nil | Cons Dia a (List a)

main :: IO ()
main = do
  d <- newDia
  case Cons d (+ (1 :: Int)) Nil of
    Cons _ f _ -> print (f 1)
    Nil -> pure ()
