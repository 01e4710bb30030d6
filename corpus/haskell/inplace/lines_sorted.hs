-- Lines are stored as lists of characters, by their length.
import Lozenge
import qualified Lozenge.List as L
import qualified Lozenge.Heap as H
import System.IO (isEOF)

collect :: Int -> H.Heap (Int, Int) (L.List Char) -> IO (H.Heap (Int, Int) (L.List Char))
collect i heap = do
  eof <- isEOF
  if eof then pure heap else do
    (n, text) <- L.length <$> (L.fromList =<< getLine)
    d <- newDia
    collect (i + 1) (H.insert d (n, i) text heap)

main :: IO ()
main = collect 0 H.empty >>= H.drain (\_ text -> L.drain putChar text >> putChar '\n')
