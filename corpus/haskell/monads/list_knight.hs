-- Where a knight can be after three moves, in the list monad.
import Control.Monad

type Square = (Int, Int)

moves :: Square -> [Square]
moves (c, r) = do
  (dc, dr) <- [(1, 2), (2, 1)]
  sc <- [id, negate]
  sr <- [id, negate]
  let to@(c', r') = (c + sc dc, r + sr dr)
  guard (c' `elem` [1 .. 8] && r' `elem` [1 .. 8])
  return to

inThree :: Square -> [Square]
inThree = moves >=> moves >=> moves

main :: IO ()
main = do
  from <- liftM2 (,) readLn readLn
  print (moves from)
  print (length (inThree from))
  print [target `elem` inThree from | target <- [(6, 1), (7, 3)]]
  print (sequence ["ab", "xyz"])
