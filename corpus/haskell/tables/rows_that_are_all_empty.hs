-- A table whose inner lists are all empty has no element to show the type of one.
data Shape = Dot | Ring String | Path [(Bool, Maybe Int)] deriving (Show)

main :: IO ()
main = do
  i <- readLn
  print [Dot, Ring "", Path [], Dot]
  print ([Dot, Ring "", Path [], Dot] !! i)
  print (([[], [], [], []] :: [[[Char]]]) !! i)
