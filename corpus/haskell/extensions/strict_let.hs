-- expect: trap
{-# LANGUAGE Strict #-}
broken :: [Int]
broken = error "broken"

main :: IO ()
main = do
  putStrLn "before"
  let unused = broken
  putStrLn "after"
