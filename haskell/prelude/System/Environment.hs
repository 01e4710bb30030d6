module System.Environment (getArgs, getProgName) where

getArgs :: IO [String]
getArgs = pure (table (\i -> argument i 0) (until (\i -> primArgument i 0 == -2) (+ 1) 0))

-- Without its folder.
getProgName :: IO String
getProgName = pure (argument (-1) (go 0 0))
  where
    go start i = case primArgument (-1) i of
      byte -> if byte < 0 then start else go (if byte == ord '/' then i + 1 else start) (i + 1)

argument :: Int -> Int -> String
argument i start = Lazy (Decoded (primArgument i) (keep Roundtrip) start)
