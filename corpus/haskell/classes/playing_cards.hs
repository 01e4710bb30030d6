-- Cards with derived and hand-written Eq, Ord, Enum, Bounded and Show.
data Suit = Clubs | Diamonds | Hearts | Spades deriving (Eq, Ord, Show, Enum, Bounded)

data Rank = Two | Three | Four | Five | Six | Seven | Eight | Nine | Ten | Jack | Queen | King | Ace
  deriving (Eq, Ord, Show, Enum, Bounded)

data Card = Card { rank :: Rank, suit :: Suit } deriving (Eq, Ord, Bounded)

instance Show Card where
  show (Card r s) = ["23456789TJQKA" !! fromEnum r, head (show s)]
  showList cs = showChar '<' . showString (unwords (map show cs)) . showChar '>'

instance Enum Card where
  fromEnum (Card r s) = 4 * fromEnum r + fromEnum s
  toEnum n = let (r, s) = n `divMod` 4 in Card (toEnum r) (toEnum s)

main :: IO ()
main = do
  step <- readLn
  let hand = [toEnum (k * step `mod` 52) | k <- [1 .. 5]] :: [Card]
  print hand
  print (maximum hand, minimum hand)
  print [Card King Hearts .. maxBound]
  print (succ (Card Ten Spades), pred (Card Ten Spades))
  print [(rank c, suit c) | c <- hand, rank c >= Ten]
  print [Ace, Queen .. Two]
