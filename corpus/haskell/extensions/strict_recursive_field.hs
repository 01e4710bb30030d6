-- expect: trap
{-# LANGUAGE StrictData #-}
data Chain = End | Link Chain

main :: IO ()
main = do
  putStrLn "before"
  print (case Link (error "field") of { Link _ -> 1; End -> 0 })
