-- expect: trap
{-# LANGUAGE Strict #-}

main :: IO ()
main = do
  putStrLn "before"
  let Just unused = Nothing :: Maybe Int
  putStrLn "after"
