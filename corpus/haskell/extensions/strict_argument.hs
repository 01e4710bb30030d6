-- expect: trap
{-# LANGUAGE Strict #-}

ignore :: IO () -> Int
ignore _ = 1

main :: IO ()
main = do
  putStrLn "before"
  print (ignore (error "action"))
