-- Lists pass through the Prelude's own functions.
import Control.Monad
import Data.List (foldl')
import Data.Maybe (fromMaybe)
import Lozenge
import Lozenge.List (List (..))
import qualified Lozenge.List as L

main :: IO ()
main = do
  n <- readLn :: IO Int
  xs <- foldM (\acc i -> (\d -> Cons d i acc) <$> newDia) Nil [1 .. n]
  ys <- return $! foldl' (\acc k -> L.map (+ k) acc) xs [1 .. n]
  zs <- L.reverse . snd . curry (fmap (L.filter (> 11))) n <$> pure ys
  when (n > 2) $ print $! (id . flip const () . fst) (const zs (), ())
  ws <- L.fromList [n, n - 1 .. 1]
  unless (n < 0) . print . fromMaybe Nil . fmap L.sort . Just $ ws
  void (join (L.free <$> L.fromList [1 .. n]))
  print =<< liftM2 L.append (L.fromList [n]) (L.fromList [1 .. n])
