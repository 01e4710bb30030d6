-- Exercism "Yacht": score five dice in every category.
import Control.Monad (forM_)
import Data.Maybe (listToMaybe)

data Category = Ones | Twos | Threes | Fours | Fives | Sixes
              | FullHouse | FourOfAKind | LittleStraight | BigStraight | Choice | Yacht
  deriving (Show, Enum, Bounded)

yacht :: Category -> [Int] -> Int
yacht category dice = case category of
    FullHouse      | has 3 && has 2           -> sum dice
                   | otherwise                -> 0
    FourOfAKind    -> maybe 0 (* 4) (listToMaybe [f | f <- faces, count f >= 4])
    LittleStraight -> straight [1 .. 5]
    BigStraight    -> straight [2 .. 6]
    Choice         -> sum dice
    Yacht          -> if has 5 then 50 else 0
    number         -> let f = fromEnum number + 1 in f * count f
  where
    faces       = [1 .. 6]
    count f     = length (filter (== f) dice)
    has k       = k `elem` map count faces
    straight fs = if all (`elem` dice) fs then 30 else 0

main :: IO ()
main = do
  a <- readLn; b <- readLn; c <- readLn; d <- readLn; e <- readLn
  forM_ [minBound .. maxBound] $ \cat ->
    putStrLn (show cat ++ ": " ++ show (yacht cat [a, b, c, d, e], yacht cat [2 .. 6]))
