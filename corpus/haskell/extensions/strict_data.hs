-- expect: trap
{-# LANGUAGE StrictData #-}
data Box = Box Int

main :: IO ()
main = do
  putStrLn "before"
  print (case Box (error "field") of Box _ -> 1)
