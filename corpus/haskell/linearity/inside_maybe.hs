-- expect: reject: used twice
-- A cell in a Maybe is taken out twice.
import Lozenge

main :: IO ()
main = do
  n <- readLn :: IO Int
  spare <- if n > 0 then Just <$> newDia else pure Nothing
  maybe (pure ()) freeDia spare
  mapM_ freeDia spare
