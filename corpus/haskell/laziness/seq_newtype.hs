-- expect: trap: error: inside
newtype Fix f = In (f (Fix f))

wrap :: Int -> Fix Maybe
wrap n = In (if n == 0 then Just (wrap 1) else error "inside")

main :: IO ()
main = do
  n <- readLn
  wrap n `seq` putStrLn "outside"
  wrap (n + 1) `seq` putStrLn "never"
