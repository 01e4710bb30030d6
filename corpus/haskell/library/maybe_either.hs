-- Data.Maybe and Data.Either.
import Data.Either
import Data.Maybe

main :: IO ()
main = do
  n <- readLn :: IO Int
  let half k = if even k then Just (k `div` 2) else Nothing
      side k = if even k then Left k else Right (k > 2)
  mapM_ (\m -> print (isJust m, isNothing m, fromMaybe 9 m, maybeToList m)) [half n, half (n + 1)]
  print (fromJust (half n), fromMaybe undefined (half n), listToMaybe [n ..], listToMaybe [n .. 0])
  print (catMaybes (map half [n .. 7]), mapMaybe half [-n .. n], mapMaybe half [n .. 0])
  mapM_ (\e -> print (isLeft e, isRight e, fromLeft 0 e, fromRight False e)) (map side [n, n + 1])
  let es = map side [1 .. n + 3]
  print (lefts es, rights es, partitionEithers es, partitionEithers (take 0 es))
