-- The monomorphism restriction fixes a top-level type from its uses.
import Data.Word
plus = (+)
k = 200
main = do { print (plus k (100::Word8)); print (plus k k) }
