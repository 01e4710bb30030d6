{-# LANGUAGE LambdaCase #-}
-- Lambda-case in definitions, arguments and binds.
import Data.List (unfoldr)

data Reply = Yes | No | Count Int

describe :: Reply -> String
describe = \case
  Yes -> "yes"
  No -> "no"
  Count 0 -> "none"
  Count n
    | n < 0 -> "owing"
    | otherwise -> show n ++ " left"

main :: IO ()
main = do
  n <- readLn >>= \case
    0 -> pure 1
    k -> k <$ putStrLn "nonzero"
  mapM_ (putStrLn . describe) [Yes, No, Count 0, Count n, Count (-n)]
  print (unfoldr (\case 0 -> Nothing; k -> Just (k * k, k - 1)) n)
  print (map (\case { Left a -> a; Right (b, c) -> b * c }) [Left n, Right (n, n)])
