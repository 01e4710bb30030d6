-- Exercism "Twelve days": a cumulative song.
import Data.List (intercalate)

gifts :: [(String, String)]
gifts =
  [ ("first", "a Partridge in a Pear Tree")
  , ("second", "two Turtle Doves")
  , ("third", "three French Hens")
  , ("fourth", "four Calling Birds")
  , ("fifth", "five Gold Rings")
  , ("sixth", "six Geese-a-Laying")
  ]

sentence :: [String] -> String
sentence [x] = x
sentence xs = intercalate ", " (init xs) ++ ", and " ++ last xs

verse :: Int -> String
verse n = concat ["On the ", day, " day my true love gave to me: ", sentence given, "."]
  where
    day = fst (gifts !! (n - 1))
    given = reverse . map snd . take n $ gifts

main :: IO ()
main = do
  n <- readLn
  mapM_ (putStrLn . verse) [1 .. n]
