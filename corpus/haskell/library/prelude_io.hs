-- Characters in and out, in UTF-8.
main :: IO ()
main = do
  n <- readLn
  putChar (toEnum n)
  putStr (map toEnum [n + 1, n * 10, n * 100])
  putStrLn ""
  mapM_ (\_ -> getChar >>= \c -> print c >> putChar c >> putChar '\n') [1 .. 5 :: Int]
  print =<< return n <* putStr "and "
  (putStr "a" <> mempty <> putStrLn "b") *> (print =<< (+) <$> pure n <*> (1 <$ putStr ""))
