-- needs: window,statics
import System.IO

main :: IO ()
main = hGetContents stdin >>= print . take 2 . lines
