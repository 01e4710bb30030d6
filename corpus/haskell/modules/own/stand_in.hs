import Lozenge.Extra
import qualified Lozenge.List as L

main = L.fromList [1, 2, extra] >>= print . sum
