-- A vending machine that takes coins, sells from a price list and gives change.
import Data.List (find)
import System.IO (isEOF)

data Item = Item { slot :: Int, name :: String, price :: Int }
data Machine = Machine { credit :: Int, takings :: Int } deriving Show
data Event = Insert Int | Choose Int | Refund

items :: [Item]
items = [Item 1 "water" 60, Item 2 "crisps" 85, Item 3 "chocolate" 120]

decode :: Int -> Event
decode n | n > 0 = Insert n
         | n < 0 = Choose (abs n)
         | otherwise = Refund

handle :: Event -> Machine -> (Machine, String)
handle (Insert c) m
  | c `elem` [5, 10, 25, 100] = (m { credit = credit m + c }, "credit " ++ show (credit m + c))
  | otherwise = (m, "rejected")
handle Refund m = (m { credit = 0 }, "returned " ++ show (credit m))
handle (Choose k) m = case find ((== k) . slot) items of
  Nothing -> (m, "empty slot")
  Just it
    | price it > credit m -> (m, name it ++ " needs " ++ show (price it - credit m) ++ " more")
    | otherwise -> (Machine (credit m - price it) (takings m + price it), "enjoy your " ++ name it)

main :: IO ()
main = loop (Machine 0 0)
  where
    loop m = do
      eof <- isEOF
      if eof
        then print m
        else do
          event <- decode <$> readLn
          let (m', message) = handle event m
          putStrLn message
          loop m'
