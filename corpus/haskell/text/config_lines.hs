-- Read settings out of a fixed configuration text, trimming blanks and comments.
import Data.Char (isSpace, toLower)
import Data.Either (lefts, rights)
import Data.List (dropWhileEnd, isInfixOf)

config :: Int -> String
config port = unlines
  [ "# server settings"
  , "  Name = front desk  "
  , ""
  , "PORT=" ++ show port ++ "  # may change"
  , "verbose"
  , "motd = a = b"
  ]

trim :: String -> String
trim = dropWhileEnd isSpace . dropWhile isSpace

settings :: String -> [Either String (String, String)]
settings text = [parse n l | (n, raw) <- zip [1 :: Int ..] (lines text), let l = strip raw, l /= ""]
  where
    strip = trim . takeWhile (/= '#')
    parse n l = case break (== '=') l of
      (k, '=' : v) -> Right (map toLower (trim k), trim v)
      _ -> Left ("line " ++ show n ++ ": no value for " ++ show l)

main :: IO ()
main = do
  parsed <- settings . config <$> readLn
  mapM_ putStrLn (lefts parsed)
  print (rights parsed)
  print (lookup "port" (rights parsed))
  print [k | Right (k, v) <- parsed, "desk" `isInfixOf` v]
