-- An invoice laid out by column descriptions, with widths taken from the data.
import Data.List (intercalate)

data Line = Line { item :: String, quantity :: Int, pence :: Int }
data Align = L | R
data Column a = Column { title :: String, align :: Align, field :: a -> String }

order :: [Line]
order = [Line "Notebook" 12 249, Line "Fountain pen" 1 3450, Line "Ink" 3 605]

money :: Int -> String
money p = show (p `div` 100) ++ "." ++ drop 1 (show (100 + p `mod` 100))

render :: [Column a] -> [a] -> [String]
render cols rows = row title : rule : [row (`field` r) | r <- rows]
  where
    width c = maximum (map length (title c : map (field c) rows))
    row f = intercalate " | " [pad c (f c) | c <- cols]
    rule = intercalate "-+-" [replicate (width c) '-' | c <- cols]
    pad c s = let gap = replicate (width c - length s) ' ' in case align c of
      L -> s ++ gap
      R -> gap ++ s

main :: IO ()
main = do
  vat <- readLn
  let amount l = quantity l * pence l
      net = sum (amount <$> order)
  mapM_ putStrLn $ render
    [Column "Item" L item, Column "Qty" R (show . quantity), Column "Amount" R (money . amount)]
    order
  putStrLn ("Total with VAT: " ++ money (net + net * vat `div` 100))
