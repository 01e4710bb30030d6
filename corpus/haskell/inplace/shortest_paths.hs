-- Dijkstra's algorithm, with a heap, an array and a map whose values are lists.
import Control.Monad (foldM)
import Lozenge
import Lozenge.Array
import qualified Lozenge.Heap as Heap
import Lozenge.List (List (..))
import qualified Lozenge.List as List
import qualified Lozenge.Map as Map

type Graph = Map.Map Int (List (Int, Int))

readEdge :: Graph -> Int -> IO Graph
readEdge graph _ = do
  [from, to, cost] <- map read . words <$> getLine
  edge <- List.fromList [(to, cost)]
  d <- newDia
  let (spare, bigger) = Map.insertWith List.append d from edge graph
  maybe (pure ()) freeDia spare
  pure bigger

search :: Graph -> Heap.Heap Int Int -> Array (Maybe Int) -> Array (Maybe Int)
search graph frontier best = case Heap.minView frontier of
  Nothing -> best
  Just (_, dist, v, rest) ->
    let (found, smaller) = Map.delete v graph
        relax heap Nil = heap
        relax heap (Cons d (w, cost) es) = relax (Heap.insert d (dist + cost) w heap) es
        better = modify v (Just . maybe dist (min dist)) best
     in search smaller (relax rest (maybe Nil snd found)) better

main :: IO ()
main = do
  m <- readLn
  graph <- foldM readEdge Map.empty [1 .. m]
  start <- Heap.fromList [(0, 0)]
  best <- filledArray 6 Nothing
  mapM_ print (elems (freeze (search graph start best)))
