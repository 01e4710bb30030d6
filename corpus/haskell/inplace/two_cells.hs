-- A node has two cells, so one tree gives a list with two entries for each node.
import Lozenge

data Tree = Leaf | Node Dia Dia Tree Int Tree
data Events = Over | Enter Dia Int Events | Leave Dia Int Events

range :: Int -> Int -> IO Tree
range lo hi
  | lo > hi = pure Leaf
  | otherwise =
      Node <$> newDia <*> newDia <*> range lo (mid - 1) <*> pure mid <*> range (mid + 1) hi
  where mid = (lo + hi) `div` 2

mirror :: Tree -> Tree
mirror Leaf = Leaf
mirror (Node a b l x r) = Node b a (mirror r) x (mirror l)

tour :: Tree -> Events -> Events
tour Leaf later = later
tour (Node a b l x r) later = Enter b x (tour l (tour r (Leave a x later)))

render :: Events -> String
render Over = ""
render (Enter _ x es) = "<" ++ show x ++ ">" ++ render es
render (Leave _ x es) = "</" ++ show x ++ ">" ++ render es

main :: IO ()
main = do
  n <- readLn
  t <- range 1 n
  putStrLn $ render $ tour (mirror t) Over
