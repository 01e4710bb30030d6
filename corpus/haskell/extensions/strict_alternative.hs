-- expect: trap
{-# LANGUAGE Strict #-}
broken :: [Int]
broken = error "broken"

main :: IO ()
main = do
  putStrLn "before"
  print (case broken of _ -> 1)
