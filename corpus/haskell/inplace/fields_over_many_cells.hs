-- Constructors with several cells, whose fields are dealt among them.
import Lozenge

data Wide
  = End
  | Two Int Dia Bool Wide Dia Char
  | Three Dia Dia Dia Int Int (Maybe Int) Wide Int Int
  | Spare Dia Dia Dia Wide

build :: Int -> IO Wide
build 0 = pure End
build n = do
  rest <- build (n - 1)
  d <- newDia
  e <- newDia
  case n `mod` 3 of
    0 -> pure (Two n d (even n) rest e 'x')
    1 -> fmap (\f -> Three d e f n (n + 1) (Just (n + 2)) rest (n + 3) (n + 4)) newDia
    _ -> fmap (\f -> Spare d e f rest) newDia

turn :: Wide -> Wide
turn End = End
turn (Two n d b rest e c) = Two (negate n) e (not b) (turn rest) d (succ c)
turn (Three d e f p q r rest s t) = Three f d e t s (fmap negate r) (turn rest) q p
turn (Spare d e f rest) = Spare e f d (turn rest)

release :: Wide -> IO ()
release End = putStrLn "end"
release (Two n d b rest e c) = print (n, b, c) >> freeDia d >> freeDia e >> release rest
release (Three d e f p q r rest s t) = do
  print (p, q, r, s, t)
  freeDia d >> freeDia e >> freeDia f >> release rest
release (Spare d e f rest) = freeDia d >> freeDia e >> freeDia f >> release rest

main :: IO ()
main = do
  n <- readLn
  build n >>= release . turn
  build n >>= release . turn . turn
