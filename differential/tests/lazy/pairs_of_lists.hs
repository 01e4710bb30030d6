-- The functions of two or more lists, on partial and infinite lists.
import Checks
import Control.Applicative
import Control.Monad
import Data.List

main :: IO ()
main = table
  [ on2 "++" list (++) more more, on2 "==" value (==) few more, on2 "/=" value (/=) few few
  , on2 "compare" value compare few more, on2 "<=" value (<=) few few, on2 "max" value max few few
  , on2 "zip" list zip more more, on2 "zipWith" list (zipWith const) more more
  , on2 "zip3" value (zip3 [0 :: Int]) few few, on2 "zip3, first" value (\a b -> zip3 a b "x") few few
  , on2 "zip4" value (\a b -> zip4 a "x" b "y") few few
  , on2 "zipWith7" value (\a b -> zipWith7 (\x _ _ _ _ _ _ -> x) "x" a "y" "y" "y" b "z") few few
  , on2 "isPrefixOf" value isPrefixOf few more, on2 "isSuffixOf" value isSuffixOf ends ends
  , on2 "isInfixOf" value isInfixOf few few, on2 "isSubsequenceOf" value isSubsequenceOf few few
  , on2 "stripPrefix" shown stripPrefix few few
  , on2 "\\\\" list (\\) more few, on2 "union" list union more more
  , on2 "intersect" list intersect few few, on1 "intersect with none" list (`intersect` []) lists
  , on2 "<*>" list (\a b -> map const a <*> b) few few, on2 "*>" list (*>) few few
  , on2 "<*" list (<*) few few, on2 "liftA2" list (liftA2 const) few few, on2 ">>" list (>>) few few
  , on2 "ZipList" list (\a b -> getZipList (ZipList a <* ZipList b)) few few
  , on2 "choice of ZipList" list (\a b -> getZipList (ZipList a <|> ZipList b)) few few
  , on2 "zipWithM" shown (zipWithM (\a _ -> if a == 1 then Just a else Nothing)) few few
  , on2 "zipWithM_" shown (zipWithM_ (\a _ -> guard (a == 1) :: Maybe ())) few few
  ]
  where
    more = [1 ..] : few
    ends = [2] : [u, 2] : few
