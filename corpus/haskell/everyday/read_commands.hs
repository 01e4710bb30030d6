-- needs: floats,window,statics
-- Commands that are read by derived instances.
import Text.Read

data Axis = X | Y deriving (Read, Show, Eq)

data Command
  = Home
  | Move Axis Int
  | Speed {rate :: Double, limit :: Maybe Int}
  | Int :* Bool
  | Say String Char
  deriving (Read, Show)

infixl 6 :*

main :: IO ()
main = interact (unlines . map (either id show . (readEither :: String -> Either String Command)) . lines)
