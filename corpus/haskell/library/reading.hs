-- needs: floats
import Data.Complex
import Data.List.NonEmpty (NonEmpty)
import Data.Ratio
import Numeric
import Text.Read

data Shape = Dot | Line Int Double | Box {wide :: Bool, (%%) :: Maybe Int} | (:%:) Int Int | Int `By` Int
  deriving (Read, Show)

infix 4 `By`

newtype Name = Name String deriving (Read, Show)

newtype Wrapped a = Wrapped (Maybe a) deriving (Read, Show)

each :: Show a => (String -> a) -> IO ()
each parse = getLine >>= \line -> mapM_ (print . parse) (split line)
  where
    split s = case break (== '|') s of
      (first, _ : rest) -> first : split rest
      (first, []) -> [first]

main :: IO ()
main = do
  each (readMaybe :: String -> Maybe Shape)
  each (readsPrec 11 :: ReadS Shape)
  each (readEither :: String -> Either String (Either Ordering (Wrapped Rational)))
  each (reads :: ReadS Name)
  each (readList :: ReadS [Char])
  each (readMaybe :: String -> Maybe (Char, Complex Float, (), Bool))
  each (readMaybe :: String -> Maybe (NonEmpty Int))
  each lex
  each (readParen True (readSigned readHex) :: ReadS Int)
  each (\s -> (lexDigits s, readInt 2 (`elem` "01") (subtract 48 . fromEnum) s :: [(Int, String)]))
