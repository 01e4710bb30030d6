-- A class that writes values as JSON, with instances built from other instances.
import Data.List (intercalate)

class ToJSON a where
  encode :: a -> String
  encodeList :: [a] -> String
  encodeList xs = "[" ++ intercalate "," (map encode xs) ++ "]"

instance ToJSON Int where encode = show
instance ToJSON Bool where encode b = if b then "true" else "false"

instance ToJSON Char where
  encode c = encodeList [c]
  encodeList = show

instance ToJSON a => ToJSON [a] where encode = encodeList
instance ToJSON a => ToJSON (Maybe a) where encode = maybe "null" encode

(.=) :: ToJSON v => String -> v -> String
key .= v = encode key ++ ":" ++ encode v

object :: [String] -> String
object fields = "{" ++ intercalate "," fields ++ "}"

data Person = Person { name :: String, age :: Int, email :: Maybe String, tags :: [String] }

instance ToJSON Person where
  encode p = object ["name" .= name p, "age" .= age p, "email" .= email p, "tags" .= tags p]

main :: IO ()
main = do
  n <- readLn
  putStrLn (encode [Person "Ada" n Nothing ["maths", "\"engines\""], Person "Bo" 7 (Just "bo@example.org") []])
  putStrLn (encode [[even k | k <- [1 .. m]] | m <- [0 .. n `div` 12]])
