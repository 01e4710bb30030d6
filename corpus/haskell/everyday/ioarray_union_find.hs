-- needs: full-arrays,window,statics
-- Union and find with path compression, and a frozen copy.
import Control.Monad
import Data.Array.IO
import Data.Array.Unboxed

find :: IOUArray Int Int -> Int -> IO Int
find parent x = do
  p <- readArray parent x
  if p == x then return x else do
    root <- find parent p
    writeArray parent x root
    return root

main :: IO ()
main = do
  parent <- newListArray (1, 10) [1 ..]
  before <- freeze parent :: IO (UArray Int Int)
  edges <- lines <$> getContents
  forM_ edges $ \edge -> do
    let [a, b] = map read (words edge)
    ra <- find parent a
    rb <- find parent b
    unless (ra == rb) (writeArray parent ra rb)
  forM_ [1 .. 10] (find parent >=> putStr . (++ " ") . show)
  putStrLn ""
  print before
  getAssocs parent >>= print . filter (uncurry (==))
