-- Lists that cannot be empty.
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NE
import Data.Semigroup

main :: IO ()
main = do
  line <- getLine
  print [(NE.head run, length run) | run <- NE.group line]
  case NE.nonEmpty (map fromEnum line) of
    Nothing -> putStrLn "empty"
    Just codes -> do
      print (maximum codes, NE.last codes, getMin (sconcat (fmap Min codes)))
      print (NE.zip (0 :| [1 ..]) (NE.reverse (NE.map (`mod` 10) codes)) :: NonEmpty (Int, Int))
