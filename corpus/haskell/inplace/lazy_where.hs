-- Several bindings mention one list, but each path needs only one of them.
import Control.Monad (forM_)
import qualified Lozenge.List as L

arrange :: Int -> L.List Int -> L.List Int
arrange mode xs
  | mode == 0 = backwards
  | mode == 1 = doubled
  | mode == 2 = L.append back front
  | otherwise = xs
  where
    backwards = L.reverse xs
    doubled = L.map (* 2) xs
    (front, back) = L.splitAt 2 xs

main :: IO ()
main = do
  n <- readLn
  forM_ [0 .. n] $ \mode -> L.fromList [1 .. n + 2] >>= print . arrange mode
