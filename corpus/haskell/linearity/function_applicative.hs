-- expect: reject: used twice
-- `<*>` on functions passes its argument to both.
import qualified Lozenge.List as L

palindrome :: L.List Char -> L.List Char
palindrome = L.append <*> L.reverse

main :: IO ()
main = getLine >>= L.fromList >>= putStrLn . L.toList . palindrome
