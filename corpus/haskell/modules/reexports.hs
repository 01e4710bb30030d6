-- Re-exported, hidden and qualified names, and instances from another module.
import Geo
import qualified Geo.Shape as S
import Prelude hiding (lookup)
import qualified Prelude as P
lookup = 3
main = do
  print (circle 2 <> circle 3, Circle 1, S.area (circle 2), helper, ord 'a')
  print (10 S.<+> 3 <+> 2, map name [S.Red ..], fromMaybe 0 (P.lookup 1 [(1,Main.lookup)]))
  print ((Pt 1 2) {S.px = 5}, nub [1,1,2], 1 P.+ 2 `P.div` 2, (P.not P.. P.not) True)
