-- Fill the holes of a template from an association list and escape the values for HTML.
import Data.List (stripPrefix)

escape :: String -> String
escape = foldr (\c rest -> entity c ++ rest) ""
  where
    entity '<' = "&lt;"
    entity '>' = "&gt;"
    entity '&' = "&amp;"
    entity c = [c]

fill :: [(String, String)] -> String -> String
fill _ [] = []
fill env s@(c : cs) = case stripPrefix "{{" s of
  Nothing -> c : fill env cs
  Just inner ->
    let (key, after) = span (/= '}') inner
     in maybe ("[no " ++ key ++ "]") escape (lookup key env) ++ fill env (drop 2 after)

main :: IO ()
main = do
  n <- readLn :: IO Int
  let env = [("who", "Tom & <Jerry>"), ("count", show n), ("s", ['s' | n /= 1])]
  putStrLn (fill env "<p>Dear {{who}}, you have {{count}} message{{s}} from {{sender}}.</p>")
