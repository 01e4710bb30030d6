-- expect: reject
import Control.Monad.ST
import Data.STRef

main :: IO ()
main = print (runST (readSTRef (runST (newSTRef 'x'))))
