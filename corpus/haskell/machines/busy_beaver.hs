-- The three-state busy beaver, with each half of its tape held in an integer.
import Data.Bits (popCount)
import Data.List (unfoldr)

data Q = A | B | C | H deriving (Eq, Show)
data Dir = L | R
data Tape = Tape Int Int Int deriving Show

rules :: [((Q, Int), (Int, Dir, Q))]
rules =
  [ ((A, 0), (1, R, B)), ((A, 1), (1, R, H))
  , ((B, 0), (0, R, C)), ((B, 1), (1, R, B))
  , ((C, 0), (1, L, C)), ((C, 1), (1, L, A))
  ]

shift :: Dir -> Tape -> Tape
shift L (Tape l h r) = Tape (l `div` 2) (l `mod` 2) (2 * r + h)
shift R (Tape l h r) = Tape (2 * l + h) (r `mod` 2) (r `div` 2)

step :: (Q, Tape) -> Maybe (Q, Tape)
step (q, Tape l h r) = do
  (w, d, q') <- lookup (q, h) rules
  return (q', shift d (Tape l w r))

main :: IO ()
main = do
  fuel <- readLn
  let trace = take fuel $ unfoldr (fmap (\c -> (c, c)) . step) (A, Tape 0 0 0)
      (_, Tape l h r) = last trace
  mapM_ print trace
  putStrLn (show (length trace) ++ " steps, " ++ show (sum (map popCount [l, h, r])) ++ " ones")
