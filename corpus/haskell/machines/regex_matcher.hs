-- A backtracking matcher for regular expression trees, written with continuations.
data Regex = Eps | Chr Char | Any | Alt Regex Regex | Cat Regex Regex | Star Regex

match :: Regex -> String -> (String -> Bool) -> Bool
match Eps s k = k s
match (Chr c) (x : xs) k = c == x && k xs
match Any (_ : xs) k = k xs
match (Alt a b) s k = match a s k || match b s k
match (Cat a b) s k = match a s (\rest -> match b rest k)
match (Star a) s k = loop s
  where loop t = k t || match a t loop
match _ [] _ = False

(=~) :: String -> Regex -> Bool
s =~ r = match r s null

literal :: String -> Regex
literal = foldr (Cat . Chr) Eps

main :: IO ()
main = do
  n <- readLn
  let abb = Star (Chr 'a' `Alt` Chr 'b') `Cat` literal "abb"
  print (map (=~ abb) ["abb", "babb", "abab", ""])
  print ((concat (replicate n "ab") ++ "b") =~ abb)
  print (show (n * 1111) =~ Cat Any (Star (Chr '3')))
