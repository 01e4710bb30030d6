-- expect: trap
main :: IO ()
main = do
  let failure = userError "no such thing" :: IOError
  print (Just failure, failure == userError ("other" :: FilePath))
  _ <- ioError failure
  putStrLn "not reached"
