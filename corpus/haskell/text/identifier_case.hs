-- Convert identifiers between snake_case, camelCase and kebab-case.
import Data.Char (isUpper, toLower, toUpper)
import Data.List (groupBy, intercalate)

splitOn :: Char -> String -> [String]
splitOn sep s = case break (== sep) s of
  (piece, []) -> [piece]
  (piece, _ : rest) -> piece : splitOn sep rest

camel :: String -> String
camel ('_' : c : cs) = toUpper c : camel cs
camel (c : cs) = c : camel cs
camel [] = []

humps :: String -> [String]
humps = groupBy (\_ c -> not (isUpper c))

kebab :: String -> String
kebab = intercalate "-" . (map . map) toLower . humps

main :: IO ()
main = mapM_ demo ["parse_http_header", "x", "to_utf8_", "two__gaps"]
  where
    demo name = do
      print (splitOn '_' name)
      putStrLn (camel name ++ " " ++ kebab (camel name))
