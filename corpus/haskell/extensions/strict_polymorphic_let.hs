-- expect: trap
{-# LANGUAGE Strict #-}

main :: IO ()
main = do
  putStrLn "before"
  let unused = undefined
  putStrLn "after"
