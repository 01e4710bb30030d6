-- A record and a `Maybe` in references, in a `while` loop.
import Control.Monad
import Data.IORef
import System.IO

data Button = Button {level :: Bool, stable :: Int, presses :: Int} deriving (Show)

while :: IO Bool -> IO () -> IO ()
while condition body = condition >>= \c -> when c (body >> while condition body)

main :: IO ()
main = do
  button <- newIORef (Button False 0 0)
  lastPress <- newIORef Nothing
  time <- newIORef (0 :: Int)
  while (not <$> isEOF) $ do
    c <- getChar
    modifyIORef time succ
    b <- readIORef button
    let sample = c == '1'
    if sample == level b
      then writeIORef button b {stable = 0}
      else if stable b < 2
        then writeIORef button b {stable = stable b + 1}
        else do
          writeIORef button (Button sample 0 (presses b + fromEnum sample))
          when sample $ readIORef time >>= writeIORef lastPress . Just
  readIORef button >>= print
  readIORef lastPress >>= print
